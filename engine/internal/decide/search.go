package decide

import (
	"context"
	"fmt"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
)

// Effort is counted in units in the order of a microsecond.
const (
	firstEffort = 1 << 10
	// maxEffort keeps the turns short enough for each strategy to get some of any time limit.
	maxEffort = 1 << 24
)

// A strategy writes what it finds out into the ledger of its search.
type strategy interface {
	// run works for about that much effort, and is false when there is nothing left to try.
	run(ctx context.Context, effort int64) bool
	// excuse says why there is no answer so far, or is empty.
	excuse() string
}

// Decide works on p until it has a verdict, has nothing left to try, or ctx ends.
func Decide(ctx context.Context, p Problem) Result {
	search := Start(p)
	for {
		if result, done := search.Step(ctx); done {
			return result
		}
	}
}

// A Search is a problem being decided, for callers with other things to try in between.
type Search struct {
	ledger     *ledger
	strategies []strategy
	retired    []bool
	faults     []string
	effort     int64
}

// Start prepares a search, and does no work yet.
func Start(p Problem) *Search {
	if p.Goal == nil {
		p.Goal = core.True
	}
	l := newLedger(p)
	strategies := []strategy{&finding{ledger: l}, &proving{ledger: l}}
	return &Search{ledger: l, strategies: strategies, retired: make([]bool, len(strategies)), effort: firstEffort}
}

// Step runs one round. The first takes a few milliseconds at most, and each is
// allowed twice the effort of the one before. done says that the result is final.
func (s *Search) Step(ctx context.Context) (result Result, done bool) {
	active := false
	for i, strategy := range s.strategies {
		if !s.retired[i] && s.ledger.hasOpenCase() && ctx.Err() == nil {
			s.retired[i] = !s.turn(ctx, strategy)
		}
		active = active || !s.retired[i]
	}
	s.effort = min(2*s.effort, maxEffort)
	result = s.ledger.result()
	if result.Verdict == Unknown {
		result.Reason = s.reason(ctx, active)
	}
	return result, result.Verdict != Unknown || !active || ctx.Err() != nil
}

func (s *Search) turn(ctx context.Context, strategy strategy) (more bool) {
	defer func() {
		if problem := recover(); problem != nil {
			s.faults = append(s.faults, fmt.Sprint("internal error: ", problem))
		}
	}()
	return strategy.run(ctx, s.effort)
}

func (s *Search) reason(ctx context.Context, active bool) string {
	reasons := []string{"no proof and no model"}
	if active && ctx.Err() != nil {
		reasons[0] += " within the time limit"
	}
	for _, strategy := range s.strategies {
		if excuse := strategy.excuse(); excuse != "" {
			reasons = append(reasons, excuse)
		}
	}
	return strings.Join(append(reasons, s.faults...), "; ")
}
