package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/exact"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// A sum is a total taken apart. A cardinality is the sum of ones.
//
// The rules below write a sum in terms of simpler ones. Each is an identity for
// finite sums, so each checks that any part not within the whole is finite.
type sum struct {
	*logic.Bank
	vars              []*term
	condition, weight *term
}

func (s *Search) sumOf(total *term) sum { return sum{s.Bank, total.Vars, total.Args[0], total.Args[1]} }

func (u sum) isCount() bool { return u.weight.IsNumeral() }

func (u sum) total() *term { return u.Total(u.vars, u.condition, u.weight) }

func (u sum) over(condition *term) *term { return u.Total(u.vars, condition, u.weight) }

func (u sum) isFinite() bool { return u.IsFinite(u.vars, u.condition) }

func (u sum) assuming(atom *term, holds bool) sum {
	if u.condition == atom {
		return sum{u.Bank, u.vars, u.Truth(holds), u.weight}
	}
	return sum{u.Bank, u.vars, u.Assume(u.condition, u.vars, atom, holds), u.Assume(u.weight, u.vars, atom, holds)}
}

// at is the part of the sum in which a column has a given value.
func (u sum) at(column int, value *term) *term {
	v, values := u.vars[column:column+1], []*term{value}
	return u.Total(logic.Without(u.vars, column), u.Substitute(u.condition, v, values), u.Substitute(u.weight, v, values))
}

func (u sum) walk(visit func(*term) bool) {
	u.Meter.Spend(int(min(u.condition.Size+u.weight.Size, 1000)) * 5)
	u.condition.Walk(visit)
	u.weight.Walk(visit)
}

// decomposeTotals offers one step of decomposition for each total that has had none.
func (s *Search) decomposeTotals() {
	for _, total := range s.model.totals {
		if s.counting.decomposed[total] {
			continue
		}
		generation := s.entry(total).generation
		cost := generation / 2
		if s.Note(total) != s.True {
			cost += 2
		}
		s.agenda.offer(lemma{cost, generation, func() {
			s.counting.decomposed[total] = true
			u := s.sumOf(total)
			for _, rule := range []func() *term{u.byPoints, u.byCases, u.byWeights, u.bySize, u.bySubsets, u.byFactors, u.byInclusion} {
				if simpler := rule(); simpler != nil && simpler != total {
					s.attach(total, s.Link(total, simpler))
					return
				}
			}
			s.counting.basic[total] = true
			s.attach(total, s.And(u.projectionBound(total), u.rangeBound(total), s.asPrefixes(total)))
		}})
	}
}

// byPoints removes the atoms x = t. Taking one as false changes nothing but the
// rows where x is t, so it suffices to correct for those. This covers
// insertion, removal, override and literals.
func (u sum) byPoints() *term {
	var points []*term
	u.walk(func(t *term) bool {
		if t.Op == logic.OpEq && len(t.Free) == 1 && slices.Contains(u.vars, t.Free[0]) && u.Solve(t, t.Free[0]) != nil {
			points = append(points, t)
		}
		return !t.IsGround()
	})
	// The other columns often follow from the first that has points.
	for _, v := range u.vars {
		if slices.ContainsFunc(points, func(atom *term) bool { return atom.Free[0] == v }) {
			points = slices.DeleteFunc(points, func(atom *term) bool { return atom.Free[0] != v })
		}
	}
	var corrections []*term
	for _, atom := range points {
		v := atom.Free[0]
		column, point := slices.Index(u.vars, v), u.Solve(atom, v)
		rest := u.assuming(atom, false)
		corrections = append(corrections, u.Sub(u.at(column, point), rest.at(column, point)))
		if u = rest; len(u.vars) > 1 && !u.isFinite() {
			return nil
		}
	}
	if len(points) == 0 || !u.isFinite() {
		return nil
	}
	return u.Add(append(corrections, u.total())...)
}

// byCases splits on a part of the condition that is the same for all rows.
func (u sum) byCases() *term {
	var fixed *term
	u.walk(func(t *term) bool {
		if fixed == nil && t.IsGround() && t.Sort == u.Prop && t != u.True {
			fixed, _ = t.Atom()
		}
		return fixed == nil && !t.IsGround()
	})
	if fixed == nil {
		return nil
	}
	holds, fails := u.assuming(fixed, true), u.assuming(fixed, false)
	if !holds.isFinite() || !fails.isFinite() {
		return nil
	}
	return u.If(fixed, holds.total(), fails.total())
}

// byWeights sums each part of a linear weight by itself.
func (u sum) byWeights() *term {
	if u.weight.Op != logic.OpLinear || u.isCount() {
		return nil
	}
	parts := make([]*term, len(u.weight.Args))
	for i, arg := range u.weight.Args {
		parts[i] = u.Total(u.vars, u.condition, arg)
	}
	return u.Add(u.Combine(parts, u.weight.Coefs, exact.Num{}), u.Scale(u.weight.Num, u.Count(u.vars, u.condition)))
}

