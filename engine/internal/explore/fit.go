package explore

import (
	"context"
	"maps"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/lists"
)

// The sizes that a scope gives are a guess. Where the machine cannot start with them, the flexible sets get others.
// That is looked into only after a search has failed, so a machine that starts pays nothing for it.

// Fit gives the flexible sets other sizes if the machine has no initial state with these. Search does so by itself.
func (s *Stepper) Fit(ctx context.Context) {
	if len(s.flexible) == 0 {
		return
	}
	if first := s.Initial(ctx, nil, 1); len(first.Steps) == 0 && s.refit(ctx, first.Complete) != decide.Unsat {
		s.doubt = errSizes
	}
}

// searchFitted makes a search and, if that finds no initial state, another with the sizes that the finder gives.
func (s *Stepper) searchFitted(ctx context.Context, search func() *Result) *Result {
	r, before := search(), s.sizes
	if len(s.flexible) == 0 || r.Initial > 0 || r.Stopped != nil || len(r.Findings) > 0 && !r.lacksStart() {
		return r
	}
	verdict := s.refit(ctx, r.Complete())
	if !maps.Equal(s.sizes, before) {
		r = search()
	}
	if verdict != decide.Unsat && r.lacksStart() {
		r.Gaps, r.Findings = []Gap{{Origin: r.Findings[0].Origin, Reason: errSizes}}, nil
	}
	return r
}

func (r *Result) lacksStart() bool { return len(r.Findings) > 0 && r.Findings[0].Kind == KindNoStart }

// refit looks for sizes with which the machine starts, and says whether there are any. Certain says that the present
// ones are none, and not just that no initial state was found.
func (s *Stepper) refit(ctx context.Context, certain bool) decide.Verdict {
	const maxEnlarged = 8 // each further size costs another search for constants that may not exist
	before := s.sizes
	sizes, verdict := s.startOf().choose(ctx, s.flexible, s.flexible)
	if verdict == decide.Sat && checkSizes(sizes) == nil {
		s.setSizes(sizes)
		if !certain || !s.isImpossible(ctx, s.start(), briefSteps) {
			return verdict
		}
	}
	if verdict == decide.Unsat || !certain {
		return verdict
	}
	// The evaluator can do what the finder cannot, such as a recursion.
	for least := defaultSetSize; least <= maxEnlarged; least++ {
		larger := maps.Clone(before)
		for _, name := range s.flexible {
			larger[name] = max(before[name], least)
		}
		s.setSizes(larger)
		if found, _ := s.briefly().witness(ctx, s.start(), nil, s.carriers); found != nil {
			return decide.Sat
		}
	}
	s.setSizes(before)
	if s.isImpossible(ctx, core.And(lists.Filter(s.start().Conjuncts(), s.ignoresSizes)...), 0) {
		return decide.Unsat
	}
	return decide.Unknown
}

// start holds of the constants and the initial states.
func (s *Stepper) start() *core.Term { return core.And(s.axioms, s.machine.Initial.Body) }

// ignoresSizes tells whether a formula has nothing of a flexible set in it.
func (s *Stepper) ignoresSizes(f *core.Term) bool {
	ignores := true
	f.Walk(func(t *core.Term) bool {
		for _, set := range s.machine.Sets {
			ignores = ignores && (!holds(t.Type, set.Type) || !slices.Contains(s.flexible, set.Name))
		}
		return ignores
	})
	return ignores
}
