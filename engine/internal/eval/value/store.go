package value

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/meter"
)

const (
	// Each Calc fills a block of its own, of one page at first. Larger blocks take the lock less often and waste more.
	pageBits      = 10
	pageSize      = 1 << pageBits
	maxBlockPages = 64
	// More shards mean less waiting between cores, and more work for a store that is used once.
	shardBits = 4
	wordBytes = 8
	// maxWords keeps a place within the 32 bits that a slot has for it.
	maxWords = 1 << 32
)

// An entry of a Store is a header and then, after a gap that only a chained set has, its words.
// The header holds their number above lengthShift, and below that the gap and this flag.
const (
	lengthShift        = 32
	intervalFlag Value = 1
	gapMask      Value = 1<<lengthShift - 2
)

// A Store hash-conses boxed values: it keeps one copy of each list of words, whose parts are such words in turn, so
// that {{1},{2}} is one word however it was computed. Nothing is ever freed.
//
// Any number of Calcs may use it at once. Looking a value up takes no lock: an entry is written before the atomic
// slot that names it, and a miss is checked again under the lock of its shard.
type Store struct {
	// pages maps the high bits of a place to the words from there to the end of their block.
	pages  atomic.Pointer[[][]Value]
	growth sync.Mutex
	shards [1 << shardBits]shard
	bytes  atomic.Int64
	limit  int64

	// The rest serves Sort.
	elements    map[string][]string
	byAddress   map[*core.Type]*Sort
	byStructure map[string]*Sort
	sortCount   int
}

// A shard is a hash table with linear probing. A slot holds 32 bits of the hash above the place.
type shard struct {
	slots  atomic.Pointer[[]atomic.Uint64]
	insert sync.Mutex
	count  int
	_      [40]byte // keeps shards on separate cache lines
}

// NewStore makes a store that holds at most limit bytes. A basic type that has elements has no others.
func NewStore(elements map[string][]string, limit int64) *Store {
	st := &Store{
		limit: min(limit, maxWords*wordBytes), elements: elements,
		byAddress: map[*core.Type]*Sort{}, byStructure: map[string]*Sort{},
	}
	st.pages.Store(&[][]Value{{0}}) // place 0 is the empty list
	return st
}

// Bytes is the memory in use.
func (st *Store) Bytes() int64 { return st.bytes.Load() }

func (st *Store) entry(v Value) []Value {
	place := uint32(v)
	return (*st.pages.Load())[place>>pageBits][place%pageSize:]
}

// words gives the contents of a boxed value, which nobody may change.
func (st *Store) words(v Value) []Value {
	return wordsOf(st.entry(v))
}

func wordsOf(entry []Value) []Value {
	start := 1 + Value(uint32(entry[0])>>1)
	return entry[start : start+entry[0]>>lengthShift]
}

// newBlock reserves at least n words, and gives their place.
func (st *Store) newBlock(n int) ([]Value, Value) {
	st.growth.Lock()
	defer st.growth.Unlock()
	pages := *st.pages.Load()
	count := max((n+pageSize-1)/pageSize, min(len(pages), maxBlockPages))
	if st.bytes.Add(int64(count)*pageSize*wordBytes) > st.limit {
		meter.Abandon(ErrMemory)
	}
	block, place := make([]Value, count*pageSize), Value(len(pages))<<pageBits
	for i := range count {
		pages = append(pages, block[i*pageSize:])
	}
	st.pages.Store(&pages)
	return block, place
}

// Hash mixes words. Its high bits are the good ones.
func Hash(words []Value) uint64 {
	const multiplier = 0x9e3779b97f4a7c15
	h := uint64(len(words))
	for _, w := range words {
		h = (h ^ h>>32 ^ uint64(w)) * multiplier
	}
	return (h ^ h>>32) * multiplier
}

// intern gives the one boxed value with these words and this flag.
func (c *Calc) intern(words []Value, flag Value) Value {
	if len(words) == 0 {
		return Boxed
	}
	c.Spend(len(words))
	h, header := Hash(words), Value(len(words))<<lengthShift|flag
	sh, tag := &c.store.shards[h>>(64-shardBits)], uint32(h>>(32-shardBits))
	if v := c.store.find(sh, tag, header, words); v != 0 {
		return v
	}
	var written Value
	if len(words) < minChained {
		written = c.write(words, header)
	} else {
		written = c.writeChained(words, header)
	}
	sh.insert.Lock()
	v := c.store.find(sh, tag, header, words)
	if v == 0 {
		v = written
		c.store.add(sh, uint64(tag)<<32|uint64(uint32(v)))
	}
	sh.insert.Unlock()
	return v
}

// write makes an entry that no slot names yet.
func (c *Calc) write(words []Value, header Value) Value {
	entry, place := c.allot(1 + len(words))
	entry[0] = header
	copy(entry[1:], words)
	return Boxed | place
}

// allot takes n words from the Calc's block.
func (c *Calc) allot(n int) (words []Value, place Value) {
	if len(c.free) < n {
		c.free, c.place = c.store.newBlock(n)
	}
	words, place = c.free[:n], c.place
	c.free, c.place = c.free[n:], c.place+Value(n)
	return words, place
}

func (st *Store) find(sh *shard, tag uint32, header Value, words []Value) Value {
	table := sh.slots.Load()
	if table == nil {
		return 0
	}
	slots := *table
	mask := uint32(len(slots) - 1)
	for i := tag & mask; ; i = (i + 1) & mask {
		slot := slots[i].Load()
		if slot == 0 {
			return 0
		}
		if uint32(slot>>32) == tag {
			v := Boxed | Value(uint32(slot))
			if e := st.entry(v); e[0]&^gapMask == header && slices.Equal(wordsOf(e), words) {
				return v
			}
		}
	}
}

func (st *Store) add(sh *shard, slot uint64) {
	const firstSize = 8
	var slots []atomic.Uint64
	if table := sh.slots.Load(); table != nil {
		slots = *table
	}
	sh.count++
	if 3*sh.count > 2*len(slots) {
		wider := NewTable[atomic.Uint64](max(firstSize, 2*len(slots)))
		for i := range slots {
			if old := slots[i].Load(); old != 0 {
				place(wider, old)
			}
		}
		st.bytes.Add(int64(len(wider)-len(slots)) * wordBytes)
		sh.slots.Store(&wider)
		slots = wider
	}
	place(slots, slot)
}

func place(slots []atomic.Uint64, slot uint64) {
	mask := uint32(len(slots) - 1)
	i := uint32(slot>>32) & mask
	for slots[i].Load() != 0 {
		i = (i + 1) & mask
	}
	slots[i].Store(slot)
}
