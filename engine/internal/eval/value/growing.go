package value

import "slices"

// A set that grows at its end, such as a log, would fill the store with the square of its length. So the sets of such
// a chain share one list of members, of which each has a prefix. Their headers come before the list, and each says how
// far off it is. For {1,3}, {1,3,5} and {1,3,5,7} the words are three headers, a gap, 1, 3, 5, 7 and a gap.
// Nothing that a value has is ever written again, so other Calcs may read it meanwhile.

const (
	// A shorter set is copied. Less would share more, and add a look for a chain to many more sets.
	minChained = 256
	// A chain gets its room after so many links. Fewer would copy less, and waste room on chains that soon end.
	minLinks = 8
	// A Calc follows up to 1<<chainBits chains, which it tells apart by their first members.
	chainBits = 6
)

// A chain is sets of which each starts with the members of the one before.
type chain struct {
	// members are those of the last set.
	members []Value
	links   int
	// room is empty, or starts at place with a free header. The members are in it from start on.
	room  []Value
	place Value
	start int
}

// writeChained is write for a long set.
func (c *Calc) writeChained(words []Value, header Value) (v Value) {
	if c.chains == nil {
		c.chains = make([]chain, 1<<chainBits)
	}
	ch, n := &c.chains[Hash(words[:minChained])>>(64-chainBits)], len(words)
	if n <= len(ch.members) || !slices.Equal(words[:len(ch.members)], ch.members) {
		*ch = chain{}
	}
	ch.links++
	switch {
	case ch.links < minLinks:
		v = c.write(words, header)
		ch.members = c.store.words(v)
		return v
	case ch.start == 0 || ch.start+n > len(ch.room):
		// The list may double, by one member for each header.
		ch.room, ch.place = c.allot(3 * n)
		ch.start, ch.members = n, nil
	}
	copy(ch.room[ch.start+len(ch.members):], words[len(ch.members):])
	ch.room[0], ch.members = header|Value(ch.start-1)<<1, ch.room[ch.start:ch.start+n]
	v = Boxed | ch.place
	ch.room, ch.place, ch.start = ch.room[1:], ch.place+1, ch.start-1
	return v
}
