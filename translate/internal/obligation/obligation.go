// Package obligation finds what B demands and {log} does not check: that every
// expression is defined, and that each required predicate is true.
//
// Well-definedness is read from left to right: an operand is read only where those before it leave the result open.
// The result is a fault, the negation of the obligation, so that each solution is a counterexample:
//
//	n > 1 & x / (n - 1) = 2      fails if      n > 1 & n - 1 = 0
//
// A fault that the facts in force exclude is left out (facts.go).
package obligation

import "github.com/forgram/forgram/translate/internal/model"

// A Finder finds faults under what it has been told to assume.
type Finder struct {
	budget *model.Budget
	facts  facts
	kind   string
}

// NewFinder makes a Finder that assumes nothing.
func NewFinder(budget *model.Budget) *Finder {
	return &Finder{budget: budget, facts: facts{about: map[*model.Symbol][]*model.Expr{}}}
}

// Assume lets later searches leave out faults that these predicates plainly exclude.
func (f *Finder) Assume(predicates ...*model.Expr) {
	for _, p := range predicates {
		f.facts.learn(p)
	}
}

// Faults gives a predicate that holds just when reading e from left to right
// meets a fault of that kind. It is False when there can plainly be none.
func (f *Finder) Faults(kind string, e *model.Expr) *model.Expr {
	f.kind = kind
	return f.faults(e)
}

func (f *Finder) faults(e *model.Expr) *model.Expr {
	f.budget.Spend(1)
	if f.kind != model.WellDefinedness && !e.IsPredicate() {
		return model.Falsity
	}
	switch e.Op {
	case model.And:
		return f.inTurn(e.Args, itself)
	case model.Or:
		return f.inTurn(e.Args, model.Negation)
	case model.Implies:
		return f.guarded(e.Args[0], e.Args[1])
	case model.Conditional:
		return model.AnyOf(f.guarded(e.Args[0], e.Args[1]), f.guarded(model.Again(model.Negation(e.Args[0])), e.Args[2]))
	case model.Hint:
		return model.Falsity
	case model.CheckedBy:
		return f.faults(e.Args[1])
	case model.Typed:
		if inner := f.faults(e.Args[0]); inner.Op != model.False {
			return model.Declare(e.Declared, inner)
		}
		return model.Falsity
	case model.Required:
		if e.Text == f.kind {
			return f.violations(e.Args[0])
		}
	}
	var faults []*model.Expr
	if len(e.Vars) > 0 {
		faults = append(faults, f.inBinder(e))
	} else {
		faults = model.Map(e.Args, f.faults)
	}
	if f.kind == model.WellDefinedness {
		if own := f.undefined(e); own.Op != model.False {
			faults = append(faults, model.Mark(model.Fault, e.Span, own))
		}
	}
	return model.AnyOf(faults...)
}

// inTurn reads operands from left to right. It goes past one when passes(operand) holds.
func (f *Finder) inTurn(operands []*model.Expr, passes func(*model.Expr) *model.Expr) *model.Expr {
	defer f.facts.forget(f.facts.mark())
	stages := make([]model.Stage, len(operands))
	for i, operand := range operands {
		stages[i] = model.Stage{Exit: f.faults(operand), Pass: passes(operand)}
		f.facts.learn(stages[i].Pass)
	}
	return model.Cascade(stages, model.AnyOf)
}

// guarded reads guard and then, if that holds, e.
func (f *Finder) guarded(guard, e *model.Expr) *model.Expr {
	return f.inTurn(append(model.Conjuncts(guard), e), itself)
}

func itself(p *model.Expr) *model.Expr { return p }

func (f *Finder) inBinder(e *model.Expr) *model.Expr {
	var fault *model.Expr
	if len(e.Args) == 1 {
		fault = f.faults(e.Args[0])
	} else {
		fault = f.guarded(e.Args[0], e.Args[1])
	}
	if fault.Op == model.False {
		return fault
	}
	return model.Bind(model.Exists, nil, e.Vars, fault)
}

// violations holds when some conjunct of p is false.
func (f *Finder) violations(p *model.Expr) *model.Expr {
	var faults []*model.Expr
	for _, c := range model.Conjuncts(p) {
		if c.Op != model.In || !f.facts.isMember(c.Args[0], c.Args[1]) {
			faults = append(faults, model.Mark(model.Fault, c.Span, model.Negation(c)))
		}
	}
	return model.AnyOf(faults...)
}

