package animate

import (
	"context"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// An Offer is what one operation can do in the current state.
type Offer struct {
	Operation *machine.Operation
	// Steps are numbered from First on.
	Steps []machine.Step
	First int
	// More says that there may be other steps.
	More bool
	// Faults are those that some call of the operation has.
	Faults []explore.Fault
	// Gaps are the checks for such faults that could not be finished.
	Gaps []explore.Gap
	// Guard is as in an Outcome, for an operation without steps.
	Guard machine.Origin
}

// Offers lists at most limit steps of each operation or, before the first step, of the initialisation.
func (s *Session) Offers(ctx context.Context, limit int) []Offer {
	var offers []Offer
	s.listed = nil
	for _, op := range s.callable() {
		moves := s.moves(ctx, op, nil, max(limit, 1))
		offer := Offer{Operation: op, Steps: moves.Steps, First: len(s.listed) + 1, More: !moves.Complete}
		s.listed = append(s.listed, moves.Steps...)
		if op == s.machine.Initial {
			// What is left open here is checked once the constants are chosen.
			offer.Faults = s.check(ctx, machine.Step{Operation: op}).Faults
		} else {
			faults, undecided := s.universe.stepper.Proving().OperationFaults(ctx, op, s.state(), nil)
			offer.Faults, offer.Gaps = faults, Outcome{Undecided: undecided}.Gaps()
		}
		if len(offer.Steps) == 0 && len(offer.Faults) == 0 {
			guard, unknown := s.whyNot(ctx, op, nil, moves)
			offer.Guard, offer.More = guard, unknown != ""
		}
		offers = append(offers, offer)
	}
	return offers
}

// Take takes a step that Offers has listed in the current state. The error is a source.Errors.
func (s *Session) Take(ctx context.Context, number int) (Outcome, error) {
	if number < 1 || number > len(s.listed) {
		return Outcome{}, source.Misuse("no step has the number %d here", number)
	}
	return s.take(ctx, s.listed[number-1]), nil
}

func (s *Session) callable() []*machine.Operation {
	if len(s.steps) == 0 {
		return []*machine.Operation{s.machine.Initial}
	}
	return s.universe.stepper.Operations()
}

// Random takes a step of an enabled operation, each with the same chance. When none is
// enabled, the outcome has no Asked operation either.
func (s *Session) Random(ctx context.Context) Outcome {
	// The step is drawn from the first so many: more would be fairer to the later ones, and slow each step.
	const choices = 256
	stuck := Outcome{Machine: s.Nicknamed()}
	operations := s.callable()
	for _, i := range s.random.Perm(len(operations)) {
		op := operations[i]
		// A step that is undefined must not pass for one that is disabled.
		if outcome := s.check(ctx, machine.Step{Operation: op}); len(outcome.Faults) > 0 {
			return outcome
		}
		moves := s.moves(ctx, op, nil, choices)
		if len(moves.Steps) > 0 {
			return s.take(ctx, moves.Steps[s.random.IntN(len(moves.Steps))])
		}
		if _, unknown := s.whyNot(ctx, op, nil, moves); unknown != "" {
			stuck.Unknown = unknown
		}
	}
	return stuck
}

// Labels lists the names of the operations.
func (s *Session) Labels() []string {
	return lists.Map(s.universe.stepper.Operations(), func(op *machine.Operation) string { return op.Label })
}

// Start takes the first initial state.
func (s *Session) Start(ctx context.Context) Outcome {
	s.steps, s.listed = nil, nil
	return s.attempt(ctx, machine.Step{Operation: s.machine.Initial})
}
