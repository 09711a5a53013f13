package reference

import (
	"cmp"
	"slices"
	"strings"
)

// A routine is an operation as its callers know it.
type routine struct {
	text          string
	input, output *sort
	// Its PRE asks, beyond the type of the input, that the variable differs from the value, which may be the input.
	variable, value string
	query           bool
}

// A target is what a substitution may change: a name, or an included instance by its operations.
type target struct {
	name
	routines []routine
}

func namesAmong(targets []target) []target {
	return filter(targets, func(t target) bool { return t.sort != nil })
}

// substitution changes only the targets, and keeps each in its sort, but for a slip.
func (g *generator) substitution(targets []target, depth int) string {
	simple := func() string { return g.change(targets) }
	if depth == 0 || g.hazard == "call" && g.oneIn(2) {
		return simple()
	}
	sub := func() string { return g.substitution(targets, depth-1) }
	switch {
	case g.slip("let"):
		return g.let(0, "IF %s THEN %s ELSE %s END", sub)
	case g.hazard == "loop" && g.slips > 0 && !g.oneIn(3):
		return g.loop(sub)
	}
	own := namesAmong(targets)
	orElse := func() string { return g.oneOf(func() string { return "" }, func() string { return " ELSE " + sub() }) }
	return g.oneOf(
		simple, simple,
		func() string {
			cut := g.below(len(targets) + 1)
			return text("BEGIN %s || %s END", g.substitution(targets[:cut], depth-1), g.substitution(targets[cut:], depth-1))
		},
		func() string { return text("BEGIN %s ; %s END", sub(), sub()) },
		func() string {
			branches := g.upTo(1, 2, func() string { return g.predicate(1) + " THEN " + sub() })
			keywords := pick(g, [2]string{"IF ", " ELSIF "}, [2]string{"SELECT ", " WHEN "})
			return keywords[0] + strings.Join(branches, keywords[1]) + orElse() + " END"
		},
		func() string { return text("CHOICE %s OR %s END", sub(), sub()) },
		when(len(own) > 1, func() string {
			x, y := own[0], own[1]
			if !g.oneIn(2) {
				left, right := g.fitting(x.sort, 1), g.fitting(y.sort, 1)
				if left != "" && right != "" {
					return text("%s, %s := %s, %s", x.text, y.text, left, right)
				}
			}
			return text("%s, %s :(%s & %s & (%s or %[2]s = %[2]s$0))", x.text, y.text, x.has(x.text), y.has(y.text), g.predicate(1))
		}),
		func() string {
			// What the condition says may be stale by the time that it is needed.
			s, condition := g.collect(func() string { return text("IF %s THEN %s END", g.comparison(1), sub()) })
			if g.slipsOnNeed() {
				s = sub() + " ; " + s
			}
			return text("IF %s THEN %s END", cmp.Or(condition, "0 = 0"), s)
		},
		func() string {
			s := g.smallSort()
			member := g.member(s)
			return g.bind(s, func(x string) string {
				return text("ANY %s WHERE %s THEN %s END", x, and(s.has(x), g.restriction(x, member)), sub())
			})
		},
		func() string {
			return g.guarded(func() string {
				e := g.expression(integers, 1)
				return g.bind(integers, func(x string) string { return text("LET %s BE %[1]s = %s IN %s END", x, e, sub()) })
			})
		},
		func() string {
			return g.guarded(func() string {
				return text("CASE %s OF EITHER 0 THEN %s OR %s THEN %s%s END END",
					g.expression(integers, 1), sub(), pick(g, "1", "1, 2", "2, 3"), sub(), orElse())
			})
		},
		func() string { return text("ASSERT %s THEN %s END", g.fact("assertion"), sub()) },
		func() string { return text("BEGIN skip ; PRE %s THEN %s END END", g.fact("call"), sub()) },
		func() string { return g.loop(sub) },
		func() string { return g.define("", "BEGIN "+sub()+" END") },
	)
}

// guarded runs a substitution only where its needs are met.
func (g *generator) guarded(f form) string {
	s, condition := g.collect(f)
	if condition == "" {
		return s
	}
	return text("%s %s THEN %s END", pick(g, "IF", "IF", "IF", "SELECT"), condition, s)
}

