package decide

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
)

func integer(name string) *core.Term { return core.NewVar(name, core.IntType) }

func less(a, b *core.Term) *core.Term { return core.New(core.OpLess, a, b) }

func between(x *core.Term, lo, hi int64) *core.Term {
	return core.In(x, core.New(core.OpInterval, core.Int(lo), core.Int(hi)))
}

func times(a, b *core.Term) *core.Term { return core.New(core.OpMul, a, b) }

// decided is Decide, except that the test fails if a goroutine is left at work.
func decided(ctx context.Context, t *testing.T, p Problem) Result {
	t.Helper()
	result := Decide(ctx, p)
	if left := workers(); len(left) > 0 {
		t.Fatalf("goroutines: %s", left)
	}
	return result
}

// fermat has no model, and no strategy can show that.
func fermat() Problem {
	x, y, z := integer("X"), integer("Y"), integer("Z")
	cube := func(n *core.Term) *core.Term { return times(n, times(n, n)) }
	return Problem{
		Hypotheses: []*core.Term{less(core.Int(0), x), less(core.Int(0), y)},
		Cases:      []*core.Term{core.Eq(core.New(core.OpAdd, cube(x), cube(y)), cube(z))},
	}
}

func TestARefutationNamesOnlyTheHypothesesThatItNeeds(t *testing.T) {
	x, y, z := integer("X"), integer("Y"), integer("Z")
	result := decided(t.Context(), t, Problem{Hypotheses: []*core.Term{less(x, y), between(z, 1, 5), less(y, core.Int(3))}, Goal: less(core.Int(7), x)})
	if result.Verdict != Unsat || !slices.Equal(result.Used, []int{0, 2}) {
		t.Errorf("got %v with %v", result.Verdict, result.Used)
	}
}

func TestAModelIsSmallAndMeetsItsCase(t *testing.T) {
	set, x, idle := core.NewVar("S", core.SetType(core.IntType)), integer("X"), integer("Idle")
	result := decided(t.Context(), t, Problem{
		Vars:       []*core.Term{idle},
		Hypotheses: []*core.Term{between(x, -1000, 1_000_000), core.In(x, set)},
		Cases:      []*core.Term{core.Eq(set, core.Set(set.Type)), less(core.Int(500), x)},
	})
	if result.Case != 1 || !slices.Equal(result.Cases, []Verdict{Unsat, Sat}) {
		t.Fatalf("got case %d of %v", result.Case, result.Cases)
	}
	if got := fmt.Sprint(result.Model[x], result.Model[set], result.Model[idle]); got != "501 {501} 0" {
		t.Errorf("got %s", got)
	}
}

func TestALongSearchGivesTheSameModelEachTime(t *testing.T) {
	x, y := integer("X"), integer("Y")
	p := Problem{Hypotheses: []*core.Term{between(x, 2, 1<<20), between(y, 2, 1<<20)}, Goal: core.Eq(times(x, y), core.Int(251*257))}
	first := decided(t.Context(), t, p)
	if first.Verdict != Sat {
		t.Fatal(first.Reason)
	}
	for range 3 {
		if again := decided(t.Context(), t, p).Model; !core.Same(again[x], first.Model[x]) {
			t.Fatalf("got %v, and then %v", first.Model, again)
		}
	}
}

func TestUnknownHasAReason(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	portfolio := Start(fermat())
	result, _ := portfolio.Step(ctx)
	portfolio.Close()
	if result.Verdict != Unknown || !strings.HasPrefix(result.Reason, "no proof and no model") {
		t.Errorf("got %v: %s", result.Verdict, result.Reason)
	}
	cancel()
	if result := decided(ctx, t, fermat()); result.Verdict != Unknown || len(result.Cases) != 1 || !strings.Contains(result.Reason, "time limit") {
		t.Errorf("got %v: %s", result.Cases, result.Reason)
	}
}

func TestOffendersComeOutermostFirst(t *testing.T) {
	set, x, y := core.NewVar("S", core.SetType(core.IntType)), integer("X"), integer("Y")
	near := core.Forall([]*core.Term{y}, core.In(y, set), less(core.New(core.OpSub, x, y), core.Int(7)))
	model := core.Model{set: core.Set(set.Type, core.Int(2), core.Int(5), core.Int(9))}
	formula := core.And(core.In(core.Int(5), set), core.Forall([]*core.Term{x}, core.In(x, set), near))
	if got := fmt.Sprint(Offenders(t.Context(), formula, model)); got != "[{X 9} {Y 2}]" {
		t.Errorf("got %s", got)
	}
}

func TestEnumerationLeavesOutWhatIsUnrelated(t *testing.T) {
	x, y, endless := integer("X"), integer("Y"), integer("N")
	l := newCaseResults(Problem{
		Hypotheses: []*core.Term{less(core.Int(0), endless), between(y, 1, 50), between(x, 1, 50)},
		Goal:       core.True,
		Cases:      []*core.Term{core.Eq(times(x, x), times(core.Int(2), times(y, y))), core.Eq(times(x, x), core.Int(49))},
	}, Enumeration)
	for e := (&enumerating{caseResults: l}); e.run(t.Context(), parallelEffort); {
	}
	if got := fmt.Sprint(l.verdicts[0], l.verdicts[1], l.refutations[0].method, l.refutations[0].used, l.model[x], l.model[endless]); got != "unsat sat enumeration [1 2] 7 1" {
		t.Errorf("got %s", got)
	}
}
