package machine

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// These are the words of an obligation note.
var (
	notedKinds = map[string]string{
		"well_definedness": WellDefinedness, "precondition": Precondition, "assertion": Assertion, "init": Init,
	}
	notedPlaces = map[string]Place{
		"axioms": InAxioms, "before": InAxioms, "invariant": InInvariant, "initial": InInitial, "seen_states": InSeenStates,
		"assertions": InAssertions, "operation": InOperation,
	}
)

func (o *Outline) readObligation(clause *typing.Clause, note *slog.Term, declared map[string]*Part) {
	if len(note.Args) != 2 {
		o.fail(note, "an obligation note needs a kind and a place")
		return
	}
	part, where := o.withVariableHead(o.Auxiliary(clause)), note.Args[1]
	place, known := notedPlaces[where.Name]
	part.Kind, part.Place = notedKinds[note.Args[0].Name], place
	var named *Part
	if len(where.Args) == 1 {
		named = declared[where.Args[0].Name]
	}
	switch where.Name {
	case "operation":
		part.Operation, known = named, slices.Contains(o.Operations, named)
	case "before":
		position := slices.Index(o.Axioms, named)
		part.Given, known = o.Axioms[:max(position, 0)], position >= 0
	}
	if !known || part.Kind == "" {
		o.fail(note, "%s names no kind and place of this machine", note)
	}
	o.Obligations = append(o.Obligations, part)
}

// Assumed lists what an obligation may assume. That is never what makes sense only if the obligation is met.
func (o *Outline) Assumed(obligation *Part) []*Part {
	//exhaustive:enforce
	switch obligation.Place {
	case InAxioms:
		return obligation.Given
	case InInvariant:
		return slices.Concat(o.Axioms, obligation.Given)
	case InInitial, InSeenStates:
		return o.Axioms
	case InAssertions, InOperation:
		return slices.Concat(o.Axioms, o.Invariants)
	}
	panic("machine: unknown place")
}
