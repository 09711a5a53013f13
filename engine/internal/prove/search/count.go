package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/exact"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// counting is what has been done about totals.
type counting struct {
	// basic totals are those that no rule could decompose.
	decomposed, basic map[*term]bool
	// belows has the formulas that say that one total is below another row by row.
	belows map[[2]*term]*term
	// regions has the hashes of the groups of sets that have been cut into regions.
	regions map[uint64]bool
	// bounded totals have had the bounds that bring in new terms.
	bounded map[*term]bool
	// index is the one variable of all series.
	index    []*term
	prefixes map[series]*logic.Symbol
	series   map[*logic.Symbol]series
}

func newCounting() counting {
	return counting{
		decomposed: map[*term]bool{}, basic: map[*term]bool{}, belows: map[[2]*term]*term{}, regions: map[uint64]bool{},
		bounded: map[*term]bool{}, prefixes: map[series]*logic.Symbol{}, series: map[*logic.Symbol]series{},
	}
}

// signOfTotal says that a total other than 0 has a row of its sign.
func (s *Search) signOfTotal(total *term) *term {
	u, zero := s.sumOf(total), s.Integer(0)
	return s.And(
		s.Implies(s.Less(zero, total), s.Exists(u.vars, s.And(u.condition, s.Less(zero, u.weight)))),
		s.Implies(s.Less(total, zero), s.Exists(u.vars, s.And(u.condition, s.Less(u.weight, zero)))),
	)
}

// asSize ties the cardinality of a set that is a value of its own to a function, so that equal sets get equal sizes.
func (s *Search) asSize(total *term) *term {
	if u := s.sumOf(total); u.isCount() && u.condition.Op == logic.OpIn && slices.Equal(u.condition.Args[1:], u.vars) && u.condition.Args[0].IsGround() {
		return s.Link(total, s.Builtin(logic.Size, s.Int, u.condition.Args[0]))
	}
	return s.True
}

// countEquals offers to count the comprehensions that equal a counted set.
func (s *Search) countEquals() {
	counted := map[value]*term{}
	for _, size := range s.model.uses[s.Symbol(logic.Symbol{Role: logic.Size, Result: s.Int})] {
		counted[s.valueOf(size.Args[0])] = size
	}
	for _, set := range s.model.terms {
		if set.Op != logic.OpLambda {
			continue
		}
		if size := counted[s.valueOf(set)]; size != nil {
			penalty := 0
			if s.Note(set) != s.True {
				penalty = 3
			}
			s.propose(size, penalty, s.Link(s.Count(set.Vars, set.Args[0]), s.Builtin(logic.Size, s.Int, set)))
		}
	}
}

// compareTotals offers the lemmas that tie totals to their members and to each other.
func (s *Search) compareTotals() {
	for _, total := range s.model.totals {
		if !s.wants(total, 0) {
			continue
		}
		if s.sumOf(total).isCount() {
			s.countMembers(total)
			s.boundByColumns(total)
		}
		if s.counting.basic[total] {
			s.enumerate(total)
			if !s.sumOf(total).isCount() {
				s.addMembers(total)
				s.boundByExtremes(total)
			}
		}
		for _, other := range s.model.totals {
			if s.Meter.Spend(3); other != total && slices.EqualFunc(total.Vars, other.Vars, func(x, y *term) bool { return x.Sort == y.Sort }) {
				s.comparePair(total, other)
			}
		}
	}
	if len(s.model.totals) > 0 {
		s.countEquals()
	}
	s.countLandmarks()
	s.cutIntoRegions()
}

// countMembers ties a cardinality to the members at hand: it is no less than
// their number, and is greater only if there is one more.
func (s *Search) countMembers(total *term) {
	const maxMembers = 24
	u, claimed := s.sumOf(total), s.number(total)
	rows := s.rowsOf(total, maxMembers)
	switch found := exact.Int(int64(len(rows))); claimed.Cmp(found) {
	case -1:
		enough, _ := claimed.Small()
		rows = rows[:max(enough, 0)+1]
		s.propose(total, min(len(rows)/3, 2), s.Implies(u.hasDifferent(rows), s.AtMost(s.Integer(int64(len(rows))), total)))
	case 1:
		// Naming the members one by one cannot exhaust a large set.
		const few = 4
		if penalty := 2 + len(rows); (len(rows) < few || claimed.Cmp(exact.Int(maxMembers)) <= 0) && s.wants(total, penalty) {
			another := []*term{u.condition}
			for _, row := range rows {
				another = append(another, s.Not(s.EqRows(u.vars, row)))
			}
			s.propose(total, penalty, s.Implies(s.Less(s.Numeral(found), total), s.Exists(u.vars, s.And(another...))))
		}
	}
}

