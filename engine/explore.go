package engine

import (
	"context"
	"errors"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/dot"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/itf"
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
	// Status is StatusFailed if there are Findings, and StatusOK only if there are none, the search is Complete and there
	// are no Slips.
	Status Status
	// Complete says that every reachable state has been found and checked in full.
	Complete bool
	Counts
	InitialStates int
	// Depth is the most steps that it takes to get to one of the states.
	Depth int
	// Deadlock says that no operation can run in some state. In a machine that has none, that is no fault.
	Deadlock bool
	// Findings has each fault once, the nearest first.
	Findings []Finding
	// Slips are the warnings that can only be mistakes: the machine that was searched is not the one that was meant.
	Slips source.Errors
	// Stopped says why states were left unvisited: fault, max-states, memory or interrupted. Otherwise it is empty.
	Stopped string
	Gaps    []Gap
	// NeverEnabled names the operations for which no transition was found.
	NeverEnabled []string
	// Scope has the SetSizes and the Window in force.
	Scope          Scope
	MinInt, MaxInt int64

	view   view
	result *explore.Result
}

// The kinds of a Fault, besides KindWellDefinedness, KindPrecondition and KindAssertion.
const (
	KindInvariant      = explore.KindInvariant // "invariant": a conjunct of the invariant is false
	KindDeadlock       = explore.KindDeadlock  // "deadlock": no operation can run
	KindNoInitialState = explore.KindNoStart   // "no-initial-state": the machine cannot start
)

// A Fault is something wrong in a state that the machine can reach.
type Fault struct {
	// Kind is KindInvariant, or another of that group of constants.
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
	m, err := f.loaded.Machine()
	if err != nil {
		return nil, err
	}
	stepper, err := explore.NewStepper(ctx, m, explore.Scope(options.Scope))
	if err != nil {
		return nil, source.Misuse("%v", err)
	}
	if options.MaxStates < 0 || options.MaxMemory < 0 {
		return nil, source.Misuse("a limit cannot be negative")
	}
	return view{m}.exploration(stepper, stepper.Search(ctx, options.limits()), f.loaded.Slips()), nil
}

// DOT draws the first GraphStates states, and the transitions among them, for Graphviz.
// Initial states have a double border, and those in which one of the Findings was made are red.
func (e *Exploration) DOT() string { return dot.Write(e.view.Machine, e.result, e.view.call) }

func (o ExploreOptions) limits() explore.Limits {
	limits := explore.Limits{KeepGoing: o.KeepGoing, MaxStates: o.MaxStates, MaxBytes: o.MaxMemory}
	limits.GraphStates = o.GraphStates
	if o.Progress != nil {
		limits.Progress = func(counts explore.Counts) { o.Progress(Counts(counts)) }
	}
	return limits
}

func (v view) exploration(stepper *explore.Stepper, r *explore.Result, slips source.Errors) *Exploration {
	scope := Scope{SetSizes: stepper.SetSizes(), Window: stepper.Options().Window}
	return &Exploration{
		Status: statusOf(len(r.Findings) > 0, r.Complete() && len(slips) == 0), Slips: slips,
		Complete: r.Complete(), Stopped: whyStopped(r.Stopped), Deadlock: r.Deadlock,
		Counts: Counts(r.Counts), InitialStates: r.Initial, Depth: r.Depth,
		Findings: each(r.Findings, func(f explore.Finding) Finding { return v.finding(f, scope.SetSizes) }),
		Gaps:     each(r.Gaps, v.gap), NeverEnabled: each(r.NeverEnabled, v.Label),
		Scope: scope, MinInt: v.MinInt, MaxInt: v.MaxInt, view: v, result: r,
	}
}

func (v view) finding(f explore.Finding, sizes map[string]int) Finding {
	finding := Finding{Fault: v.fault(f.Fault), State: v.values(v.Variables, f.Values)}
	if f.Run != nil {
		for call := range f.Run.Calls() {
			finding.Calls = append(finding.Calls, v.call(call))
		}
		finding.trace = func() *Trace {
			return traceOf(v.Machine, itf.Run{SetSizes: sizes, Steps: f.Run.Steps(context.Background())})
		}
	}
	return finding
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

func (v view) fault(fault explore.Fault) Fault {
	return Fault{
		Kind: fault.Kind, Source: Source(fault.Origin), Operation: v.Label(fault.Operation),
		Constants: v.values(v.Parameters, fault.Values), Inputs: v.values(fault.Locals, fault.Values),
	}
}

func (v view) gap(gap explore.Gap) Gap {
	return Gap{Source: Source(gap.Origin), Operation: v.Label(gap.Operation), Reason: gap.Reason.Error()}
}

func statusOf(failed, complete bool) Status {
	switch {
	case failed:
		return StatusFailed
	case complete:
		return StatusOK
	}
	return StatusUnknown
}
