package animate

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/machine"
)

// An Offer is what one operation can do in the current state.
type Offer struct {
	Operation *machine.Operation
	Steps     []machine.Step
	// More says that there may be other steps.
	More bool
	// Faults are those that some call of the operation has.
	Faults []explore.Fault
	// Guard is as in an Outcome, for an operation without steps.
	Guard machine.Origin
}

// Offers lists at most limit steps of each operation or, before the first step, of the initialisation.
func (s *Session) Offers(ctx context.Context, limit int) []Offer {
	var offers []Offer
	for _, op := range s.callable() {
		moves := s.moves(ctx, op, nil, limit)
		offer := Offer{Operation: op, Steps: moves.Steps, More: !moves.Complete, Faults: s.check(ctx, machine.Step{Operation: op}).Faults}
		if len(offer.Steps) == 0 && len(offer.Faults) == 0 {
			guard, unknown := s.whyNot(ctx, op, nil, moves)
			offer.Guard, offer.More = guard, unknown != ""
		}
		offers = append(offers, offer)
	}
	return offers
}

func (s *Session) callable() []*machine.Operation {
	if len(s.steps) == 0 {
		return []*machine.Operation{s.machine.Initial}
	}
	return s.cast.stepper.Operations()
}

// Random takes a step of an enabled operation, each with the same chance. When none is
// enabled, the outcome has no Asked operation either.
func (s *Session) Random(ctx context.Context) Outcome {
	const choices = 256
	stuck := Outcome{Notation: s.Notation()}
	operations := s.callable()
	for _, i := range s.random.Perm(len(operations)) {
		op := operations[i]
		// A step that is undefined must not pass for one that is disabled.
		if outcome := s.check(ctx, machine.Step{Operation: op}); len(outcome.Faults) > 0 {
			return outcome
		}
		moves := s.moves(ctx, op, nil, choices)
		if len(moves.Steps) > 0 {
			return s.Take(ctx, moves.Steps[s.random.IntN(len(moves.Steps))])
		}
		if _, unknown := s.whyNot(ctx, op, nil, moves); unknown != "" {
			stuck.Unknown = unknown
		}
	}
	return stuck
}

// Operation finds an operation by the name that it is shown under.
func (s *Session) Operation(label string) *machine.Operation {
	operations := s.cast.stepper.Operations()
	if i := slices.IndexFunc(operations, func(op *machine.Operation) bool { return op.Label == label }); i >= 0 {
		return operations[i]
	}
	return nil
}

// Labels lists the names of the operations.
func (s *Session) Labels() []string {
	var labels []string
	for _, op := range s.cast.stepper.Operations() {
		labels = append(labels, op.Label)
	}
	return labels
}

// Start takes the first initial state.
func (s *Session) Start(ctx context.Context) Outcome {
	s.steps = nil
	return s.attempt(ctx, machine.Step{Operation: s.machine.Initial})
}
