package explore

import (
	"context"
	"errors"
	"math/bits"
	"sync"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/machine"
)

// An obligation repeats the guards on the way to an expression, and may take far longer to evaluate than its
// operation, or range over all integers. Most are easy to prove from the axioms and the invariants, and then need no
// look in a state where the invariants hold. In any other state they are evaluated all the same.
//
// That buys both time and complete searches. An obligation that is slow in every state is gone after a moment.
// The assertion "!k.(k : NAT => k mod 1000 < 1000 + n)" has too many k to try, and would leave a gap in every state.

// maxRounds limits an attempt to a fraction of a second. Each further round would double what a failed one wastes.
const maxRounds = 9

// attempt gives the prover and the finder maxRounds for a problem.
func attempt(ctx context.Context, problem decide.Problem) decide.Result {
	portfolio := decide.Start(problem)
	for range maxRounds {
		result, done := portfolio.Step(ctx)
		if done {
			return result
		}
	}
	portfolio.Close()
	return decide.Result{}
}

// A proof is an attempt to show that a formula has no solution where its obligation arises. Workers share it.
type proof struct {
	lock sync.Mutex
	ctx  context.Context
	// problem is posed by the first round, since most obligations never need one.
	problem func() decide.Problem
	// portfolio is nil before the first round and after the last.
	portfolio *decide.Portfolio
	rounds    int
	found     bool
}

func (s *Stepper) newProof(ctx context.Context, o *machine.Obligation, fails *core.Term) *proof {
	return &proof{ctx: ctx, problem: func() decide.Problem {
		problem := decide.Problem{Hypotheses: s.axioms.Conjuncts(), Goal: fails}
		if o.Place != machine.InInitial {
			for _, invariant := range s.machine.Invariants {
				problem.Hypotheses = append(problem.Hypotheses, invariant.Formula().Conjuncts()...)
			}
		}
		return problem
	}}
}

// within goes on until so many rounds have been spent in all, each twice as long as the one before.
func (p *proof) within(rounds int) bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.rounds == 0 {
		p.portfolio = decide.Start(p.problem())
	}
	for ; p.portfolio != nil && p.rounds < rounds; p.rounds++ {
		if result, done := p.portfolio.Step(p.ctx); done || p.rounds+1 == maxRounds {
			p.found = result.Verdict == decide.Unsat
			p.close()
		}
	}
	return p.found
}

// close ends the attempt, and the work that is suspended between its rounds.
func (p *proof) close() {
	if p.portfolio != nil {
		p.portfolio.Close()
		p.portfolio = nil
	}
}

// solveOrProve is solve for an obligation, except that it gives up early on one that it can prove.
func (r *rule) solveOrProve(f *eval.Frame) (rows *value.Rows, gap error, proved bool) {
	usual := f.Steps
	f.Steps = briefSteps
	rows, gap = r.solve(f)
	f.Steps = usual
	if gap == nil || endsSearch(gap) {
		return rows, gap, false
	}
	proved = r.proof.within(maxRounds)
	if !proved && errors.Is(gap, eval.ErrBudget) {
		rows, gap = r.solve(f)
	}
	return rows, gap, proved
}

// solveObligation also spends on the proof about half of what the evaluations have cost.
func (w *worker) solveObligation(rule int, m *ruleState) (rows *value.Rows, gap error) {
	const firstRoundWork = 1 << 17 // less would prove sooner, and slow down the searches that are short anyway
	r := w.rules[rule]
	rows, gap, proved := r.solveOrProve(w.frame)
	m.spent += evaluationWork + w.frame.Spent()
	if rounds := bits.Len(uint(m.spent / firstRoundWork)); rounds > m.rounds {
		m.rounds, proved = rounds, r.proof.within(rounds)
	}
	if proved {
		if w.proved == nil {
			w.proved = newBitSet(len(w.rules))
		}
		w.proved.add(rule)
	}
	return rows, gap
}
