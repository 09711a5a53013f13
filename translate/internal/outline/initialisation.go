package outline

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// initialisation starts every machine, the seen ones too, as a run does.
func (o outliner) initialisation(m *model.Machine) model.Section {
	body := model.Initialisation(m.Instances)
	s := model.Section{Name: "INITIALISATION", Span: m.Span, IsAbsent: body == nil, Origin: m.Span.Saying(m.Name)}
	if !s.IsAbsent {
		s.Origin = body.Span.Saying(s.Name)
	}
	// No run starts with arguments that break the CONSTRAINTS of an included machine.
	var required []model.Conjunct
	for _, group := range m.Axioms {
		required = append(required, model.Filter(group.Conjuncts, func(c model.Conjunct) bool { return c.IsRequired })...)
	}
	relation := o.relator.Initialisation(m.Instances)
	s.Relation = model.All(model.Test(model.Hint, model.All(model.Sources(required)...)), relation)
	s.Obligations = o.obligations(relation)
	return s
}

// seenStates gives the obligations of each initialisation that reads a seen machine. Another machine may have included that
// one and moved it on, so only its invariant is known. With "w : 0..5" for the seen w, "x := w" and the invariant "x : 0..1",
//
//	w : 0..5 & x = w & x /: 0..1
//
// must have no solution, whatever w starts as. An instance is initialised after its parts, whose states it does know.
func (o outliner) seenStates(m *model.Machine) (sections []model.Section) {
	for _, in := range m.Instances {
		isPart := reachable(in, func(in *model.Instance) []*model.Instance { return in.Parts })
		isNamed := reachable(in, func(in *model.Instance) []*model.Instance { return slices.Concat(in.Parts, in.Seen) })
		if len(isNamed) == len(isPart) {
			continue
		}
		parts := model.Filter(m.Instances, func(other *model.Instance) bool { return isPart[other] })
		seen := model.VariablesOf(model.Filter(m.Instances, func(other *model.Instance) bool { return isNamed[other] && !isPart[other] }))
		if len(seen) == 0 {
			continue
		}
		relation := o.relator.Initialisation(parts)
		if !relation.Has(isAmong(seen)) {
			continue
		}
		var assumed, claimed []*model.Expr
		isOwn := isAmong(model.VariablesOf(parts))
		for _, c := range m.Invariants {
			if isPart[c.Owner] {
				claimed = append(claimed, c.Source)
			} else if isNamed[c.Owner] && !c.Source.Has(isOwn) {
				assumed = append(assumed, c.Source)
			}
		}
		start := model.All(model.Again(model.Declare(seen, model.All(assumed...))), relation)
		established := o.obligation(model.Init, model.All(start, model.Require(model.Init, model.All(claimed...))))
		sections = append(sections, model.Section{Name: in.Name, Span: m.Span, Obligations: append(o.obligations(start), established...)})
	}
	return sections
}

// reachable holds an instance, and all to which next leads from there.
func reachable(from *model.Instance, next func(*model.Instance) []*model.Instance) map[*model.Instance]bool {
	reached := map[*model.Instance]bool{}
	for queue := []*model.Instance{from}; len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]], queue = true, append(queue, next(queue[0])...)
		}
	}
	return reached
}

// isAmong gives the test for a use of one of the symbols.
func isAmong(symbols []*model.Symbol) func(*model.Expr) bool {
	members := model.Members(symbols)
	return func(e *model.Expr) bool { return members[e.Symbol] }
}
