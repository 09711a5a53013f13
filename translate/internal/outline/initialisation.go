package outline

import "github.com/forgram/forgram/translate/internal/model"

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

// seenStates gives the obligations of an initialisation that reads a seen machine. Another machine may have included that one
// and moved it on, so only its invariant is known. With "w : 0..5" for the seen w, "x := w" and the invariant "x : 0..1",
//
//	w : 0..5 & x = w & x /: 0..1
//
// must have no solution, whatever w starts as.
func (o outliner) seenStates(m *model.Machine) model.Section {
	s := model.Section{Name: "INITIALISATION in any seen state", Span: m.Span, IsAbsent: true}
	own := model.Filter(m.Instances, func(in *model.Instance) bool { return !in.IsSeen })
	isOwn := model.Members(model.VariablesOf(own))
	seen := model.Filter(m.Variables, func(v *model.Symbol) bool { return !isOwn[v] })
	if len(seen) == 0 {
		return s
	}
	relation, isSeen := o.relator.Initialisation(own), model.Members(seen)
	if !relation.Has(func(part *model.Expr) bool { return isSeen[part.Symbol] }) {
		return s
	}
	var assumed, claimed []*model.Expr
	for _, c := range m.Invariants {
		if !c.Owner.IsSeen {
			claimed = append(claimed, c.Source)
		} else if !c.Source.Has(func(part *model.Expr) bool { return isOwn[part.Symbol] }) {
			assumed = append(assumed, c.Source)
		}
	}
	start := model.All(model.Again(model.Declare(seen, model.All(assumed...))), relation)
	s.Obligations = append(o.obligations(start),
		o.obligation(model.Init, model.All(start, model.Require(model.Init, model.All(claimed...))))...)
	return s
}
