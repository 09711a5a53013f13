package rewrite

// Disequality, and the tests of sort and shape. A disequality is reduced to the parts in which its sides may still
// differ: [1,X] neq [1,Y] becomes X neq Y, which is parked. Between integers it becomes a comparison, and between sets
// that can be written out it says that one does not include the other.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/lists"
)

// differences appends the pairs of parts in which a and b may yet differ. It gives
// no when they are sure to differ.
func (s *solver) differences(found *[]*term, a, b *term) verdict {
	a, b = deref(a), deref(b)
	if a.kind != compoundTerm || b.kind != compoundTerm || a.ground && b.ground {
		same := s.same(a, b)
		if same == maybe {
			*found = append(*found, unequal(a, b))
		}
		return same
	}
	if !b.is(a.name, len(a.args)) {
		return no
	}
	s.spend(1)
	return everyArgument(a, b, func(x, y *term) verdict { return s.differences(found, x, y) })
}

// differ parks a disequality whole, unless that would hide something from the rest of the store.
func (s *solver) differ(a, b *term) {
	var parts []*term
	if same := s.differences(&parts, a, b); same != maybe {
		s.require(same == no)
		return
	}
	if len(parts) > 1 {
		s.park(&s.leftovers, s.variables(goal(orGoal, parts...))...)
		return
	}
	x, y := parts[0].args[0], parts[0].args[1]
	if x.kind == variableTerm && y.kind == variableTerm && x.index > y.index {
		x, y = y, x
	}
	if x != deref(a) || y != deref(b) {
		s.become(unequal(x, y))
	}
	switch {
	case sortOf(x) == integerSort && sortOf(y) == integerSort:
		s.post(compare(x, `=\=`, y))
	case x.isSet() && y.isSet() && len(s.blockers(s.blockers(nil, x), y)) == 0:
		s.post(setsDiffer(x, y))
	default:
		s.park(&s.leftovers, s.variables(s.current.formula)...)
	}
}

func setsDiffer(a, b *term) *term {
	return or(negation(builtin("subset", a, b)), negation(builtin("subset", b, a)))
}

// separate makes sure that a parked disequality holds in the model, and reports whether it had to act.
// A variable of unknown sort needs nothing: it gets a constant of its own.
func (s *solver) separate(p *parked) bool {
	if p.formula.kind != unequalGoal {
		return false
	}
	var parts []*term
	// The disequality must not vouch for itself.
	p.done = true
	same := s.differences(&parts, p.formula.args[0], p.formula.args[1])
	p.done = false
	hasFreeSide := func(part *term) bool { return slices.ContainsFunc(part.args, isFree) }
	if same == no || slices.ContainsFunc(parts, hasFreeSide) {
		return false
	}
	s.take(p)
	s.post(or(lists.Map(parts, func(part *term) *term {
		if sortOf(part.args[0]) == setSort {
			return setsDiffer(part.args[0], part.args[1])
		}
		return part
	})...))
	return true
}

// mismatch keeps a value from having a shape.
func (s *solver) mismatch(value, shape *term) {
	if fits := fitsShape(value, shape); fits == maybe {
		s.park(&s.leftovers, s.variables(value)...)
	} else {
		s.require(fits == no)
	}
}

func (s *solver) checkSort(f *term) {
	value := deref(f.args[0])
	wanted, positive := sortNamed(f.name)
	switch {
	case isExpressionTest(f) && positive:
		s.post(operandSorts(value))
	case isExpressionTest(f):
		s.post(negation(operandSorts(value)))
	case positive:
		s.restrict(value, wanted)
	case isFree(value):
		s.park(&s.leftovers, value)
	default:
		s.require(sortOf(value) != wanted)
	}
}

func sortNamed(name string) (named sort, positive bool) {
	if name == "set" || name == "nset" {
		return setSort, name == "set"
	}
	return integerSort, name == "integer" || name == evaluable
}

// shape gives a value a shape.
func (s *solver) shape(value, shape *term) {
	if fits := fitsShape(value, shape); fits == maybe {
		s.unify(value, s.fill(shape))
	} else {
		s.require(fits == yes)
	}
}

func fitsShape(value, shape *term) verdict {
	value = deref(value)
	switch {
	case shape == wildcard:
		return yes
	case isFree(value):
		return maybe
	case !value.is(shape.name, len(shape.args)):
		return no
	}
	return everyArgument(value, shape, fitsShape)
}
