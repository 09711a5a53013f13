package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/exact"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// A series has a summand at each integer: the weight where the condition holds, and 0 elsewhere.
// Its sum over an interval is the difference of two prefix sums, so intervals join and split by arithmetic alone.
type series struct{ condition, weight *term }

// asPrefixes says what a total over an interval is in terms of prefix sums.
func (s *Search) asPrefixes(total *term) *term {
	u := s.sumOf(total)
	low, high, rest := u.limits()
	if low == nil {
		return s.True
	}
	c := &s.counting
	if c.index == nil {
		c.index = []*term{s.NewVar(s.Int)}
	}
	key := series{s.Substitute(s.And(rest...), u.vars, c.index), s.Substitute(u.weight, u.vars, c.index)}
	symbol := c.prefixes[key]
	if symbol == nil {
		symbol = s.NewSymbol("prefix", s.Int)
		symbol.Role, c.prefixes[key], c.series[symbol] = logic.Prefix, symbol, key
	}
	below := s.Offset(low, -1)
	return s.Implies(s.AtMost(below, high), s.Eq(total, s.Sub(s.Apply(symbol, high), s.Apply(symbol, below))))
}

// stepSeries offers that a prefix sum is the one before it plus a summand, first where the model has both.
func (s *Search) stepSeries(prefix *term) {
	const unasked = 3
	of, index, end := s.counting.series[prefix.Symbol], s.counting.index, prefix.Args
	if of.condition == s.True && of.weight == index[0] {
		s.propose(prefix, 1, s.Eq(s.Scale(exact.Int(2), prefix), s.Mul(end[0], s.Offset(end[0], 1))))
	}
	penalty := unasked
	if slices.ContainsFunc(s.model.uses[prefix.Symbol], func(other *term) bool {
		return s.number(end[0]).Sub(s.number(other.Args[0])).Equal(exact.Int(1))
	}) {
		penalty = 0
	}
	if s.wants(prefix, penalty) && (penalty == 0 || !of.weight.IsNumeral()) {
		summand := s.If(s.Substitute(of.condition, index, end), s.Substitute(of.weight, index, end), s.Integer(0))
		s.propose(prefix, penalty, s.Eq(prefix, s.Add(s.Apply(prefix.Symbol, s.Offset(end[0], -1)), summand)))
	}
}

// boundByExtremes offers that a sum lies between its number of rows times its least weight, and times its greatest.
func (s *Search) boundByExtremes(total *term) {
	const cost = 3
	if !s.wants(total, cost) || s.counting.bounded[total] {
		return
	}
	u := s.sumOf(total)
	s.agenda.offer(lemma{s.entry(total).generation + cost, 1, func() {
		s.counting.bounded[total] = true
		rows := s.Count(u.vars, u.condition)
		for _, sign := range []exact.Num{exact.Int(1), exact.Int(-1)} {
			at := s.NewConstants("extreme", logic.SortsOf(u.vars))
			extreme := s.Apply(s.NewSymbol("extreme", s.Int))
			s.attach(total, s.And(
				s.Or(s.And(s.Eq(rows, s.Integer(0)), s.Eq(total, s.Integer(0))), s.Substitute(u.condition, u.vars, at)),
				s.Eq(extreme, s.Substitute(u.weight, u.vars, at)),
				s.AtMost(s.Scale(sign, total), s.Scale(sign, s.Mul(rows, extreme))),
			))
		}
	}})
}

// signOfProduct says that the product of a set has a factor that accounts for its being 0, negative or other than 1.
func (s *Search) signOfProduct(t *term) *term {
	row, zero, one := s.NewVars(t.Args[0].Sort.Columns), s.Integer(0), s.Integer(1)
	factor := row[len(row)-1]
	some := func(f *term) *term { return s.Exists(row, s.And(s.In(t.Args[0], row...), f)) }
	return s.And(
		s.If(s.Eq(t, zero), some(s.Eq(factor, zero)), s.Not(some(s.Eq(factor, zero)))),
		s.Implies(s.Less(t, zero), some(s.Less(factor, zero))),
		s.Or(s.Eq(t, one), some(s.Not(s.Eq(factor, one)))),
	)
}

// takeFactor offers to take one row out of the product of a set: first a row that the set of another product lacks.
func (s *Search) takeFactor(t *term) {
	set, vars := t.Args[0], s.NewVars(t.Args[0].Sort.Columns)
	without := func(row []*term) *term { return s.Lambda(vars, s.And(s.In(set, vars...), s.Not(s.EqRows(vars, row)))) }
	times := func(row []*term, rest *term) *term {
		return s.Implies(s.In(set, row...), s.Eq(t, s.Mul(row[len(row)-1], rest)))
	}
	for _, other := range s.model.uses[t.Symbol] {
		if fewer := other.Args[0]; other != t && fewer.Sort == set.Sort && s.entry(other).generation <= 1 && s.entry(t).generation <= 1 {
			extra := s.Chosen(s.Lambda(vars, s.And(s.In(set, vars...), s.Not(s.In(fewer, vars...)))), nil)
			s.propose(t, 1, s.Implies(s.SameMembers(without(extra), fewer), times(extra, other)))
		}
	}
	for _, row := range s.rowsOf(set, 1) {
		s.propose(t, 3, times(row, s.Builtin(logic.Multiply, s.Int, without(row))))
	}
}
