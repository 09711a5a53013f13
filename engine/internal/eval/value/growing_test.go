package value

import (
	"slices"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
)

func TestSetsThatGrowAtTheEndShareTheirMembers(t *testing.T) {
	const links = 3000
	c, other := newCalc(t), newCalc(t)
	other.store = c.store
	s := c.store.Sort(core.SetType(core.IntType))
	// Two chains grow side by side, and now and then one has a branch.
	var sets []Value
	var lists [][]Value
	last, members := [2]Value{Boxed, Boxed}, [2][]Value{}
	for i := range Value(2 * links) {
		k := i % 2
		if i%1001 == 0 {
			sets, lists = append(sets, c.With(s, last[k], 3*i+1)), append(lists, append(slices.Clone(members[k]), 3*i+1))
		}
		last[k], members[k] = c.With(s, last[k], 3*i), append(members[k], 3*i)
		sets, lists = append(sets, last[k]), append(lists, members[k])
	}
	if copied := int64(links * links * wordBytes); c.store.Bytes() > copied/10 {
		t.Errorf("the sets take %d bytes, and copies would take %d", c.store.Bytes(), copied)
	}
	for i, set := range sets {
		other.PushAll(lists[i])
		if !slices.Equal(c.Members(set), lists[i]) || c.Card(set) != Value(len(lists[i])) || other.ordered(s, 0) != set {
			t.Fatalf("set %d has changed, or is stored twice", i)
		}
		if j := max(i-1, 0); len(lists[i]) == len(lists[j]) && c.Compare(s, set, sets[j]) != slices.Compare(lists[i], lists[j]) {
			t.Fatalf("set %d is out of order", i)
		}
	}
}
