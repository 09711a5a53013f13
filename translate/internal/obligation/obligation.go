// Package obligation finds what B demands and {log} does not check: that every
// expression is defined, and that each required predicate is true.
package obligation

import (
	"github.com/forgram/forgram/translate/internal/model"
)

// WellDefinedness is the kind of the obligations that no Required states.
const WellDefinedness = "well_definedness"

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
	if f.kind != WellDefinedness && !e.IsPredicate() {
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
		return model.AnyOf(f.guarded(e.Args[0], e.Args[1]), f.under(model.Negation(e.Args[0]), e.Args[2]))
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
	if len(e.Vars) > 0 {
		return f.inBinder(e)
	}
	var faults []*model.Expr
	for _, arg := range e.Args {
		if fault := f.faults(arg); fault.Op != model.False {
			faults = append(faults, fault)
		}
	}
	if f.kind == WellDefinedness {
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

// under reads e if a guard holds that has been read already.
func (f *Finder) under(guard, e *model.Expr) *model.Expr {
	return f.guarded(model.Test(model.CheckedBy, guard, model.Truth), e)
}

func (f *Finder) inBinder(e *model.Expr) *model.Expr {
	var fault *model.Expr
	if len(e.Args) == 1 {
		fault = f.faults(e.Args[0])
	} else {
		fault = f.guarded(e.Args[0], e.Args[1])
	}
	if fault.Op != model.False {
		fault = model.Bind(model.Exists, nil, e.Vars, fault)
	}
	if e.Op == model.InterOver && f.kind == WellDefinedness {
		none := model.Negation(model.Bind(model.Exists, nil, e.Vars, e.Args[0]))
		return model.AnyOf(fault, model.Mark(model.Fault, e.Span, none))
	}
	return fault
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
	switch e.Op {
	case model.Apply:
		return f.notApplicable(e.Args[0], e.Args[1])
	case model.Divide:
		if f.facts.isAtLeast(e.Args[1], 1) {
			break
		}
		return model.Test(model.Equal, e.Args[1], model.Int(0))
	case model.Modulo:
		return model.AnyOf(f.below(e.Args[0], 0), f.below(e.Args[1], 1))
	case model.Power, model.Iterate:
		return f.below(e.Args[1], 0)
	case model.Min, model.Max, model.InterOfAll:
		return f.empty(e.Args[0])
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
	}
	return model.Falsity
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
	if f.facts.isAtLeast(e, least) {
		return model.Falsity
	}
	return model.Test(model.Less, e, model.Int(least))
}

func (f *Finder) empty(set *model.Expr) *model.Expr {
	if f.facts.isInhabited(set) {
		return model.Falsity
	}
	return model.Test(model.Equal, set, model.Value(model.Extension, set.Type))
}

func (f *Finder) notSequence(e *model.Expr) *model.Expr {
	if f.facts.isSequence(e) {
		return model.Falsity
	}
	return model.Negation(model.Test(model.IsSequence, e))
}
