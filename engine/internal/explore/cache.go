package explore

// An outcome is what a rule gives in a state: a head, and then the patches that make the successors.
// A patch has a word for each span that the rule writes.
type outcome []uint64

// The head holds the number of solutions, above the number of words that follow, above this flag.
const (
	partialFlag uint64 = 1
	countShift         = 32
)

func (o outcome) solutions() int    { return int(o[0] >> countShift) }
func (o outcome) isPartial() bool   { return o[0]&partialFlag != 0 }
func (o outcome) patches() []uint64 { return o[1 : 1+uint32(o[0])>>1] }

// A cache remembers the outcomes of one rule by the bits that it reads. Most rules read only a part
// of the state, so most of the evaluation is saved. A cache that misses too often sleeps for a while.
type cache struct {
	// An entry is its key, with a word for each span read, and then its outcome.
	entries []uint64
	// A slot holds where an entry ends its key, or 0.
	slots        []uint32
	count        int
	hits, misses int
	// steps is about the most that a recent evaluation has taken.
	steps  int
	asleep int
	naps   uint8
}

func (c *cache) words() int { return cap(c.entries) + len(c.slots)/2 }

// find gives the slot that holds a key, or the empty one for it.
func (c *cache) find(key []uint64) *uint32 {
	mask := uint32(len(c.slots) - 1)
probe:
	for i := tagOf(key) & mask; ; i = (i + 1) & mask {
		slot := &c.slots[i]
		if *slot != 0 {
			stored := c.entries[int(*slot)-len(key):]
			for k, word := range key {
				if stored[k] != word {
					continue probe
				}
			}
		}
		return slot
	}
}

func (c *cache) lookUp(key []uint64) outcome {
	if c.count > 0 {
		if end := *c.find(key); end != 0 {
			c.hits++
			return c.entries[end:]
		}
	}
	return nil
}

// remember takes the outcome for a key that was missed, and the steps that it has cost. The cache may take room words in all.
func (c *cache) remember(key []uint64, o outcome, steps, room int) {
	const trial, maxNaps, baseWords, wordsPerStep = 1 << 10, 8, 1 << 14, 1 << 12
	// Looking into a large cache takes longer than a short evaluation.
	c.steps = max(steps, c.steps-c.steps/64)
	room = min(room, baseWords+c.steps*wordsPerStep)
	if len(c.entries)+len(key)+len(o) > room {
		c.entries, c.count = c.entries[:0], 0
		clear(c.slots)
	}
	if len(key)+len(o) <= room {
		if 2*c.count >= len(c.slots) {
			c.grow(len(key))
		}
		c.entries = append(c.entries, key...)
		*c.find(key) = uint32(len(c.entries))
		c.entries = append(c.entries, o...)
		c.count++
	}
	if c.misses++; c.misses < trial {
		return
	}
	if c.hits < c.misses/4 {
		*c = cache{asleep: trial << c.naps, naps: min(c.naps+1, maxNaps)}
	}
	c.hits, c.misses = 0, 0
}

func (c *cache) grow(keyWords int) {
	const firstSize = 8
	old := c.slots
	c.slots = make([]uint32, max(firstSize, 4*len(old)))
	for _, end := range old {
		if end != 0 {
			*c.find(c.entries[int(end)-keyWords : end]) = end
		}
	}
}
