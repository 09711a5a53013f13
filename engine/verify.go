package engine

import (
	"context"
	"slices"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/itf"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/verify"
)

// VerifyOptions choose the conditions and limit the work. The zero value checks them all.
type VerifyOptions struct {
	// Timeout limits each condition. Zero means ten seconds.
	Timeout time.Duration
	// Only keeps the conditions that match this pattern of path.Match: by their name, by that name with
	// the operation written as in B, or by the operation alone.
	Only string
	// OwnHypotheses makes {log}'s conditions assume just what {log}'s generator assumes. An operation that
	// assigns but can never change the state then fails, as it does in {log}.
	OwnHypotheses bool
	// Awaiting and Done, which may be nil, are called for each condition in turn, on the caller's goroutine.
	Awaiting func(name string, index, total int)
	Done     func(Condition)
}

// A Status is the verdict on a condition.
type Status string

// The verdicts: "ok", "failed" and "unknown". A time limit gives StatusUnknown, never one of the others.
const (
	StatusOK      Status = Status(verify.OK)
	StatusFailed  Status = Status(verify.Failed)
	StatusUnknown Status = Status(verify.Unknown)
)

// The kinds of a Condition. Those of well-definedness, precondition and assertion are kinds of a Fault too.
const (
	KindAxioms          = string(conditions.Axioms)          // "axioms": the axioms can be met
	KindInitSat         = string(conditions.InitSat)         // "init-sat": some initial state meets an invariant
	KindOperationSat    = string(conditions.OperationSat)    // "operation-sat": an operation can run
	KindInvariance      = string(conditions.Invariance)      // "invariance": an operation keeps an invariant
	KindInit            = string(conditions.Init)            // "init": every initial state meets an invariant
	KindWellDefinedness = string(conditions.WellDefinedness) // "well-definedness": an expression has a value
	KindPrecondition    = string(conditions.Precondition)    // "precondition": the PRE of a call, or an inner one, holds
	KindAssertion       = string(conditions.Assertion)       // "assertion": an assertion or a theorem holds
	KindNegation        = string(conditions.Negation)        // "negation": an n_ clause negates its predicate
)

// A Verification is the verdict on a machine.
type Verification struct {
	// Status is the worst among the Conditions. It is unknown at best after a slip or an internal error.
	Status     Status
	Conditions []Condition
	// Slips are those of the forgram's Warnings that can only be mistakes, such as a misspelt next value.
	// The Conditions are then about another machine than its author meant.
	Slips source.Errors
}

// A Condition is a verification condition with its verdict.
type Condition struct {
	Name string
	// Kind is KindAxioms, or another of that group of constants.
	Kind string
	// Operation is empty for a condition that belongs to none.
	Operation string
	Status    Status
	// Method says how a condition that is OK was settled: "translation", "simplifier", "prover", "finder",
	// "enumeration", "witness" or "rewriter". Where its cases differ, it is the last of these that was needed.
	Method  string
	Elapsed time.Duration
	// Source is what is false or undefined, or else what the condition is about.
	Source Source
	// Reason says what went wrong, or why the verdict is unknown.
	Reason string
	// Warning says what is doubtful about the Source of a condition that is OK.
	Warning string
	// InternalErrors are the faults of the engine itself that were met on the way, whatever the Status.
	InternalErrors []string
	// Used lists the axioms and invariant conjuncts on which a proof rests. For a
	// condition that wanted a solution and has none, it lists those that rule one out.
	Used []Source
	// Conjuncts has a verdict for each conjunct of the invariant, in the kinds invariance and init.
	Conjuncts      []Conjunct
	Counterexample *Counterexample
}

// A Conjunct is the verdict on one conjunct of an invariant.
type Conjunct struct {
	Source Source
	Status Status
	// Untouched says that the operation changes none of its variables.
	Untouched bool
}

// A Counterexample has been confirmed by evaluation.
type Counterexample struct {
	// After has the whole next state; it is the initial state when there is none Before.
	Constants, Before, Inputs, Outputs, After []Value
	// Offenders are the values for which a universal quantifier is false.
	Offenders []Value
	// Trace leads from an initial state to a fault of the same kind. When it is nil,
	// Searched gives the bounds within which there is none, unless no search applies.
	Trace    *Trace
	Searched string
}

// Verify generates the conditions of the forgram's state machine and decides
// them, on all cores. When ctx ends, those that remain are unknown.
func (f *Forgram) Verify(ctx context.Context, options VerifyOptions) (*Verification, error) {
	_, list, err := f.conditions(options)
	if err != nil {
		return nil, err
	}
	verdicts, err := verify.Start(ctx, f.loaded, list, verify.Options{Timeout: options.Timeout, Strict: options.OwnHypotheses})
	if err != nil {
		return nil, err
	}
	overall, results := verify.OK, make([]Condition, len(list))
	slips := slices.Clone(f.loaded.Slips())
	if len(slips) > 0 {
		overall = verify.Unknown
	}
	for i, c := range list {
		if options.Awaiting != nil {
			options.Awaiting(c.Name, i, len(list))
		}
		verdict := <-verdicts[i]
		overall, results[i] = overall.Worse(verdict.Status), f.conditionOf(c, verdict)
		if verdict.InternalErrors != nil {
			overall = overall.Worse(verify.Unknown)
		}
		if options.Done != nil {
			options.Done(results[i])
		}
	}
	return &Verification{Status: Status(overall), Conditions: results, Slips: slips}, nil
}

func (f *Forgram) conditions(options VerifyOptions) (*machine.Outline, []*conditions.Condition, error) {
	outline, err := f.loaded.Outline()
	if err != nil {
		return nil, nil, err
	}
	wanted := func(c *conditions.Condition) bool { return c.Matches(options.Only) }
	list := lists.Filter(conditions.List(outline, options.OwnHypotheses), wanted)
	if len(list) == 0 && options.Only != "" {
		return nil, nil, source.Misuse("no condition matches %q", options.Only)
	}
	return outline, list, nil
}

func (f *Forgram) conditionOf(c *conditions.Condition, v verify.Verdict) Condition {
	return Condition{
		Name: c.Name, Kind: string(c.Kind), Operation: c.Operation,
		Status: Status(v.Status), Elapsed: v.Elapsed, Source: Source(v.Origin), Reason: v.Reason,
		Method: string(v.Method), Warning: v.Warning, InternalErrors: v.InternalErrors,
		Used: each(v.Used, func(origin machine.Origin) Source { return Source(origin) }),
		Conjuncts: each(v.Conjuncts, func(c verify.Conjunct) Conjunct {
			return Conjunct{Source(c.Origin), Status(c.Status), c.Untouched}
		}),
		Counterexample: f.counterexampleOf(v.Counterexample),
	}
}

func (f *Forgram) counterexampleOf(found *verify.Counterexample) *Counterexample {
	if found == nil {
		return nil
	}
	e := &Counterexample{Offenders: valuesOf(found.Offenders), Searched: found.Reached.Bounds}
	e.Constants, e.Before, e.Inputs, e.Outputs, e.After = valuesOfTransition(found.Transition)
	if steps := found.Reached.Steps; steps != nil {
		m, _ := f.loaded.Machine() // the run is one of this machine
		e.Trace, e.Searched = traceOf(m, itf.Run{SetSizes: found.Reached.SetSizes, Steps: steps}), ""
	}
	return e
}
