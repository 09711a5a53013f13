package explore

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Target is the fault that a refuted lemma allows: either an Operation that makes a Conjunct
// of the invariant false, or an Obligation that fails. It counts only in a state that meets the invariants.
type Target struct {
	// Operation is not the initial clause.
	Operation *machine.Operation
	// Conjunct is about the machine's Parameters and Variables.
	Conjunct *core.Term
	// Obligation has its place in the invariant, the assertions or an operation.
	Obligation *machine.Obligation
}

// Reached is the answer of Reach.
type Reached struct {
	// Steps is a shortest run to the fault, or nil. It ends with the step that breaks
	// the conjunct, or in the state in which the obligation fails.
	Steps    []machine.Step
	SetSizes map[string]int
	// Bounds says, for the user, where the search has looked.
	Bounds string
}

// Reach makes a short search for a fault, with larger sets while there is work to spare.
// Its limits count steps, so the answer is always the same unless ctx ends first.
func Reach(ctx context.Context, m *machine.Machine, target Target) (reached Reached) {
	// Each limit trades the faults that get a run against the delay for each counterexample that gets none.
	const maxStates, maxWork, largestSets = 25_000, 1 << 22, 4
	brief := effort{integers: 1 << 7, solutions: 1 << 10, steps: 1 << 18}
	goal, spare := []check{{fails: target.formula(m)}}, maxWork
	for scope := (Scope{}); ; {
		stepper, err := NewStepper(ctx, m, scope)
		if err != nil {
			return Reached{Bounds: err.Error()}
		}
		if scope.SetSize > 0 && maps.Equal(stepper.sizes, reached.SetSizes) {
			return reached
		}
		var s *exploration
		result := stepper.searchFitted(ctx, func() *Result {
			s = stepper.newExploration(ctx, Limits{MaxStates: maxStates, Workers: 1}, brief)
			s.allowsDeadlock, s.maxWork = true, spare
			return s.run(ctx, goal)
		})
		if len(result.Findings) > 0 && result.Findings[0].Run != nil {
			found := result.Findings[0]
			steps := found.Run.Steps(ctx)
			if op := target.Operation; op != nil && steps != nil {
				steps = append(steps, stepper.Transitions(context.WithoutCancel(ctx), op, found.Values, found.Values, 1).Steps...)
			}
			return Reached{steps, stepper.sizes, bounds(stepper, result)}
		}
		reached, spare = Reached{SetSizes: stepper.sizes, Bounds: bounds(stepper, result)}, spare-s.work
		// A set that has fallen short of the last wish can grow no more.
		least := largestSets
		for _, name := range stepper.flexible {
			if size := stepper.sizes[name]; size >= scope.SetSize {
				least = min(least, size)
			}
		}
		if result.Stopped != nil || least == largestSets || spare < s.work {
			return reached
		}
		scope.SetSize = least + 1
	}
}

func (t Target) formula(m *machine.Machine) *core.Term {
	var conjuncts []*core.Term
	if t.Obligation != nil {
		conjuncts = append(conjuncts, t.Obligation.Body)
	} else {
		next := core.Model{}
		for _, update := range t.Operation.Updates {
			next[update.Before] = update.After
		}
		conjuncts = append(conjuncts, t.Operation.Body, core.Not(core.Substitute(t.Conjunct, next)))
	}
	if t.Obligation == nil || t.Obligation.Place != machine.InInvariant {
		conjuncts = append(conjuncts, lists.Map(m.Invariants, (*machine.Property).Formula)...)
	}
	return core.And(conjuncts...)
}

func bounds(s *Stepper, r *Result) string {
	states := source.Count(r.Checked, "state")
	if r.Complete() && r.Checked > 1 {
		states = "all " + states
	} else if r.Stopped != nil {
		states = "the nearest " + states
	}
	parts := []string{states}
	for _, name := range slices.Sorted(maps.Keys(s.sizes)) {
		parts = append(parts, fmt.Sprintf("card(%s) = %d", name, s.sizes[name]))
	}
	if len(r.Gaps) > 0 {
		parts = append(parts, fmt.Sprintf("%d values from each wide range", s.options.Window))
	}
	return strings.Join(parts, ", ")
}
