package reference

import "slices"

// member writes a name or a literal that is sure to lie in the sort. It is empty if there is none.
func (g *generator) member(s *sort) string {
	names := g.namesWithin(s)
	if len(names) > 0 && (s.shape == scalar && s.literals == nil || !g.oneIn(3)) {
		return pick(g, names...).text
	}
	switch {
	case s.literals != nil:
		return pick(g, s.literals...)
	case s.shape == record:
		return text("rec(two : %s, one : %s)", g.member(s.b), g.member(s.a))
	case s.shape == subset:
		return pick(g, s.a.set, "{}")
	case s.set == "-->" && g.canWrite(s.b):
		return text("(%s * {%s})", s.a.set, g.member(s.b))
	case s.shape == scalar || s.set == "-->":
		return ""
	}
	return "{}"
}

// fitting writes an expression that is defined and lies in the sort. It is empty if there is none.
func (g *generator) fitting(s *sort, depth int) string {
	fallback := g.member(s)
	if fallback == "" || !g.oneIn(2) {
		return fallback
	}
	e, condition := g.collect(func() string { return g.expression(s, depth) })
	return text("IF %s THEN %s ELSE %s END", and(condition, s.has(e)), e, fallback)
}

// total writes an expression that needs no condition.
func (g *generator) total(s *sort, depth int) string {
	e, condition := g.collect(func() string { return g.expression(s, depth) })
	if condition == "" {
		return e
	}
	return text("IF %s THEN %s ELSE %s END", condition, e, g.leaf(s))
}

// leaf has the type of the sort, and shows it, as {} would not.
func (g *generator) leaf(s *sort) string {
	names := filter(g.names, func(n name) bool { return n.like(s) })
	switch {
	case len(names) > 0 && (s.shape == scalar && s.literals == nil || !g.oneIn(4)):
		return names[len(names)-1-g.below(len(names))].text
	case s.shape == scalar || s.shape == record:
		return g.member(s)
	case s.shape == subset && g.canWrite(s.a) && g.oneIn(2):
		return text("{%s}", g.leaf(s.a))
	case s.shape == subset:
		return finite(s.a).set
	case s.shape == sequence && g.canWrite(s.a):
		return text("[%s]", g.leaf(s.a))
	case s.shape == sequence:
		return text("((1..0) * %s)", s.a.set)
	case g.canWrite(s.a) && g.canWrite(s.b):
		return text("{%s |-> %s}", g.leaf(s.a), g.leaf(s.b))
	}
	return text("(%s * %s)", finite(s.a).set, finite(s.b).set)
}

func finite(s *sort) *sort {
	if s == integers {
		return zeroToTwo
	}
	return s
}

// expression has the type of the sort, but may lie outside it. What it takes to be defined is added to the needs.
func (g *generator) expression(s *sort, depth int) string {
	if depth == 0 {
		return g.leaf(s)
	}
	if g.slip("let") {
		return g.let(depth-1, "IF %s THEN %s ELSE %s END", func() string { return g.leaf(s) })
	}
	depth--
	if s.shape == scalar && g.hazard == "undefined in "+g.clause && g.slips > 0 && !g.oneIn(3) {
		return g.partial(s, depth)
	}
	byShape := []func(*sort, int) string{g.scalar, g.subset, g.relation, g.sequence, g.record}[s.shape]
	specific := func() string { return byShape(s, depth) }
	return g.oneOf(
		func() string { return g.leaf(s) }, specific, specific, specific, specific, specific,
		func() string {
			return text("IF %s THEN %s ELSE %s END", g.predicate(depth), g.total(s, depth), g.total(s, depth))
		},
		func() string {
			return g.oneOf(
				func() string { return g.define("", g.expression(s, depth)) },
				func() string {
					e := g.expression(integers, depth)
					return g.bind(integers, func(x string) string {
						return text("LET %s BE %[1]s = %s IN %s END", x, e, g.total(s, depth))
					})
				})
		})
}

// let binds a value that may be undefined, and uses it only where it is defined.
func (g *generator) let(depth int, branches string, body form) string {
	e, condition := g.collect(func() string { return g.partial(integers, depth) })
	otherwise := body()
	return g.bind(integers, func(x string) string {
		return text("LET %s BE %[1]s = %s IN %s END", x, e, text(branches, and(condition, "0 = 0"), body(), otherwise))
	})
}

