package plan

import (
	"math"
	"math/big"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

func number(literal *core.Term) float64 {
	n, _ := new(big.Float).SetInt(literal.Int).Float64()
	return n
}

// intervalSize is infinite unless both ends are literals.
func intervalSize(low, high *core.Term) float64 {
	if low.Op != core.OpInt || high.Op != core.OpInt {
		return math.Inf(1)
	}
	return max(0, min(number(core.BigInt(new(big.Int).Sub(high.Int, low.Int)))+1, math.MaxFloat32))
}

// typeSize counts the values of a type.
func (p *Planner) typeSize(t *core.Type) float64 {
	switch t.Kind {
	case core.BasicKind:
		if n := len(p.elements[t.Name]); n > 0 {
			return float64(n)
		}
	case core.EnumKind:
		total := 0.0
		for _, k := range t.Constructors {
			total += p.combinations(k.Fields)
		}
		return total
	case core.TupleKind:
		return p.combinations(t.Parts)
	case core.SetKind:
		return math.Exp2(p.typeSize(t.Member()))
	}
	return math.Inf(1)
}

func (p *Planner) combinations(types []*core.Type) float64 {
	n := 1.0
	for _, t := range types {
		n *= p.typeSize(t)
	}
	return n
}

// maxSize bounds the size of a set from above.
func (p *Planner) maxSize(set *core.Term) float64 {
	n := math.Inf(1)
	switch set.Op {
	case core.OpSet:
		return float64(len(set.Args))
	case core.OpInterval:
		n = intervalSize(set.Args[0], set.Args[1])
	case core.OpProduct:
		n = max(p.maxSize(set.Args[0]), 1) * max(p.maxSize(set.Args[1]), 1)
	case core.OpPowerset:
		n = math.Exp2(p.maxSize(set.Args[0]))
	case core.OpUnion:
		n = p.maxSize(set.Args[0]) + p.maxSize(set.Args[1])
	case core.OpDiff, core.OpInter:
		n = p.maxSize(set.Args[0])
	}
	return min(n, p.typeSize(set.Type.Member()))
}

// likelySize guesses the size of a set. One that is computed usually holds only some of what it could.
func (p *Planner) likelySize(set *core.Term) float64 {
	const usual, share = 8, 0.75
	if len(p.Free(set)) == 0 {
		return max(0.5, min(p.maxSize(set), maxDirectFanout))
	}
	return max(0.5, min(p.maxSize(set), usual)*share)
}

// Symbolic tells whether a set is better left unlisted, because it may be far larger than the sets it is made from.
func (p *Planner) Symbolic(set *core.Term) bool {
	const maxListed = 256
	switch set.Op {
	case core.OpSetOf:
		return true
	case core.OpInterval, core.OpProduct, core.OpPowerset:
		if p.maxSize(set) > maxListed {
			return true
		}
	case core.OpInter:
		return p.Symbolic(set.Args[0]) && p.Symbolic(set.Args[1])
	case core.OpDiff, core.OpRanKeep, core.OpRanDrop:
		return p.Symbolic(set.Args[0])
	case core.OpDomKeep, core.OpDomDrop:
		return p.Symbolic(set.Args[1])
	case core.OpUnion, core.OpIf, core.OpDom, core.OpRan, core.OpInverse, core.OpIdentity, core.OpOverride:
	default:
		return false
	}
	return slices.ContainsFunc(set.Args, p.Symbolic)
}