// hasDifferent says that the rows are all in the sum, and differ from each other.
func (u sum) hasDifferent(rows [][]*term) *term {
	var facts []*term
	for i, row := range rows {
		facts = append(facts, u.Substitute(u.condition, u.vars, row))
		for _, earlier := range rows[:i] {
			facts = append(facts, u.Not(u.EqRows(row, earlier)))
		}
	}
	return u.And(facts...)
}

// addMembers offers that a sum without negative weights is no less than the weights at hand.
func (s *Search) addMembers(total *term) {
	const maxMembers = 8
	if !s.wants(total, 1) {
		return
	}
	u, zero := s.sumOf(total), s.Integer(0)
	weightOf := func(row []*term) *term { return s.Substitute(u.weight, u.vars, row) }
	rows := slices.DeleteFunc(s.rowsOf(total, maxMembers), func(row []*term) bool { return s.valueOf(weightOf(row)) == unknown })
	slices.SortStableFunc(rows, func(x, y []*term) int { return s.number(weightOf(y)).Cmp(s.number(weightOf(x))) })
	part := zero
	for i, row := range rows {
		if part = s.Add(part, weightOf(row)); s.number(part).Cmp(s.number(total)) > 0 {
			negative := s.Exists(u.vars, s.And(u.condition, s.Less(u.weight, zero)))
			s.propose(total, 1+i/2, s.Implies(u.hasDifferent(rows[:i+1]), s.Or(negative, s.AtMost(part, total))))
			return
		}
	}
}

// boundByColumns offers that a relation is no larger than the product of its domain and range,
// and that a part of a range is no larger than the relation. Decomposing that part has not said so.
func (s *Search) boundByColumns(total *term) {
	const partPenalty, penalty = 2, 4
	u := s.sumOf(total)
	if c := &s.counting; c.decomposed[total] && !c.basic[total] && !c.bounded[total] && s.wants(total, partPenalty) {
		generation := s.entry(total).generation
		s.agenda.offer(lemma{generation + partPenalty, generation + 1, func() {
			c.bounded[total] = true
			s.attach(total, u.projectionBound(total))
		}})
	}
	if len(u.vars) > 1 && s.counting.basic[total] && s.wants(total, penalty) {
		first, rest := u.vars[:1], u.vars[1:]
		domain := s.Count(first, s.Exists(rest, u.condition))
		s.propose(total, penalty, s.And(s.AtMost(domain, total), s.AtMost(total, s.Mul(domain, s.Count(rest, s.Exists(first, u.condition))))))
	}
}

// comparePair offers monotonicity: a part is no larger than the whole, and is the whole if it is as large.
func (s *Search) comparePair(x, y *term) {
	age := max(0, s.entry(y).generation-s.entry(x).generation)
	switch order := s.number(x).Cmp(s.number(y)); {
	case order > 0 && s.wants(x, age+1):
		s.propose(x, age+1, s.Implies(s.below(x, y), s.AtMost(x, y)))
	case order == 0 && s.number(x).Sign() != 0 && s.wants(x, age+2):
		s.propose(x, age+2, s.Implies(s.And(s.below(x, y), s.AtMost(y, x)), s.below(y, x)))
	}
}

// below says that no row adds more to x than to y.
func (s *Search) below(x, y *term) *term {
	if f := s.counting.belows[[2]*term{x, y}]; f != nil {
		return f
	}
	vars, left := s.Open(x)
	in, weight := s.Substitute(y.Args[0], y.Vars, vars), s.Substitute(y.Args[1], y.Vars, vars)
	zero := s.Integer(0)
	f := s.Forall(vars, s.And(
		s.Implies(s.And(left[0], s.Not(in)), s.AtMost(left[1], zero)),
		s.Implies(s.And(s.Not(left[0]), in), s.AtMost(zero, weight)),
		s.Implies(s.And(left[0], in), s.AtMost(left[1], weight)),
	))
	s.counting.belows[[2]*term{x, y}] = f
	return f
}

