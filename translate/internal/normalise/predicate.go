package normalise

import (
	"cmp"

	"github.com/forgram/forgram/translate/internal/model"
)

// This file rewrites the connectives. It pushes each negation down to a comparison by De Morgan's laws and the duality
// of the quantifiers, so that not(a < b & x : s) becomes a >= b or x /: s, and it drops what only the obligations needed.
// An implication stays, and its premise is negatable.

// A polarity says what may later be done to a predicate.
type polarity uint8

const (
	// A negatable predicate gives every bound variable a range.
	negatable polarity = iota
	// A positive predicate is never negated. An existential keeps its variables open if they have no range.
	positive
	// An outermost predicate is positive and under no universal. No existential needs a range.
	outermost
)

// predicate rewrites p. The result is a model.Refused if some part that matters has no encoding.
func (n *normaliser) predicate(p *model.Expr, pol polarity) *model.Expr {
	n.budget.Spend(nodeCost)
	result := n.byOperator(p, pol)
	if result.Op == model.Refused {
		return place(cmp.Or(n.refusedName(p), result), p)
	}
	return result
}

// nodeCost is what a node that is kept takes from the budget, where one that is only visited takes 1.
const nodeCost = 5

func (n *normaliser) byOperator(p *model.Expr, pol polarity) *model.Expr {
	//exhaustive:enforce
	switch p.Op {
	case model.True, model.False, model.Refused:
		return p
	case model.And, model.Together:
		return orRefusal(model.All(n.predicates(p.Args, pol)...))
	case model.Or, model.Either:
		return orRefusal(model.AnyOf(n.predicates(p.Args, pol)...))
	case model.Not:
		return n.negation(p.Args[0], pol)
	case model.Implies:
		return n.implication(p.Args[0], p.Args[1], pol)
	case model.Equivalent:
		return orRefusal(model.All(n.implication(p.Args[0], p.Args[1], pol), n.implication(p.Args[1], p.Args[0], pol)))
	case model.ForAll:
		return n.universal(p, pol)
	case model.Exists:
		return n.existential(p, pol)
	case model.Typed:
		return n.typed(p, pol)
	case model.Required, model.CheckedBy, model.Sealed:
		return n.predicate(p.Args[0], pol)
	case model.Asked:
		defer func(outer bool) { n.onlyAsks = outer }(n.onlyAsks)
		n.onlyAsks = true
		return n.predicate(p.Args[0], pol)
	case model.Hint:
		if hint := n.predicate(p.Args[0], pol); hint.Op != model.Refused {
			return hint
		}
		return model.Truth
	case model.Labelled, model.Action, model.Fault:
		inner := n.predicate(p.Args[0], pol)
		if inner.Op == model.False || inner.Op == model.True && p.Op != model.Fault {
			return inner
		}
		return orRefusal(p.With(inner))
	case model.Equal, model.NotEqual, model.Less, model.LessEqual, model.Greater, model.GreaterEqual, model.In,
		model.NotIn, model.Subset, model.NotSubset, model.StrictSubset, model.NotStrictSubset, model.Becomes,
		model.Holds, model.IsFunction, model.IsSequence:
		if expanded := n.expand(p); expanded != nil {
			return n.predicate(expanded, pol)
		}
		return n.comparison(p)
	case model.Name, model.Before, model.Number, model.Text, model.TrueValue, model.FalseValue, model.BoolOf,
		model.Pair, model.Left, model.Right, model.Record, model.Field, model.Conditional, model.MaxInt, model.MinInt,
		model.Negate, model.Add, model.Subtract, model.Multiply, model.Divide, model.Modulo, model.Power, model.Card,
		model.Min, model.Max, model.Sum, model.Product, model.Universe, model.Naturals, model.Naturals1, model.Ints,
		model.Nats, model.Nats1, model.Extension, model.Interval, model.Comprehension, model.Union, model.Intersection,
		model.Difference, model.Cartesian, model.Pow, model.Pow1, model.Fin, model.Fin1, model.UnionOfAll,
		model.InterOfAll, model.UnionOver, model.InterOver, model.Struct, model.Relations, model.PartialFunctions,
		model.TotalFunctions, model.PartialInjections, model.TotalInjections, model.PartialSurjections,
		model.TotalSurjections, model.PartialBijections, model.TotalBijections, model.Lambda, model.Apply, model.Image,
		model.Dom, model.Ran, model.Inverse, model.Identity, model.Compose, model.DomRestrict, model.DomSubtract,
		model.RanRestrict, model.RanSubtract, model.Override, model.DirectProduct, model.ParallelProduct, model.Prj1,
		model.Prj2, model.Closure, model.Closure1, model.Iterate, model.Fnc, model.Rel, model.Succ, model.Pred,
		model.Sequence, model.Seqs, model.Seqs1, model.ISeqs, model.ISeqs1, model.Perms, model.Size, model.First,
		model.Last, model.Front, model.Tail, model.Reverse, model.ConcatAll, model.Concat, model.Prepend, model.Append,
		model.Take, model.Drop, model.Every, model.Some, model.Each, model.Let, model.Shift, model.Repeat,
		model.RangeSum, model.RangeProduct, model.SetOf, model.TheMember, model.LetIn:
		// These are expressions, results of this pass, or gone before it.
	}
	panic(model.Unexpected(p))
}

