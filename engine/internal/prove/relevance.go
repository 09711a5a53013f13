package prove

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/prove/expand"
)

// A distance says how closely a fact bears on the goal.
type distance int

const (
	inGoal    distance = iota
	within             // it has no variable that the goal lacks
	touching           // it shares a variable with the goal
	elsewhere          //
)

// A problem is a subgoal with its hypotheses.
type problem struct {
	*expand.Problem
	// distances are those of the Facts.
	distances []distance
	// ticks estimates what it cost to set up.
	ticks int64
}

func newProblem(goal, background []expand.Fact) *problem {
	const ticksPerFact = 60
	p := &problem{Problem: expand.NewProblem(slices.Concat(goal, background))}
	p.ticks = int64(ticksPerFact * (1 + len(goal) + len(background)))
	var vars []*core.Term
	for _, fact := range p.Facts {
		if fact.Source == expand.FromGoal {
			vars = append(vars, fact.Vars...)
		}
	}
	ofGoal := map[*core.Term]bool{}
	reached, _ := p.Reach(vars)
	for _, v := range reached {
		ofGoal[v] = true
	}
	for _, fact := range p.Facts {
		p.distances = append(p.distances, p.distanceOf(fact, ofGoal))
	}
	return p
}

func (p *problem) distanceOf(fact expand.Fact, ofGoal map[*core.Term]bool) distance {
	if fact.Source == expand.FromGoal {
		return inGoal
	}
	reached, _ := p.Reach(fact.Vars)
	shared := 0
	for _, v := range reached {
		if ofGoal[v] {
			shared++
		}
	}
	switch {
	case len(reached) == 0:
		// It is about literals alone, such as the type of a table, and says nothing new.
		return elsewhere
	case shared == len(reached):
		return within
	case shared > 0:
		return touching
	}
	return elsewhere
}

// attempts lists the ways to try the problem, the cheapest first.
func (p *problem) attempts() []*attempt {
	var attempts []*attempt
	for _, radius := range []distance{within, touching, elsewhere} {
		if radius == within || slices.Contains(p.distances, radius) {
			attempts = append(attempts, &attempt{radius: radius})
		}
	}
	for _, a := range attempts {
		if p.suggestsCounting(a.radius) {
			attempts = append(attempts, &attempt{radius: a.radius, method: counting})
		}
		attempts = append(attempts, &attempt{radius: a.radius, method: unrolling})
	}
	return attempts
}

// suggestsCounting reports whether some fact within radius says that a function is one to one or onto.
func (p *problem) suggestsCounting(radius distance) bool {
	for i, fact := range p.Facts {
		f := fact.Formula
		if p.distances[i] <= radius && (f.Op == core.OpFunction && f.Args[0].Op == core.OpInverse ||
			f.Op == core.OpEq && (f.Args[0].Op == core.OpRan || f.Args[1].Op == core.OpRan)) {
			return true
		}
	}
	return false
}
