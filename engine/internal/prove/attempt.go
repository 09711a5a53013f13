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

// An attempt is one way to try a subgoal. Each run starts afresh, with more ticks than the last.
type attempt struct {
	radius distance
	// unrolls replaces quantifiers over small ranges by their instances.
	unrolls bool
	runs    int
}

func (a *attempt) limit() int64 {
	const firstLimit, maxRuns = 300_000, 16
	return firstLimit << (2 * min(a.runs, maxRuns))
}

// rank puts an unrolling attempt one run behind the others.
func (a *attempt) rank() int {
	if a.unrolls {
		return 2*a.runs + 1
	}
	return 2 * a.runs
}

func (p *Prover) makeAttempt(ctx context.Context, g *subgoal) {
	a := slices.MinFunc(g.attempts, func(x, y *attempt) int { return x.rank() - y.rank() })
	isWidest := !slices.ContainsFunc(g.problem.distances, func(d distance) bool { return d > a.radius })
	spent, err := meter.Run(ctx, a.limit(), func(m *meter.Meter) {
		bank := logic.NewBank(m)
		bank.Unrolls = a.unrolls
		s := search.New(expand.New(bank, g.problem.Problem))
		if used, refuted := g.problem.refute(s, a.radius); refuted {
			g.status, g.used = Refuted, used
		} else if isWidest {
			p.candidate = s.Candidate()
		}
	})
	p.credit -= spent
	switch {
	case err == nil:
		// With fewer hypotheses the same method does no better.
		g.attempts = slices.DeleteFunc(g.attempts, func(b *attempt) bool { return b.radius <= a.radius && (a.unrolls || !b.unrolls) })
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
