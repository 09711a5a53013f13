package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/exact"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// The arithmetic takes a product for one more unknown. Where the model gives
// it a wrong value, a linear consequence of multiplication rules that out.

func (s *Search) meaningOfQuotient(q *term) *term {
	dividend, divisor, zero := q.Args[0], q.Args[1], s.Integer(0)
	remainder := s.Sub(dividend, s.Mul(divisor, q))
	meaning := s.And(
		s.Implies(s.Less(zero, divisor), s.Between(zero, remainder, s.Offset(divisor, -1))),
		s.Implies(s.Less(divisor, zero), s.Between(s.Offset(divisor, 1), remainder, zero)),
		s.Implies(s.Eq(divisor, zero), s.Eq(q, zero)),
	)
	if divisor.IsNumeral() {
		return meaning
	}
	natural := s.And(s.AtMost(zero, dividend), s.Less(zero, divisor))
	return s.And(meaning, s.Implies(natural, s.And(s.Between(zero, q, dividend), s.AtMost(remainder, dividend))))
}

func (s *Search) signOfPower(p *term) *term {
	base, exponent, zero, one := p.Args[0], p.Args[1], s.Integer(0), s.Integer(1)
	return s.And(
		s.Implies(s.Less(exponent, zero), s.Eq(p, zero)),
		s.Implies(s.Eq(exponent, zero), s.Eq(p, one)),
		s.Implies(s.AtMost(zero, base), s.AtMost(zero, p)),
		s.Implies(s.And(s.AtMost(zero, exponent), s.Eq(base, one)), s.Eq(p, one)),
		s.Implies(s.And(s.AtMost(zero, exponent), s.Less(one, base)), s.Less(exponent, p)),
		s.Implies(s.And(s.Less(zero, exponent), s.Less(zero, base)), s.AtMost(base, p)),
	)
}

func (s *Search) refinePower(p *term) {
	base, exponent := p.Args[0], p.Args[1]
	a, b := s.Numeral(s.number(base)), s.Numeral(s.number(exponent))
	right := s.Pow(a, b)
	if right.IsNumeral() && right.Num.Equal(s.number(p)) {
		return
	}
	if right.IsNumeral() {
		s.propose(p, 2, s.Implies(s.And(s.Eq(base, a), s.Eq(exponent, b)), s.Eq(p, right)))
	}
	s.propose(p, 1, s.Implies(s.Less(s.Integer(0), exponent), s.Eq(p, s.Mul(base, s.Pow(base, s.Offset(exponent, -1))))))
	for _, other := range s.model.uses[p.Symbol] {
		larger := s.And(s.Between(s.Integer(1), base, other.Args[0]), s.AtMost(exponent, other.Args[1]))
		s.propose(p, 1, s.Implies(larger, s.AtMost(p, other)))
	}
}

func (s *Search) refineProducts() {
	var factors []*term
	for _, t := range s.model.terms {
		if !t.Is(logic.Product) || t.Args[0].ID > t.Args[1].ID || s.calculate(t) == s.valueOf(t) {
			continue
		}
		for i, x := range t.Args {
			if !slices.Contains(factors, x) {
				factors = append(factors, x)
			}
			if i == 0 || len(t.Args) > 2 && x != t.Args[i-1] {
				s.refineProduct(t, x, s.Apply(t.Symbol, logic.Without(t.Args, i)...))
			}
		}
	}
	if len(factors) > 0 {
		for _, pair := range s.Factors() {
			if s.valueOf(s.Mul(pair[0], pair[1])) != unknown {
				s.propose(s.True, 0, s.touchingPlanes(pair[0], pair[1], exact.Num{}, exact.Num{}))
			}
		}
	}
	for _, factor := range factors {
		s.compareMultiples(factor)
		for _, comparison := range s.model.comparisons {
			if s.wants(factor, 1) {
				s.multiplyThrough(comparison, factor)
			}
		}
	}
}

