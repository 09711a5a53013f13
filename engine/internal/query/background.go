package query

import (
	"context"
	"sync"

	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/slog"
)

// A backgroundSolver is decide at work on a goal, one round at a time, beside the rewriter.
type backgroundSolver struct {
	ctx     context.Context
	cancel  context.CancelFunc
	program Program
	goal    *slog.Term
	// formula and portfolio are nil until the first await.
	formula   *lower.Formula
	portfolio *decide.Portfolio

	// running counts the round under way, which owns result and done until it has been waited for.
	running sync.WaitGroup
	result  decide.Result
	done    bool
	// delayed says that the model in result has been held back for the rewriter.
	delayed bool
}

func newBackgroundSolver(ctx context.Context, program Program, goal *slog.Term) *backgroundSolver {
	ctx, cancel := context.WithCancel(ctx)
	return &backgroundSolver{ctx: ctx, cancel: cancel, program: program, goal: goal}
}

func (b *backgroundSolver) startRound() { b.running.Go(b.round) }

// await gives the verdict of the last round. done says that no other would help. The first round is run here and
// not ahead, because typing and lowering cannot be cancelled, and close would have to wait for them.
func (b *backgroundSolver) await() (verdict decide.Verdict, done bool) {
	if b.portfolio == nil {
		lowerGoal := lower.TrueGoal
		if b.program.Negation == rewrite.AsWritten {
			lowerGoal = lower.Goal
		}
		formula, err := lowerGoal(b.program.Types(), b.goal)
		if err != nil {
			return decide.Unknown, true
		}
		b.formula, b.portfolio = formula, decide.Start(decide.Problem{Vars: formula.Vars, Goal: formula.Body})
		b.round()
	}
	b.running.Wait()
	return b.result.Verdict, b.done
}

func (b *backgroundSolver) round() {
	b.result, b.done = b.portfolio.Step(b.ctx)
	// A typed solution is an untyped one too, but an untyped goal may have others.
	if b.result.Verdict == decide.Unsat && !b.program.TypingIsFaithful(b.ctx, b.goal) {
		b.result.Verdict = decide.Unknown
	}
}

// close cancels the round under way, and returns when no goroutine is left.
func (b *backgroundSolver) close() {
	b.cancel()
	b.running.Wait()
	if b.portfolio != nil {
		b.portfolio.Close()
	}
}
