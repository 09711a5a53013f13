package query

import (
	"context"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/slog"
)

// An opinion is decide at work on a goal, one round at a time on a goroutine of its own.
type opinion struct {
	ctx     context.Context
	cancel  context.CancelFunc
	program Program
	goal    *slog.Term

	// These belong to the round that is running.
	formula *lower.Formula
	search  *decide.Search

	rounds chan round
	// model is set once a round that found one has been awaited.
	model core.Model
}

type round struct {
	decide.Result
	done bool
}

// ask starts the first round.
func ask(ctx context.Context, program Program, goal *slog.Term) *opinion {
	o := &opinion{program: program, goal: goal, rounds: make(chan round, 1)}
	o.ctx, o.cancel = context.WithCancel(ctx)
	o.resume()
	return o
}

func (o *opinion) resume() { go func() { o.rounds <- o.run() }() }

// await waits for the running round. done says that no other would help.
func (o *opinion) await() (verdict decide.Verdict, done bool) {
	select {
	case last := <-o.rounds:
		if last.Verdict == decide.Sat {
			o.model = core.Model{}
			for _, v := range o.formula.Vars {
				o.model[v] = last.Model[v]
			}
		}
		return last.Verdict, last.done
	case <-o.ctx.Done():
		return decide.Unknown, true
	}
}

func (o *opinion) run() round {
	if o.search == nil {
		formula, err := lower.Goal(o.program.Types(), o.goal)
		if err != nil {
			return round{done: true}
		}
		o.formula, o.search = formula, decide.Start(decide.Problem{Vars: formula.Vars, Goal: formula.Body})
	}
	result, done := o.search.Step(o.ctx)
	// A typed solution is an untyped one too, but an untyped goal may have others.
	if result.Verdict == decide.Unsat && !o.program.Typed && !rewrite.NewProgram(o.program.Forgram, false).TypingIsFaithful(o.ctx, o.goal) {
		result.Verdict = decide.Unknown
	}
	return round{result, done}
}
