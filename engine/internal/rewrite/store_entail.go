package rewrite

// Entailment: a quick test of whether the store already makes a formula true or false, in Kleene's three-valued logic.
// It prunes options before a choice point is made for them. With X in int(1,5) in the store, X > 0 is yes, X = 7 is no,
// and X = 3 is maybe. It is always sound to say maybe. A yes or a no must stay right however the store grows.

import "slices"

// A verdict is what the store already says of a formula. It is a number, so that "and" is min and "or" is max.
type verdict int8

const (
	no    verdict = -1
	maybe verdict = 0
	yes   verdict = 1
)

func verdictOf(holds bool) verdict {
	if holds {
		return yes
	}
	return no
}

func (v verdict) not() verdict { return -v }

// test looks at a formula without changing the store. It leaves quantifiers undecided.
func (s *solver) test(f *term) verdict {
	s.spend(1)
	switch f.kind {
	case andGoal, letGoal:
		return every(f.args, s.test)
	case orGoal:
		return some(f.args, s.test)
	case someGoal:
		return s.test(f.args[0])
	case equalGoal:
		return s.same(f.args[0], f.args[1])
	case unequalGoal:
		return s.same(f.args[0], f.args[1]).not()
	case memberGoal:
		return s.holds(f.args[1], f.args[0])
	case nonMemberGoal:
		return s.lacks(f.args[1], f.args[0])
	case comparisonGoal:
		return s.testComparison(f)
	case sortGoal:
		if value := deref(f.args[0]); !isFree(value) && !isExpressionTest(f) {
			wanted, positive := sortNamed(f.name)
			return verdictOf((sortOf(value) == wanted) == positive)
		}
	case shapeGoal:
		return fitsShape(f.args[0], f.args[1])
	case mismatchGoal:
		return fitsShape(f.args[0], f.args[1]).not()
	}
	return maybe
}

func every(items []*term, test func(*term) verdict) verdict {
	result := yes
	for i := 0; i < len(items) && result != no; i++ {
		result = min(result, test(items[i]))
	}
	return result
}

// everyArgument tests the arguments of two terms of one arity, side by side.
func everyArgument(a, b *term, test func(a, b *term) verdict) verdict {
	result := yes
	for i := 0; i < len(a.args) && result != no; i++ {
		result = min(result, test(a.args[i], b.args[i]))
	}
	return result
}

func some(items []*term, test func(*term) verdict) verdict {
	result := no
	for i := 0; i < len(items) && result != yes; i++ {
		result = max(result, test(items[i]))
	}
	return result
}

// same tests equality.
func (s *solver) same(a, b *term) verdict {
	a, b = deref(a), deref(b)
	s.spend(1)
	switch {
	case a == b:
		return yes
	case a.ground && b.ground:
		return verdictOf(sameGround(a, b))
	case a.kind == slotTerm || b.kind == slotTerm:
		return maybe
	case a.kind == variableTerm && (b.kind != variableTerm || len(a.state.waiting) < len(b.state.waiting)):
		return s.mayBe(a, b)
	case b.kind == variableTerm:
		return s.mayBe(b, a)
	case a.isSet() && b.isSet():
		return s.sameSets(a, b)
	case a.kind != compoundTerm || !b.is(a.name, len(a.args)):
		return no
	}
	return everyArgument(a, b, s.same)
}

// mayBe tests whether a variable can take a value.
func (s *solver) mayBe(v, value *term) verdict {
	if sort := v.state.sort; sort != anySort && !isFree(value) {
		isOutOfBounds := sort == integerSort && v.state.bounds.Meet(boundsOf(value)).IsEmpty()
		lacksMembers := len(v.state.members) > 0 && value.kind == setTerm && len(value.args) == 0
		if sort == integerSort && sortOf(value) != sort {
			s.doubt(nonInteger)
		}
		if sort != sortOf(value) || isOutOfBounds || lacksMembers {
			return no
		}
	}
	s.spend(len(v.state.waiting) / 8)
	for _, p := range v.state.waiting {
		if f := p.formula; (f.kind == unequalGoal || f.kind == comparisonGoal && f.name == `=\=`) && p.live() {
			a, b := deref(f.args[0]), deref(f.args[1])
			if a == v && b.isPlainly(value) || b == v && a.isPlainly(value) {
				return no
			}
		}
	}
	return maybe
}

func (s *solver) sameSets(a, b *term) verdict {
	if a.kind == b.kind && a.kind != setTerm {
		return max(maybe, min(s.same(a.args[0], b.args[0]), s.same(a.args[1], b.args[1])))
	}
	left, leftRest := s.view(a)
	right, rightRest := s.view(b)
	result := every(left, func(m *term) verdict { return s.holds(b, m) })
	if result != no {
		result = min(result, every(right, func(m *term) verdict { return s.holds(a, m) }))
	}
	if leftRest != rightRest {
		return min(result, maybe)
	}
	return result
}

// holds tests membership.
func (s *solver) holds(set, x *term) verdict {
	set, x = deref(set), deref(x)
	if set.ground && x.ground {
		return verdictOf(set.kind == setTerm && set.holdsGround(x))
	}
	members, rest := s.viewFor(x, set)
	result := some(members, func(m *term) verdict { return s.same(x, m) })
	if result == yes || rest == nil {
		return result
	}
	return max(result, s.restHolds(rest, x))
}

func (s *solver) restHolds(rest, x *term) verdict {
	switch {
	case rest.kind == intervalTerm:
		return s.test(inInterval(x, rest))
	case rest.kind == productTerm:
		x = s.resolve(x)
		if x.isPair() {
			return min(s.holds(rest.args[0], x.args[0]), s.holds(rest.args[1], x.args[1].args[0]))
		}
		return min(maybe, s.test(isPair(x)))
	case isFree(rest):
		return maybe
	case sortOf(rest) != setSort || s.excludes(rest, x):
		return no
	case slices.ContainsFunc(rest.state.members, func(m element) bool { return s.same(x, m.value) == yes }):
		return yes
	}
	return maybe
}

// excludes reports whether an open set is known to lack x.
func (s *solver) excludes(v, x *term) bool {
	s.spend(len(v.state.watchers) / 8)
	return slices.ContainsFunc(v.state.watchers, func(p *parked) bool {
		return p.formula.kind == nonMemberGoal && p.live() && s.same(x, p.formula.args[0]) == yes
	})
}

// lacks tests non-membership, which is false of what is no set.
func (s *solver) lacks(set, x *term) verdict {
	return min(s.holds(set, x).not(), s.test(ofSort("set", set)))
}

// witnessed reports whether members that are known already make a formula true.
func (s *solver) witnessed(f *term) bool {
	if f.kind != existsGoal {
		return s.test(f) == yes
	}
	members, _ := s.known(f.args[1])
	return slices.ContainsFunc(members, func(candidate *term) bool {
		m := match{instance: f.binder.instance()}
		return m.fit(f.args[0], candidate, false) == yes && every(m.conditions, s.test) == yes &&
			s.witnessed(s.substitute(f.args[2], m.instance))
	})
}

// identical reports whether two terms are the same as they stand. Unlike same, it stops at the first doubt.
func (s *solver) identical(a, b *term) bool {
	a, b = deref(a), deref(b)
	s.spend(1)
	if a == b || a.ground && b.ground {
		return a.isPlainly(b)
	}
	if a.kind != b.kind || a.kind == variableTerm || a.name != b.name || (a.rest == nil) != (b.rest == nil) {
		return false
	}
	return slices.EqualFunc(a.args, b.args, s.identical) && (a.rest == nil || s.identical(a.rest, b.rest))
}
