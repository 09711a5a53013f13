package engine

import (
	"context"
	"errors"

	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Scope makes a machine finite. The zero value is ready for use.
type Scope struct {
	// SetSize is for the deferred sets that the machine does not size itself. Zero means the machine's default, or 2.
	SetSize int
	// SetSizes go by the sets' names, and win over all else.
	SetSizes map[string]int
	// Window is how many values are tried for an integer whose range is infinite or huge. Zero means 8.
	Window int
}

// ExploreOptions bound an exploration. The zero value stops at the first fault, or at 2 GiB of memory.
type ExploreOptions struct {
	Scope
	// KeepGoing searches on through faults, and finds a trace to each.
	KeepGoing bool
	MaxStates int
	// MaxMemory limits the bytes that the states take.
	MaxMemory int64
	// GraphStates is how many states DOT will draw, the nearest first.
	GraphStates int
	// Progress, which may be nil, is called several times a second, on the caller's goroutine.
	Progress func(Counts)
}

// Counts measure an exploration.
type Counts struct {
	// Checked is how many of the States have been checked and expanded.
	States, Checked int
	// A transition is a state, an operation, its inputs and outputs, and the next state.
	Transitions int
}

// An Exploration is what a search of the reachable states has found.
type Exploration struct {
	// Status is StatusFailed if there are Findings, and StatusOK only if there are none and the search is Complete.
	Status Status
	// Complete says that every reachable state has been found and checked in full.
	Complete bool
	Counts
	InitialStates int
	// Depth is the most steps that it takes to get to one of the states.
	Depth int
	// Findings has each fault once, the nearest first.
	Findings []Finding
	// Stopped says why states were left unvisited: fault, max-states, memory or interrupted. Otherwise it is empty.
	Stopped string
	Gaps    []Gap
	// NeverEnabled names the operations for which no transition was found.
	NeverEnabled []string
	// Scope has the SetSizes and the Window in force.
	Scope          Scope
	MinInt, MaxInt int64

	machine *machine.Machine
	result  *explore.Result
}

// A Fault is something wrong in a state that the machine can reach.
type Fault struct {
	// Kind is one of invariant, deadlock, well-definedness, precondition, assertion and no-initial-state.
	Kind string
	// Source is what is false or undefined. A deadlock has none.
	Source Source
	// Operation cannot be carried out with these Inputs. It is empty when the fault lies in no operation.
	Operation         string
	Constants, Inputs []Value
}

// A Finding is a fault with a shortest run that leads to it. One that comes before any state has no run.
type Finding struct {
	Fault
	// Calls are the steps of the run, as Step.String gives them, and State is where it ends.
	Calls []string
	State []Value

	trace func() *Trace
}

// Trace gives the run with all its states, or nil.
func (f Finding) Trace() *Trace {
	if f.trace == nil {
		return nil
	}
	return f.trace()
}

// A Gap is a part of the machine that could not be evaluated in full.
type Gap struct {
	Source Source
	// Operation is the one whose steps may be missing. It is empty when a check could not be decided.
	Operation string
	Reason    string
}

// Explore visits the reachable states breadth first, on all cores, and checks each for a false invariant or assertion,
// an undefined expression and a deadlock. When ctx ends, it gives what it has found so far.
func (f *Forgram) Explore(ctx context.Context, options ExploreOptions) (*Exploration, error) {
	m, stepper, err := f.stepper(ctx, options.Scope)
	if err != nil {
		return nil, err
	}
	limits := explore.Limits{KeepGoing: options.KeepGoing, MaxStates: options.MaxStates, MaxBytes: options.MaxMemory, GraphStates: options.GraphStates}
	if limits.MaxStates < 0 || limits.MaxBytes < 0 {
		return nil, usageError("a limit cannot be negative")
	}
	if options.Progress != nil {
		limits.Progress = func(counts explore.Counts) { options.Progress(Counts(counts)) }
	}
	result := stepper.Search(ctx, limits)
	e := &Exploration{
		Status: StatusUnknown, Complete: result.Complete(), Counts: Counts(result.Counts), InitialStates: result.Initial, Depth: result.Depth,
		Stopped: whyStopped(result.Stopped), Scope: Scope{SetSizes: stepper.SetSizes(), Window: stepper.Options().Window},
		MinInt: m.MinInt, MaxInt: m.MaxInt, machine: m, result: result,
	}
	if e.Complete {
		e.Status = StatusOK
	}
	for _, finding := range result.Findings {
		e.Status, e.Findings = StatusFailed, append(e.Findings, e.shownFinding(finding))
	}
	for _, gap := range result.Gaps {
		e.Gaps = append(e.Gaps, Gap{Source: Source(gap.Origin), Operation: optionalLabel(m, gap.Operation), Reason: gap.Reason.Error()})
	}
	for _, op := range result.NeverEnabled {
		e.NeverEnabled = append(e.NeverEnabled, op.Label)
	}
	return e, nil
}

func (f *Forgram) stepper(ctx context.Context, scope Scope) (*machine.Machine, *explore.Stepper, error) {
	m, err := f.machine()
	if err != nil {
		return nil, nil, err
	}
	stepper, err := explore.NewStepper(ctx, m, explore.Scope(scope))
	if err != nil {
		return nil, nil, usageError("%v", err)
	}
	return m, stepper, nil
}

func (e *Exploration) shownFinding(f explore.Finding) Finding {
	m := e.machine
	finding := Finding{Fault: shownFault(m, f.Fault), State: shown(m, m.Variables, f.Values)}
	if f.Run == nil {
		return finding
	}
	for call := range f.Run.Calls() {
		finding.Calls = append(finding.Calls, shownStep(m, call).String())
	}
	finding.trace = func() *Trace { return newTrace(m, f.Run.Steps(), e.Scope.SetSizes) }
	return finding
}

func shownFault(m *machine.Machine, fault explore.Fault) Fault {
	return Fault{
		Kind: fault.Kind, Source: Source(fault.Origin), Operation: optionalLabel(m, fault.Operation),
		Constants: shown(m, m.Parameters, fault.Values), Inputs: shown(m, fault.Locals, fault.Values),
	}
}

func optionalLabel(m *machine.Machine, op *machine.Operation) string {
	if op == nil {
		return ""
	}
	return labelOf(m, op)
}

func whyStopped(reason error) string {
	switch {
	case reason == nil:
		return ""
	case errors.Is(reason, explore.ErrFault):
		return "fault"
	case errors.Is(reason, explore.ErrMaxStates):
		return "max-states"
	case errors.Is(reason, explore.ErrMemory):
		return "memory"
	}
	return "interrupted"
}