// enumerate offers to write out a total over a small range.
func (s *Search) enumerate(total *term) {
	const maxRange, penalty = 128, 2
	if !s.wants(total, penalty) {
		return
	}
	u := s.sumOf(total)
	conjuncts := u.condition.Conjuncts()
	for column, v := range u.vars {
		if values := s.Range(v, conjuncts, maxRange); values != nil {
			for i, value := range values {
				values[i] = u.at(column, value)
			}
			s.propose(total, penalty+len(values)/16, s.Eq(total, s.Add(values...)))
			return
		}
	}
}

// countLandmarks brings in the cardinalities of sets that the problem does not count itself, as the pigeonhole principle needs.
func (s *Search) countLandmarks() {
	cost := 3
	if s.CountsEarly {
		cost = 0
	} else if len(s.model.totals) == 0 || !s.agenda.wants(cost) {
		return
	}
	for _, set := range s.landmarkSets() {
		isAlike := func(t *term) bool { return slices.Equal(logic.SortsOf(t.Vars), set.Sort.Columns) }
		if !s.CountsEarly && !slices.ContainsFunc(s.model.totals, isAlike) {
			continue
		}
		row := s.NewVars(set.Sort.Columns)
		if f := s.AtMost(s.Integer(0), s.Count(row, s.In(set, row...))); f != s.True && !s.known[f] {
			s.agenda.offer(lemma{cost, min(cost, 1), func() { s.attach(s.True, f) }})
		}
	}
}

// cutIntoRegions offers the Venn diagram of a few counted sets of one sort. It
// shows, for one, that disjoint parts together are no larger than the whole.
func (s *Search) cutIntoRegions() {
	const cost, maxSets = 4, 6
	if !s.agenda.wants(cost) {
		return
	}
	sets := slices.DeleteFunc(slices.Clone(s.model.totals), func(t *term) bool { return !s.counting.basic[t] || !s.sumOf(t).isCount() })
	slices.SortStableFunc(sets, func(x, y *term) int { return int(x.Size - y.Size) })
	for len(sets) > 0 {
		var group []*term
		var key uint64
		columns := logic.SortsOf(sets[0].Vars)
		sets = slices.DeleteFunc(sets, func(t *term) bool {
			alike := slices.Equal(logic.SortsOf(t.Vars), columns)
			if alike && len(group) < maxSets {
				group, key = append(group, t), key+exact.Mix(0, uint64(t.ID))
			}
			return alike
		})
		if len(group) > 2 && !s.counting.regions[key] {
			s.agenda.offer(lemma{cost + len(s.counting.regions), 2, func() {
				s.counting.regions[key] = true
				s.attach(s.True, s.vennDiagram(group))
			}})
		}
	}
}

// vennDiagram names the size of each region that lies in some of the sets and outside the others.
func (s *Search) vennDiagram(sets []*term) *term {
	vars, zero := s.NewVars(logic.SortsOf(sets[0].Vars)), s.Integer(0)
	var facts []*term
	parts := make([][]*term, len(sets))
	for inside := 1; inside < 1<<len(sets); inside++ {
		size := s.Apply(s.NewSymbol("region", s.Int))
		region := make([]*term, len(sets))
		for i, set := range sets {
			if region[i] = s.Substitute(set.Args[0], set.Vars, vars); inside>>i&1 == 1 {
				parts[i] = append(parts[i], size)
			} else {
				region[i] = s.Not(region[i])
			}
		}
		inhabited := s.Exists(vars, s.And(region...))
		facts = append(facts, s.AtMost(zero, size), s.Or(s.AtMost(size, zero), inhabited), s.Implies(inhabited, s.Less(zero, size)))
	}
	for i, set := range sets {
		facts = append(facts, s.Eq(set, s.Add(parts[i]...)))
	}
	return s.And(facts...)
}
