package find

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/find/circuit"
)

// confirmed gives the model of a solution if the evaluator accepts it, and otherwise says what is wrong.
func (a *attempt) confirmed(ctx context.Context, index int, solution circuit.Assignment) (model core.Model, obstacle string) {
	const decodingSteps = 1 << 24
	statements := slices.Concat([]statement{a.cases[index], a.goal}, a.hypotheses)
	if a.build(ctx, decodingSteps, func() { model = a.decode(solution, a.globals) }) != noFailure {
		return nil, "a model has a set that is too large to list"
	}
	holds, err := evaluate(ctx, statements, model, func(s statement) *core.Term { return s.original })
	if err != nil {
		// The evaluator may be unable to search for witnesses that the solution has.
		unknowns := slices.Clone(a.globals)
		for _, s := range statements {
			unknowns = append(unknowns, s.witnesses...)
		}
		var extended core.Model
		if len(unknowns) > len(a.globals) && a.build(ctx, decodingSteps, func() { extended = a.decode(solution, unknowns) }) == noFailure {
			holds, err = evaluate(ctx, statements, extended, func(s statement) *core.Term { return s.open })
		}
	}
	switch {
	case err != nil:
		return nil, "a likely model cannot be checked, since " + err.Error()
	case !holds:
		return nil, ""
	}
	return model, ""
}

func evaluate(ctx context.Context, statements []statement, model core.Model, formula func(statement) *core.Term) (bool, error) {
	const maxSteps = 2_000_000
	return eval.Holds(ctx, core.And(each(statements, formula)...), model, eval.Options{Steps: maxSteps})
}