// refineProduct offers the planes that touch x * y near zero, and at the values that x and y have now.
func (s *Search) refineProduct(product, x, y *term) {
	a, b := s.number(x), s.number(y)
	signs := s.touchingPlanes(x, y, exact.Int(int64(a.Sign())), exact.Int(int64(b.Sign())))
	s.propose(product, 0, s.And(s.touchingPlanes(x, y, exact.Num{}, exact.Num{}), signs))
	if penalty := 1 + len(s.entry(product).lemmas)/8; s.wants(product, penalty) {
		s.propose(product, penalty, s.touchingPlanes(x, y, a, b))
	}
}

// compareMultiples offers what follows for x * factor and y * factor from the difference of x and y, and that its square is not negative.
func (s *Search) compareMultiples(factor *term) {
	if !s.wants(factor, 1) {
		return
	}
	var others []*term
	for _, t := range s.model.uses[s.Symbol(logic.Symbol{Role: logic.Product, Result: s.Int})] {
		if at := slices.Index(t.Args, factor); at >= 0 && len(t.Args) == 2 && t.Args[0].ID <= t.Args[1].ID {
			others = append(others, t.Args[1-at])
		}
	}
	for i, x := range others {
		for _, y := range others[:i] {
			difference := s.Sub(x, y)
			gap, age := s.number(difference), max(s.entry(x).generation, s.entry(y).generation)/2
			near := s.touchingPlanes(difference, factor, exact.Int(int64(gap.Sign())), exact.Num{})
			if s.propose(factor, 1+age, near); gap.Abs().Cmp(exact.Int(1)) > 0 {
				s.propose(factor, 1+age, s.touchingPlanes(difference, factor, exact.Int(int64(2*gap.Sign())), exact.Num{}))
			}
			if x != factor && y != factor {
				continue
			}
			if square := s.Mul(difference, difference); s.matters(s.Mul(x, x)) && s.matters(s.Mul(y, y)) {
				s.propose(factor, 1, s.AtMost(s.Integer(0), square))
			}
		}
	}
}

// touchingPlanes states the sign of (x - a) * (y - b).
func (s *Search) touchingPlanes(x, y *term, a, b exact.Num) *term {
	dx, dy, zero := s.Sub(x, s.Numeral(a)), s.Sub(y, s.Numeral(b)), s.Integer(0)
	product := s.Mul(dx, dy)
	return s.And(
		s.Implies(s.And(s.AtMost(zero, dx), s.AtMost(zero, dy)), s.AtMost(zero, product)),
		s.Implies(s.And(s.AtMost(dx, zero), s.AtMost(dy, zero)), s.AtMost(zero, product)),
		s.Implies(s.And(s.AtMost(zero, dx), s.AtMost(dy, zero)), s.AtMost(product, zero)),
		s.Implies(s.And(s.AtMost(dx, zero), s.AtMost(zero, dy)), s.AtMost(product, zero)),
	)
}

// multiplyThrough offers a true comparison times a factor, where that needs at most one new product.
func (s *Search) multiplyThrough(comparison, factor *term) {
	atom, positive := comparison.Atom()
	zero := s.Integer(0)
	// The comparison says that slack is 0, or at least 0.
	var slack *term
	switch {
	case atom.Op == logic.OpEq:
		slack = s.Sub(atom.Args[0], atom.Args[1])
	case positive:
		slack = s.Sub(s.Numeral(atom.Num), atom.Args[0])
	default:
		slack = s.Offset(s.Sub(atom.Args[0], s.Numeral(atom.Num)), -1)
	}
	product := s.Mul(slack, factor)
	summands, _, _ := product.Summands()
	known, missing := 0, 0
	for _, summand := range summands {
		if !s.matters(summand) {
			missing++
		} else if summand != factor {
			known++
		}
	}
	if missing > 1 || known == 0 {
		return
	}
	conclusion := s.Eq(product, zero)
	if atom.Op == logic.OpAtMost {
		conclusion = s.And(s.Implies(s.AtMost(zero, factor), s.AtMost(zero, product)), s.Implies(s.AtMost(factor, zero), s.AtMost(product, zero)))
	}
	if f := s.Implies(comparison, conclusion); missing == 0 {
		s.propose(factor, 1, f)
	} else if cost := 2 + max(s.entry(factor).generation, s.entry(atom).generation); !s.known[f] {
		s.agenda.offer(lemma{cost, cost, func() { s.attach(factor, f) }})
	}
}
