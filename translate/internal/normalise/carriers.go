package normalise

import (
	"maps"

	"github.com/forgram/forgram/translate/internal/model"
)

// Carriers gives the deferred sets that have carriers, with those that turn out to need one.
// When there are more than this Normaliser was given, what it has rewritten is of no use.
func (n *Normaliser) Carriers() map[*model.GivenSet]bool {
	all := maps.Clone(n.carriers)
	maps.Copy(all, n.wanted)
	return all
}

// LacksCarriers reports whether a deferred set that has no carrier has been used as a value.
func (n *Normaliser) LacksCarriers() bool { return len(n.wanted) > 0 }

// findCarriers takes a predicate that has been rewritten.
func (n *Normaliser) findCarriers(p *model.Expr) {
	p.Walk(func(part *model.Expr) bool {
		n.budget.Spend(1)
		if part.Op == model.Universe {
			n.wantCarriersOf(part.Type)
		}
		return true
	})
}

// wantCarriers serves variables that may run through their whole types, which in {log} are larger than in B.
func (n *Normaliser) wantCarriers(vars []*model.Symbol) {
	for _, v := range vars {
		n.wantCarriersOf(v.Type)
	}
}

func (n *Normaliser) wantCarriersOf(t *model.Type) {
	if t.Kind == model.GivenKind && len(t.Given.Elements) == 0 && !n.carriers[t.Given] {
		n.wanted[t.Given] = true
	}
	for _, arg := range t.Args {
		n.wantCarriersOf(arg)
	}
}
