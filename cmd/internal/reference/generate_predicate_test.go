package reference

import "cmp"

// predicate is defined, but for a slip, and may be true or false.
func (g *generator) predicate(depth int) string {
	comparison := func() string { return g.protected(func() string { return g.comparison(depth) }) }
	if depth == 0 {
		return comparison()
	}
	sub := func() string { return g.predicate(depth - 1) }
	if g.slip("let") {
		return g.let(depth-1, "(%s => %s) & %s", sub)
	}
	quantifier := func() string { return pick(g, "#%s.(%s & %s)", "!%s.(%s => %s)") }
	return g.oneOf(
		comparison, comparison, comparison, comparison, comparison,
		func() string { return text("(%s %s %s)", sub(), pick(g, "or", "=>", "&", "<=>"), sub()) },
		func() string { return text("not(%s)", sub()) },
		func() string {
			s := g.smallSort()
			return g.hiding(s, func(x string) string { return text(quantifier(), x, s.has(x), sub()) })
		},
		func() string {
			// Only the type bounds this name.
			given := pick(g, g.givens...)
			excluded := g.total(subsetsOf(given), 0)
			return g.bind(given, func(x string) string {
				return text(quantifier(), x, text(`%s /: %s /\ %s`, x, given.set, excluded), sub())
			})
		},
		func() string {
			return g.bindTwo(g.scalarSort(), g.scalarSort(), func(names, sorts string) string {
				return text(quantifier(), "("+names+")", sorts, sub())
			})
		},
		func() string { return text("IF %s THEN %s ELSE %s END", sub(), sub(), sub()) },
		func() string {
			argument := g.total(integers, depth-1)
			return g.bind(integers, func(x string) string { return text("%s(%s)", g.define("("+x+")", sub()), argument) })
		},
	)
}

// protected puts the needs of a predicate to its left.
func (g *generator) protected(f form) string {
	p, condition := g.collect(f)
	if condition == "" {
		return "(" + p + ")"
	}
	if g.slipsOnNeed() {
		return text(pick(g, "(%[2]s & %[1]s)", "((%s) or %s)", "((%s) <=> (%s))"), condition, p)
	}
	return text(pick(g, "(%s & %s)", "(%s => %s)", "(not(%s) or %s)"), condition, p)
}

func (g *generator) comparison(depth int) string {
	s := g.usedSort()
	if g.oneIn(4) {
		s = pick(g, sequencesOf(g.scalarSort()), relationsOf(boolean, boolean), relationsOf(oneToTwo, g.scalarSort()))
	}
	if !g.canWrite(s) {
		s = integers
	}
	left := func() string { return g.expression(s, depth) }
	right := func() string { return g.expression(s, g.below(depth+1)) }
	return g.oneOf(
		func() string { return text("%s %s %s", left(), pick(g, "/=", "="), right()) },
		func() string {
			return text("%s %s %s", g.expression(integers, depth), pick(g, "<=", ">=", "<", ">"), g.leaf(integers))
		},
		when(s.shape == scalar, func() string {
			return text("%s %s %s", left(), pick(g, ":", "/:"), g.expression(subsetsOf(s), depth))
		}),
		when(s.shape == subset || s.shape == relation, func() string {
			return text("%s %s %s", left(), pick(g, "<:", "/<:", "<<:", "/<<:"), right())
		}),
		when(s.shape == relation, func() string { return text("%s : %s %s %s", left(), s.a.set, pick(g, arrows...), s.b.set) }),
		when(s.shape == sequence || s.shape == relation && s.a.isInteger(), func() string {
			items := cmp.Or(s.b, s.a)
			return text("%s : %s(%s)", left(), pick(g, sequenceSets...), g.expression(subsetsOf(items), 0))
		}),
	)
}

// fact is true, but for a slip of the hazard.
func (g *generator) fact(hazard string) string {
	if g.slip(hazard) {
		return g.predicate(1)
	}
	given := pick(g, g.givens...)
	return g.oneOf(
		func() string { return text(pick(g, "(%s => %[1]s)", "(%s or not(%[1]s))"), g.predicate(1)) },
		when(len(g.names) > 0, func() string {
			n := pick(g, g.names...)
			if n.sort == integers {
				return text("%s < %[1]s + 1", n.text)
			}
			return n.has(n.text)
		}),
		func() string {
			p, condition := g.collect(func() string { return text("%s <: %s * %[2]s", g.reflexive(given, 0), given.set) })
			return text("(%s => %s)", and(condition, "0 = 0"), p)
		},
	)
}

// restriction leaves x at least one value of its sort, but for a slip.
func (g *generator) restriction(x, member string) string {
	if g.slip("unsatisfiable") {
		return g.predicate(1)
	}
	if member == "" {
		return ""
	}
	return text("(%s or %s = %s)", g.predicate(1), x, member)
}
