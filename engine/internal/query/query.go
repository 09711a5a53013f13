// Package query answers a goal by the rewriter, with package decide beside it.
//
// The rewriter gives general answers, and mostly at once. Whenever it has been
// silent for a while, decide is asked whether the goal has a solution other than
// those given. The two go in step, by counted work and not by the clock, so a
// goal has the same answers on every run unless its context ends first.
package query

import (
	"context"

	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Program is a forgram to put goals to.
type Program struct {
	Forgram *slog.Program
	// Typed makes each dec a constraint. The goal must then be well typed.
	Typed bool
	// Types gives the declared types when Typed is set, and else the inferred ones. Few goals need it.
	Types func() *typing.Program
}

// These are in steps of the rewriter.
const (
	// headStart is how long the rewriter runs alone.
	headStart = 40_000
	// firstRound is about as long as the first round of decide. Each round is twice the one before.
	firstRound = 20_000
	// grace is how long a model waits, in case the rewriter has a general answer.
	grace = 400_000
)

// A race is the search for the answers of one goal.
type race struct {
	ctx     context.Context
	program Program
	goal    *slog.Term
	names   []string
	yield   func(rewrite.Answer) bool

	// given are the answers so far, and models the keys of those that came from decide.
	given  []rewrite.Answer
	models map[string]bool
	second *opinion
	// retired is set when decide has nothing more to offer.
	retired bool
	// steps is the rewriter's work so far. At due it waits for a round of decide.
	steps, due, round int64
	// ended is set when the outcome is known without the rewriter.
	ended *rewrite.Outcome
}

// Solve passes the answers of a goal to yield, until that returns false. It uses
// the Pause of the options itself. The error is of type source.Errors.
func (p Program) Solve(ctx context.Context, goal *slog.Term, options rewrite.Options, yield func(rewrite.Answer) bool) (rewrite.Outcome, error) {
	rewriter := rewrite.NewProgram(p.Forgram, p.Typed)
	names, err := rewriter.Variables(goal)
	if err != nil {
		return rewrite.Outcome{}, err
	}
	r := &race{ctx: ctx, program: p, goal: goal, names: names, yield: yield, models: map[string]bool{}, due: headStart}
	defer r.dismiss()
	options.Pause = r.pause
	outcome, err := rewriter.Solve(ctx, goal, options, func(answer rewrite.Answer) bool {
		return len(r.models) > 0 && r.models[answer.Key()] || r.give(answer)
	})
	for outcome.Reason != "" && r.ended == nil && !r.retired && ctx.Err() == nil {
		r.consult()
	}
	if r.ended != nil {
		return *r.ended, err
	}
	return outcome, err
}

func (r *race) pause(steps int64) bool {
	if r.steps = steps; steps >= r.due && !r.retired {
		r.consult()
	}
	return r.ended == nil
}

// consult acts on the last round of decide, and starts the next.
func (r *race) consult() {
	if r.second == nil {
		r.second, r.round = ask(r.ctx, r.program, r.remainder()), firstRound
		r.due = r.steps + r.round
		return
	}
	if model := r.second.model; model != nil {
		answer := r.second.answer(r.names)
		if r.models[answer.Key()] = true; !r.give(answer) {
			r.ended = &rewrite.Outcome{}
		}
		return
	}
	switch verdict, done := r.second.await(); {
	case verdict == decide.Unsat:
		r.ended = &rewrite.Outcome{Complete: true}
	case verdict == decide.Sat:
		// A rewriter that has been too late once is not waited for again.
		if r.due = r.steps; len(r.models) == 0 {
			r.due += grace
		}
	case done:
		r.retired = true
	default:
		r.second.resume()
		r.round = min(2*r.round, firstRound<<14)
		r.due = r.steps + r.round
	}
}

// maxExcluded bounds the answers that decide is told to avoid.
const maxExcluded = 1000

func (r *race) give(answer rewrite.Answer) bool {
	r.dismiss()
	if r.retired = r.retired || !answer.Closed || len(r.given) == maxExcluded; !r.retired {
		r.given = append(r.given, answer)
		r.due = r.steps + headStart*int64(1+len(r.given)/16)
	}
	return r.yield(answer)
}

func (r *race) dismiss() {
	if r.second != nil {
		r.second.cancel()
		r.second = nil
	}
}

// remainder is the goal, less the answers given.
func (r *race) remainder() *slog.Term {
	conjuncts := []*slog.Term{r.goal, slog.Call("true")}
	for _, name := range r.names {
		// A variable that stands in a dec alone needs a value too.
		conjuncts = append(conjuncts, slog.Call("=", slog.Var(name), slog.Var(name)))
	}
	for _, answer := range r.given {
		ways := []*slog.Term{slog.Call("neg", slog.Call("true")), slog.Call("neg", slog.Call("true"))}
		for _, b := range answer.Bindings {
			ways = append(ways, slog.Call("neq", slog.Var(b.Name), b.Value))
		}
		conjuncts = append(conjuncts, slog.Call("or", ways...))
	}
	return slog.Call("&", conjuncts...)
}
