package value

import (
	"cmp"

	"github.com/forgram/forgram/engine/internal/core"
)

// digit gives a component's digit in a packed tuple, if it has one.
func (s *Sort) digit(v Value) (Value, bool) {
	return v + s.offset, uint64(v+s.offset) < uint64(s.span)
}

// Pair makes a tuple of two.
func (c *Calc) Pair(s *Sort, a, b Value) Value {
	if s.span > 0 {
		high, fits := s.Parts[0].digit(a)
		if low, also := s.Parts[1].digit(b); fits && also {
			return high*s.weights[0] + low
		}
	}
	return c.intern([]Value{a, b}, 0)
}

// Tuple makes a tuple of what has been pushed since a Mark, and releases that.
func (c *Calc) Tuple(s *Sort, mark int) Value {
	if s.span == 0 {
		return c.Box(mark)
	}
	var packed Value
	for i, v := range c.Above(mark) {
		digit, fits := s.Parts[i].digit(v)
		if !fits {
			return c.Box(mark)
		}
		packed += digit * s.weights[i]
	}
	c.Release(mark)
	return packed
}

// Split gives the components of a pair.
func (c *Calc) Split(s *Sort, pair Value) (a, b Value) {
	switch {
	case pair >= Boxed:
		e := c.store.entry(pair)
		return e[1], e[2]
	case s.shift >= 0:
		a = pair >> (s.shift & 63)
	default:
		a = Value(uint64(pair) / uint64(s.weights[0]))
	}
	return a - s.Parts[0].offset, pair - a*s.weights[0] - s.Parts[1].offset
}

// Component selects from a tuple.
func (c *Calc) Component(s *Sort, tuple Value, index int) Value {
	if tuple >= Boxed {
		return c.store.words(tuple)[index]
	}
	part := s.Parts[index]
	return Value(uint64(tuple)/uint64(s.weights[index])%uint64(part.span)) - part.offset
}

// Compare orders the values of a sort: integers by size, and tuples by their components in turn.
func (c *Calc) Compare(s *Sort, a, b Value) int {
	if max(a, b) < Boxed || a == b {
		return cmp.Compare(a, b)
	}
	switch s.Kind {
	case core.IntKind:
		return c.compareBig(a, b)
	case core.TupleKind:
		for i, part := range s.Parts {
			if x, y := c.Component(s, a, i), c.Component(s, b, i); x != y {
				return c.Compare(part, x, y)
			}
		}
	}
	first, second := c.store.entry(a), c.store.entry(b)
	x, y := wordsOf(first), wordsOf(second)
	if s.Kind == core.EnumKind && x[0] != y[0] {
		return cmp.Compare(x[0], y[0])
	}
	if order := cmp.Compare(first[0]&^gapMask, second[0]&^gapMask); order != 0 {
		return order
	}
	i := 0
	for x[i] == y[i] {
		i++
	}
	if s.Kind == core.EnumKind {
		return c.Compare(s.Fields[x[0]][i-1], x[i], y[i])
	}
	return c.Compare(s.Member(), x[i], y[i])
}
