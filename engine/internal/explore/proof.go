package explore

import (
	"context"
	"errors"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/machine"
)

// An obligation repeats the guards on the way to an expression, and may take far longer to evaluate than its
// operation, or range over all integers. Most are easy to prove, and then need no look where the invariants hold.

// rulesOut makes a short attempt to prove that a formula has no solution where its obligation arises.
func (s *Stepper) rulesOut(ctx context.Context, o *machine.Obligation, fails *core.Term) bool {
	const rounds = 9
	problem := decide.Problem{Hypotheses: s.axioms.Conjuncts(), Goal: fails, AnyModel: true}
	if o.Place != machine.InInitial {
		for _, invariant := range s.machine.Invariants {
			problem.Hypotheses = append(problem.Hypotheses, invariant.Formula().Conjuncts()...)
		}
	}
	attempt := decide.Start(problem)
	for range rounds {
		if result, done := attempt.Step(ctx); done {
			return result.Verdict == decide.Unsat
		}
	}
	return false
}

// solveOrProve is solve, except that it gives up early on an obligation that it can prove.
func (r *rule) solveOrProve(f *eval.Frame) (rows *value.Rows, gap error, proved bool) {
	if r.isProved == nil {
		rows, gap = r.solve(f)
		return rows, gap, false
	}
	usual := f.Steps
	f.Steps = briefSteps
	rows, gap = r.solve(f)
	if f.Steps = usual; gap == nil || endsSearch(gap) {
		return rows, gap, false
	}
	if proved = r.isProved(); !proved && errors.Is(gap, eval.ErrBudget) {
		rows, gap = r.solve(f)
	}
	return rows, gap, proved
}
