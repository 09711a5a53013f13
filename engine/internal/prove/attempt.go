package prove

import (
	"context"
	"errors"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/prove/expand"
	"github.com/forgram/forgram/engine/internal/prove/logic"
	"github.com/forgram/forgram/engine/internal/prove/meter"
	"github.com/forgram/forgram/engine/internal/prove/search"
)

type method int

const (
	plain method = iota
	// counting takes up the sizes of the problem's sets from the start.
	counting
	// unrolling replaces quantifiers over small ranges by their instances.
	unrolling
)

// An approach is one way to try a subgoal.
type approach struct {
	problem *problem
	radius  distance
	method  method
}

// An outcome is what a finished search has found.
type outcome struct {
	refuted bool
	// isNeedless says that the search would have been that of the plain method.
	isNeedless bool
	used       []int
	candidate  core.Model
}

// An attempt follows an approach in turns, each of which doubles its ticks.
type attempt struct {
	approach
	turns   int
	task    *meter.Task
	outcome *outcome
}

func (a *attempt) limit() int64 {
	const firstLimit, maxTurns = 100_000, 32
	if a.turns == 0 {
		return firstLimit
	}
	return firstLimit << (1 + min(a.turns, maxTurns))
}

// rank puts the other methods, which are seldom needed, over a turn behind the plain one.
func (a *attempt) rank() int {
	if a.method != plain {
		return 2*a.turns + 3
	}
	return 2 * a.turns
}

// covers reports whether b is sure to end without a proof, given that a has.
// Each method can do what the plain one can.
func (a approach) covers(b approach) bool {
	return b.radius <= a.radius && (a.problem == b.problem || b.problem.isAbstract) && (a.method == b.method || b.method == plain)
}

func (p *Prover) makeAttempt(ctx context.Context, g *subgoal) {
	a := slices.MinFunc(g.attempts, func(x, y *attempt) int { return x.rank() - y.rank() })
	if a.task == nil {
		way, found := a.approach, &outcome{}
		a.task, a.outcome = p.room.NewTask(func(m *meter.Meter) { *found = way.follow(m) }), found
	}
	spent, err := a.task.Run(ctx, a.limit())
	p.credit -= spent
	switch {
	case err == nil && a.outcome.refuted:
		g.status, g.used = Refuted, a.outcome.used
	case err == nil && a.outcome.isNeedless:
		g.drop(func(b *attempt) bool { return b.problem == a.problem && b.method == a.method && b.radius <= a.radius })
	case err == nil:
		g.drop(func(b *attempt) bool { return a.covers(b.approach) })
		g.reason, p.candidate = "no proof follows from the rules that the prover has", a.outcome.candidate
	case errors.Is(err, meter.ErrTooLarge):
		g.drop(func(b *attempt) bool { return b == a })
		g.reason = err.Error()
	case errors.Is(err, meter.ErrSpent):
		a.turns++
	}
}

// follow runs a search on the facts within the radius.
func (a approach) follow(m *meter.Meter) (found outcome) {
	p, bank := a.problem, logic.NewBank(m)
	bank.Unrolls = a.method == unrolling
	s := search.New(expand.New(bank, p.Problem))
	s.CountsEarly = a.method == counting
	assumed := p.factsWithin(a.radius)
	for _, fact := range assumed {
		s.Assume(s.Formula(fact.Formula), fact.Source == expand.FromGoal)
	}
	if bank.Unrolls && !bank.HasUnrolled {
		return outcome{isNeedless: true}
	}
	needed, refuted := s.Refute()
	if !refuted && !p.isAbstract && len(assumed) == len(p.Facts) {
		return outcome{candidate: s.Candidate()}
	}
	for _, i := range needed {
		found.used = append(append(found.used, assumed[i].Source), p.Sources(assumed[i].Vars)...)
	}
	found.refuted = refuted
	return found
}
