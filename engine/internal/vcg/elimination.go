package vcg

// Quantifier elimination. The local variables of a negated clause are universal, and {log} has only foreach over a
// set and let. So they go one conjunct at a time, by these equivalences, where N is the negation of the rest:
//
//	X in S & ..           foreach(X in S, N)
//	dom(F,D) & ..         let([D], dom(F,D), N)
//	smin(S,M) & ..        S = {} or let([M], smin(S,M), N)
//
// S and F hold no local. A conjunct of any other form is first opened into such ones, if it can be.

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// maxSteps bounds the elimination in one clause, which doubles with each disjunction. More would leave fewer gaps, in
// goals too large for {log}.
const maxSteps = 2000

// none says that no values of the locals meet the formula.
func (w *goalWriter) none(locals []*slog.Term, formula *slog.Term) *slog.Term {
	locals = lists.Filter(locals, func(v *slog.Term) bool { return formula.Mentions(v) })
	if len(locals) == 0 {
		return w.formula(formula, true)
	}
	w.changes++
	w.steps++
	if w.steps > maxSteps {
		return w.leaveOut("the negation of %s grows too large", w.subject)
	}
	parts := formula.Operands("&")
	for _, eliminate := range []elimination{w.byIndependence, w.byDefinition, w.byRange, w.byQuotient, w.byOpening} {
		for i, part := range parts {
			rest := func(locals []*slog.Term, instead *slog.Term) *slog.Term {
				return w.none(locals, and(slices.Replace(slices.Clone(parts), i, i+1, instead)...))
			}
			if result := eliminate(locals, part, rest); result != nil {
				return result
			}
		}
	}
	for _, v := range locals {
		if projected := withoutBounded(v, parts); projected != nil && !w.untyped {
			return w.none(locals, projected)
		}
	}
	names := lists.Map(locals, func(v *slog.Term) string { return w.variables[v.Name] })
	return w.leaveOut("{log} cannot negate %s: no set or definition gives the values of %s", w.subject, strings.Join(names, ", "))
}

// An elimination writes a none by means of one conjunct t, or gives nil.
type elimination func(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term

// A remainder gives the same none, with other locals and another conjunct.
type remainder func(locals []*slog.Term, instead *slog.Term) *slog.Term

func (w *goalWriter) byIndependence(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term {
	if t.Mentions(locals...) {
		return nil
	}
	return or(w.formula(t, true), rest(locals, truth))
}

func (w *goalWriter) byDefinition(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term {
	defined, undefined := w.definedBy(t, locals)
	if defined == nil {
		return nil
	}
	return or(w.formula(undefined, false), let(defined, w.formula(t, false), rest(without(locals, defined), truth)))
}

func (w *goalWriter) byRange(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term {
	if !t.Is("in", 2) || t.Args[1].Mentions(locals...) || !w.keepsComprehensions(t) {
		return nil
	}
	pattern, matches := w.pattern(t.Args[0], locals)
	if w.untyped && pattern.Kind != slog.Variable {
		// A member of another shape would make the foreach false.
		pattern = w.fresh("M")
		matches = equal(pattern, t.Args[0])
	}
	return or(w.illSorted(t, 1), ranged("foreach", pattern, t.Args[1], rest(without(locals, variablesOf(pattern)), matches)))
}

// pattern gives distinct variables in the tuples of t, which are locals or new, and says when that equals t.
func (w *goalWriter) pattern(t *slog.Term, locals []*slog.Term) (pattern, matches *slog.Term) {
	var equations []*slog.Term
	var shape func(*slog.Term) *slog.Term
	shape = func(t *slog.Term) *slog.Term {
		switch {
		case isTuple(t):
			return slog.ListOf(lists.Map(t.Args, shape)...)
		case t.Kind == slog.Variable && t.Mentions(locals...):
			locals = without(locals, []*slog.Term{t})
			return t
		}
		v := w.fresh("M")
		equations = append(equations, equal(v, t))
		return v
	}
	pattern = shape(t)
	return pattern, and(equations...)
}

func (w *goalWriter) byOpening(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term {
	with := func(more []*slog.Term, instead *slog.Term) *slog.Term {
		return rest(slices.Concat(locals, more), instead)
	}
	last := len(t.Args) - 1
	switch predicate := w.program.Callee(t); {
	case t.Kind == slog.Compound && t.Name == "or":
		return and(lists.Map(t.Args, func(branch *slog.Term) *slog.Term { return rest(locals, branch) })...)
	case t.Is("implies", 2):
		return rest(locals, or(signed(t.Args[0], true), t.Args[1]))
	case typing.IsQuantifier(t) && (t.Name == "let" || t.Name == "exists"):
		b, ok := typing.BinderOf(t)
		if !ok {
			return nil
		}
		members := lists.Map(b.Ranges, func(r typing.Range) *slog.Term { return slog.Call("in", r.Pattern, r.Set) })
		return with(boundBy(b), and(and(members...), b.Defs, b.Body))
	case t.Is("=", 2):
		for side := range 2 {
			if more, instead := w.openEquation(t.Args[side], t.Args[1-side], locals); instead != nil {
				return with(more, instead)
			}
		}
	case w.whereUndefined(t) != nil && t.Args[last].Kind != slog.Variable && !slog.ListOf(t.Args[:last]...).Mentions(locals...):
		return with(w.withResultNamed(t))
	case predicate != nil && predicate.Recursive && w.depth <= 0:
		return w.leaveOut(recursionGap, predicate.Name)
	case predicate != nil:
		if predicate.Recursive {
			w.depth--
			defer func() { w.depth++ }()
		}
		return and(lists.Map(predicate.Clauses, func(clause *typing.Clause) *slog.Term {
			return with(w.instance(clause.Head, clause.Body, t.Args))
		})...)
	}
	return nil
}

// openEquation takes apart the value on the right, which holds locals. It gives new locals and a formula, or nil.
func (w *goalWriter) openEquation(left, right *slog.Term, locals []*slog.Term) (more []*slog.Term, instead *slog.Term) {
	pairwise := func(a, b []*slog.Term) *slog.Term {
		return and(lists.Generate(len(a), func(i int) *slog.Term { return equal(a[i], b[i]) })...)
	}
	if isTuple(left) && isTuple(right) && len(left.Args) == len(right.Args) {
		return nil, pairwise(left.Args, right.Args)
	}
	if left.Mentions(locals...) || len(right.Args) == 0 || right.Kind == slog.List && right.Rest != nil {
		return nil, nil
	}
	if right.Rest != nil {
		// S = {X/R} when X is in S, and R is S with or without X.
		x, r, others := w.fresh("M"), w.fresh("R"), right.Rest
		if len(right.Args) > 1 {
			others = &slog.Term{Kind: slog.Set, Args: right.Args[1:], Rest: right.Rest}
		}
		return []*slog.Term{x, r}, and(slog.Call("in", x, left), equal(x, right.Args[0]),
			or(slog.Call("diff", left, slog.SetOf(x), r), equal(r, left)), equal(r, others))
	}
	more = lists.Map(right.Args, func(*slog.Term) *slog.Term { return w.fresh("M") })
	shape := equal(left, &slog.Term{Kind: right.Kind, Name: right.Name, Args: more})
	switch defined, _ := w.definedBy(shape, more); {
	case right.Kind == slog.Set:
		shape = and(append(lists.Map(more, func(m *slog.Term) *slog.Term { return slog.Call("in", m, left) }), shape)...)
	case defined == nil:
		return nil, nil
	}
	return more, and(shape, pairwise(more, right.Args))
}
