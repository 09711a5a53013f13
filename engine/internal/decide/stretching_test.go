package decide

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
)

const largest = 1<<31 - 1

func upTo(last int64) *core.Term { return core.New(core.OpInterval, core.Int(0), core.Int(last)) }

func table(name string) *core.Term {
	return core.NewVar(name, core.RelationType(core.IntType, core.IntType))
}

func isTotal(f, domain *core.Term) *core.Term {
	return core.And(core.New(core.OpFunction, f), core.Eq(core.New(core.OpDom, f), domain))
}

func TestAWitnessMayBeTooLargeToList(t *testing.T) {
	f, g, x := table("F"), table("G"), integer("X")
	maplet := func(from *core.Term, to int64) *core.Term { return core.Tuple(from, core.Int(to)) }
	for name, goal := range map[string]*core.Term{
		"both signs":    isTotal(f, core.New(core.OpInterval, core.Int(-largest), core.Int(largest))),
		"two bounds":    core.And(isTotal(f, upTo(largest)), isTotal(g, upTo(1_000_000)), core.New(core.OpSubset, g, f)),
		"given entries": core.And(isTotal(f, upTo(largest)), core.In(maplet(core.Int(9), 1), f), core.In(maplet(core.Int(10), 2), f)),
		"an update": core.And(isTotal(f, upTo(largest)), between(x, 0, largest),
			core.Eq(g, core.New(core.OpOverride, f, core.Set(f.Type, maplet(x, 1)))), core.Not(core.Eq(f, g))),
	} {
		if result := decided(t.Context(), t, Problem{Goal: goal, AnyModel: true}); result.Verdict != Sat {
			t.Errorf("%s: %v, %s", name, result.Verdict, result.Reason)
		}
	}
}

func TestAModelOfTheMiniatureAloneIsNoWitness(t *testing.T) {
	f, x, y := table("F"), integer("X"), integer("Y")
	// Only a few squares fit below 100, so this holds of a short table and not of a long one.
	goal := core.And(isTotal(f, upTo(largest)), core.Forall([]*core.Term{x, y}, core.In(core.Tuple(x, y), f),
		core.And(less(y, core.Int(100)), core.Eq(y, times(x, x)))))
	s := &stretching{caseResults: newCaseResults(Problem{Goal: goal, AnyModel: true}, Finder)}
	defer s.close()
	s.run(t.Context(), 1<<16)
	if !s.isHuge || !s.IsOpen(0) {
		t.Errorf("got %v", s.verdicts)
	}
}

func TestACounterexampleIsNeverLeftUnlisted(t *testing.T) {
	portfolio := Start(Problem{Goal: isTotal(table("F"), upTo(largest))})
	defer portfolio.Close()
	result, _ := portfolio.catchUp(t.Context(), 1<<16)
	if result.Verdict != Unknown || !strings.Contains(result.Reason, "too large to list") {
		t.Errorf("got %v, %s", result.Verdict, result.Reason)
	}
}

func TestClosingEndsTheWorkOnAMiniature(t *testing.T) {
	portfolio := Start(Problem{Goal: core.And(isTotal(table("F"), upTo(largest)), pigeons(10, 9)), AnyModel: true})
	portfolio.catchUp(t.Context(), 1<<14)
	portfolio.Close()
	if left := workers(); portfolio.stretching.miniature == nil || len(left) > 0 {
		t.Errorf("the miniature is %v, and the goroutines %s", portfolio.stretching.miniature, left)
	}
}
