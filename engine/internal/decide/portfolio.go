package decide

// A portfolio runs several strategies on one problem, since nobody can tell beforehand which will settle it. It goes
// in rounds, and each round allows twice the effort of the last. Each strategy is sound by itself, so the first
// answer for a case stands. Given the cases x < 0 and x*x = 49 under x : NAT, say, the prover may refute the first,
// and the finder then spends its turn on the second alone.
//
// The result does not depend on the scheduler. Each strategy writes into results of its own, and those of the two
// goroutines are merged in a fixed order when both have finished the round.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/bug"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
)

// Effort is counted in units in the order of a microsecond, and is given for each open case.
const (
	// More at first would spare easy problems some restarts, and would keep each waiting on the wrong strategy.
	firstEffort = 1 << 10
	// From parallelEffort on, a round is long enough to be worth a second core.
	parallelEffort = 1 << 13
	// maxEffort keeps the turns short enough for each strategy to get some of any time limit. It also bounds what a
	// strategy that starts afresh in each round can ever do.
	maxEffort = 1 << 22
)

// A strategy is one way to settle the cases of a problem.
type strategy interface {
	// run works for about that much effort on each open case, and is false when there is nothing left to try.
	run(ctx context.Context, effort int64) bool
	// reason says why there is no answer so far, or is empty.
	reason() string
	// adopt makes the strategy's own results a copy of known, and gives them.
	adopt(known *caseResults) *caseResults
}

// A member is a strategy in a portfolio.
type member struct {
	strategy
	// finished says that it has nothing left to try, or has panicked.
	finished, panicked bool
}

// A Portfolio is a problem being decided, for callers with other things to try between its rounds.
type Portfolio struct {
	results        *caseResults
	prover, finder *member
	// secondary are the strategies that share the finder's core, from parallelEffort on.
	secondary []*member
	// proving and stretching are the strategies that keep suspended work between rounds.
	proving    *proving
	stretching *stretching
	// effort is that of the next round.
	effort int64
}

// Start prepares a portfolio, and does no work yet.
func Start(problem Problem) *Portfolio {
	problem.Goal = cmp.Or(problem.Goal, core.True)
	blank := func(method Method) *caseResults { return newCaseResults(problem, method) }
	p := &Portfolio{results: blank(Simplifier), effort: firstEffort}
	p.proving, p.stretching = &proving{caseResults: blank(Prover)}, &stretching{caseResults: blank(Finder)}
	p.prover, p.finder = &member{strategy: p.proving}, &member{strategy: &finding{caseResults: blank(Finder)}}
	p.secondary = []*member{{strategy: p.stretching}, {strategy: &enumerating{caseResults: blank(Enumeration)}}}
	return p
}

// Step runs one round. The first takes a few milliseconds at most. done says that the result is final, and that the
// portfolio has closed itself.
func (p *Portfolio) Step(ctx context.Context) (result Result, done bool) {
	switch {
	case p.effort >= parallelEffort:
		p.runInParallel(ctx)
	case p.results.problem.AnyModel:
		p.results.merge(p.runInTurn(ctx, p.finder, p.prover))
	default:
		// Most lemmas are true, and the prover names fewer hypotheses than the finder.
		p.results.merge(p.runInTurn(ctx, p.prover, p.finder))
	}
	p.prover.try(ctx, func() { p.tryCandidates(ctx) })
	p.effort = min(2*p.effort, maxEffort)
	result, active := p.results.result(), false
	for _, m := range p.members() {
		active = active || !m.finished
	}
	if p.results.contradicted {
		result.Reason, active = bug.Report(ctx, "a formula has both a model and a refutation"), false
	} else if result.Verdict == Unknown {
		result.Reason = p.reason(active && ctx.Err() != nil)
	}
	done = result.Verdict != Unknown || !active || ctx.Err() != nil
	if done {
		p.Close()
	}
	return result, done
}

// Close ends the work that is suspended between rounds. Whoever leaves a portfolio before Step is done must call it.
func (p *Portfolio) Close() {
	p.proving.close()
	p.stretching.close()
}

func (p *Portfolio) members() []*member { return append([]*member{p.finder, p.prover}, p.secondary...) }

// runInParallel gives the prover a core of its own. One side stops the other only when that could not change the
// result: the prover when it has refuted every case, and the others when they have a model for every case.
func (p *Portfolio) runInParallel(ctx context.Context) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	proved := make(chan *caseResults)
	go func() {
		results := p.runInTurn(ctx, p.prover)
		if results.openCases() == 0 {
			stop()
		}
		proved <- results
	}()
	found := p.runInTurn(ctx, append([]*member{p.finder}, p.secondary...)...)
	if found.addsOnlyModels(p.results) {
		stop()
	}
	p.results.merge(<-proved)
	p.results.merge(found)
}

// runInTurn gives each member a turn, which starts from what the one before has found. It gives all that is then
// known, and leaves the portfolio's own results as they are.
func (p *Portfolio) runInTurn(ctx context.Context, members ...*member) *caseResults {
	known := p.results
	for _, m := range members {
		known = m.adopt(known)
		if !m.finished && known.openCases() > 0 && ctx.Err() == nil {
			m.try(ctx, func() { m.finished = !m.run(ctx, p.effort) })
		}
	}
	return known
}

// try does some of the member's work. A panic ends this strategy alone, and the others go on.
func (m *member) try(ctx context.Context, work func()) {
	if !m.panicked && bug.Try(ctx, work) {
		m.finished, m.panicked = true, true
	}
}

// tryCandidates has the evaluator complete the prover's candidate models. They come from exact arithmetic, so they
// reach integers that a circuit is slow to find.
func (p *Portfolio) tryCandidates(ctx context.Context) {
	// A candidate leaves out little but defined variables. More steps would mostly be spent on wrong candidates.
	const steps = 1 << 18
	// A candidate is not shrunk, so for some rounds the finder has the chance to give a smaller model.
	finderGoesFirst := p.effort < 4*parallelEffort && !p.finder.finished
	if finderGoesFirst || p.results.model != nil {
		return
	}
	for i, candidate := range p.proving.candidates {
		if candidate != nil && p.results.IsOpen(i) {
			if model, _, _ := p.results.complete(ctx, i, candidate, eval.Options{Steps: steps}); model != nil {
				p.results.Found(i, model)
			}
		}
	}
	clear(p.proving.candidates)
}

func (p *Portfolio) reason(outOfTime bool) string {
	reasons := []string{"no proof and no model"}
	if outOfTime {
		reasons[0] += " within the time limit"
	}
	for _, m := range p.members() {
		if reason := m.reason(); reason != "" && !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return strings.Join(reasons, "; ")
}
