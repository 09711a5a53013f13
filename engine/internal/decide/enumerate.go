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
	gaveUp []bool
	rounds int
}

func (e *enumerating) run(ctx context.Context, effort int64) bool {
	// Each try starts afresh, so it is made in every other round, and gets a small share.
	const stepsPerEffort = 8
	if e.rounds++; e.rounds%2 == 1 {
		return true
	}
	if e.gaveUp == nil {
		e.gaveUp = make([]bool, len(e.cases))
	}
	more := false
	for i := range e.cases {
		if e.IsOpen(i) && !e.gaveUp[i] && ctx.Err() == nil {
			e.gaveUp[i] = !e.try(ctx, i, effort*stepsPerEffort)
		}
		more = more || e.IsOpen(i) && !e.gaveUp[i]
	}
	return more
}

// try reports whether more steps may help.
func (e *enumerating) try(ctx context.Context, index int, steps int64) bool {
	p := e.problem
	formulas := slices.Concat(p.Hypotheses, []*core.Term{p.Goal, e.cases[index]})
	unknowns := core.FreeVars(slices.Concat(p.Vars, formulas)...)
	model, exhaustive, err := find.Complete(ctx, core.And(formulas...), unknowns, core.Model{}, steps)
	switch {
	case model != nil:
		e.Found(index, model)
	case exhaustive:
		all := make([]int, len(p.Hypotheses))
		for i := range all {
			all[i] = i
		}
		e.Refuted(index, all)
	}
	return errors.Is(err, eval.ErrBudget)
}

func (e *enumerating) excuse() string { return "" }
