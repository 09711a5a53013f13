package value

import (
	"math/bits"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/meter"
)

// A boxed set lists its members in order, except that more than maxListedRun
// consecutive integers and nothing else are held as their two ends. Ends take no room, but have to
// be listed anew by each operator that needs the members.
const maxListedRun = 256

// Ends gives the ends of a set that is held as an interval.
func (c *Calc) Ends(set Value) (low, high Value, ok bool) {
	if set >= Boxed {
		if e := c.store.entry(set); e[0]&intervalFlag != 0 {
			return e[1], e[2], true
		}
	}
	return 0, 0, false
}

// Members lists a set in order. It may push the list, so the caller releases the stack afterwards.
func (c *Calc) Members(set Value) []Value {
	mark := c.Mark()
	if set < Boxed {
		for rest := uint64(set); rest != 0; rest &= rest - 1 {
			c.Push(Value(bits.TrailingZeros64(rest)))
		}
		return c.Above(mark)
	}
	e := c.store.entry(set)
	if e[0]&intervalFlag == 0 {
		c.Spend(int(e[0] >> lengthShift))
		return wordsOf(e)
	}
	c.pushRange(e[1], e[2])
	return c.Above(mark)
}

func (c *Calc) pushRange(low, high Value) {
	last := c.Sub(high, low)
	c.reserveMembers(last)
	for i := range last + 1 {
		c.Push(c.Add(low, i))
	}
}

// reserveMembers pays for a list of n members.
func (c *Calc) reserveMembers(n Value) {
	if n > MaxMembers {
		meter.Abandon(ErrTooLarge)
	}
	c.Spend(int(n))
}

// between is low..high.
func (c *Calc) between(low, high Value) Value {
	if c.Less(high, low) {
		return Boxed
	}
	if c.Sub(high, low) >= maxListedRun {
		return c.intern([]Value{low, high}, intervalFlag)
	}
	mark := c.Mark()
	c.pushRange(low, high)
	return c.Box(mark)
}

// Set makes a set of what has been pushed since a Mark, and releases that.
func (c *Calc) Set(s *Sort, mark int) Value {
	if !s.Bits {
		c.normalise(s.Member(), mark)
	}
	return c.ordered(s, mark)
}

// normalise sorts what has been pushed since a Mark, and drops the repeats.
func (c *Calc) normalise(member *Sort, mark int) {
	list := c.Above(mark)
	if len(list) < 2 {
		return
	}
	c.Spend(len(list))
	if slices.Max(list) < Boxed {
		slices.Sort(list)
	} else {
		slices.SortFunc(list, func(a, b Value) int { return c.Compare(member, a, b) })
	}
	c.Release(mark + len(slices.Compact(list)))
}

// ordered is Set for members that are in order and distinct.
func (c *Calc) ordered(s *Sort, mark int) (set Value) {
	list := c.Above(mark)
	switch n := len(list); {
	case s.Bits:
		for _, m := range list {
			set |= 1 << (m & 63)
		}
	case n > MaxMembers:
		meter.Abandon(ErrTooLarge)
	case n > maxListedRun && s.Member().Kind == core.IntKind && c.Sub(list[n-1], list[0]) == Value(n-1):
		set = c.between(list[0], list[n-1])
	default:
		set = c.intern(list, 0)
	}
	c.Release(mark)
	return set
}

// released drops the stack down to mark, and hands on a result.
func released[T any](c *Calc, mark int, result T) T {
	c.Release(mark)
	return result
}

