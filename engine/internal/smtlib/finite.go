package smtlib

// Every set of a problem is finite, but an array need not be. Where the script asks for some set, that only adds
// models. Where it says something of all sets, it loses models, and unsat is no proof: no finite S has
// "0 in S & foreach(X in S, X+1 in S)", yet the script for the negation of that is unsatisfiable.
//
// A quantifier does no harm if its range confines each set to the finite, as "S in Family" and "subset(S,T)" do.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
)

// claimsOfInfiniteSets reports whether the script for f may say something of all sets, the infinite ones included.
func claimsOfInfiniteSets(f *core.Term) bool {
	const asserted, denied, both = 1, 2, 3
	seen := map[*core.Predicate]bool{}
	var visit func(t *core.Term, polarity int) bool
	visit = func(t *core.Term, polarity int) bool {
		opposite := [...]int{asserted: denied, denied: asserted, both: both}[polarity]
		switch t.Op {
		case core.OpNot:
			return visit(t.Args[0], opposite)
		case core.OpForall:
			return polarity != denied && !isConfined(t) || visit(t.Args[0], opposite) || visit(t.Args[1], polarity)
		case core.OpExists:
			return polarity != asserted && !isConfined(t) || visit(t.Args[0], polarity)
		case core.OpAnd, core.OpOr:
			return slices.ContainsFunc(t.Args, func(arg *core.Term) bool { return visit(arg, polarity) })
		}
		inner := t.Args
		if t.Op == core.OpCall && !seen[t.Predicate] {
			seen[t.Predicate], inner = true, append(slices.Clone(inner), t.Predicate.Body)
		}
		return t.Op == core.OpSetOf && !isConfined(t) ||
			slices.ContainsFunc(inner, func(arg *core.Term) bool { return visit(arg, both) })
	}
	return visit(f, asserted)
}

// isConfined reports whether the range of a binder allows only finite sets in its variables.
func isConfined(binder *core.Term) bool {
	loose := lists.Filter(binder.Vars, func(v *core.Term) bool { return holdsSet(v.Type) })
	for before := -1; len(loose) > 0 && len(loose) != before; {
		before = len(loose)
		for _, c := range binder.Args[0].Conjuncts() {
			if (c.Op == core.OpIn || c.Op == core.OpSubset || c.Op == core.OpEq) && !c.Args[1].Mentions(loose...) {
				loose = core.Without(loose, c.Args[0].Leaves()...)
			} else if c.Op == core.OpEq && !c.Args[0].Mentions(loose...) {
				loose = core.Without(loose, c.Args[1].Leaves()...)
			}
		}
	}
	return len(loose) == 0
}

func holdsSet(t *core.Type) bool {
	return t.Kind == core.SetKind || slices.ContainsFunc(t.Inner(), holdsSet)
}
