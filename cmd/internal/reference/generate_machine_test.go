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

// only writes a text that may read just some of the names.
func (g *generator) only(readable func(name) bool, f form) string {
	defer func(all []name) { g.names = all }(g.names)
	g.names = filter(g.names, readable)
	return f()
}

func isConstant(n name) bool { return n.role != variable }

// parameterise gives most machines the same names for their parameters.
func (g *generator) parameterise(isItemFree bool) {
	g.clause = "CONSTRAINTS"
	isMain, suffix := g.title == "Main", map[string]string{"User": "2"}[g.title]
	if g.oneIn(2) {
		set := map[bool]string{true: "ITEM", false: "ELEM"}[isItemFree] + suffix
		g.setParameter = &sort{base: g.title + "." + set, set: set, count: 2, local: true}
		g.givens = append(g.givens, g.setParameter)
		g.write("parameters", set)
		if isMain {
			g.write(g.clause, text("card(%s) = 2", set))
		} else if g.slip("argument") {
			g.write(g.clause, text("card(%s) > 1", set))
		}
		if g.oneIn(2) {
			return
		}
	}
	n := name{"n" + suffix, pick(g, ranges...), parameter}
	if g.setParameter != nil && g.oneIn(3) {
		n.sort = g.setParameter
	}
	g.names, g.parameters = append(g.names, n), append(g.parameters, n)
	g.write("parameters", n.text)
	switch {
	case isMain:
		g.room /= n.count
		g.write(g.clause, n.has(n.text))
	case n.isInteger() && n.literals[0] == "1" && g.oneIn(2):
		g.write(g.clause, text("%s : NATURAL1 & %[1]s <= %s", n.text, n.literals[n.count-1]))
	default:
		g.write(g.clause, n.has(n.text))
	}
	if g.oneIn(4) || g.hazard == "undefined in CONSTRAINTS" {
		g.write(g.clause, g.fact("argument"))
	}
}

// sets calls a deferred set ITEM where no other of that name is visible, or can become so.
func (g *generator) sets(isItemFree bool) {
	isItem := isItemFree && (g.title == "Context" || g.title == "Main")
	var given *sort
	switch {
	case isItem && g.oneIn(2) || g.oneIn(8):
		given = &sort{set: strings.ToUpper(g.title) + "_SET", count: pick(g, 2, 1, 3)}
		if isItem {
			given.set = "ITEM"
		}
		g.write("SETS", given.set)
		g.write("PROPERTIES", text("card(%s) %s %d", given.set, pick(g, "=", "<="), given.count))
	case g.oneIn(3):
		given = &sort{set: strings.ToUpper(g.title) + "_ENUM", count: 2 + g.below(2)}
		for i := range given.count {
			given.literals = append(given.literals, g.fresh("e", i))
		}
		g.write("SETS", text("%s = {%s}", given.set, strings.Join(given.literals, ", ")))
	default:
		return
	}
	given.base = g.title + "." + given.set
	g.givens, g.exportedGivens = append(g.givens, given), append(g.exportedGivens, given)
}

// constants either depend on a parameter, by the first of them, or have none in scope.
func (g *generator) constants() {
	g.clause = "PROPERTIES"
	sources := filter(g.names, func(n name) bool { return n.role == parameter || n.role == ownConstant })
	givens, role := g.givens, sharedConstant
	if (len(sources) > 0 || g.setParameter != nil) && !g.oneIn(4) {
		role = ownConstant
	} else {
		g.givens = filter(givens, func(s *sort) bool { return !s.local })
	}
	defer func() { g.givens = givens }()
	g.write("CONSTANTS", g.upTo(least(role == ownConstant), 2, func() string {
		c := name{g.fresh("c", len(g.declared)), nil, role}
		readable := func(n name) bool { return n.role == sharedConstant || role == ownConstant && isConstant(n) }
		g.write(g.clause, g.only(readable, func() string {
			if role == ownConstant && len(g.declared) == 0 {
				return g.dependentProperty(&c, sources)
			}
			return g.property(&c)
		}))
		g.declare(c)
		return c.text
	})...)
}

// dependentProperty names a parameter, or a constant that depends on one.
func (g *generator) dependentProperty(c *name, sources []name) string {
	if len(sources) == 0 {
		c.sort, g.room = g.setParameter, g.room/2
		return c.has(c.text)
	}
	source := sources[len(sources)-1-g.below(len(sources))]
	c.sort = source.sort
	// This has no solution where the argument is too small, and must not excuse it.
	masking := when(c.isInteger() && !c.local && (g.room > 1 || g.hazard == "argument"), func() string {
		g.room /= 2
		return text("%s : %s..%s", c.text, c.literals[0], source.text)
	})
	if masking != nil && g.hazard == "argument" {
		return masking()
	}
	return g.oneOf(
		func() string {
			if c.shape == relation {
				return and(c.has(c.text), text("%s = %s", c.text, source.text))
			}
			return text("%s = %s", c.text, source.text)
		},
		masking,
		when(c.isInteger(), func() string {
			c.sort = integers
			return text("%s = %s + 1", c.text, source.text)
		}),
		when(c.isInteger() && !c.local && c.literals[0] == "1", func() string {
			c.sort = integers
			return text("%s = 3 / %s", c.text, source.text)
		}),
	)
}

// property fixes a constant, or leaves it loose.
func (g *generator) property(c *name) string {
	c.sort = g.anySort(min(g.room, 9))
	if c.sort != nil && g.oneIn(2) {
		g.room /= c.size()
		member := g.member(c.sort)
		return and(c.has(c.text), g.with(*c, func() string { return g.restriction(c.text, member) }))
	}
	c.sort = g.anySort(16)
	e := g.fitting(c.sort, 1)
	if e == "" || g.hazard == "undefined in PROPERTIES" {
		c.sort = integers
		return text("%s = %s", c.text, g.total(integers, 1))
	}
	return and(c.has(c.text), text("%s = %s", c.text, e))
}