// loop counts down, so it ends whatever its variant says.
func (g *generator) loop(body form) string {
	start := g.member(zeroToTwo)
	return g.bind(zeroToTwo, func(i string) string {
		invariant, variant := and(zeroToTwo.has(i), g.fact("loop")), i
		if g.slip("loop") {
			variant = pick(g, i+" - 2", i+" - 1", "2 - "+i, i+" / 2", g.leaf(integers))
		}
		return text("VAR %s IN %[1]s := %s ; WHILE %[1]s > 0 DO %[3]s ; %[1]s := %[1]s - 1 INVARIANT %[4]s VARIANT %[5]s END END",
			i, start, body(), invariant, variant)
	})
}

func (g *generator) change(targets []target) string {
	queries := filter(g.queries, g.canCall)
	if len(queries) > 0 && g.oneIn(5) {
		return g.call(pick(g, queries...), targets)
	}
	if len(targets) == 0 {
		return "skip"
	}
	t := pick(g, targets...)
	if g.hazard == "call" {
		t = targets[0] // an included instance, if there is any
	}
	if t.sort != nil {
		return g.assign(t.name)
	}
	routines := filter(t.routines, g.canCall)
	if len(routines) == 0 {
		return "skip"
	}
	return g.call(pick(g, routines...), targets)
}

func (g *generator) assign(x name) string {
	// staying writes an assignment, and needs the new value of x to be in its sort.
	staying := func(assignment, after string) string {
		if !g.slip("range") {
			g.needs = append(g.needs, x.has(after))
		}
		return assignment
	}
	whole := func() string {
		e := g.expression(x.sort, 1+g.below(2))
		return staying(x.text+" := "+e, e)
	}
	count := when(x.isInteger(), func() string {
		e := x.text + pick(g, " + 1", " - 1")
		return staying(x.text+" := "+e, e)
	})
	if g.hazard == "range" && g.slips > 0 {
		return g.guarded(func() string { return g.oneOf(count, whole) })
	}
	return g.guarded(func() string {
		return g.oneOf(
			whole,
			func() string { return g.establish(x) },
			count,
			when(x.shape == relation && g.canWrite(x.a) && g.canWrite(x.b), func() string {
				point, e := g.expression(x.a, g.below(2)), g.expression(x.b, g.below(2))
				return staying(text("%s(%s) := %s", x.text, point, e), text("%s <+ {%s |-> %s}", x.text, point, e))
			}),
			when(x.shape == record, func() string { return text("%s'one := %s", x.text, g.fitting(x.a, 1)) }),
			when(x.shape == scalar, func() string {
				return text(`%s :: (%s /\ %s) \/ {%s}`, x.text, x.set, g.expression(subsetsOf(x.sort), 1), g.member(x.sort))
			}),
			func() string {
				return g.with(name{x.text + "$0", x.sort, bound}, func() string {
					return text("%s :(%s)", x.text, and(x.has(x.text), pick(g, x.text+" /= "+x.text+"$0", g.restriction(x.text, x.text+"$0"))))
				})
			},
		)
	})
}

// establish gives x a value in its sort, and need not read it.
func (g *generator) establish(x name) string {
	e := g.fitting(x.sort, 1)
	switch {
	case e != "" && !g.oneIn(4):
		return x.text + " := " + e
	case x.shape == scalar:
		return x.text + " :: " + x.set
	}
	return text("%s :(%s)", x.text, x.has(x.text))
}

func (g *generator) canCall(r routine) bool {
	return r.input == nil || r.input.set != "-->" && g.canWrite(r.input)
}

func (g *generator) call(r routine, targets []target) string {
	return g.guarded(func() string {
		call, value := r.text, r.value
		if r.input != nil {
			argument := g.fitting(r.input, 1)
			if g.slip("call") {
				argument = g.expression(r.input, 1)
			}
			call, value = text("%s(%s)", call, argument), strings.Replace(value, "input", argument, 1)
		}
		if r.variable != "" && !g.slip("call") {
			g.needs = append(g.needs, r.variable+" /= "+value)
		}
		if r.output == nil {
			return call
		}
		own := namesAmong(targets)
		fits := slices.IndexFunc(own, func(t target) bool { return r.output.within(t.sort) })
		if fits >= 0 && !g.oneIn(3) {
			return own[fits].text + " <-- " + call
		}
		return g.bind(r.output, func(x string) string { return text("VAR %s IN %[1]s <-- %s ; %s END", x, call, g.change(own)) })
	})
}