// undefined holds when the operator of e is not defined on its arguments.
func (f *Finder) undefined(e *model.Expr) *model.Expr {
	//exhaustive:enforce
	switch e.Op {
	case model.Apply:
		return f.notApplicable(e.Args[0], e.Args[1])
	case model.Divide:
		return unless(f.facts.isAtLeast(e.Args[1], 1), model.Test(model.Equal, e.Args[1], model.Int(0)))
	case model.Modulo:
		return model.AnyOf(f.below(e.Args[0], 0), f.below(e.Args[1], 1))
	case model.Power, model.Iterate:
		return f.below(e.Args[1], 0)
	case model.Min, model.Max, model.InterOfAll:
		return f.empty(e.Args[0])
	case model.InterOver:
		return model.Negation(model.Bind(model.Exists, nil, e.Vars, e.Args[0]))
	case model.Size, model.Reverse, model.Append:
		return f.notSequence(e.Args[0])
	case model.Prepend:
		return f.notSequence(e.Args[1])
	case model.Concat:
		return model.AnyOf(f.notSequence(e.Args[0]), f.notSequence(e.Args[1]))
	case model.First, model.Last, model.Front, model.Tail:
		return model.AnyOf(f.notSequence(e.Args[0]), f.empty(e.Args[0]))
	case model.Take, model.Drop:
		return model.AnyOf(f.notSequence(e.Args[0]), f.below(e.Args[1], 0),
			model.Test(model.Greater, e.Args[1], model.CardOf(e.Args[0])))
	case model.ConcatAll:
		parts := model.RanOf(e.Args[0])
		part := model.Fresh("s", e.Type)
		return model.AnyOf(f.notSequence(e.Args[0]), model.Bind(model.Exists, nil, []*model.Symbol{part},
			model.All(model.Test(model.In, part.Ref(), parts), f.notSequence(part.Ref()))))
	case model.True, model.False, model.Not, model.And, model.Or, model.Implies, model.Equivalent, model.ForAll,
		model.Exists, model.Equal, model.NotEqual, model.Less, model.LessEqual, model.Greater, model.GreaterEqual,
		model.In, model.NotIn, model.Subset, model.NotSubset, model.StrictSubset, model.NotStrictSubset, model.Name,
		model.Number, model.Text, model.TrueValue, model.FalseValue, model.BoolOf, model.Pair, model.Left, model.Right,
		model.Record, model.Field, model.Conditional, model.MaxInt, model.MinInt, model.Negate, model.Add,
		model.Subtract, model.Multiply, model.Card, model.Sum, model.Product, model.Universe, model.Naturals,
		model.Naturals1, model.Ints, model.Nats, model.Nats1, model.Extension, model.Interval, model.Comprehension,
		model.Union, model.Intersection, model.Difference, model.Cartesian, model.Pow, model.Pow1, model.Fin,
		model.Fin1, model.UnionOfAll, model.UnionOver, model.Struct, model.Relations, model.PartialFunctions,
		model.TotalFunctions, model.PartialInjections, model.TotalInjections, model.PartialSurjections,
		model.TotalSurjections, model.PartialBijections, model.TotalBijections, model.Lambda, model.Image, model.Dom,
		model.Ran, model.Inverse, model.Identity, model.Compose, model.DomRestrict, model.DomSubtract,
		model.RanRestrict, model.RanSubtract, model.Override, model.DirectProduct, model.ParallelProduct, model.Prj1,
		model.Prj2, model.Closure, model.Closure1, model.Fnc, model.Rel, model.Succ, model.Pred, model.Sequence,
		model.Seqs, model.Seqs1, model.ISeqs, model.ISeqs1, model.Perms, model.Becomes, model.Either, model.Together,
		model.Typed, model.Labelled, model.Action, model.Required, model.LetIn, model.CheckedBy, model.Asked, model.Hint,
		model.Fault, model.Holds, model.IsSequence:
		return model.Falsity
	case model.Before, model.IsFunction, model.Every, model.Some, model.Each, model.Let, model.Shift, model.Repeat,
		model.RangeSum, model.RangeProduct, model.SetOf, model.TheMember, model.Sealed, model.Refused:
		// No outline holds these.
	}
	panic(model.Unexpected(e))
}

// notApplicable holds when the relation has no pair at the argument, or several.
func (f *Finder) notApplicable(function, argument *model.Expr) *model.Expr {
	outside, ambiguous := model.Falsity, model.Falsity
	if domain := model.DomOf(function); !f.facts.isMember(argument, domain) {
		outside = model.Test(model.NotIn, argument, domain)
	}
	if !f.facts.isFunction(function) {
		result := function.Type.Member().Args[1]
		y, z := model.Fresh("y", result), model.Fresh("z", result)
		ambiguous = model.Bind(model.Exists, nil, []*model.Symbol{y, z}, model.All(
			model.Test(model.In, model.Maplet(argument, y.Ref()), function),
			model.Test(model.In, model.Maplet(argument, z.Ref()), function),
			model.Test(model.NotEqual, y.Ref(), z.Ref())))
	}
	return model.AnyOf(outside, ambiguous)
}

func (f *Finder) below(e *model.Expr, least int64) *model.Expr {
	return unless(f.facts.isAtLeast(e, least), model.Test(model.Less, e, model.Int(least)))
}

func (f *Finder) empty(set *model.Expr) *model.Expr {
	return unless(f.facts.isInhabited(set), model.Test(model.Equal, set, model.Empty(set.Type)))
}

func (f *Finder) notSequence(e *model.Expr) *model.Expr {
	return unless(f.facts.isSequence(e), model.Negation(model.Test(model.IsSequence, e)))
}

// unless is the fault, or False where the facts exclude it.
func unless(excluded bool, fault *model.Expr) *model.Expr {
	if excluded {
		return model.Falsity
	}
	return fault
}