// mostValues is the largest sort that a variable has. An operation may go from each value to each other.
const mostValues = 16

// variables writes them with their initialisation.
func (g *generator) variables() (own []name) {
	g.upTo(least(g.title != "Context" || g.hazard == "seen"), 2, func() string {
		s := g.anySort(min(g.room, mostValues))
		if s != nil {
			own, g.room = append(own, name{g.fresh("v", len(own)), s, variable}), g.room/s.size()
		}
		return ""
	})
	g.clause = "INITIALISATION"
	separator, steps := pick(g, " || ", " ; "), []string{}
	for _, v := range own {
		steps = append(steps, g.only(func(n name) bool { return separator == " ; " || !slices.Contains(own, n) },
			func() string { return g.initial(v) }))
		g.declare(v)
		g.targets = append(g.targets, target{name: v})
		g.write("VARIABLES", v.text)
		g.write("INVARIANT", v.has(v.text))
	}
	g.write(g.clause, strings.Join(steps, separator))
	if own != nil && (g.oneIn(5) || g.hazard == "undefined in INITIALISATION") {
		g.write(g.clause, text("CHOICE %s OR skip END", g.substitution(g.targets, 1)))
	}
	return own
}

// invariant says more of the variables than their sorts do.
func (g *generator) invariant(own []name) {
	g.clause = "INVARIANT"
	mayName := func(n name) bool { return !slices.Contains(g.seen, n.text) }
	v := pick(g, own...)
	member := g.only(isConstant, func() string { return g.member(v.sort) })
	if member != "" && (g.oneIn(3) || g.hazard == "invariant" || g.hazard == "undefined in INVARIANT") {
		isKept := func(n name) bool {
			return isConstant(n) || slices.Contains(own, n) || g.hazard == "invariant" && mayName(n)
		}
		conjunct := g.only(isKept, func() string { return g.restriction(v.text, member) })
		g.write(g.clause, conjunct)
		g.repair = text("IF not(%s) THEN %s := %s END", conjunct, v.text, member)
		if !g.slip("invariant") {
			g.write("INITIALISATION", g.repair)
		}
	}
	if g.oneIn(4) {
		g.write(g.clause, g.only(mayName, func() string { return g.fact("invariant") }))
	}
	g.clause = "ASSERTIONS"
	if g.oneIn(4) || g.hazard == "assertion" || g.hazard == "undefined in ASSERTIONS" {
		g.write(g.clause, g.upTo(1, 2, func() string { return g.only(mayName, func() string { return g.fact("assertion") }) })...)
	}
}

// initial may, by a slip, rely on the initial state of a seen machine, which is the last literal of each range.
func (g *generator) initial(v name) string {
	seen := filter(g.names, func(n name) bool { return slices.Contains(g.seen, n.text) && n.literals != nil })
	if g.hazard == "seen" && v.literals != nil && len(g.seen) == 0 {
		return v.text + " := " + v.literals[v.count-1]
	}
	if len(seen) > 0 && g.slip("seen") {
		w := pick(g, seen...)
		isInitial := w.text + " = " + w.literals[len(w.literals)-1]
		return g.oneOf(
			when(v.isInteger(), func() string { return text("IF %s THEN %s ELSE %s := 4 END", isInitial, g.establish(v), v.text) }),
			func() string {
				return text("%s %s THEN %s END", pick(g, "ASSERT", "ASSERT", "PRE"), isInitial, g.establish(v))
			},
			func() string {
				return text("IF 1 / card({%s} /\\ {%s}) = 1 THEN %s ELSE %[3]s END", w.text, w.literals[len(w.literals)-1], g.establish(v))
			},
		)
	}
	if g.canWrite(v.sort) && g.oneIn(3) && g.slip("range") {
		return v.text + " := " + g.total(v.sort, 1)
	}
	return g.establish(v)
}

// operation gives all inputs one name, and all outputs another.
func (g *generator) operation() string {
	r := routine{text: g.fresh("op", len(g.routines)), query: g.oneIn(6)}
	defer func(outer []name) { g.names, g.routines = outer, append(g.routines, r) }(g.names)
	head, pre, targets := r.text, "", g.targets
	if g.oneIn(2) {
		r.input = g.smallSort()
		g.names = append(slices.Clone(g.names), name{"input", r.input, bound})
		head, pre = head+"(input)", r.input.has("input")
	}
	compared := filter(g.declared, func(n name) bool { return n.role == variable && n.isInteger() })
	if len(compared) > 0 && (g.oneIn(3) || g.hazard == "call") {
		v := pick(g, compared...)
		r.variable, r.value = v.text, pick(g, v.literals...)
		if r.input != nil && r.input.isInteger() {
			r.value = "input"
		}
		pre = and(pre, r.variable+" /= "+r.value)
	}
	if g.title == "Main" && g.oneIn(4) {
		pre = and(pre, g.predicate(1))
	}
	if r.query {
		targets = nil
	}
	body := g.substitution(targets, pick(g, 1, 0, 2))
	if r.query || g.oneIn(4) {
		r.output = g.scalarSort()
		head, body = "output <-- "+head, body+pick(g, " || ", " ; ")+g.establish(name{"output", r.output, bound})
	}
	if g.repair != "" && !r.query && !g.slip("invariant") {
		body += " ; " + g.repair
	}
	if pre == "" {
		return text("%s = BEGIN %s END", head, body)
	}
	return text("%s = PRE %s THEN %s END", head, pre, body)
}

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
