package prove

import (
	"context"
	"errors"
	"slices"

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

// An attempt is one way to try a subgoal. Each run starts afresh, with more ticks than the last.
type attempt struct {
	radius distance
	method method
	runs   int
}

func (a *attempt) limit() int64 {
	const firstLimit, maxRuns = 300_000, 16
	return firstLimit << (2 * min(a.runs, maxRuns))
}

// rank puts the other methods behind the plain one.
func (a *attempt) rank() int {
	if a.method != plain {
		return 2*a.runs + 1
	}
	return 2 * a.runs
}

func (p *Prover) makeAttempt(ctx context.Context, g *subgoal) {
	a := slices.MinFunc(g.attempts, func(x, y *attempt) int { return x.rank() - y.rank() })
	isWidest := !slices.ContainsFunc(g.problem.distances, func(d distance) bool { return d > a.radius })
	spent, err := meter.Run(ctx, a.limit(), func(m *meter.Meter) {
		bank := logic.NewBank(m)
		bank.Unrolls = a.method == unrolling
		s := search.New(expand.New(bank, g.problem.Problem))
		s.CountsEarly = a.method == counting
		if used, refuted := g.problem.refute(s, a.radius); refuted {
			g.status, g.used = Refuted, used
		} else if isWidest {
			p.candidate = s.Candidate()
		}
	})
	p.credit -= spent
	switch {
	case err == nil:
		// With fewer hypotheses no method does better, and only unrolling may find what a finished search has not.
		g.attempts = slices.DeleteFunc(g.attempts, func(b *attempt) bool { return b.radius <= a.radius && (a.method == unrolling || b.method != unrolling) })
		g.reason = "no proof follows from the rules that the prover has"
	case errors.Is(err, meter.ErrTooLarge):
		g.attempts = slices.DeleteFunc(g.attempts, func(b *attempt) bool { return b == a })
		g.reason = err.Error()
	case errors.Is(err, meter.ErrSpent):
		a.runs++
	}
}

// refute runs a search on the facts within radius, and returns the hypotheses behind its refutation.
func (p *problem) refute(s *search.Search, radius distance) (used []int, refuted bool) {
	var assumed []expand.Fact
	for d := inGoal; d <= radius; d++ {
		for i, fact := range p.Facts {
			if p.distances[i] == d {
				s.Assume(s.Formula(fact.Formula), d == inGoal)
				assumed = append(assumed, fact)
			}
		}
	}
	needed, refuted := s.Refute()
	for _, i := range needed {
		_, definitions := p.Reach(assumed[i].Vars)
		used = append(append(used, assumed[i].Source), definitions...)
	}
	return used, refuted
}
