package normalise

import (
	"math/big"
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// A sum is a constant plus multiples of expressions.
type sum struct {
	constant *big.Int
	terms    []term
}

type term struct {
	factor *big.Int
	value  *model.Expr
}

func newSum() *sum { return &sum{constant: new(big.Int)} }

// add adds factor * e.
func (s *sum) add(factor *big.Int, e *model.Expr) {
	times := func(k *big.Int) *big.Int { return new(big.Int).Mul(factor, k) }
	negated := new(big.Int).Neg(factor)
	switch {
	case e.Op == model.Number:
		s.constant.Add(s.constant, times(e.Int))
	case e.Op == model.Add:
		s.add(factor, e.Args[0])
		s.add(factor, e.Args[1])
	case e.Op == model.Subtract:
		s.add(factor, e.Args[0])
		s.add(negated, e.Args[1])
	case e.Op == model.Negate:
		s.add(negated, e.Args[0])
	case e.Op == model.Multiply && e.Args[0].Op == model.Number:
		s.add(times(e.Args[0].Int), e.Args[1])
	case e.Op == model.Multiply && e.Args[1].Op == model.Number:
		s.add(times(e.Args[1].Int), e.Args[0])
	default:
		i := slices.IndexFunc(s.terms, func(t term) bool { return model.Same(t.value, e) })
		if i < 0 {
			s.terms = append(s.terms, term{factor, e})
		} else {
			s.terms[i].factor = new(big.Int).Add(s.terms[i].factor, factor)
		}
		s.terms = slices.DeleteFunc(s.terms, func(t term) bool { return t.factor.Sign() == 0 })
	}
}

func (s *sum) expr() *model.Expr {
	var total *model.Expr
	join := func(factor *big.Int, part func(size *big.Int) *model.Expr) {
		switch size := new(big.Int).Abs(factor); {
		case total == nil:
			total = part(factor)
		case factor.Sign() > 0:
			total = model.Value(model.Add, model.IntegerType, total, part(size))
		case factor.Sign() < 0:
			total = model.Value(model.Subtract, model.IntegerType, total, part(size))
		}
	}
	for _, t := range s.terms {
		join(t.factor, func(factor *big.Int) *model.Expr {
			if factor.IsInt64() && factor.Int64() == 1 {
				return t.value
			}
			return model.Value(model.Multiply, model.IntegerType, model.BigInt(factor), t.value)
		})
	}
	join(s.constant, model.BigInt)
	return total
}

// An inequality says that its sum is at most 0.
type inequality struct {
	*sum
	// whole is the conjunct that says just this, or nil.
	whole *model.Expr
}

func (s *search) inequalities() (all []inequality) {
	atMost := func(a, b *model.Expr, gap int64, whole *model.Expr) {
		difference := newSum()
		difference.constant.SetInt64(gap)
		difference.add(big.NewInt(1), a)
		difference.add(big.NewInt(-1), b)
		all = append(all, inequality{difference, whole})
	}
	for _, c := range s.conjuncts {
		if interval, set := includedInterval(c); interval != nil {
			atMost(model.Value(model.Subtract, model.IntegerType, interval.Args[1], interval.Args[0]), model.CardOf(set), 1, nil)
		}
		if c.Op < model.Equal || c.Op > model.In || c.Args[0].Type.Kind != model.IntegerKind {
			continue
		}
		switch a, b := c.Args[0], c.Args[1]; {
		case c.Op == model.Less:
			atMost(a, b, 1, c)
		case c.Op == model.LessEqual:
			atMost(a, b, 0, c)
		case c.Op == model.Greater:
			atMost(b, a, 1, c)
		case c.Op == model.GreaterEqual:
			atMost(b, a, 0, c)
		case c.Op == model.Equal:
			atMost(a, b, 0, nil)
			atMost(b, a, 0, nil)
		case c.Op == model.In && b.Op == model.Interval:
			atMost(b.Args[0], a, 0, nil)
			atMost(a, b.Args[1], 0, nil)
		}
	}
	return all
}

// includedInterval reads c as saying that an interval lies within a set, and so is no longer than the set is large.
func includedInterval(c *model.Expr) (interval, set *model.Expr) {
	switch {
	case (c.Op == model.Equal || c.Op == model.Subset) && c.Args[0].Op == model.Interval:
		return c.Args[0], c.Args[1]
	case c.Op == model.Equal && c.Args[1].Op == model.Interval:
		return c.Args[1], c.Args[0]
	}
	return nil, nil
}

// A bound is a limit on one side of a variable.
type bound struct {
	limit *model.Expr
	// whole is the conjunct that the bound makes needless, or nil.
	whole *model.Expr
	// cost is lower for bounds that are likely to be tight.
	cost int
}

// Costs of a bound.
const (
	symbolicCost = 1
	indirectCost = 2
	vastCost     = 100
)

// byBounds runs an integer through the interval that the comparisons leave it.
func (s *search) byBounds() bool {
	var best *model.Symbol
	var low, high *bound
	var known []inequality
	for _, v := range s.open {
		if v.Type.Kind != model.IntegerKind {
			continue
		}
		if known == nil {
			known = s.inequalities()
		}
		below, above := s.bound(known, v, -1, nil), s.bound(known, v, 1, nil)
		if below == nil || above == nil {
			continue
		}
		if s.isDefined(v) {
			if s.hasOthers() && s.mayRangeOthers(v) {
				continue
			}
			above.cost += vastCost
		}
		if best == nil || below.cost+above.cost < low.cost+high.cost {
			best, low, high = v, below, above
		}
	}
	if best == nil {
		return false
	}
	s.conjuncts = slices.DeleteFunc(s.conjuncts, func(c *model.Expr) bool { return c == low.whole || c == high.whole })
	s.each(best.Ref(), model.Value(model.Interval, model.SetType(model.IntegerType), low.limit, high.limit))
	return true
}

// mayRangeOthers reports whether some open variable besides v has a finite type, and so is sure to get a range.
func (s *search) mayRangeOthers(v *model.Symbol) bool {
	return slices.ContainsFunc(s.open, func(other *model.Symbol) bool { return other != v && isFiniteType(other.Type) })
}

// bound finds the best limit above v, or below it when side is -1. It may go through variables that are not on the path.
func (s *search) bound(known []inequality, v *model.Symbol, side int, path []*model.Symbol) (best *bound) {
	const longestPath = 4
	if len(path) > longestPath || slices.Contains(path, v) {
		return nil
	}
	for _, q := range known {
		s.budget.Spend(1)
		i := slices.IndexFunc(q.terms, func(t term) bool { return t.value.Symbol == v && t.factor.Sign() == side })
		if i < 0 {
			continue
		}
		found := s.solveFor(known, q, i, append(path, v))
		if found != nil && (best == nil || found.cost < best.cost || found.isTighter(best, side)) {
			best = found
		}
	}
	return best
}

func (b *bound) isTighter(other *bound, side int) bool {
	return b.limit.Op == model.Number && other.limit.Op == model.Number && other.limit.Int.Cmp(b.limit.Int) == side
}

// solveFor bounds term i of an inequality by the least value that the other terms can have.
func (s *search) solveFor(known []inequality, q inequality, i int, path []*model.Symbol) *bound {
	const vastBits = 12
	factor := q.terms[i].factor
	flip := big.NewInt(int64(-factor.Sign()))
	found, rest := &bound{whole: q.whole}, newSum()
	rest.constant.Mul(q.constant, flip)
	for k, t := range q.terms {
		value := t.value
		switch {
		case k == i:
			continue
		case s.isOpen(value.Symbol):
			other := s.bound(known, value.Symbol, -t.factor.Sign(), path)
			if other == nil {
				return nil
			}
			value, found.whole = other.limit, nil
			found.cost += other.cost + indirectCost
		case !s.isFixed(value) || !s.isFinite(value):
			return nil
		}
		rest.add(new(big.Int).Mul(t.factor, flip), value)
	}
	found.limit = rest.expr()
	if size := new(big.Int).Abs(factor); size.BitLen() > 1 {
		// Rounding towards zero never loses a solution, though it may add one.
		found.limit, found.whole = model.Value(model.Divide, model.IntegerType, found.limit, model.BigInt(size)), nil
	}
	if limit := s.value(found.limit); limit.Op != model.Number {
		found.cost += symbolicCost
	} else if found.limit = limit; limit.Int.BitLen() > vastBits {
		found.cost += vastCost
	}
	return found
}
