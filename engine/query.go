package engine

import (
	"context"
	"errors"
	"io"
	"iter"
	"slices"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/query"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/slog"
)

// QueryOptions say how to solve a goal. The zero value is {log} as it starts.
type QueryOptions struct {
	// Typed checks the forgram and the goal as {log}'s type_check does, and makes enumerations finite.
	Typed bool
	// Label enumerates the integers that have both bounds, as int_solver(clpfd) does.
	Label bool
	// Ground gives one instance of each answer in its place, as groundsol does.
	Ground bool
	// Timeout limits the search for each answer. Zero means no limit.
	Timeout time.Duration
	// Output, which may be nil, receives what the goal writes.
	Output io.Writer
	// Warn, which may be nil, is told of arithmetic that has no value and so counts as false.
	Warn func(*source.Error)
}

// An Answer stands for all the values that meet its bindings and constraints, of which there are some.
// Both are in {log}'s notation.
type Answer struct {
	// Bindings are for the goal's variables, less those that stand for themselves.
	Bindings    []Value
	Constraints []string
	// Sample says that this is one instance of a more general answer.
	Sample bool
	// Last says that no answer follows. The last answer need not have it.
	Last bool
}

// An Undecided error ends the answers of a goal that may have more.
type Undecided struct{ Reason string }

func (u *Undecided) Error() string { return u.Reason }

// Query solves a goal, which slog.ReadGoal reads. Each answer is searched for when it is asked for.
// An error ends the series: an *Undecided when a limit or ctx ends the search, and else a source.Errors.
func (f *Forgram) Query(ctx context.Context, goal *slog.Term, options QueryOptions) iter.Seq2[Answer, error] {
	return func(yield func(Answer, error) bool) {
		wanted := true
		give := func(answer Answer) bool {
			wanted = yield(answer, nil)
			return wanted
		}
		var err error
		if checks := f.checksOf(goal); len(checks) > 0 {
			err = f.runChecks(ctx, checks, options, give)
		} else {
			err = f.solve(ctx, goal, options, give)
		}
		if err != nil && wanted {
			yield(Answer{}, err)
		}
	}
}

func (f *Forgram) solve(ctx context.Context, goal *slog.Term, options QueryOptions, yield func(Answer) bool) error {
	program := query.Program{Forgram: f.program, Typed: options.Typed, Types: f.inferred}
	if options.Typed {
		program.Types = f.typed
		if err := f.checkGoal(goal); err != nil {
			return err
		}
	}
	limit := startTimeLimit(ctx, options.Timeout)
	defer limit.end()
	how := rewrite.Options{Label: options.Label, Ground: options.Ground, Output: options.Output, Warn: options.Warn}
	outcome, err := program.Solve(limit.ctx, goal, how, func(answer rewrite.Answer) bool {
		limit.timer.Stop()
		defer limit.restart()
		return yield(answerOf(answer))
	})
	switch {
	case err != nil || outcome.Complete:
		return err
	case limit.ctx.Err() != nil:
		return whyEnded(limit.ctx)
	}
	return &Undecided{outcome.Reason}
}

func whyEnded(ctx context.Context) *Undecided {
	if errors.Is(context.Cause(ctx), context.DeadlineExceeded) {
		return &Undecided{"the time limit was reached"}
	}
	return &Undecided{"interrupted"}
}

func (f *Forgram) checkGoal(goal *slog.Term) error {
	if faults := f.typed().Strict(); len(faults) > 0 {
		return inTextOrder(faults)
	}
	_, report := f.typed().Goal(goal)
	// What has no meaning as a typed formula, such as write, still runs.
	faults := inTextOrder(slices.DeleteFunc(report.Strict(), func(e *source.Error) bool { return e.Kind == source.Unsupported }))
	return slices.CompactFunc(faults, func(a, b *source.Error) bool { return a.Pos == b.Pos }).Err()
}

func answerOf(found rewrite.Answer) Answer {
	answer := Answer{Sample: found.Sample, Last: found.Last}
	for _, b := range found.Bindings {
		answer.Bindings = append(answer.Bindings, Value{Name: b.Name, Text: b.Value.String()})
	}
	for _, constraint := range found.Constraints {
		answer.Constraints = append(answer.Constraints, constraint.String())
	}
	return answer
}

// A timeLimit is a deadline that can be set anew.
type timeLimit struct {
	ctx    context.Context
	cancel context.CancelCauseFunc
	timer  *time.Timer
	span   time.Duration
}

func startTimeLimit(ctx context.Context, span time.Duration) *timeLimit {
	if span <= 0 {
		span = 1<<63 - 1
	}
	l := &timeLimit{span: span}
	l.ctx, l.cancel = context.WithCancelCause(ctx)
	l.timer = time.AfterFunc(span, func() { l.cancel(context.DeadlineExceeded) })
	return l
}

func (l *timeLimit) restart() { l.timer.Reset(l.span) }

func (l *timeLimit) end() {
	l.timer.Stop()
	l.cancel(nil)
}
