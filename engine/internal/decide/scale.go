package decide

import (
	"math/big"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

// A scale has a landmark for each huge literal of a formula, in the same order.
type scale []landmark

// A landmark is a small integer that stands for a huge one, and for the stretch of integers that leads up to it.
type landmark struct{ small, huge, stretch *core.Term }

// scalesFor gives a tiny scale, and then one that has room for the formula's modest literals.
func scalesFor(f *core.Term) (scales []scale) {
	const margin, modestBits = 3, 10
	var huge []*big.Int
	modest := int64(0)
	f.Walk(func(t *core.Term) bool {
		if isHuge(t) {
			huge = append(huge, t.Int)
		} else if t.Op == core.OpInt && t.Int.BitLen() <= modestBits {
			modest = max(modest, t.Int.Int64(), -t.Int.Int64())
		}
		return true
	})
	slices.SortFunc(huge, func(a, b *big.Int) int { return 2*(a.Sign()-b.Sign()) + a.CmpAbs(b) })
	huge = slices.CompactFunc(huge, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
	for _, edge := range slices.Compact([]int64{margin, margin + modest}) {
		scales = append(scales, newScale(huge, edge))
	}
	return scales
}

// newScale takes the literals of each sign from the nearest to the farthest, and puts the nearest at the edge.
func newScale(huge []*big.Int, edge int64) (s scale) {
	var small, near *big.Int
	for i, far := range huge {
		step := big.NewInt(int64(far.Sign()))
		if i == 0 || far.Sign() != huge[i-1].Sign() {
			small = big.NewInt(edge * step.Int64())
			near = small
		} else {
			small, near = new(big.Int).Add(small, step), new(big.Int).Add(huge[i-1], step)
		}
		ends := []*core.Term{core.BigInt(near), core.BigInt(far)}
		if far.Sign() < 0 {
			slices.Reverse(ends)
		}
		s = append(s, landmark{core.BigInt(small), core.BigInt(far), core.New(core.OpInterval, ends...)})
	}
	return s
}

func (s scale) shrink(t *core.Term) *core.Term {
	if !isHuge(t) {
		return t.MapArgs(s.shrink)
	}
	return s[slices.IndexFunc(s, func(l landmark) bool { return core.Same(l.huge, t) })].small
}

func (s scale) at(value *core.Term) (landmark, bool) {
	if i := slices.IndexFunc(s, func(l landmark) bool { return core.Same(l.small, value) }); i >= 0 {
		return s[i], true
	}
	return landmark{}, false
}

// stretch turns a value of the miniature into a term of full size.
func (s scale) stretch(value *core.Term) *core.Term {
	if l, found := s.at(value); found {
		return l.huge
	}
	if value.Op != core.OpSet {
		return value.MapArgs(s.stretch)
	}
	var points, blocks []*core.Term
	for _, member := range value.Args {
		if block := s.block(member, true); block.Op == core.OpSet {
			points = append(points, block.Args...)
		} else {
			blocks = append(blocks, block)
		}
	}
	whole := core.Set(value.Type, points...)
	for _, block := range blocks {
		whole = core.New(core.OpUnion, whole, block)
	}
	return whole
}

// block is the set of all that one member stands for. A maplet keeps one result, so that a function stays one.
func (s scale) block(member *core.Term, isMaplet bool) *core.Term {
	one := func(value *core.Term) *core.Term { return core.Set(core.SetType(value.Type), s.stretch(value)) }
	if l, found := s.at(member); found {
		return l.stretch
	}
	if member.Op != core.OpTuple || len(member.Args) != 2 {
		return one(member)
	}
	keys := s.block(member.Args[0], false)
	var results *core.Term
	if isMaplet {
		results = one(member.Args[1])
	} else {
		results = s.block(member.Args[1], false)
	}
	if keys.Op == core.OpSet && results.Op == core.OpSet {
		return core.Set(core.SetType(member.Type), core.Tuple(keys.Args[0], results.Args[0]))
	}
	return core.New(core.OpProduct, keys, results)
}

func isHuge(t *core.Term) bool { return t.Op == core.OpInt && t.Int.BitLen() > 16 }
