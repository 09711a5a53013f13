package find

import (
	"math/big"

	"github.com/forgram/forgram/engine/internal/find/symbolic"
)

// A shape is what some conjuncts imply about a value, given the variables that have one already.
// It decides how the value is represented; the conjuncts themselves are encoded all the same.
type shape struct {
	exactly *value
	// among is a set that has the value.
	among *value
	// alternatives, if any, are shapes of which the value has at least one.
	alternatives []*shape
	lo, hi       *big.Int
	// parts are the shapes of a tuple's components, or of a set's members.
	parts []*shape

	card *shape
	// least is a hint only: the set is likely to need that many members.
	least int
	// domain is the set of all first components of a relation.
	domain                          *value
	functional, injective, sequence bool
	// pairs are members of a relation.
	pairs []*value
}

func (s *shape) part(i int) *shape {
	for len(s.parts) <= i {
		s.parts = append(s.parts, &shape{})
	}
	return s.parts[i]
}

func (s *shape) member() *shape { return s.part(0) }

func (s *shape) size() *shape {
	if s.card == nil {
		s.card = &shape{lo: new(big.Int)}
	}
	return s.card
}

func (s *shape) raise(lo *big.Int) {
	if s.lo == nil || lo.Cmp(s.lo) > 0 {
		s.lo = lo
	}
}

func (s *shape) lower(hi *big.Int) {
	if s.hi == nil || hi.Cmp(s.hi) < 0 {
		s.hi = hi
	}
}

func (s *shape) equal(v *value) {
	if s.exactly == nil || v.IsConstant() {
		s.exactly = v
	}
	if v.Form == symbolic.Number {
		s.raise(v.Lo)
		s.lower(v.Hi)
	}
}

// within records that the value is a member of set.
func (s *shape) within(set *value) {
	switch set.Form {
	case symbolic.Interval:
		s.raise(set.Parts[0].Lo)
		s.lower(set.Parts[1].Hi)
		return
	case symbolic.Product:
		for i, factor := range set.Parts {
			s.part(i).within(factor)
		}
		return
	case symbolic.Powerset:
		s.member().within(set.Parts[0])
		return
	case symbolic.Inter:
		s.within(set.Parts[0])
		s.within(set.Parts[1])
		return
	case symbolic.Diff:
		s.within(set.Parts[0])
		return
	}
	const maxListed = 1 << 14
	if set.Estimate() <= maxListed && (s.among == nil || set.Estimate() < s.among.Estimate()) {
		s.among = set
	}
}
