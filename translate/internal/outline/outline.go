// Package outline is the second pass: it restates a checked machine as predicates alone.
//
// Package relate gives each substitution its before-after relation, and package obligation reads each predicate for
// what B demands of it. So for the operation
//
//	halve = PRE n /= 0 THEN x := x / n END
//
// the relation is n /= 0 & x' = x / n, and the obligation says that n /= 0 & n = 0 has no solution.
// The result is still about B's sets, finite or not, and owes nothing to {log}.
package outline

import (
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/obligation"
	"github.com/forgram/forgram/translate/internal/relate"
)

type outliner struct {
	budget  *model.Budget
	relator *relate.Relator
	finder  *obligation.Finder
}

// Machine gives the relations and the obligations of m.
func Machine(budget *model.Budget, m *model.Machine) *model.Spec {
	o := outliner{budget, relate.New(budget), obligation.NewFinder(budget)}
	spec := &model.Spec{Declarations: m.Declarations, Rules: o.relator.Rules}
	budget.At = m.Span

	// The order matters: an obligation may assume only what holds before its section.
	spec.Axioms = o.axioms(m)
	spec.Initialisation, spec.SeenStates = o.initialisation(m), o.seenStates(m)
	spec.Invariant = o.invariant(m)
	o.finder.Assume(model.Sources(m.Invariants)...)
	spec.Assertions = model.Map(m.Assertions, o.assertion)
	spec.Operations = model.Map(m.Operations, o.operation)
	spec.Formulas = model.Map(m.Formulas, o.formula)
	if m.HasLets {
		o.removeLets(spec)
	}
	return spec
}

// obligations gives one for each kind of fault that reading p may meet. They stand at the construct being worked on.
func (o outliner) obligations(p *model.Expr) (list []model.Obligation) {
	for _, kind := range []string{model.WellDefinedness, model.Precondition, model.Assertion} {
		list = append(list, o.obligation(kind, p)...)
	}
	return list
}

// obligation gives one of that kind, or none if p demands nothing of the kind, or it is settled and need not be written.
func (o outliner) obligation(kind string, p *model.Expr) []model.Obligation {
	isRequired := func(part *model.Expr) bool { return part.Op == model.Required && part.Text == kind }
	if kind != model.WellDefinedness && !p.Has(isRequired) {
		return nil
	}
	found := model.Obligation{Kind: kind, Span: o.budget.At, Fault: o.finder.Faults(kind, p)}
	return model.Filter([]model.Obligation{found}, model.Obligation.IsWritten)
}

func (o outliner) invariant(m *model.Machine) model.Section {
	return model.Section{
		Name: "INVARIANT", Span: m.Span, IsAbsent: !m.HasInvariant, Conjuncts: m.Invariants, Declared: m.Variables,
		Obligations: o.obligations(model.Declare(m.Variables, model.All(model.Sources(m.Invariants)...))),
	}
}

func (o outliner) assertion(claim model.Conjunct) model.Section {
	o.budget.At = claim.Span
	obligations := o.obligations(model.Require(model.Assertion, claim.Source))
	return model.Section{Name: "ASSERTIONS", Span: claim.Span, Origin: claim.Span, Obligations: obligations}
}

func (o outliner) operation(op *model.Operation) model.Section {
	o.budget.At = op.Span
	s := model.Section{Name: op.Name, Span: op.Span, Origin: op.Span.Saying(op.Name), Inputs: op.Inputs, Outputs: op.Outputs}
	s.Relation, s.Next = o.relator.Operation(op)
	s.Obligations = o.obligations(s.Relation)
	return s
}

// formula relates a state to the value of e, where e is defined. It assumes nothing: the state may break the invariant.
func (o outliner) formula(e *model.Expr) model.Section {
	o.budget.At = e.Span
	s := model.Section{Name: "FORMULA", Span: e.Span}
	defined := model.Negation(obligation.NewFinder(o.budget).Faults(model.WellDefinedness, e))
	if e.IsPredicate() {
		e = model.Value(model.BoolOf, model.BoolType, e)
	}
	s.Outputs = []*model.Symbol{model.Fresh("result", e.Type)}
	s.Relation = model.All(model.Test(model.Hint, defined), model.Test(model.Becomes, s.Outputs[0].Ref(), e))
	return s
}
