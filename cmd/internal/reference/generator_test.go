package reference

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// A generator writes a project as text. Of any choice the first alternative is the simplest, and rapid shrinks towards it.
type generator struct {
	t *rapid.T
	// hazard is the one kind of mistake that this project may have, and slips how many this machine may still make.
	hazard string
	slips  int

	*draft
	clause string
	// depth is how many names are bound.
	depth int
	// needs are the conditions, from the inside out, under which the expressions written so far are defined.
	needs []string
}

// Each hazard drops one kind of care, so that faults seldom mask each other.
var hazards = []string{
	"undefined in OPERATIONS", "undefined in INITIALISATION", "undefined in INVARIANT", "undefined in ASSERTIONS",
	"undefined in PROPERTIES", "undefined in CONSTRAINTS", "undefined in INCLUDES",
	"let", "range", "range", "call", "invariant", "call", "assertion", "loop", "argument", "argument", "seen", "unsatisfiable",
}

// mostSlips trades projects in which the mistake does harm against those in which it is the only one.
const mostSlips = 2

// slip decides whether to make a mistake here.
func (g *generator) slip(hazard string) bool {
	if g.hazard != hazard || g.slips == 0 || g.oneIn(3) {
		return false
	}
	g.slips--
	return true
}

func (g *generator) below(n int) int { return rapid.IntRange(0, n-1).Draw(g.t, "") }

func (g *generator) oneIn(n int) bool { return g.below(n) == n-1 }

func pick[T any](g *generator, list ...T) T { return list[g.below(len(list))] }

// A form writes one alternative. It is nil where it does not apply.
type form = func() string

func when(applies bool, f form) form {
	if applies {
		return f
	}
	return nil
}

func (g *generator) oneOf(forms ...form) string {
	return g.part(func() string { return pick(g, filter(forms, func(f form) bool { return f != nil })...)() }).Draw(g.t, "")
}

// least is the fewest items of a list.
func least(isNeeded bool) int { return map[bool]int{true: 1}[isNeeded] }

// upTo writes a list, from which rapid may drop items.
func (g *generator) upTo(fewest, most int, item form) []string {
	return filter(rapid.SliceOfN(g.part(item), fewest, most).Draw(g.t, ""), func(text string) bool { return text != "" })
}

// part shows rapid that the choices of a form belong together.
func (g *generator) part(f form) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		defer func(outer *rapid.T) { g.t = outer }(g.t)
		g.t = t
		g.below(1) // rapid refuses a part that draws nothing
		return f()
	})
}

// A name is one that a formula may read, with the set in which its value lies.
type name struct {
	text string
	*sort
	role role
}

type role int

const (
	bound role = iota
	parameter
	sharedConstant
	ownConstant
	variable
)

// with writes a text in which one more name is known.
func (g *generator) with(n name, f form) string {
	defer func(outer []name) { g.names = outer }(g.names)
	g.names = append(slices.Clone(g.names), n)
	return f()
}

// only writes a text that may read just some of the names.
func (g *generator) only(readable func(name) bool, f form) string {
	defer func(all []name) { g.names = all }(g.names)
	g.names = filter(g.names, readable)
	return f()
}

// bind calls each new name after its depth, so that a caller and its callee use the same ones.
func (g *generator) bind(s *sort, f func(x string) string) string {
	x := text("z%d", g.depth)
	g.depth++
	defer func() { g.depth-- }()
	return g.with(name{x, s, bound}, func() string { return f(x) })
}

// bindTwo gives the form the list of names, and the predicate that types them.
func (g *generator) bindTwo(a, b *sort, f func(names, sorts string) string) string {
	return g.bind(a, func(x string) string {
		return g.bind(b, func(y string) string { return f(x+", "+y, and(a.has(x), b.has(y))) })
	})
}

// hiding is bind, but the new name may hide a variable or a bound name. The form must write all its text itself.
func (g *generator) hiding(s *sort, f func(x string) string) string {
	outer := filter(g.names, func(n name) bool {
		return (n.role == bound || n.role == variable) && !strings.ContainsAny(n.text, ".$")
	})
	if len(outer) == 0 || !g.oneIn(4) {
		return g.bind(s, f)
	}
	x := pick(g, outer...).text
	return g.only(func(n name) bool { return n.text != x }, func() string {
		return g.with(name{x, s, bound}, func() string { return f(x) })
	})
}

func (g *generator) need(format string, args ...any) {
	if !g.slipsOnNeed() {
		g.needs = append(g.needs, text(format, args...))
	}
}

func (g *generator) slipsOnNeed() bool { return g.slip("undefined in " + g.clause) }

// collect writes a text, and gives the condition under which it is defined. That is empty if it always is.
func (g *generator) collect(f form) (text, condition string) {
	defer func(outer []string) { g.needs = outer }(g.needs)
	g.needs = nil
	text = f()
	return text, and(g.needs...)
}

func and(conjuncts ...string) string {
	return strings.Join(filter(conjuncts, func(c string) bool { return c != "" }), " & ")
}

// define moves a text into DEFINITIONS, where its bound names are captured at the place of use.
func (g *generator) define(parameters, body string) string {
	head := text("def%d", len(g.definitions))
	g.definitions = append(g.definitions, head+parameters+" == "+body)
	return head
}

var text = fmt.Sprintf