// partial writes a scalar by an operator that is not always defined.
func (g *generator) partial(s *sort, depth int) string {
	// needing writes an operator on two operands, and its condition, which names them by index.
	needing := func(operator, condition, a, b string) string {
		g.need(condition, a, b)
		return text(operator, a, b)
	}
	number := func() string { return g.expression(integers, depth) }
	from, positive := g.scalarSort(), g.namesWithin(oneToThree)
	return g.oneOf(
		when(s.isInteger() && len(positive) > 0, func() string { return text("(%s / %s)", number(), pick(g, positive...).text) }),
		when(s.isInteger(), func() string {
			return needing("(%s / %s)", pick(g, "%[2]s /= 0", "%[2]s > 0", "%[2]s : NATURAL1", "not(%[2]s = 0)"), number(), number())
		}),
		func() string {
			return needing(pick(g, "first(%[1]s)", "last(%[1]s)"), "size(%[1]s) > 0", g.expression(sequencesOf(s), depth), "")
		},
		when(g.canWrite(from), func() string {
			return needing("%s(%s)", "card(%s[{%s}]) = 1", g.expression(relationsOf(from, s), depth), g.expression(from, depth))
		}),
		func() string {
			return needing("%s(%s)", "%[2]s : dom(%[1]s)", g.expression(sequencesOf(s), depth), number())
		},
		when(s.isInteger(), func() string {
			return needing(pick(g, "max(%[1]s)", "min(%[1]s)"), "%[1]s /= {}", g.expression(subsetsOf(s), depth+1), "")
		}),
		when(s.isInteger(), func() string { return needing("(%s mod %s)", "%s >= 0 & %s > 0", number(), number()) }),
		when(s.isInteger(), func() string {
			return needing("(2 ** %[1]s)", "%[1]s >= 0", text("(%s - 1)", g.member(zeroToThree)), "")
		}),
	)
}

func (g *generator) scalar(s *sort, depth int) string {
	number := func() string { return g.expression(integers, depth) }
	other := g.scalarSort()
	records := filter(g.names, func(n name) bool { return n.shape == record })
	functions := filter(g.names, func(n name) bool {
		return n.shape == relation && n.set != "<->" && n.b.like(s) && g.canWrite(n.a)
	})
	return g.oneOf(
		when(s.isInteger(), func() string { return text("(%s %s %s)", number(), pick(g, "+", "-", "*"), number()) }),
		when(s.isInteger(), func() string { return text("(- %s)", number()) }),
		when(s == boolean, func() string { return text("bool(%s)", g.predicate(depth)) }),
		func() string { return g.partial(s, depth) },
		when(len(functions) > 0, func() string {
			f := pick(g, functions...)
			argument := g.expression(f.a, depth)
			g.need("%s : dom(%s)", argument, f.text)
			return text("%s(%s)", f.text, argument)
		}),
		when(len(records) > 0 && (s.isInteger() || s == boolean), func() string {
			return g.expression(pick(g, records...).sort, depth) + map[bool]string{true: "'one", false: "'two"}[s.isInteger()]
		}),
		when(s.isInteger(), func() string { return text("card(%s)", g.expression(subsetsOf(other), depth)) }),
		when(s.isInteger(), func() string { return text("size(%s)", g.expression(sequencesOf(other), depth)) }),
		when(s.isInteger(), func() string {
			r := g.expression(relationsOf(oneToTwo, other), depth)
			g.need("dom(%s) = 1..card(%[1]s)", r)
			return text("size(%s)", r)
		}),
		when(s.isInteger(), func() string {
			return g.bind(other, func(x string) string {
				return text("%s(%s).(%s & %s | %s)", pick(g, "SIGMA", "PI"), x, other.has(x), g.predicate(0), g.total(integers, 0))
			})
		}),
	)
}

