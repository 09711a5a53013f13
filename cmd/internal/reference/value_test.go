package reference

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// A value is an int, an element, a pair or a set. A record is the set of its pairs of field and value.
type value any

// An element is TRUE, FALSE, a member of a given set, or the name of a field.
type element string

type pair struct{ left, right value }

// A set is sorted, and has no member twice.
type set []value

var booleans = set{element("FALSE"), element("TRUE")}

// compare orders two values of one type.
func compare(a, b value) int {
	switch a := a.(type) {
	case int:
		return cmp.Compare(a, b.(int))
	case element:
		return cmp.Compare(a, b.(element))
	case pair:
		order := compare(a.left, b.(pair).left)
		if order != 0 {
			return order
		}
		return compare(a.right, b.(pair).right)
	case set:
		return slices.CompareFunc(a, b.(set), compare)
	}
	panic(fmt.Sprintf("%v is no value", a))
}

// appendValue writes different values of one type differently.
func appendValue(text []byte, v value) []byte {
	switch v := v.(type) {
	case int:
		text = strconv.AppendInt(text, int64(v), 10)
	case element:
		text = append(text, v...)
	case pair:
		text = appendValue(appendValue(text, v.left), v.right)
	case set:
		text = append(text, '{')
		for _, member := range v {
			text = appendValue(text, member)
		}
	}
	return append(text, ';')
}

func equal(a, b value) bool { return compare(a, b) == 0 }

func setOf(members ...value) set {
	members = slices.Clone(members)
	slices.SortFunc(members, compare)
	return slices.CompactFunc(members, equal)
}

func interval(low, high int) (s set) {
	for i := low; i <= high; i++ {
		s = append(s, i)
	}
	return s
}

func (s set) has(v value) bool {
	return slices.ContainsFunc(s, func(member value) bool { return equal(member, v) })
}

func (s set) lacks(v value) bool { return !s.has(v) }

func (s set) all(test func(value) bool) bool { return len(s.where(test)) == len(s) }

func (s set) where(test func(value) bool) (kept set) {
	for _, member := range s {
		if test(member) {
			kept = append(kept, member)
		}
	}
	return kept
}

func (s set) each(f func(value) value) set {
	var results []value
	for _, member := range s {
		results = append(results, f(member))
	}
	return setOf(results...)
}

func (s set) union(t set) set { return setOf(slices.Concat(s, t)...) }

func (s set) times(t set) (product set) {
	for _, left := range s {
		for _, right := range t {
			product = append(product, pair{left, right})
		}
	}
	return product
}

func (s set) subsets() set {
	all := []value{set{}}
	for _, member := range s {
		for _, smaller := range all {
			all = append(all, smaller.(set).union(set{member}))
		}
	}
	return setOf(all...)
}

func (s set) domain() set { return s.each(func(p value) value { return p.(pair).left }) }

func (s set) codomain() set { return s.each(func(p value) value { return p.(pair).right }) }

func (s set) inverse() set {
	return s.each(func(p value) value { return pair{p.(pair).right, p.(pair).left} })
}

func (s set) identity() set { return s.each(func(v value) value { return pair{v, v} }) }

func (s set) whereLeft(test func(value) bool) set {
	return s.where(func(p value) bool { return test(p.(pair).left) })
}

func (s set) image(of set) set { return s.whereLeft(of.has).codomain() }

func (s set) override(t set) set { return s.whereLeft(t.domain().lacks).union(t) }

func (s set) compose(t set) (composed set) {
	for _, p := range s {
		composed = composed.union(set{p.(pair).left}.times(t.image(set{p.(pair).right})))
	}
	return composed
}

func (s set) transitiveClosure() set {
	larger := s.union(s.compose(s))
	if len(larger) == len(s) {
		return s
	}
	return larger.transitiveClosure()
}

func (s set) isFunction() bool { return len(s.domain()) == len(s) }

func (s set) isSequence() bool { return equal(s.domain(), interval(1, len(s))) }

func sequenceOf(items ...value) (s set) {
	for i, item := range items {
		s = append(s, pair{i + 1, item})
	}
	return s
}
