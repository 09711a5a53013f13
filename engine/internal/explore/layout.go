package explore

import (
	"math/bits"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval/value"
)

const wordBits = 64

// A layout packs the columns of a state into as few bits as their values have needed so far.
// A column that outgrows its bits gets more from the unused ones, which are 0 in every state.
// So a state that has been packed stays right, with words of 0 after it.
type layout struct {
	fields []field
	// owners gives, for each word, the column of each bit in use.
	owners [][]int32
}

// A field holds the code of a value: its distance from base, with the sign in the lowest bit if it is signed.
type field struct {
	base   value.Value
	signed uint8
	bits   int
	pieces []piece
}

// A piece holds the bits of a code from low on.
type piece struct {
	span
	shift, low uint8
}

// A span is some bits of one word.
type span struct {
	word int
	mask uint64
}

// newLayout takes the sorts of the columns and a first state. Those before constants are given no bits yet.
func newLayout(sorts []*value.Sort, first []value.Value, constants int) *layout {
	const integerBits, boxedBits = 2, 16
	l := &layout{fields: make([]field, len(sorts)), owners: make([][]int32, 1)}
	for column, s := range sorts {
		f, width := &l.fields[column], boxedBits
		f.base, f.signed = first[column], 1
		switch {
		case column < constants:
			width = 0
		case s.Size > 0:
			f.base, f.signed, width = 0, 0, bits.Len64(uint64(s.Size-1))
		case s.Kind == core.IntKind:
			width = integerBits
		}
		l.extend(column, width)
	}
	return l
}

func (l *layout) width() int { return len(l.owners) }

// extend gives a column more bits, all in one word.
func (l *layout) extend(column, more int) {
	if more == 0 {
		return
	}
	word := slices.IndexFunc(l.owners, func(used []int32) bool { return len(used)+more <= wordBits })
	if word < 0 {
		word, l.owners = len(l.owners), append(l.owners, nil)
	}
	f, shift := &l.fields[column], len(l.owners[word])
	f.pieces = append(f.pieces, piece{span{word, (1<<more - 1) << shift}, uint8(shift), uint8(f.bits)})
	f.bits += more
	l.owners[word] = append(l.owners[word], slices.Repeat([]int32{int32(column)}, more)...)
}

// widen makes room for a code, and for some growth.
func (l *layout) widen(column int, code uint64) {
	const maxSpare = 4
	if f := &l.fields[column]; !f.holds(code) {
		l.extend(column, min(bits.Len64(code)+min(bits.Len64(code), maxSpare), wordBits)-f.bits)
	}
}

func (f *field) holds(code uint64) bool { return code>>f.bits == 0 }

func (f *field) code(v value.Value) uint64 {
	distance := v - f.base
	return uint64(distance<<f.signed ^ distance>>(wordBits-1))
}

// put adds a code that the field holds to a state in which the field is 0.
func (f *field) put(state []uint64, code uint64) {
	for _, p := range f.pieces {
		state[p.word] |= code >> (p.low % wordBits) << (p.shift % wordBits) & p.mask
	}
}

// set replaces a value, and reports whether the field holds it.
func (f *field) set(state []uint64, v value.Value) bool {
	for _, p := range f.pieces {
		state[p.word] &^= p.mask
	}
	f.put(state, f.code(v))
	return f.holds(f.code(v))
}

func (f *field) get(state []uint64) value.Value {
	var code uint64
	for _, p := range f.pieces {
		code |= state[p.word] & p.mask >> (p.shift % wordBits) << (p.low % wordBits)
	}
	return f.base + value.Value(code>>f.signed^-(code&uint64(f.signed)))
}

// spans gives the bits of some columns, with one span for each word that has any.
func (l *layout) spans(columns []int) (spans []span) {
	for _, column := range columns {
		for _, p := range l.fields[column].pieces {
			if i := slices.IndexFunc(spans, func(s span) bool { return s.word == p.word }); i >= 0 {
				spans[i].mask |= p.mask
			} else {
				spans = append(spans, p.span)
			}
		}
	}
	return spans
}