func (g *generator) subset(s *sort, depth int) string {
	other, a := g.scalarSort(), finite(s.a)
	sub := func(s *sort) string { return g.expression(s, depth) }
	return g.oneOf(
		func() string { return text("(%s %s %s)", sub(s), pick(g, `\/`, "-", `/\`), sub(s)) },
		when(g.canWrite(a), func() string { return text("{%s, %s}", sub(a), sub(a)) }),
		when(a.isInteger(), func() string { return text("(%s..%s)", g.member(zeroToTwo), g.member(zeroToThree)) }),
		func() string {
			return g.hiding(a, func(x string) string { return text("{%s | %s & %s}", x, a.has(x), g.predicate(depth)) })
		},
		func() string { return text("dom(%s)", sub(relationsOf(a, other))) },
		func() string { return text("ran(%s)", sub(pick(g, relationsOf(other, a), sequencesOf(a)))) },
		func() string { return text("%s[%s]", sub(relationsOf(other, a)), sub(subsetsOf(other))) },
		func() string { return text("closure(%s)[%s]", sub(relationsOf(a, a)), sub(s)) },
		func() string {
			return g.bind(other, func(x string) string { return text("UNION(%s).(%s | %s)", x, other.has(x), g.total(s, depth)) })
		},
		func() string {
			over := sub(subsetsOf(other))
			g.need("%s /= {}", over)
			return g.bind(other, func(x string) string { return text("INTER(%s).(%[1]s : %s | %s)", x, over, g.total(s, depth)) })
		},
		func() string {
			family := g.oneOf(
				func() string { return text("{%s, %s}", sub(s), sub(s)) },
				func() string { return text("ran(fnc(%s))", sub(relationsOf(other, a))) },
				func() string { return text(`%s(%s /\ %s)`, pick(g, "POW1", "POW"), a.set, sub(s)) })
			if !g.oneIn(2) {
				return text("union(%s)", family)
			}
			g.need("%s /= {}", family)
			return text("inter(%s)", family)
		},
	)
}

func (g *generator) relation(s *sort, depth int) string {
	other, a, b := g.scalarSort(), finite(s.a), finite(s.b)
	sub := func(s *sort) string { return g.expression(s, depth) }
	reflexive := when(a.like(b) && a.isGiven(), func() string { return g.reflexive(a, depth) })
	return g.oneOf(
		func() string { return text("(%s %s %s)", sub(s), pick(g, "<+", `\/`, "-"), sub(s)) },
		reflexive,
		func() string { return text("(%s %s %s)", sub(subsetsOf(a)), pick(g, "<|", "<<|"), sub(s)) },
		func() string { return text("(%s %s %s)", sub(s), pick(g, "|>", "|>>"), sub(subsetsOf(b))) },
		func() string { return text("(%s * %s)", sub(subsetsOf(a)), sub(subsetsOf(b))) },
		func() string { return sub(relationsOf(b, a)) + "~" },
		func() string { return text("(%s ; %s)", sub(relationsOf(a, other)), sub(relationsOf(other, b))) },
		when(g.canWrite(b), func() string {
			return g.bind(a, func(x string) string { return text("%%%s.(%s | %s)", x, a.has(x), g.total(b, depth)) })
		}),
		func() string {
			return g.bindTwo(a, b, func(names, sorts string) string { return text("{%s | %s & %s}", names, sorts, g.predicate(depth)) })
		},
		func() string { return text("ran(%s >< %s)", sub(relationsOf(other, a)), sub(relationsOf(other, b))) },
		func() string {
			return text("(prj1(%s, %s)~ ; prj2(%[1]s, %[2]s))", sub(subsetsOf(a)), sub(subsetsOf(b)))
		},
		when(a.like(b), func() string { return text("closure1(%s)", sub(s)) }),
		when(a.like(b), func() string { return text("id(%s)", sub(subsetsOf(a))) }),
	)
}

// reflexive writes a relation that holds the identity on a given set, in a form whose carrier the interpreter can tell.
func (g *generator) reflexive(given *sort, depth int) string {
	r := text("(%s <| %s)", given.set, g.expression(relationsOf(given, given), depth))
	for _, n := range g.names {
		if n.shape == relation && n.a == given && n.b == given && slices.Contains(g.declared, n) && !g.oneIn(4) {
			r = n.text
		}
	}
	if !g.oneIn(2) {
		return text("closure(%s)", r)
	}
	times := g.member(between(-1, 2))
	g.need("%s >= 0", times)
	return text("iterate(%s, %s)", r, times)
}

func (g *generator) sequence(s *sort, depth int) string {
	items := g.expression(s, depth)
	return g.oneOf(
		when(g.canWrite(s.a), func() string { return text("(%s <- %s)", items, g.expression(s.a, depth)) }),
		func() string {
			g.need("%s /= []", items)
			return text("%s(%s)", pick(g, "tail", "front"), items)
		},
		when(g.canWrite(s.a), func() string { return text("(%s -> %s)", g.expression(s.a, depth), items) }),
		func() string { return text("(%s ^ %s)", items, g.expression(s, depth)) },
		func() string { return text("rev(%s)", items) },
		func() string { return text("conc([%s, %s])", items, g.leaf(s)) },
		func() string {
			n := g.leaf(integers)
			g.need("%s : 0..size(%s)", n, items)
			return text("(%s %s %s)", items, pick(g, `/|\`, `\|/`), n)
		},
	)
}

func (g *generator) record(s *sort, depth int) string {
	return text("rec(one : %s, two : %s)", g.expression(s.a, depth), g.expression(s.b, depth))
}
