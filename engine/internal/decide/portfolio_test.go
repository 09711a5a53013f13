package decide

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/forgram/forgram/engine/internal/core"
)

// workers gives the stacks of the goroutines that are running a strategy, or are suspended in one. Unlike a count of
// all goroutines, it does not depend on how soon one that has handed in its result is gone.
func workers() []string {
	dump := make([]byte, 1<<20)
	stacks := strings.Split(string(dump[:runtime.Stack(dump, true)]), "\n\n")
	return slices.DeleteFunc(stacks, func(stack string) bool {
		return !strings.Contains(stack, ".runInTurn(") && !strings.Contains(stack, "/internal/meter.")
	})
}

// pigeons puts each of count integers in one of so many holes, and no two in the same. Both solvers find that hard.
func pigeons(count int, holes int64) *core.Term {
	var all, conjuncts []*core.Term
	for i := range count {
		x := integer(fmt.Sprint("P", i))
		conjuncts = append(conjuncts, between(x, 1, holes))
		for _, other := range all {
			conjuncts = append(conjuncts, core.Not(core.Eq(x, other)))
		}
		all = append(all, x)
	}
	return core.And(conjuncts...)
}

// suspended runs a portfolio until the prover is suspended in the middle of its work.
func suspended(t *testing.T, p Problem) *Portfolio {
	t.Helper()
	portfolio := Start(p)
	for len(workers()) == 0 {
		if result, done := portfolio.Step(t.Context()); done {
			t.Fatalf("the problem is too easy for this test: %v", result.Verdict)
		}
	}
	return portfolio
}

func TestNoGoroutineOutlivesAVerdict(t *testing.T) {
	p := Problem{Goal: pigeons(7, 6)}
	suspended(t, p).Close()
	if result := decided(t.Context(), t, p); result.Verdict != Unsat {
		t.Error(result.Verdict, result.Reason)
	}
}

func TestNoGoroutineOutlivesTheContext(t *testing.T) {
	p := Problem{Goal: pigeons(16, 15)}
	for _, after := range []time.Duration{time.Millisecond, 20 * time.Millisecond, 100 * time.Millisecond} {
		limited, release := context.WithTimeout(t.Context(), after)
		timedOut := decided(limited, t, p)
		release()
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(after, cancel)
		if cancelled := decided(ctx, t, p); cancelled.Verdict != Unknown || timedOut.Verdict != Unknown {
			t.Errorf("got %v and %v", timedOut.Verdict, cancelled.Verdict)
		}
	}
}

func TestSuspendedWorkEndsWithThePortfolio(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, end := range map[string]func(*Portfolio){
		"Close":        (*Portfolio).Close,
		"a final Step": func(p *Portfolio) { p.Step(cancelled) },
	} {
		end(suspended(t, Problem{Goal: pigeons(16, 15)}))
		if left := workers(); len(left) > 0 {
			t.Fatalf("%s leaves %s", name, left)
		}
	}
}

// A faulty strategy does something else in its turn.
type faulty struct {
	strategy
	instead func()
}

func (f faulty) run(context.Context, int64) bool {
	f.instead()
	return false
}

// failureOf gives the panic with which a round fails its test.
func failureOf(ctx context.Context, p *Portfolio) (message string) {
	defer p.Close()
	defer func() { message, _ = recover().(string) }()
	p.Step(ctx)
	return ""
}

func TestAPanicFailsTheTestThatMeetsIt(t *testing.T) {
	portfolio := Start(Problem{Goal: between(integer("X"), 1, 5)})
	portfolio.prover.strategy = faulty{portfolio.proving, func() { panic("a slip") }}
	if got := failureOf(t.Context(), portfolio); !strings.HasPrefix(got, "internal error: panic at decide/") || !strings.HasSuffix(got, "a slip") {
		t.Errorf("got %q", got)
	}
}

func TestAModelAgainstARefutationIsNoVerdict(t *testing.T) {
	x := integer("X")
	problem := Problem{Cases: []*core.Term{less(x, x), between(x, 1, 5)}}
	for _, modelFirst := range []bool{true, false} {
		portfolio := Start(problem)
		first, second := portfolio.results, newCaseResults(problem, Finder)
		if modelFirst {
			first, second = second, first
		}
		first.Refuted(0, nil)
		first.Refuted(1, nil)
		second.Found(1, core.Model{x: core.Int(1)})
		portfolio.results.merge(first)
		portfolio.results.merge(second)
		if got := portfolio.results.result(); got.Verdict != Unknown || got.Model != nil || !slices.Equal(got.Cases, []Verdict{Unknown, Unknown}) {
			t.Errorf("got %+v", got)
		}
		if got := failureOf(t.Context(), portfolio); !strings.Contains(got, "both a model and a refutation") {
			t.Errorf("got %q", got)
		}
	}
}

func TestTheMethodIsTheLastThatSomeCaseNeeded(t *testing.T) {
	x := integer("X")
	problem := Problem{Cases: []*core.Term{core.False, less(x, x), less(times(x, x), core.Int(0))}}
	for want, methods := range map[Method][]Method{Prover: {Enumeration, Prover, Prover}, Finder: {Prover, Finder, Prover}} {
		all := newCaseResults(problem, Simplifier)
		for i, method := range methods {
			own, late := newCaseResults(problem, method), newCaseResults(problem, Enumeration)
			own.Refuted(i, nil)
			late.Refuted(i, nil)
			all.merge(own)
			all.merge(late)
		}
		if got := all.result(); got.Verdict != Unsat || got.Method != want {
			t.Errorf("%v give %v by %v", methods, got.Verdict, got.Method)
		}
	}
}
