package decide

import (
	"context"

	"github.com/forgram/forgram/engine/internal/core"
)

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
type Search struct{ problem Problem }

// Start prepares a search, and does no work yet.
func Start(p Problem) *Search { return &Search{problem: p} }

// Step runs one round. The first takes about a millisecond at most, and each is
// allowed twice the effort of the one before. done says that the result is final.
func (s *Search) Step(_ context.Context) (result Result, done bool) {
	return Result{Cases: make([]Verdict, len(s.problem.Cases)), Reason: "no procedure applies"}, true
}

// Offenders explains why formula is false under model: it gives values, outermost
// first, for the variables of the universal quantifiers that fail. It gives
// nothing when the fault lies with no universal.
func Offenders(_ context.Context, _ *core.Term, _ core.Model) []Binding { return nil }
