// Package explore runs a state machine on finite sets. A Stepper makes single
// moves, Search visits every reachable state, and Reach looks for one fault.
package explore

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Stepper is a machine whose deferred sets have sizes. It is for one goroutine at a time.
// A state is a core.Model with the machine's Parameters and Variables, such as the Values of a machine.Step.
type Stepper struct {
	machine *machine.Machine
	axioms  *core.Term
	checks  []check
	options eval.Options
	solver  *eval.Solver
	sizes   map[string]int
	// flexible names the sets whose size neither a scope of the machine nor the user has fixed.
	flexible []string
	// doubt is why it is not certain that there is no initial state, should none be found.
	doubt  error
	proves bool
	// carriers has the parameters that hold a whole deferred set.
	carriers core.Model
	// named has, for each basic type, the constants that the forgram mentions.
	named map[string][]string
}

// NewStepper sizes the machine's sets. The error is about a size or a name in the scope, and meant for the user.
func NewStepper(ctx context.Context, m *machine.Machine, scope Scope) (*Stepper, error) {
	s := &Stepper{machine: m, checks: checksOf(m)}
	s.options.Window = cmp.Or(scope.Window, eval.DefaultWindow)
	formulas := lists.Map(m.Axioms, (*machine.Property).Formula)
	s.axioms = core.And(formulas...)
	formulas = append(formulas, m.Initial.Body)
	for _, op := range m.Operations {
		formulas = append(formulas, op.Body)
	}
	for _, c := range s.checks {
		formulas = append(formulas, c.fails)
	}
	s.named = namedConstants(formulas)
	if err := s.sizeSets(ctx, scope, formulas); err != nil {
		return nil, err
	}
	return s, nil
}

// SetSizes gives the size in force for each deferred set, by name.
func (s *Stepper) SetSizes() map[string]int { return maps.Clone(s.sizes) }

// Options are those under which to evaluate a term in a state.
func (s *Stepper) Options() eval.Options { return s.options }

// briefly gives a Stepper that soon gives up.
func (s *Stepper) briefly() *Stepper {
	brief := *s
	brief.options.Steps = briefSteps
	brief.solver = eval.NewSolver(brief.options)
	return &brief
}

// Proving gives a Stepper that puts to the prover each check that it cannot evaluate, which may take a moment.
func (s *Stepper) Proving() *Stepper {
	proving := *s
	proving.proves = true
	return &proving
}

// Operations lists the operations that are transitions.
func (s *Stepper) Operations() []*machine.Operation {
	return lists.Filter(s.machine.Operations, func(op *machine.Operation) bool { return !op.Placeholder })
}

// Moves are true steps of a machine, in a fixed order.
type Moves struct {
	Steps []machine.Step
	// Complete says that there is no other. Otherwise the limit was passed, a range was sampled, or Err
	// stopped the search.
	Complete bool
	Err      error
}

// Initial lists at most limit initial states, with their constants. Fixed, which may be nil, gives
// some of the parameters and variables their values.
func (s *Stepper) Initial(ctx context.Context, fixed core.Model, limit int) Moves {
	m, known := s.machine, joined(fixed, s.carriers)
	moves := Moves{Complete: true}
	for carrier, whole := range s.carriers {
		if given := fixed[carrier]; given != nil {
			if same, _ := eval.Holds(ctx, core.Eq(given, whole), nil, s.options); !same {
				return moves
			}
		}
	}
	unknowns := unknownIn(known, m.Parameters)
	complete, err := s.solver.Solve(ctx, s.axioms, unknowns, known, func(constants core.Model) bool {
		more := s.solve(ctx, m.Initial, m.Variables, joined(known, constants), limit-len(moves.Steps))
		moves = Moves{append(moves.Steps, more.Steps...), moves.Complete && more.Complete, more.Err}
		return more.Err == nil && (moves.Complete || len(moves.Steps) < limit)
	})
	if len(moves.Steps) == 0 && len(fixed) == 0 && err == nil && s.doubt != nil {
		return Moves{Err: s.doubt}
	}
	return Moves{moves.Steps, moves.Complete && complete, cmp.Or(moves.Err, err)}
}

// Transitions lists at most limit steps of an operation from a state. Fixed, which may be nil, gives
// values to some of its Inputs, its Outputs and the After of its Updates.
func (s *Stepper) Transitions(ctx context.Context, op *machine.Operation, state, fixed core.Model, limit int) Moves {
	return s.solve(ctx, op, slices.Concat(op.Inputs, op.Results()), joined(s.stateIn(state), fixed), limit)
}

func (s *Stepper) solve(ctx context.Context, op *machine.Operation, wanted []*core.Term, known core.Model,
	limit int) (moves Moves) {
	unknowns := unknownIn(known, wanted)
	moves.Complete, moves.Err = s.solver.Solve(ctx, op.Body, unknowns, known, func(solution core.Model) bool {
		if len(moves.Steps) == limit {
			return false
		}
		moves.Steps = append(moves.Steps, stepOf(op, joined(known, solution)))
		return true
	})
	return moves
}

// stepOf takes a solution of the operation's Body, together with the state.
func stepOf(op *machine.Operation, solution core.Model) machine.Step {
	values := op.Next(solution)
	for _, update := range op.Updates {
		values[update.Before] = core.Share(solution[update.After], solution[update.Before])
		delete(values, update.After)
	}
	return machine.Step{Operation: op, Values: values}
}

// FalseGuard gives the first guard that is certainly false in a state, for the inputs that are given and any others.
func (s *Stepper) FalseGuard(ctx context.Context, op *machine.Operation, state, inputs core.Model) (machine.Origin, bool) {
	known := joined(s.stateIn(state), inputs)
	for _, guard := range op.Guards() {
		if solution, certain := s.witness(ctx, guard.Formula, nil, known); solution == nil && certain {
			return guard.Origin, true
		}
	}
	return machine.Origin{}, false
}

// witness gives the known values together with one solution for the wanted variables.
// When it gives nil, certain says that there is no solution.
func (s *Stepper) witness(ctx context.Context, formula *core.Term, wanted []*core.Term,
	known core.Model) (found core.Model, certain bool) {
	complete, _ := s.solver.Solve(ctx, formula, unknownIn(known, wanted), known, func(solution core.Model) bool {
		found = joined(known, solution)
		return false
	})
	return found, complete || found != nil
}

// stateIn drops the inputs and outputs from the values of a step.
func (s *Stepper) stateIn(values core.Model) core.Model {
	state := core.Model{}
	for _, v := range slices.Concat(s.machine.Parameters, s.machine.Variables) {
		if values[v] != nil {
			state[v] = values[v]
		}
	}
	return state
}

func joined(models ...core.Model) core.Model {
	all := core.Model{}
	for _, model := range models {
		maps.Copy(all, model)
	}
	return all
}

func unknownIn(known core.Model, variables []*core.Term) []*core.Term {
	return lists.Filter(variables, func(v *core.Term) bool { return known[v] == nil })
}
