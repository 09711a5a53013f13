package explore

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// The kinds of a Fault, besides those of a machine.Obligation.
const (
	KindInvariant = "invariant"
	KindDeadlock  = "deadlock"
	// KindNoStart is the fault of a machine without an initial state.
	KindNoStart = "no-initial-state"
)

// A Fault is something wrong in a state.
type Fault struct {
	Kind string
	// Origin is the conjunct or predicate that is false, or the expression that is undefined.
	Origin machine.Origin
	// Operation is the one that cannot be carried out, or nil.
	Operation *machine.Operation
	// Values has the state, and the Locals, such as inputs, with which the fault shows.
	Locals []*core.Term
	Values core.Model
}

// A check is a formula that has a solution in the states with one kind of fault.
type check struct {
	fails  *core.Term
	origin machine.Origin
	// obligation is nil for a conjunct of an invariant.
	obligation *machine.Obligation
}

// checksOf lists the conjuncts of the invariants, and then the obligations that a run can meet.
func checksOf(m *machine.Machine) []check {
	var checks []check
	for _, invariant := range m.Invariants {
		for _, c := range invariant.Conjuncts {
			checks = append(checks, check{fails: core.Not(c.Formula), origin: c.Origin})
		}
	}
	numbers := knownNumbers{values: core.Model{}}
	for _, o := range m.Obligations {
		if o.Place != machine.InSeenStates && !numbers.exclude(o) {
			given := lists.Map(o.Given, (*machine.Property).Formula)
			checks = append(checks, check{fails: core.And(append(given, o.Body)...), origin: o.Origin, obligation: o})
		}
	}
	return slices.DeleteFunc(checks, func(c check) bool { return c.fails.Op == core.OpFalse })
}

func (c check) isAt(places ...machine.Place) bool {
	return c.obligation != nil && slices.Contains(places, c.obligation.Place)
}

// place is the first fault of an obligation, since that itself has no line in a B machine.
func (c check) place() machine.Origin {
	if c.obligation != nil && len(c.obligation.Faults()) > 0 {
		return c.obligation.Faults()[0].Origin
	}
	return c.origin
}

// needsInvariant tells whether a search runs the check only in states that meet the invariants.
func (c check) needsInvariant() bool { return c.isAt(machine.InInvariant, machine.InAssertions) }

// assumeInvariants drops from a formula the parts that repeat a conjunct of an invariant.
func (s *Stepper) assumeInvariants(f *core.Term) *core.Term {
	isSame := func(known machine.Conjunct) bool { return core.Same(known.Formula, f) }
	for _, invariant := range s.machine.Invariants {
		if slices.ContainsFunc(invariant.Conjuncts, isSame) {
			return core.True
		}
	}
	if f.Op == core.OpAnd || f.Op == core.OpOr {
		return f.MapArgs(s.assumeInvariants)
	}
	return f
}

// StateFaults lists the false conjuncts of the invariants, the undefined ones and, if there is neither,
// the false assertions. Undecided lists what could not be evaluated.
func (s *Stepper) StateFaults(ctx context.Context, state core.Model) (faults []Fault, undecided []machine.Origin) {
	state = s.stateIn(state)
	ofInvariant := func(c check) bool { return c.obligation == nil || c.isAt(machine.InInvariant) }
	faults, undecided = s.faults(ctx, state, ofInvariant)
	if len(faults) > 0 {
		return faults, undecided
	}
	faults, more := s.faults(ctx, state, func(c check) bool { return c.isAt(machine.InAssertions) })
	return faults, append(undecided, more...)
}

// OperationFaults lists the obligations that fail when an operation is called in a state, with the inputs that
// are given and any others. For the initial clause it takes those of the axioms too, and the state may be nil.
func (s *Stepper) OperationFaults(ctx context.Context, op *machine.Operation,
	state, inputs core.Model) (faults []Fault, undecided []machine.Origin) {
	known := joined(s.stateIn(state), s.carriers)
	if op == s.machine.Initial {
		return s.faults(ctx, known, func(c check) bool { return c.isAt(machine.InAxioms, machine.InInitial) })
	}
	belongs := func(c check) bool { return c.isAt(machine.InOperation) && c.obligation.Operation == op }
	for _, c := range lists.Filter(s.checks, belongs) {
		// An obligation has variables of its own for the inputs.
		for _, local := range c.obligation.Locals {
			for input, given := range inputs {
				if input.Name == local.Name && input.Type.Equal(local.Type) {
					known[local] = given
				}
			}
		}
	}
	return s.faults(ctx, known, belongs)
}

func (s *Stepper) faults(ctx context.Context, known core.Model,
	wanted func(check) bool) (faults []Fault, undecided []machine.Origin) {
	for _, c := range lists.Filter(s.checks, wanted) {
		judge := s
		if c.isAt(machine.InAxioms) && len(unknownIn(known, s.machine.Parameters)) > 0 {
			judge = s.briefly()
		}
		fault, certain := judge.fault(ctx, c, known)
		switch {
		case !certain:
			undecided = append(undecided, c.place())
		case fault.Values != nil && !slices.ContainsFunc(faults, fault.repeats):
			faults = append(faults, fault)
		}
	}
	return faults, undecided
}

// repeats tells whether two faults read alike, as do those of the formulas that one conjunct of the source becomes.
func (f Fault) repeats(other Fault) bool {
	return f.Kind == other.Kind && f.Origin == other.Origin && f.Operation == other.Operation
}

// fault runs a check. The fault has Values only if the check fails.
func (s *Stepper) fault(ctx context.Context, c check, known core.Model) (fault Fault, certain bool) {
	fault, formula := Fault{Kind: KindInvariant, Origin: c.origin}, c.fails
	o := c.obligation
	if o != nil {
		fault.Kind, fault.Operation, fault.Locals = o.Kind, o.Operation, o.Locals
	}
	constants := unknownIn(known, s.machine.Parameters)
	if c.isAt(machine.InAxioms) {
		constants = slices.DeleteFunc(constants, func(v *core.Term) bool { return !formula.Mentions(v) })
	} else if len(constants) > 0 {
		formula = core.And(s.axioms, formula)
	}
	fault.Values, certain = s.witness(ctx, formula, slices.Concat(constants, fault.Locals), known)
	if !certain && s.proves {
		certain = attempt(ctx, decide.Problem{Goal: core.Simplify(core.Substitute(formula, known))}).Verdict == decide.Unsat
	}
	if fault.Values != nil && o != nil {
		for _, part := range o.Faults() {
			if solution, _ := s.witness(ctx, part.Formula, nil, fault.Values); solution != nil {
				fault.Origin = part.Origin
				break
			}
		}
	}
	return fault, certain
}
