package outline

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// axioms gives a section for each group, and assumes them one after another.
func (o outliner) axioms(m *model.Machine) []model.Section {
	defer func() { o.budget.At = m.Span }()
	return model.Zip(m.Axioms, firstUses(m), func(group model.AxiomGroup, constants []*model.Symbol) model.Section {
		o.budget.At = group.Span
		s := model.Section{Name: "PROPERTIES", Span: group.Span, IsAbsent: len(group.Conjuncts) == 0, Declared: constants}
		if m.Syntax.Constraints != nil {
			s.Name = "CONSTRAINTS and PROPERTIES"
		}
		if group.Included != nil {
			s.Name, s.Origin = group.Included.Name, group.Span
		} else if !s.IsAbsent {
			s.Origin = group.Conjuncts[0].Span.Saying(s.Name)
		}
		var demands []*model.Expr
		for _, c := range group.Conjuncts {
			demand := c.Source
			if c.IsRequired {
				demand = model.Require(model.Precondition, demand)
			} else {
				s.Conjuncts = append(s.Conjuncts, c)
			}
			// An axiom that has no encoding is either refused or proved, so the obligations of the others can do without it.
			demands = append(demands, model.Test(model.CheckedBy, model.Test(model.Asked, model.Test(model.Hint, c.Source)), demand))
		}
		s.Obligations = o.obligations(model.Declare(constants, model.All(demands...)))
		o.finder.Assume(model.Sources(group.Conjuncts)...)
		return s
	})
}

// firstUses lists, for each group of axioms, the constants that no earlier one mentions. The first has the unused ones too.
func firstUses(m *model.Machine) [][]*model.Symbol {
	first := map[*model.Symbol]int{}
	for i, group := range slices.Backward(m.Axioms) {
		for _, c := range group.Conjuncts {
			c.Source.Walk(func(part *model.Expr) bool {
				if part.Op == model.Name {
					first[part.Symbol] = i
				}
				return true
			})
		}
	}
	constants := make([][]*model.Symbol, len(m.Axioms))
	for _, constant := range m.Constants {
		constants[first[constant]] = append(constants[first[constant]], constant)
	}
	return constants
}