// position gives the index of the first of the ordered list that is not before v.
func (c *Calc) position(member *Sort, list []Value, v Value) int {
	low, high := 0, len(list)
	for low < high {
		middle := int(uint(low+high) >> 1)
		m := list[middle]
		before := m < v
		if max(m, v) >= Boxed {
			before = c.Compare(member, m, v) < 0
		}
		if before {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Contains is membership.
func (c *Calc) Contains(s *Sort, set, v Value) bool {
	const maxScanned = 12 // so few words are quicker to scan than to bisect
	if set < Boxed {
		return set>>(v&63)&1 != 0
	}
	e := c.store.entry(set)
	if e[0]&intervalFlag != 0 {
		return !c.Less(v, e[1]) && !c.Less(e[2], v)
	}
	list := wordsOf(e)
	if len(list) <= maxScanned {
		return slices.Contains(list, v)
	}
	i := c.position(s.Member(), list, v)
	return i < len(list) && list[i] == v
}

// Card counts the members.
func (c *Calc) Card(set Value) Value {
	if set < Boxed {
		return Value(bits.OnesCount64(uint64(set)))
	}
	e := c.store.entry(set)
	if e[0]&intervalFlag != 0 {
		return c.Add(c.Sub(e[2], e[1]), 1)
	}
	return e[0] >> lengthShift
}

// Extremes gives the least and the greatest of a set of integers, or 0 for the empty set.
func (c *Calc) Extremes(set Value) (low, high Value) {
	if words := c.store.words(set); len(words) > 0 {
		return words[0], words[len(words)-1]
	}
	return 0, 0
}

// Subset is inclusion.
func (c *Calc) Subset(s *Sort, a, b Value) bool {
	if s.Bits {
		return a&^b == 0
	}
	if a == b || a == Boxed {
		return true
	}
	if _, _, ok := c.Ends(b); ok {
		low, high := c.Extremes(a)
		return c.Contains(s, b, low) && c.Contains(s, b, high)
	}
	if c.Card(a) >= c.Card(b) {
		return false
	}
	mark := c.Mark()
	rest := c.Members(b)
	for _, m := range c.Members(a) {
		i := slices.Index(rest, m)
		if i < 0 {
			return released(c, mark, false)
		}
		rest = rest[i+1:]
	}
	return released(c, mark, true)
}

// With adds one member.
func (c *Calc) With(s *Sort, set, v Value) Value {
	if s.Bits {
		return set | 1<<(v&63)
	}
	if c.Contains(s, set, v) {
		return set
	}
	base := c.Mark()
	list := c.Members(set)
	i, mark := c.position(s.Member(), list, v), c.Mark()
	c.PushAll(list[:i])
	c.Push(v)
	c.PushAll(list[i:])
	return released(c, base, c.ordered(s, mark))
}

// union joins two sets.
func (c *Calc) union(s *Sort, a, b Value) Value {
	switch {
	case s.Bits:
		return a | b
	case a == b || b == Boxed:
		return a
	case a == Boxed:
		return b
	}
	base := c.Mark()
	x, y := c.Members(a), c.Members(b)
	mark := c.Mark()
	for len(x) > 0 && len(y) > 0 {
		order := c.Compare(s.Member(), x[0], y[0])
		if order > 0 {
			x, y = y, x
		}
		c.Push(x[0])
		x = x[1:]
		if order == 0 {
			y = y[1:]
		}
	}
	c.PushAll(x)
	c.PushAll(y)
	return released(c, base, c.ordered(s, mark))
}

// inter keeps the members of a that are in b.
func (c *Calc) inter(s *Sort, a, b Value) Value {
	if lowA, highA, ok := c.Ends(a); ok {
		if lowB, highB, also := c.Ends(b); also {
			return c.between(c.Raise(lowA, lowB), c.Lower(highA, highB))
		}
		a, b = b, a
	}
	return c.filter(s, a, func(m Value) bool { return c.Contains(s, b, m) })
}

func (c *Calc) filter(s *Sort, set Value, keep func(Value) bool) Value {
	base := c.Mark()
	list := c.Members(set)
	mark := c.Mark()
	for _, m := range list {
		if keep(m) {
			c.Push(m)
		}
	}
	if c.Mark()-mark < len(list) {
		set = c.ordered(s, mark)
	}
	return released(c, base, set)
}

// powerset lists the subsets of a set. Its own sort is result.
func (c *Calc) powerset(result *Sort, set Value) Value {
	base := c.Mark()
	c.reserveMembers(1 << min(c.Card(set), maxBitSet))
	list := c.Members(set)
	mark := c.Mark()
	c.Push(result.Member().Empty())
	for _, m := range list {
		for _, subset := range c.Above(mark) {
			c.Push(c.With(result.Member(), subset, m))
		}
	}
	return released(c, base, c.Set(result, mark))
}
