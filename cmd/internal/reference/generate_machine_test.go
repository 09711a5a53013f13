package reference

import (
	"fmt"
	"slices"
	"strings"
)

// A draft is a machine that is being written, and afterwards what other machines know of it.
type draft struct {
	title string
	// room is how many valuations of its constants and variables it may still have.
	room int
	// names and givens are in scope. Of the names, it has declared some itself.
	names, declared []name
	givens          []*sort
	// exported and exportedGivens are visible to a machine that names this one.
	exported       []name
	exportedGivens []*sort
	parameters     []name
	setParameter   *sort
	// seen has the variables that its invariant may not name.
	seen              []string
	targets           []target
	queries, routines []routine
	// repair ends each operation, and restores the part of the invariant that does not follow from the sorts.
	repair      string
	definitions []string
	clauses     map[string][]string
}

// A link names another machine in a clause.
type link struct {
	clause, prefix string
	*draft
}

func (g *generator) write(clause string, items ...string) {
	g.clauses[clause] = append(g.clauses[clause], filter(items, func(item string) bool { return item != "" })...)
}

// fresh starts a name with the machine's initial, so that no two machines clash.
func (g *generator) fresh(stem string, number int) string {
	return fmt.Sprint(strings.ToLower(g.title[:1]), stem, number)
}

func (g *generator) declare(n name) {
	g.names, g.declared, g.exported = append(g.names, n), append(g.declared, n), append(g.exported, n)
}

// machine writes a machine after those that it names.
func (g *generator) machine(title string, room int, hasParameters bool, links []link) *draft {
	g.draft = &draft{title: title, room: room, givens: []*sort{boolean}, clauses: map[string][]string{}}
	g.slips = mostSlips
	takesArguments := func(l link) bool { return l.clause != "SEES" && l.clause != "USES" && l.title != "Context" }
	visible := flatMap(links, func(l link) []*sort { return l.exportedGivens })
	isFree := !slices.ContainsFunc(visible, func(s *sort) bool { return s.set == "ITEM" })
	if hasParameters {
		g.parameterise(isFree)
	}
	for _, l := range filter(links, func(l link) bool { return !takesArguments(l) }) {
		g.refer(l)
	}
	g.sets(isFree && g.setParameter == nil)
	// An argument may assume no PROPERTIES that rest on it. So constants are arguments, or else read those that are included.
	constantsFirst := g.oneIn(3)
	if constantsFirst {
		g.constants()
	}
	for _, l := range filter(links, takesArguments) {
		g.refer(l)
	}
	if !constantsFirst {
		g.constants()
	}
	own := g.variables()
	if own != nil {
		g.invariant(own)
	}
	g.clause = "OPERATIONS"
	if len(g.targets) > 0 || g.oneIn(2) {
		g.write(g.clause, g.upTo(1, 2, g.operation)...)
	}
	return g.draft
}

func isConstant(n name) bool { return n.role != variable }

func (d *draft) String() string {
	lines := []string{"MACHINE " + d.title}
	if d.clauses["parameters"] != nil {
		lines[0] += "(" + strings.Join(d.clauses["parameters"], ", ") + ")"
	}
	d.clauses["DEFINITIONS"] = d.definitions
	for _, clause := range [][2]string{
		{"CONSTRAINTS", " &"}, {"SEES", ","}, {"USES", ","}, {"INCLUDES", ","}, {"EXTENDS", ","}, {"PROMOTES", ","},
		{"DEFINITIONS", ";"}, {"SETS", ";"}, {"CONSTANTS", ","}, {"PROPERTIES", " &"}, {"VARIABLES", ","}, {"INVARIANT", " &"},
		{"ASSERTIONS", ";"}, {"INITIALISATION", " ;"}, {"OPERATIONS", ";"},
	} {
		if len(d.clauses[clause[0]]) > 0 {
			lines = append(lines, clause[0]+"\n  "+strings.Join(d.clauses[clause[0]], clause[1]+"\n  "))
		}
	}
	return strings.Join(append(lines, "END\n"), "\n")
}
