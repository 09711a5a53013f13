package decide

import (
	"context"
	"time"
)

// Decide works on p until it has a verdict, has nothing left to try, or ctx ends.
func Decide(ctx context.Context, p Problem) Result {
	// grace is how long a round may take to notice the end of ctx. After that it is left to end by itself.
	const grace = 200 * time.Millisecond
	ended := make(chan Result, 1)
	go func() {
		for search := Start(p); ; {
			if result, done := search.Step(ctx); done {
				ended <- result
				return
			}
		}
	}()
	select {
	case result := <-ended:
		return result
	case <-ctx.Done():
	}
	select {
	case result := <-ended:
		return result
	case <-time.After(grace):
		return Result{Cases: make([]Verdict, len(p.Cases)), Reason: noVerdict + outOfTime}
	}
}
