package decide

import (
	"context"
	"errors"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/find"
)

// enumerating has the evaluator try every value. That suits long computations on few inputs, which make huge circuits.
type enumerating struct {
	*ledger
	// windows has, for each case, the number of values to try of an unbounded integer. It is 0 when nothing is left to try.
	windows []int
	rounds  int
}

func (e *enumerating) run(ctx context.Context, effort int64) bool {
	// Each try starts afresh, so it is made in every other round, and gets a small share.
	const stepsPerEffort = 32
	if e.rounds++; e.rounds%2 == 1 {
		return true
	}
	if e.windows == nil {
		e.windows = slices.Repeat([]int{eval.DefaultWindow}, len(e.cases))
	}
	more := false
	for i := range e.cases {
		if e.IsOpen(i) && e.windows[i] > 0 && ctx.Err() == nil {
			e.try(ctx, i, effort*stepsPerEffort)
		}
		more = more || e.IsOpen(i) && e.windows[i] > 0
	}
	return more
}

func (e *enumerating) try(ctx context.Context, index int, steps int64) {
	const maxWindow, growth = 1 << 15, 8
	model, exhaustive, err := e.complete(ctx, index, core.Model{}, eval.Options{Steps: steps, Window: e.windows[index]})
	switch {
	case model != nil:
		e.Found(index, model)
	case exhaustive:
		all := make([]int, len(e.problem.Hypotheses))
		for i := range all {
			all[i] = i
		}
		e.Refuted(index, all)
	case err == nil && e.windows[index] < maxWindow:
		e.windows[index] *= growth
		e.try(ctx, index, steps/2)
	case !errors.Is(err, eval.ErrBudget):
		e.windows[index] = 0
	}
}

func (e *enumerating) excuse() string { return "" }

// complete extends the values of some variables to a model of a case, by evaluation.
func (l *ledger) complete(ctx context.Context, index int, values core.Model, options eval.Options) (model core.Model, exhaustive bool, err error) {
	p := l.problem
	formulas := slices.Concat(p.Hypotheses, []*core.Term{p.Goal, l.cases[index]})
	known := core.Model{}
	unknowns := slices.DeleteFunc(core.FreeVars(slices.Concat(p.Vars, formulas)...), func(v *core.Term) bool {
		if values[v] != nil {
			known[v] = values[v]
		}
		return values[v] != nil
	})
	return find.Complete(ctx, core.And(formulas...), unknowns, known, options)
}