// bySubsets counts the subsets of a set.
func (u sum) bySubsets() *term {
	if len(u.vars) > 1 || !u.isCount() {
		return nil
	}
	row, allowed := u.Superset(u.condition, u.vars[0])
	if allowed == nil {
		return nil
	}
	return u.Pow(u.Integer(2), u.Count(row, allowed))
}

// bySize counts an interval, or a whole enumeration.
func (u sum) bySize() *term {
	if len(u.vars) > 1 || !u.isCount() {
		return nil
	}
	if size, rest := u.span(); len(rest) == 0 {
		return size
	}
	return nil
}

// span is the number of values that its type and limits allow the one variable, or nil. It comes with the other conjuncts.
func (u sum) span() (*term, []*term) {
	if sort := u.vars[0].Sort; sort.IsEnumeration() {
		return u.Integer(int64(len(sort.Constructors))), u.condition.Conjuncts()
	}
	low, high, rest := u.limits()
	if low == nil {
		return nil, rest
	}
	return u.If(u.AtMost(low, high), u.Offset(u.Sub(high, low), 1), u.Integer(0)), rest
}

// limits gives the ends of the interval over which the one variable runs, or nil. They come with the other conjuncts.
func (u sum) limits() (low, high *term, rest []*term) {
	lows, highs, rest := u.Bounds(u.condition.Conjuncts(), u.vars[0])
	if len(u.vars) > 1 || len(lows) == 0 || len(highs) == 0 {
		return nil, nil, rest
	}
	low, high = lows[0], highs[0]
	for _, other := range lows[1:] {
		low = u.If(u.AtMost(other, low), low, other)
	}
	for _, other := range highs[1:] {
		high = u.If(u.AtMost(high, other), high, other)
	}
	return low, high, rest
}

// byFactors counts a product: one column is independent of the others.
func (u sum) byFactors() *term {
	if len(u.vars) == 1 || !u.isCount() {
		return nil
	}
	group := u.True
	for _, conjuncts := range logic.Separate(u.vars, u.condition.Conjuncts()) {
		if f := u.And(conjuncts...); f.Mentions(u.vars[0]) {
			group = f
		}
	}
	first, second := sum{u.Bank, nil, group, u.weight}, sum{u.Bank, nil, nil, u.weight}
	for i, v := range u.vars {
		if i == 0 || group.Mentions(v) {
			first.vars = append(first.vars, v)
		} else {
			second.vars = append(second.vars, v)
		}
	}
	second.condition = u.And(slices.DeleteFunc(slices.Clone(u.condition.Conjuncts()), func(c *term) bool { return c.Mentions(first.vars...) })...)
	if len(second.vars) == 0 || !first.isFinite() || !second.isFinite() {
		return nil
	}
	return u.Mul(first.total(), second.total())
}

// byInclusion removes a union or a difference, by inclusion and exclusion.
func (u sum) byInclusion() *term {
	const maxParts = 5
	conjuncts, parts := u.condition.Conjuncts(), 0
	for _, c := range conjuncts {
		if c.IsOr() {
			parts += len(c.Args[0].Args)
		} else if c.Op == logic.OpNot && c.Args[0].Op != logic.OpAtMost {
			parts++
		}
	}
	for i, c := range conjuncts {
		if parts > maxParts || c.Op != logic.OpNot || c.Args[0].Op == logic.OpAtMost {
			continue
		}
		rest := u.And(logic.Without(conjuncts, i)...)
		if c.IsOr() && slices.ContainsFunc(c.Args[0].Args, func(denied *term) bool { return denied.Op == logic.OpNot }) {
			cases := u.Disjuncts(c)
			first, others := u.And(rest, cases[0]), u.And(rest, u.Or(cases[1:]...))
			return u.Sub(u.Add(u.over(first), u.over(others)), u.over(u.And(first, others)))
		}
		if u.IsFinite(u.vars, rest) {
			return u.Sub(u.over(rest), u.over(u.And(rest, u.Not(c))))
		}
	}
	return nil
}

// projectionBound says that a domain, range or image has no more members than
// the rows that it is cut from, and as many unless two rows give the same.
func (u sum) projectionBound(total *term) *term {
	conjuncts := u.condition.Conjuncts()
	at := slices.IndexFunc(conjuncts, func(c *term) bool { return c.Op == logic.OpExists })
	if at < 0 || !u.isCount() {
		return u.True
	}
	hidden, args := u.Open(conjuncts[at])
	others, otherArgs := u.Open(conjuncts[at])
	vars, condition := slices.Concat(hidden, u.vars), u.And(append(logic.Without(conjuncts, at), args[0])...)
	if !u.IsFinite(vars, condition) {
		return u.True
	}
	rows := u.Count(vars, condition)
	collision := u.Exists(slices.Concat(others, vars), u.And(condition, otherArgs[0], u.Not(u.EqRows(hidden, others))))
	return u.And(u.AtMost(total, rows), u.Or(u.AtMost(rows, total), collision), u.Implies(collision, u.Less(total, rows)))
}

// rangeBound says that a set has no more members than the interval or enumeration that it lies in.
func (u sum) rangeBound(total *term) *term {
	if len(u.vars) == 1 && u.isCount() {
		if size, _ := u.span(); size != nil {
			return u.AtMost(total, size)
		}
	}
	return u.True
}
