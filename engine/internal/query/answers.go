package query

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/slog"
)

// An Undecided error ends the answers of a goal that may have more.
type Undecided struct{ Reason string }

func (u *Undecided) Error() string { return u.Reason }

// WhyEnded tells a time limit from an interruption, for a context that has ended.
func WhyEnded(ctx context.Context) *Undecided {
	if errors.Is(context.Cause(ctx), context.DeadlineExceeded) {
		return &Undecided{"the time limit was reached"}
	}
	return &Undecided{"interrupted"}
}

// Options are those of the rewriter, and a time limit.
type Options struct {
	rewrite.Options
	// Timeout limits the search for each answer, without the time that the caller takes over one. Zero means no limit.
	Timeout time.Duration
}

// Answers is Solve under a time limit, for a goal whose types are still to be checked.
// The error is an *Undecided when there may be more answers than were given, and else a source.Errors.
func (p Program) Answers(ctx context.Context, goal *slog.Term, options Options, yield func(rewrite.Answer) bool) error {
	if p.Typed {
		if err := p.Types().CheckGoal(goal); err != nil {
			return err
		}
	}
	return p.answers(ctx, goal, options, yield)
}

func (p Program) answers(ctx context.Context, goal *slog.Term, options Options, yield func(rewrite.Answer) bool) error {
	if options.Timeout <= 0 {
		options.Timeout = math.MaxInt64
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	timer := time.AfterFunc(options.Timeout, func() { cancel(context.DeadlineExceeded) })
	defer timer.Stop()
	outcome, err := p.Solve(ctx, goal, options.Options, func(answer rewrite.Answer) bool {
		timer.Stop()
		defer timer.Reset(options.Timeout)
		return yield(answer)
	})
	switch {
	case err != nil || outcome.Complete:
		return err
	case ctx.Err() != nil:
		return WhyEnded(ctx)
	}
	return &Undecided{outcome.Reason}
}
