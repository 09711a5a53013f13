// Package animate keeps a run of a machine that the user extends step by step.
//
// Package explore solves each step and checks each state, so a run here is one that a search could find. This package
// reads what the user asks for, names the elements of deferred sets, and says why a step is refused.
package animate

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/itf"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/notation"
)

// A Session is a run that can be extended and taken back.
type Session struct {
	machine *machine.Machine
	// translate is nil when formulas are {log} goals.
	translate Translator
	random    *rand.Rand
	universe  universe
	// steps is empty until an initial state is chosen.
	steps []machine.Step
	// listed has the steps that Offers gave last, until the state changes.
	listed []machine.Step
}

// A Translator gives the clauses for a B formula. Elements gives the set of each element that the formula may name.
type Translator func(ctx context.Context, formula *source.File, elements map[string]string) (string, error)

const notStarted = "the machine has not been initialised"

// New starts a session before the initialisation. The error is about the scope.
func New(ctx context.Context, m *machine.Machine, scope explore.Scope, seed uint64, t Translator) (*Session, error) {
	s := &Session{machine: m, translate: t, random: rand.New(rand.NewPCG(seed, 0))}
	s.universe = universe{machine: m, scope: scope}
	return s, s.universe.resize(ctx, nil)
}

// Run gives the steps so far.
func (s *Session) Run() itf.Run {
	return itf.Run{SetSizes: s.universe.stepper.SetSizes(), Names: s.universe.nicknames, Steps: s.steps}
}

// Back takes back the last step, unless there is none.
func (s *Session) Back() bool {
	s.listed = nil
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
	// Machine shows values under the names that were in use.
	Machine *machine.Machine
}

// Taken reports whether the run was extended.
func (o Outcome) Taken() bool { return o.Step.Operation != nil }

// Failed reports whether the step has faults, or is certainly refused.
func (o Outcome) Failed() bool { return len(o.Faults) > 0 || !o.Taken() && o.Unknown == "" }

// Gaps lists the checks and searches that could not be finished.
func (o Outcome) Gaps() []explore.Gap {
	gaps := lists.Map(o.Undecided, func(origin machine.Origin) explore.Gap {
		return explore.Gap{Origin: origin, Reason: explore.ErrUndecided}
	})
	if o.Unknown != "" {
		gaps = append(gaps, explore.Gap{Operation: o.Asked.Operation, Reason: errors.New(o.Unknown)})
	}
	return gaps
}

// AskedInputs shows the inputs that were asked for, with _ for those left open.
func (o Outcome) AskedInputs() []notation.Binding {
	return lists.Map(o.Asked.Operation.Inputs, func(input *core.Term) notation.Binding {
		if value := o.Asked.Values[input]; value != nil {
			return notation.Binding{Name: input.Name, Text: o.Machine.Vocabulary.Show(input, value)}
		}
		return notation.Binding{Name: input.Name, Text: "_"}
	})
}

// take extends the run by a step of the machine, unless its operation has a fault with these inputs.
func (s *Session) take(ctx context.Context, step machine.Step) Outcome {
	inputs := only(step.Values, s.inputsOf(step.Operation))
	outcome := s.check(ctx, machine.Step{Operation: step.Operation, Values: inputs})
	if len(outcome.Faults) == 0 {
		s.steps, s.listed = append(s.steps, step), nil
		faults, undecided := s.universe.stepper.StateFaults(ctx, step.Values)
		outcome.Step, outcome.Faults, outcome.Undecided = step, faults, append(outcome.Undecided, undecided...)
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
	outcome, state := Outcome{Asked: asked, Machine: s.Nicknamed()}, s.state()
	if state == nil {
		state = asked.Values
	}
	op := asked.Operation
	outcome.Faults, outcome.Undecided = s.universe.stepper.OperationFaults(ctx, op, state, only(asked.Values, op.Inputs))
	return outcome
}

// attempt takes the first step that agrees with the values asked for.
func (s *Session) attempt(ctx context.Context, asked machine.Step) Outcome {
	op := asked.Operation
	moves := s.moves(ctx, op, asked.Values, 2)
	if len(moves.Steps) > 0 {
		outcome := s.take(ctx, moves.Steps[0])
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
		return s.universe.stepper.Initial(ctx, fixed, limit)
	}
	return s.universe.stepper.Transitions(ctx, op, s.state(), fixed, limit)
}

// whyNot explains moves that have no step.
func (s *Session) whyNot(
	ctx context.Context, op *machine.Operation, inputs core.Model, moves explore.Moves,
) (guard machine.Origin, unknown string) {
	if op != s.machine.Initial {
		if origin, found := s.universe.stepper.FalseGuard(ctx, op, s.state(), inputs); found {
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
