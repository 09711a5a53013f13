package outline

import "github.com/forgram/forgram/translate/internal/model"

// removeLets leaves only the body of each LetIn. Its values were there to raise obligations, and those have been taken.
func (o outliner) removeLets(spec *model.Spec) {
	section := func(s model.Section) model.Section {
		s.Conjuncts = model.Map(s.Conjuncts, func(c model.Conjunct) model.Conjunct {
			c.Source = o.withoutLets(c.Source)
			return c
		})
		if s.Relation != nil {
			s.Relation = o.withoutLets(s.Relation)
		}
		for i, obligation := range s.Obligations {
			s.Obligations[i].Fault = o.withoutLets(obligation.Fault)
		}
		return s
	}
	spec.Invariant, spec.Initialisation = section(spec.Invariant), section(spec.Initialisation)
	spec.SeenStates = model.Map(spec.SeenStates, section)
	spec.Axioms, spec.Operations = model.Map(spec.Axioms, section), model.Map(spec.Operations, section)
	spec.Assertions, spec.Formulas = model.Map(spec.Assertions, section), model.Map(spec.Formulas, section)
	for rule, body := range spec.Rules {
		spec.Rules[rule] = o.withoutLets(body)
	}
}

func (o outliner) withoutLets(e *model.Expr) *model.Expr {
	o.budget.Spend(1)
	if e.Op == model.LetIn {
		return o.withoutLets(e.Args[0])
	}
	result := e.MapArgs(o.withoutLets)
	if result != e && e.Op == model.And {
		return model.All(result.Args...)
	}
	return result
}
