package engine

import (
	"context"
	"errors"
	"io"
	"iter"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/query"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/internal/verify"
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
	// Warn, which may be nil, is told of arithmetic that has no value in a check of check_vcs_NAME, where it counts as
	// false. In any other goal it is an error.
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
		err := f.solve(ctx, goal, options, func(answer rewrite.Answer) bool {
			wanted = yield(answerOf(answer), nil)
			return wanted
		})
		if undecided, ok := errors.AsType[*query.Undecided](err); ok {
			err = (*Undecided)(undecided)
		}
		if err != nil && wanted {
			yield(Answer{}, err)
		}
	}
}

func (f *Forgram) solve(ctx context.Context, goal *slog.Term, o QueryOptions, yield func(rewrite.Answer) bool) error {
	program, options := query.Program{Forgram: f.loaded.Program, Types: f.loaded.Inferred}, query.Options{}
	options.Label, options.Ground, options.Timeout = o.Label, o.Ground, o.Timeout
	options.Output, options.Warn = o.Output, o.Warn
	if checks := verify.Checks(program, goal); len(checks) > 0 {
		allOK, err := verify.RunChecks(ctx, program, checks, options)
		if allOK {
			yield(rewrite.Answer{Last: true})
		}
		return err
	}
	if o.Typed {
		program.Typed, program.Types = true, f.loaded.Typed
	}
	return program.StrictAnswers(ctx, goal, options, yield)
}

func answerOf(found rewrite.Answer) Answer {
	return Answer{
		Bindings:    each(found.Bindings, func(b rewrite.Binding) Value { return Value{b.Name, b.Value.String()} }),
		Constraints: each(found.Constraints, (*slog.Term).String), Sample: found.Sample, Last: found.Last,
	}
}
