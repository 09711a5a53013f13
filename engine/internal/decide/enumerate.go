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

// try starts with the hypotheses that bear on the case, since the others may have infinitely many models.
func (e *enumerating) try(ctx context.Context, index int, steps int64) {
	const maxWindow, growth = 1 << 15, 8
	options := eval.Options{Steps: steps, Window: e.windows[index]}
	formulas := e.formulas(index)
	var related []*core.Term
	var used []int
	groups := core.Connected(core.FreeVars(formulas...), formulas)
	for _, i := range groups[0].Members {
		if related = append(related, formulas[i]); i > 0 {
			used = append(used, i-1)
		}
	}
	model, exhaustive, err := find.Complete(ctx, core.And(related...), groups[0].Vars, core.Model{}, options)
	if model != nil {
		if model, exhaustive, err = e.complete(ctx, index, model, options); exhaustive {
			used = used[:0]
			for i := range e.problem.Hypotheses {
				used = append(used, i)
			}
		}
	}
	switch {
	case model != nil:
		e.Found(index, model)
	case exhaustive:
		e.Refuted(index, used)
	case err == nil && e.windows[index] < maxWindow:
		e.windows[index] *= growth
		e.try(ctx, index, steps/2)
	case !errors.Is(err, eval.ErrBudget):
		e.windows[index] = 0
	}
}

func (e *enumerating) excuse() string { return "" }

// formulas lists the goal together with a case, and then the hypotheses.
func (l *ledger) formulas(index int) []*core.Term {
	return append([]*core.Term{core.And(l.problem.Goal, l.cases[index])}, l.problem.Hypotheses...)
}

// complete extends the values of some variables to a model of a case, by evaluation.
func (l *ledger) complete(ctx context.Context, index int, values core.Model, options eval.Options) (model core.Model, exhaustive bool, err error) {
	formulas := l.formulas(index)
	known := core.Model{}
	unknowns := slices.DeleteFunc(core.FreeVars(slices.Concat(l.problem.Vars, formulas)...), func(v *core.Term) bool {
		if values[v] != nil {
			known[v] = values[v]
		}
		return values[v] != nil
	})
	return find.Complete(ctx, core.And(formulas...), unknowns, known, options)
}
