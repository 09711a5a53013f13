package explore

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

// A basic type of a forgram written by hand has infinitely many constants. Those that the forgram does not name are
// all alike, so a search needs only as many of them as one step or check can hold at once. "X_ neq X" holds two.
// A set can hold any number, and then the search is only as complete as the size that it reports.

// maxSpare trades faults that need more unnamed constants at once against the states, which grow as a power of it.
const maxSpare = 4

// spareElements is how many constants of a basic type a search should have besides the named ones.
func spareElements(basic *core.Type, state, formulas []*core.Term) int {
	if slices.ContainsFunc(state, func(v *core.Term) bool { return places(v.Type, basic) >= unbounded }) {
		return 1
	}
	most := 1
	for _, f := range formulas {
		variables, count := core.UnionOfVars(state, core.FreeVars(f)), 0
		f.Walk(func(t *core.Term) bool {
			variables = core.UnionOfVars(variables, t.Vars)
			if t.Op == core.OpCall {
				count = unbounded // each level of a recursion has variables of its own
			}
			return true
		})
		for _, v := range variables {
			count += places(v.Type, basic)
		}
		most = max(most, count)
	}
	return min(most, maxSpare)
}

// unbounded is the count of places in a set.
const unbounded = 1 << 20

// places counts the constants of a basic type that a value can have.
func places(t, basic *core.Type) (count int) {
	switch {
	case t.Equal(basic):
		return 1
	case t.Kind == core.SetKind && holds(t, basic):
		return unbounded
	}
	for _, part := range t.Inner() {
		count += places(part, basic)
	}
	return count
}

// holds tells whether a value can have constants of a basic type.
func holds(t, basic *core.Type) bool {
	return t.Equal(basic) || slices.ContainsFunc(t.Inner(), func(part *core.Type) bool { return holds(part, basic) })
}
