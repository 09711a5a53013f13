package explore

import (
	"math/bits"
	"slices"
)

const (
	pageBits   = 14
	pageStates = 1 << pageBits
	// maxTableStates keeps the slots within the 32 bits of a tag.
	maxTableStates = 1 << 30
	wordBytes      = 8
)

// A table is a set of packed states, numbered in the order of their arrival. States are compared in full.
// Several goroutines may read it while none writes.
type table struct {
	width, count int
	pages        [][]uint64
	// A slot holds a state's tag above its number plus 1. The high bits of the tag are its home.
	slots []uint64
	shift uint8
}

func newTable(width int) *table {
	const firstBits = 4
	return &table{width: width, slots: make([]uint64, 1<<firstBits), shift: 32 - firstBits}
}

// tagOf hashes a state. Words of 0 at its end make no difference.
func tagOf(state []uint64) uint32 {
	const multiplier = 0x9e3779b97f4a7c15
	var h uint64
	for i := len(state) - 1; i >= 0; i-- {
		high, low := bits.Mul64(h^state[i], multiplier)
		h = high ^ low
	}
	return uint32(h * multiplier >> 32)
}

func (t *table) state(number int) []uint64 {
	start := number & (pageStates - 1) * t.width
	return t.pages[number>>pageBits][start : start+t.width]
}

// home gives the first slot in which to look.
func (t *table) home(tag uint32) int { return int(tag >> (t.shift % 32)) }

// find gives the number of a state, or else -1 and the slot for it.
func (t *table) find(state []uint64, tag uint32) (number, free int) {
	for i := t.home(tag); ; i = (i + 1) & (len(t.slots) - 1) {
		slot := t.slots[i]
		if slot == 0 {
			return -1, i
		}
		if number := int(uint32(slot)) - 1; uint32(slot>>32) == tag && slices.Equal(t.state(number), state) {
			return number, i
		}
	}
}

// add puts a new state into the slot that find has given.
func (t *table) add(state []uint64, tag uint32, free int) {
	if t.count%pageStates == 0 {
		t.pages = append(t.pages, make([]uint64, 0, min(t.count, pageStates)*t.width))
	}
	last := &t.pages[len(t.pages)-1]
	for _, word := range state {
		*last = append(*last, word)
	}
	t.count++
	t.slots[free] = uint64(tag)<<32 | uint64(t.count)
	if t.isCrowded(t.count) {
		t.grow()
	}
}

func (t *table) isCrowded(count int) bool { return 8*count > 5*len(t.slots) }

func (t *table) grow() {
	old := t.slots
	t.slots, t.shift = make([]uint64, 2*len(old)), t.shift-1
	for _, slot := range old {
		if slot != 0 {
			i := t.home(uint32(slot >> 32))
			for t.slots[i] != 0 {
				i = (i + 1) & (len(t.slots) - 1)
			}
			t.slots[i] = slot
		}
	}
}

// widen appends words of 0 to every state.
func (t *table) widen(width int) {
	if width == t.width {
		return
	}
	for i, page := range t.pages {
		wider := make([]uint64, len(page)/t.width*width, cap(page)/t.width*width)
		for k := range len(page) / t.width {
			copy(wider[k*width:], page[k*t.width:][:t.width])
		}
		t.pages[i] = wider
	}
	t.width = width
}

// bytes is the memory that the table needs in order to take more states.
func (t *table) bytes(more int) int64 {
	slots := len(t.slots)
	if t.isCrowded(t.count + more) {
		slots *= 3
	}
	return int64((t.count+more)*t.width+slots) * wordBytes
}
