// Package animate keeps a run of a machine that the user extends step by step.
package animate

import (
	"context"
	"math/rand/v2"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/itf"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Session is a run that can be extended and taken back.
type Session struct {
	machine *machine.Machine
	ask     Asker
	random  *rand.Rand
	cast    cast
	// steps is empty until an initial state is chosen.
	steps []machine.Step
}

// An Asker reads a formula that the user typed. Elements gives the set of each element that it may name.
type Asker func(ctx context.Context, formula *source.File, elements map[string]string) (*machine.Question, error)

// New starts a session before the initialisation. The error is about the scope.
func New(ctx context.Context, m *machine.Machine, scope explore.Scope, seed uint64, ask Asker) (*Session, error) {
	s := &Session{machine: m, ask: ask, random: rand.New(rand.NewPCG(seed, 0)), cast: cast{machine: m, scope: scope}}
	return s, s.cast.resize(ctx, nil)
}

// Run gives the steps so far.
func (s *Session) Run() itf.Run {
	return itf.Run{SetSizes: s.cast.stepper.SetSizes(), Names: s.cast.nicknames, Steps: s.steps}
}

// Back takes back the last step, unless there is none.
func (s *Session) Back() bool {
	n := len(s.steps)
	if n > 0 {
		s.steps = s.steps[: n-1 : n-1]
	}
	return n > 0
}

func (s *Session) state() core.Model {
	if len(s.steps) == 0 {
		return nil
	}
	return s.steps[len(s.steps)-1].Values
}

// An Outcome is the result of asking for a step.
type Outcome struct {
	// Step has no Operation when none was taken.
	Step machine.Step
	// Asked is the step as far as it was given.
	Asked machine.Step
	// Faults are those of the new state or, when no step was taken, those of the operation.
	Faults    []explore.Fault
	Undecided []machine.Origin
	// Guard is the false guard of a refused step, where one is to blame.
	Guard machine.Origin
	// Unknown says why it is not certain that there is no step.
	Unknown string
	// Others says that the step was one of several.
	Others bool
	// Notation has the names that were in use.
	Notation *machine.Notation
}

// Take extends the run by a step that Offers has listed in this state.
func (s *Session) Take(ctx context.Context, step machine.Step) Outcome {
	outcome := s.check(ctx, machine.Step{Operation: step.Operation, Values: only(step.Values, s.inputsOf(step.Operation))})
	if len(outcome.Faults) == 0 {
		s.extend(ctx, step, &outcome)
	}
	return outcome
}

// inputsOf lists what an operation's obligations are checked for. For the initialisation that is the constants.
func (s *Session) inputsOf(op *machine.Operation) []*core.Term {
	if op == s.machine.Initial {
		return s.machine.Parameters
	}
	return op.Inputs
}

// check looks for undefined expressions and false preconditions in a step.
func (s *Session) check(ctx context.Context, asked machine.Step) Outcome {
	outcome, state := Outcome{Asked: asked, Notation: s.Notation()}, s.state()
	if state == nil {
		state = asked.Values
	}
	outcome.Faults, outcome.Undecided = s.cast.stepper.OperationFaults(ctx, asked.Operation, state, only(asked.Values, asked.Operation.Inputs))
	return outcome
}

func (s *Session) extend(ctx context.Context, step machine.Step, outcome *Outcome) {
	s.steps = append(s.steps, step)
	faults, undecided := s.cast.stepper.StateFaults(ctx, step.Values)
	outcome.Step, outcome.Faults, outcome.Undecided = step, faults, append(outcome.Undecided, undecided...)
}

// attempt takes the first step that agrees with the values asked for.
func (s *Session) attempt(ctx context.Context, asked machine.Step) Outcome {
	op := asked.Operation
	moves := s.moves(ctx, op, asked.Values, 2)
	if len(moves.Steps) > 0 {
		outcome := s.Take(ctx, moves.Steps[0])
		outcome.Others = len(moves.Steps) > 1
		return outcome
	}
	outcome := s.check(ctx, asked)
	if len(outcome.Faults) == 0 {
		outcome.Guard, outcome.Unknown = s.whyNot(ctx, op, only(asked.Values, op.Inputs), moves)
	}
	return outcome
}

func (s *Session) moves(ctx context.Context, op *machine.Operation, fixed core.Model, limit int) explore.Moves {
	if op == s.machine.Initial {
		return s.cast.stepper.Initial(ctx, fixed, limit)
	}
	return s.cast.stepper.Transitions(ctx, op, s.state(), fixed, limit)
}

// whyNot explains moves that have no step.
func (s *Session) whyNot(ctx context.Context, op *machine.Operation, inputs core.Model, moves explore.Moves) (guard machine.Origin, unknown string) {
	if op != s.machine.Initial {
		if origin, found := s.cast.stepper.FalseGuard(ctx, op, s.state(), inputs); found {
			return origin, ""
		}
	}
	switch {
	case moves.Err != nil:
		return guard, moves.Err.Error()
	case !moves.Complete:
		return guard, "only some of the values were tried"
	}
	return guard, ""
}

func only(values core.Model, variables []*core.Term) core.Model {
	kept := core.Model{}
	for _, v := range variables {
		if values[v] != nil {
			kept[v] = values[v]
		}
	}
	return kept
}
