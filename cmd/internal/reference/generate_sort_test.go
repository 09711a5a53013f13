package reference

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A sort is a small finite set that types a name.
type sort struct {
	shape shape
	// base is the type of a scalar: INTEGER, BOOL, or a given set as Machine.NAME.
	base string
	// set is the text of a scalar sort, or the arrow of a relation.
	set string
	// literals are members of a scalar sort. A sort that is local names a constant or a parameter, and may have others.
	literals []string
	local    bool
	// count is the most members that a scalar sort has.
	count int
	a, b  *sort
}

type shape int

const (
	scalar shape = iota
	subset
	relation
	sequence
	record
)

var (
	integers = &sort{base: "INTEGER", set: "INTEGER", literals: []string{"0", "1", "2", "3"}, local: true}
	boolean  = &sort{base: "BOOL", set: "BOOL", literals: []string{"FALSE", "TRUE"}, count: 2}

	zeroToTwo, oneToTwo, zeroToThree, oneToThree = between(0, 2), between(1, 2), between(0, 3), between(1, 3)

	ranges = []*sort{between(0, 1), zeroToTwo, oneToTwo, zeroToThree, oneToThree, between(-1, 1)}
)

func between(low, high int) *sort {
	s := &sort{base: "INTEGER", set: text("(%d..%d)", low, high), count: high - low + 1}
	for i := low; i <= high; i++ {
		s.literals = append(s.literals, strconv.Itoa(i))
	}
	return s
}

func subsetsOf(a *sort) *sort { return &sort{shape: subset, a: a} }

func relationsOf(a, b *sort) *sort { return &sort{shape: relation, set: "<->", a: a, b: b} }

func sequencesOf(a *sort) *sort { return &sort{shape: sequence, a: a} }

func (s *sort) isInteger() bool { return s.base == "INTEGER" }

// isGiven holds of a whole type, such as BOOL or a set parameter.
func (s *sort) isGiven() bool { return s.set == "BOOL" || strings.HasSuffix(s.base, "."+s.set) }

// has is the predicate that x is a member.
func (s *sort) has(x string) string {
	switch s.shape {
	case subset:
		return text("%s <: %s", x, s.a.set)
	case relation:
		return text("%s : %s %s %s", x, s.a.set, s.set, s.b.set)
	case sequence:
		return text("%s : seq(%s) & size(%[1]s) <= %[3]d", x, s.a.set, longestSequence)
	case record:
		return text("%s : struct(one : %s, two : %s)", x, s.a.set, s.b.set)
	}
	return text("%s : %s", x, s.set)
}

// size is the most members that the sort has.
func (s *sort) size() int {
	switch s.shape {
	case subset:
		return 1 << s.a.count
	case relation:
		choices := map[string]int{"<->": 1 << s.b.count, "-->": s.b.count, "+->": s.b.count + 1, ">+>": s.b.count + 1}
		return int(math.Pow(float64(choices[s.set]), float64(s.a.count)))
	case sequence:
		return 1 + s.a.count + s.a.count*s.a.count
	case record:
		return s.a.count * s.b.count
	}
	return s.count
}

// like reports whether two sorts have one shape and one type.
func (s *sort) like(t *sort) bool {
	return s == t || s.shape == t.shape && s.base == t.base && s.a.like(t.a) && s.b.like(t.b)
}

// within holds only if each member of s is one of t.
func (s *sort) within(t *sort) bool {
	switch {
	case s == t || !s.like(t):
		return s == t
	case s.shape != scalar:
		return s.set == t.set && s.a == t.a && s.b == t.b
	}
	return t == integers || t.isGiven() || !s.local && s.literals != nil &&
		!slices.ContainsFunc(s.literals, func(literal string) bool { return !slices.Contains(t.literals, literal) })
}

// seenAs gives the sort in another machine, which knows the given sets and has passed the arguments. It is nil if
// that machine has no words for it.
func (s *sort) seenAs(givens []*sort, arguments map[*sort]*sort) *sort {
	switch {
	case arguments[s] != nil:
		return arguments[s]
	case s.shape == scalar:
		known := s.isInteger() || slices.ContainsFunc(givens, s.like)
		if s == integers || known && !s.local {
			return s
		}
		return nil
	}
	t := &sort{shape: s.shape, set: s.set, a: s.a.seenAs(givens, arguments)}
	if s.b != nil {
		t.b = s.b.seenAs(givens, arguments)
	}
	if t.a == nil || s.b != nil && t.b == nil {
		return nil
	}
	return t
}

// canWrite reports whether there is an expression of the sort: a deferred set has no literals.
func (g *generator) canWrite(s *sort) bool {
	return s.shape != scalar || s.literals != nil || len(g.namesWithin(s)) > 0
}

func (g *generator) namesWithin(s *sort) []name {
	return filter(g.names, func(n name) bool { return n.within(s) })
}

// scalarSort prefers the sorts of the names in scope, so that formulas are about them.
func (g *generator) scalarSort() *sort {
	sorts := slices.Concat([]*sort{pick(g, ranges...), pick(g, ranges...)}, g.givens)
	for _, n := range g.names {
		sorts = append(sorts, filter([]*sort{n.sort, n.a, n.b}, func(s *sort) bool { return s != nil && s.count > 0 })...)
	}
	return pick(g, sorts...)
}

// anySort has at most room members, or is nil.
func (g *generator) anySort(room int) *sort {
	a, b := g.scalarSort(), g.scalarSort()
	function := &sort{shape: relation, set: pick(g, "+->", "-->", ">+>", "<->"), a: a, b: b}
	fields := &sort{shape: record, a: pick(g, ranges...), b: boolean}
	sorts := filter([]*sort{pick(g, ranges...), a, b, subsetsOf(a), function, sequencesOf(a), relationsOf(b, b), fields},
		func(s *sort) bool { return s.size() <= room && (s.shape != relation || s.a.count*s.b.count <= 6) })
	if len(sorts) == 0 {
		return nil
	}
	return pick(g, sorts...)
}

// smallSort is for an input or a bound name.
func (g *generator) smallSort() *sort { return g.anySort(pick(g, 4, 4, 8)) }

// usedSort is that of a name in scope, if there is any.
func (g *generator) usedSort() *sort {
	if len(g.names) == 0 {
		return g.scalarSort()
	}
	return g.names[len(g.names)-1-g.below(len(g.names))].sort
}
