package explore

import (
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/machine"
)

// Each inclusion has an obligation that assumes all axioms before it, so to evaluate them all takes quadratic time.
// Most arguments are numbers, and constant propagation settles those in one pass: after the axiom "n = 3", the obligation
// "m = n + 1 & m < 1" has no solution. That is sound, as it uses only equations that the obligation may assume.

// knownNumbers are the parameters that the first so many axioms equate with a number.
type knownNumbers struct {
	values core.Model
	axioms int
}

// exclude reports whether an obligation among the axioms plainly has no solution. It is to be asked in their order.
func (k *knownNumbers) exclude(o *machine.Obligation) bool {
	if o.Place != machine.InAxioms || len(o.Given) < k.axioms {
		return false
	}
	for ; k.axioms < len(o.Given); k.axioms++ {
		for _, c := range o.Given[k.axioms].Conjuncts {
			k.learn(core.Simplify(core.Substitute(c.Formula, k.values)))
		}
	}
	body := core.Substitute(o.Body, k.values)
	return core.Simplify(core.Exists(core.FreeVars(body), body)) == core.False
}

func (k *knownNumbers) learn(fact *core.Term) {
	for i, side := range fact.Args {
		if fact.Op == core.OpEq && side.Op == core.OpVar && fact.Args[1-i].Op == core.OpInt {
			k.values[side] = fact.Args[1-i]
		}
	}
}
