// Package query answers a goal by a portfolio of two: the rewriter, and package decide as a background solver.
//
// The rewriter gives general answers, and mostly at once. Whenever it has been silent for a while, decide is asked
// whether the goal has a solution other than those given. After the answer X = 1 to a goal G, that is G & X neq 1: a
// model of it is the next answer, and a refutation ends the search. Only closed answers can be excluded in this way,
// so after an open one the rewriter goes on alone.
//
// The two go in step, by counted work and not by the clock, so a goal has the same answers on every run unless its
// context ends first, or the rewriter meets its memory limit, which is measured on the whole process.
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
	// Negation is the meaning of neg.
	Negation rewrite.Negation
}

func (p Program) rewriter() *rewrite.Program {
	rewriter := rewrite.NewProgram(p.Forgram, p.Typed)
	rewriter.Negation = p.Negation
	return rewriter
}

// TypingIsFaithful reports whether a refutation of the typed goal holds for this program too.
func (p Program) TypingIsFaithful(ctx context.Context, goal *slog.Term) bool {
	return p.Typed || p.rewriter().TypingIsFaithful(ctx, goal)
}

// These are in steps of the rewriter.
const (
	// headStart is how long the rewriter runs alone. Less would spend typing and lowering on goals that it is about
	// to answer; more would delay every answer that only decide finds.
	headStart = 40_000
	// firstRound is about as long as the first round of decide. Each round is twice the one before, up to lastRound.
	// Were they shorter, the rewriter would mostly wait for decide; were they longer, decide for the rewriter.
	firstRound, lastRound = 20_000, 20_000 << 14
	// modelDelay is how long a model is held back, in case the rewriter has a general answer.
	modelDelay = 400_000
)

// maxExcluded bounds the answers that decide is told to avoid, since each makes its formula longer.
const maxExcluded = 1000

// A portfolio is the search for the answers of one goal.
type portfolio struct {
	ctx     context.Context
	program Program
	goal    *slog.Term
	// names are those of the variables that an answer is about.
	names []string
	yield func(rewrite.Answer) bool

	// given are the answers so far, and models the keys of those that came from decide.
	given  []rewrite.Answer
	models map[string]bool
	// background looks for an answer other than those given. It is nil until the rewriter's head start is over.
	background *backgroundSolver
	// rewriterOnly is set when decide has nothing more to offer.
	rewriterOnly bool
	// steps is the rewriter's work so far. At due it waits for a round of decide, to which it has allowed round steps.
	steps, due, round int64
	// ended is set when the outcome is known without the rewriter.
	ended *rewrite.Outcome
}

// Solve passes the answers of a goal to yield, until that returns false. It uses the Pause of the options itself.
// No goroutine of its own runs during yield or after it returns. The error is of type source.Errors.
func (p Program) Solve(
	ctx context.Context, goal *slog.Term, options rewrite.Options, yield func(rewrite.Answer) bool,
) (rewrite.Outcome, error) {
	rewriter := p.rewriter()
	names, err := rewriter.Variables(goal)
	if err != nil {
		return rewrite.Outcome{}, err
	}
	both := &portfolio{
		ctx: ctx, program: p, goal: goal, names: names, yield: yield, models: map[string]bool{}, due: headStart,
	}
	defer both.stopBackground()
	options.Pause = both.pause
	outcome, err := rewriter.Solve(ctx, goal, options, func(answer rewrite.Answer) bool {
		isRepeat := len(both.models) > 0 && both.models[answer.Key()]
		return isRepeat || both.give(answer)
	})
	// If the rewriter has given up, decide goes on alone.
	for outcome.Reason != "" && both.ended == nil && !both.rewriterOnly && ctx.Err() == nil {
		both.synchronise()
	}
	if both.ended != nil {
		return *both.ended, err
	}
	return outcome, err
}

func (p *portfolio) pause(steps int64) bool {
	p.steps = steps
	if steps >= p.due && !p.rewriterOnly {
		p.synchronise()
	}
	return p.ended == nil
}

// synchronise acts on the last round of decide, and starts the next.
func (p *portfolio) synchronise() {
	if p.background == nil {
		p.background, p.round = newBackgroundSolver(p.ctx, p.program, p.remainder()), firstRound
		p.due = p.steps + p.round
		return
	}
	switch verdict, done := p.background.await(); {
	case verdict == decide.Unsat:
		p.ended = &rewrite.Outcome{Complete: true}
	case verdict == decide.Sat && p.background.delayed:
		answer := p.background.answer(p.names)
		p.models[answer.Key()] = true
		if !p.give(answer) {
			p.ended = &rewrite.Outcome{}
		}
	case verdict == decide.Sat:
		p.background.delayed, p.due = true, p.steps
		// A rewriter that has been too late once is not waited for again.
		if len(p.models) == 0 {
			p.due += modelDelay
		}
	case done:
		p.rewriterOnly = true
	default:
		p.background.startRound()
		p.round = min(2*p.round, lastRound)
		p.due = p.steps + p.round
	}
}

// give passes on an answer of either solver.
func (p *portfolio) give(answer rewrite.Answer) bool {
	// The head start grows with the answers to exclude, as the cost of asking decide does.
	const answersPerHeadStart = 16
	p.stopBackground()
	p.rewriterOnly = p.rewriterOnly || !answer.Closed || len(p.given) == maxExcluded
	if !p.rewriterOnly {
		p.given = append(p.given, answer)
		p.due = p.steps + headStart*int64(1+len(p.given)/answersPerHeadStart)
	}
	return p.yield(answer)
}

func (p *portfolio) stopBackground() {
	if p.background != nil {
		p.background.close()
		p.background = nil
	}
}

// remainder is the goal, less the answers given. A connective needs two operands, so each starts with neutral ones.
func (p *portfolio) remainder() *slog.Term {
	conjuncts := []*slog.Term{p.goal, slog.Call("true")}
	for _, name := range p.names {
		// A variable that stands in a dec alone needs a value too.
		conjuncts = append(conjuncts, slog.Call("=", slog.Var(name), slog.Var(name)))
	}
	for _, answer := range p.given {
		ways := []*slog.Term{slog.Call("neg", slog.Call("true")), slog.Call("neg", slog.Call("true"))}
		for _, b := range answer.Bindings {
			ways = append(ways, slog.Call("neq", slog.Var(b.Name), b.Value))
		}
		conjuncts = append(conjuncts, slog.Call("or", ways...))
	}
	return slog.Call("&", conjuncts...)
}