func (n *normaliser) predicates(operands []*model.Expr, pol polarity) []*model.Expr {
	return model.Map(operands, func(operand *model.Expr) *model.Expr { return n.predicate(operand, pol) })
}

func (n *normaliser) negation(p *model.Expr, pol polarity) *model.Expr {
	if pushed := pushNegation(p); pushed != nil {
		return n.predicate(pushed, pol)
	}
	if expanded := n.expand(p); expanded != nil {
		return n.predicate(model.Negation(expanded), pol)
	}
	return orRefusal(model.Negation(n.comparison(p)))
}

// pushNegation gives not(p) with the negation one level down, or nil when it can go no further.
func pushNegation(p *model.Expr) *model.Expr {
	switch p.Op {
	case model.And:
		return model.AnyOf(model.Map(p.Args, model.Negation)...)
	case model.Or:
		return model.All(model.Map(p.Args, model.Negation)...)
	case model.Implies:
		return model.All(p.Args[0], model.Negation(p.Args[1]))
	case model.Not:
		return p.Args[0]
	case model.Refused:
		return p
	case model.Fault, model.Asked:
		return model.Negation(p.Args[0])
	case model.CheckedBy, model.Sealed:
		return cmp.Or(pushNegation(p.Args[0]), model.Negation(p.Args[0]))
	case model.Equivalent:
		return model.Test(model.Equivalent, p.Args[0], model.Negation(p.Args[1]))
	case model.ForAll:
		return &model.Expr{Op: model.Exists, Vars: p.Vars, Args: model.Map(p.Args, model.Negation), Span: p.Span, Text: p.Text}
	case model.Exists:
		body := model.Test(model.Implies, p.Args[0], model.Falsity)
		return &model.Expr{Op: model.ForAll, Vars: p.Vars, Args: []*model.Expr{body}, Span: p.Span, Text: p.Text}
	}
	if negated := model.Negation(p); negated.Op != model.Not {
		return negated
	}
	return nil
}

func (n *normaliser) implication(premise, conclusion *model.Expr, pol polarity) *model.Expr {
	given, then := n.predicate(premise, negatable), n.predicate(conclusion, pol)
	switch {
	case given.Op == model.False || then.Op == model.True:
		return model.Truth
	case given.Op == model.True:
		return then
	case given.Op == model.Refused || then.Op == model.False:
		return orRefusal(model.AnyOf(n.predicate(model.Negation(premise), pol), then))
	}
	return orRefusal(model.Test(model.Implies, given, then))
}

// comparison rewrites the arguments of a predicate that {log} has a constraint for.
func (n *normaliser) comparison(p *model.Expr) *model.Expr {
	result := orRefusal(p.MapArgs(n.value))
	if result.Op == model.Refused || len(p.Args) != 2 || !result.Args[0].IsLiteral() || !result.Args[1].IsLiteral() {
		return result
	}
	a, b := result.Args[0], result.Args[1]
	switch p.Op {
	case model.Equal, model.NotEqual:
		return truth(model.Same(a, b) == (p.Op == model.Equal))
	case model.Less, model.GreaterEqual:
		return truth(a.Int.Cmp(b.Int) < 0 == (p.Op == model.Less))
	case model.Greater, model.LessEqual:
		return truth(a.Int.Cmp(b.Int) > 0 == (p.Op == model.Greater))
	}
	return result
}

func truth(holds bool) *model.Expr {
	if holds {
		return model.Truth
	}
	return model.Falsity
}
