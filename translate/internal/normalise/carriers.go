package normalise

import "github.com/forgram/forgram/translate/internal/model"

// A deferred set is a basic type of {log}, which has infinitely many values and is no set itself. That serves while the
// set only gives types, as in s <: KEY. Once it is a value, as in KEY - s, or a variable runs through it, it needs a
// carrier: a parameter that holds its members, is not empty, and is kept in every membership (see isRestricted).

// wantCarriers serves variables that may run through their whole types, which in {log} are larger than in B.
func (n *normaliser) wantCarriers(vars []*model.Symbol) {
	for _, v := range vars {
		n.wantCarriersOf(v.Type)
	}
}

func (n *normaliser) wantCarriersOf(t *model.Type) {
	if set := t.Given; t.IsDeferred() && n.normal.Carriers[set] == nil && n.wanted[set] == nil {
		n.wanted[set] = &model.Symbol{Name: set.Name, Role: model.Constant, Type: model.SetType(t), Span: set.Span}
	}
	for _, arg := range t.Args {
		n.wantCarriersOf(arg)
	}
}

// declareCarriers makes each carrier a parameter, and gives the axioms that none is empty.
func (n *normaliser) declareCarriers() (axioms []model.Conjunct) {
	for _, set := range n.spec.Sets {
		if carrier := n.normal.Carriers[set]; carrier != nil {
			n.normal.Parameters = append(n.normal.Parameters, carrier)
			inhabited, span := notEmpty(carrier.Ref()), set.Span.Saying(set.Name+" /= {}")
			axioms = append(axioms, model.Conjunct{Span: span, Source: inhabited, Remains: inhabited})
		}
	}
	return axioms
}

// assumeInhabited puts those axioms before the first group, and before each of its obligations that is about their set.
func (n *normaliser) assumeInhabited(first *model.Section, inhabited []model.Conjunct) {
	first.Conjuncts = append(inhabited, first.Conjuncts...)
	for i, o := range first.Obligations {
		needed := model.Filter(model.Sources(inhabited), func(axiom *model.Expr) bool {
			carrier := axiom.Args[0]
			isCarrier := func(part *model.Expr) bool { return part.Op == model.Universe && part.Type.Equal(carrier.Type) }
			return !o.NeedsAxioms && (o.Fault.Has(isCarrier) || o.Fault.Mentions(carrier.Symbol))
		})
		first.Obligations[i].Fault = model.All(append(needed, o.Fault)...)
	}
}
