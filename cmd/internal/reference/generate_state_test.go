package reference

import (
	"slices"
	"strings"
)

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
