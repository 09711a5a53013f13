package explore

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/machine"
)

// The search is explicit-state model checking, breadth first. It solves the axioms and the initial clause, and then
// takes each state from the queue, runs every check in it, and adds its successors. So the first fault that it meets
// is a nearest one: with "n := n + 1" and "n := n + 6" from 0, it reaches 7 in two steps and not in seven.
//
// A result is complete only if the queue has run out and no evaluation has left a gap. States are compared in full.

// Limits bound a search. The zero value stops at the first fault, or at defaultMemory.
type Limits struct {
	KeepGoing bool
	// MaxStates is by default none, or sampledStates once an operation has been sampled.
	MaxStates int
	// MaxBytes limits the memory for states and values.
	MaxBytes int64
	// Workers is the number of goroutines; by default, one for each core. The result does not depend on it.
	Workers int
	// GraphStates is how many states go into the result's Graph.
	GraphStates int
	// Progress, which may be nil, is called several times a second, on the caller's goroutine.
	Progress func(Counts)
}

// defaultMemory is what the zero MaxBytes stands for.
const defaultMemory = 2 << 30

// sampledStates ends a search that cannot be complete in any case, and is most likely endless.
// More would find deeper faults, and keep the user waiting where there is none.
const sampledStates = 100_000

// Why a search ends early, besides the end of its context.
var (
	ErrFault     = errors.New("a fault was found")
	ErrMaxStates = errors.New("the limit on states was reached")
	ErrMemory    = value.ErrMemory
)

// Why a formula has a Gap, besides the errors of package eval.
var (
	errSampled   = errors.New("a variable has infinitely many values, or too many to try, and was sampled")
	errTooMany   = errors.New("there are too many solutions to list")
	errConstants = errors.New("there are too many values of the constants to try, and no proof was found")
	errSizes     = errors.New("these set sizes give no initial state, and it is not known whether others do (--set-size)")
	ErrUndecided = errors.New("this could not be evaluated")
)

// Counts measure a search.
type Counts struct {
	// Checked is how many of the States have been checked and expanded.
	States, Checked int
	// A transition is a state, an operation, its inputs and outputs, and the next state.
	Transitions int
}

// A Result is what a search has found. Unless its context or the memory ends it, it is the same on every run.
type Result struct {
	Counts
	Initial int
	// Depth is the most steps that it takes to get to one of the states.
	Depth int
	// Deadlock says that no operation can run in some state. In a machine that has none, that is no fault.
	Deadlock bool
	// Findings has each fault once, the nearest first.
	Findings []Finding
	// Stopped says why states were left unvisited, or is nil.
	Stopped error
	Gaps    []Gap
	// NeverEnabled lists the operations for which no transition was found.
	NeverEnabled []*machine.Operation
	Graph        Graph
	// Bytes is the memory that the states and their values take.
	Bytes int64
}

// Complete tells whether every reachable state has been found and checked in full.
func (r *Result) Complete() bool { return r.Stopped == nil && len(r.Gaps) == 0 }

// A Finding is a fault, with a shortest run that leads to it. There is no run when the fault comes before any state,
// or the context ended before the run was worked out.
type Finding struct {
	Fault
	Run *Run
}

// A Gap is a part of the machine that could not be evaluated in full.
type Gap struct {
	Origin machine.Origin
	// Operation is the one whose steps may be missing; it is nil for a check.
	Operation *machine.Operation
	Reason    error
}

// An exploration is one run of Search.
type exploration struct {
	*system
	Limits
	allowsDeadlock bool
	// maxWork limits work, for Reach.
	maxWork int

	layout *layout
	// readers has an entry for each bit of a state.
	readers [][wordBits]reader
	// For each column: the rules that read it, and those that read or write it.
	readersOf []bitSet
	usersOf   [][]int
	table     *table
	// parents gives the state from which each was first reached. An initial state has noParent.
	parents []uint32
	// The states before expanded have left the queue.
	expanded int
	// The successors of the states from sampledFrom on come under sampledLimit.
	sampledFrom  uint32
	sampledLimit int

	workers []*worker
	jobs    []job
	// work counts steps and transitions so far, and workPerState is the latest estimate, by which jobs are sized.
	work, workPerState int
	// cacheRoom is how many words the caches of one worker may take.
	cacheRoom int

	// solved has the rules that have had a solution, and noRule after a deadlock.
	solved map[int]bool
	result Result
}

const noParent = math.MaxUint32

// Search visits the reachable states, and checks each for faults. It may change the sizes of the sets.
func (s *Stepper) Search(ctx context.Context, limits Limits) *Result {
	// Wider limits would leave fewer gaps, and let a single state fill the table.
	full := effort{integers: 1 << 16, solutions: 1 << 20}
	return s.searchFitted(ctx, func() *Result { return s.newExploration(ctx, limits, full).run(ctx, s.checks) })
}

func (s *Stepper) newExploration(ctx context.Context, limits Limits, e effort) *exploration {
	const cacheShare = 8 // the caches get that part of the memory, which is then missing for states
	sampledLimit := cmp.Or(limits.MaxStates, sampledStates)
	limits.MaxStates = min(cmp.Or(limits.MaxStates, maxTableStates), maxTableStates)
	limits.MaxBytes = cmp.Or(limits.MaxBytes, defaultMemory)
	limits.Workers = cmp.Or(limits.Workers, runtime.GOMAXPROCS(0))
	return &exploration{
		system: newSystem(ctx, s, e, limits.MaxBytes), Limits: limits, table: newTable(), solved: map[int]bool{},
		sampledFrom: noParent, sampledLimit: sampledLimit, maxWork: math.MaxInt, workPerState: jobWork,
		cacheRoom: int(limits.MaxBytes/wordBytes/cacheShare) / limits.Workers, allowsDeadlock: len(s.Operations()) == 0,
	}
}

func (s *exploration) run(ctx context.Context, checks []check) *Result {
	r := &s.result
	err := s.start(ctx, checks)
	r.Initial = s.table.count
	if err == nil && r.Initial > 0 {
		s.compileRules(ctx, checks)
		s.connect()
		s.addWorker(ctx)
		err = s.drain(ctx)
	}
	for _, p := range s.proofs {
		p.close()
	}
	if err != nil && (s.expanded < s.table.count || r.Initial == 0) {
		r.Stopped = err
	}
	r.Counts, r.Bytes = s.counts(), s.bytes(0)
	r.Deadlock = s.solved[noRule] || r.Initial > 0 && len(s.stepper.Operations()) == 0
	for last := r.States - 1; last >= r.Initial; last = int(s.parents[last]) {
		r.Depth++
	}
	for i, op := range s.stepper.Operations() {
		if !s.solved[s.firstOperation+i] {
			r.NeverEnabled = append(r.NeverEnabled, op)
		}
	}
	r.Graph = s.graph(context.WithoutCancel(ctx))
	return r
}

func (s *exploration) compileRules(ctx context.Context, checks []check) {
	for i, c := range checks {
		if c.isAt(machine.InAxioms, machine.InInitial) {
			continue
		}
		if c.needsInvariant() {
			c.fails = s.stepper.assumeInvariants(c.fails)
		}
		// The smaller a rule, the fewer columns it reads.
		for _, part := range c.fails.Disjuncts() {
			s.rules = append(s.rules, s.compileCheck(ctx, &checks[i], part))
		}
		if c.obligation == nil {
			s.firstObligation = len(s.rules)
		}
	}
	s.firstOperation = len(s.rules)
	for _, op := range s.stepper.Operations() {
		s.rules = append(s.rules, s.compileOperation(op))
	}
}

func (s *exploration) drain(ctx context.Context) error {
	const progressPeriod = 200 * time.Millisecond
	polled, reported := 0, time.Now()
	for s.expanded < s.table.count {
		if err := s.batch(ctx); err != nil {
			return err
		}
		if s.work-polled < jobWork {
			continue
		}
		if err := s.exhausted(ctx); err != nil {
			return err
		}
		polled = s.work
		if s.Progress != nil && time.Since(reported) > progressPeriod {
			s.Progress(s.counts())
			reported = time.Now()
		}
	}
	return nil
}

// exhausted gives the limit, if any, that forbids more work.
func (s *exploration) exhausted(ctx context.Context) error {
	const margin = 16 // the table may grow by about that part before the next look
	switch {
	case s.work > s.maxWork:
		return eval.ErrBudget
	case s.bytes(s.table.count/margin) > s.MaxBytes:
		return ErrMemory
	}
	return ctx.Err()
}

func (s *exploration) counts() Counts {
	return Counts{States: s.table.count, Checked: s.expanded, Transitions: s.result.Transitions}
}

// bytes is the memory that the search takes with more states.
func (s *exploration) bytes(more int) int64 {
	const parentBytes = 4
	total := s.table.bytes(more) + int64(cap(s.parents))*parentBytes + s.program.Bytes()
	for _, w := range s.workers {
		total += int64(w.cacheWords) * wordBytes
	}
	return total
}

// add takes a state that may be new. At the limit on states, those that have been taken are still checked.
func (s *exploration) add(state []uint64, tag, parent uint32) {
	switch number, free := s.table.find(state, tag); {
	case number >= 0:
	case s.table.count == s.MaxStates, s.table.count >= s.sampledLimit && parent >= s.sampledFrom && parent != noParent:
		s.result.Stopped = ErrMaxStates
	default:
		s.table.add(state, tag, free)
		if len(s.parents) == cap(s.parents) {
			s.parents = slices.Grow(s.parents, len(s.parents))
		}
		s.parents = append(s.parents, parent)
	}
}

// note takes an event in its turn. Another worker may have told the same of an earlier state.
func (s *exploration) note(ctx context.Context, e event) {
	switch {
	case e.gap != nil:
		s.noteGap(s.rules[e.rule].gap(e.gap))
	case !s.solved[e.rule]:
		s.solved[e.rule] = true
		if e.rule < s.firstOperation {
			s.noteFault(ctx, e)
		}
	}
}

func (s *exploration) noteFault(ctx context.Context, e event) {
	found := s.finding(ctx, e)
	if found.Kind == KindInvariant {
		// The conjunct may be false because it is undefined.
		ofInvariant := func(c check) bool { return c.isAt(machine.InInvariant) }
		causes, undecided := s.stepper.faults(ctx, found.Values, ofInvariant)
		for _, cause := range causes {
			s.noteFinding(Finding{cause, found.Run})
		}
		for _, origin := range undecided {
			s.noteGap(Gap{Origin: origin, Reason: ErrUndecided})
		}
	}
	s.noteFinding(found)
}

func (s *exploration) noteFinding(f Finding) {
	if !slices.ContainsFunc(s.result.Findings, func(other Finding) bool { return f.repeats(other.Fault) }) {
		s.result.Findings = append(s.result.Findings, f)
	}
}

// gap places the reason why a rule was not evaluated in full.
func (r *rule) gap(reason error) Gap {
	if r.check != nil {
		return Gap{Origin: r.check.place(), Reason: reason}
	}
	return Gap{Origin: r.operation.Origin, Operation: r.operation, Reason: reason}
}

func (s *exploration) noteGap(gap Gap) {
	repeats := func(other Gap) bool { return other.Origin == gap.Origin && other.Operation == gap.Operation }
	if !slices.ContainsFunc(s.result.Gaps, repeats) {
		s.result.Gaps = append(s.result.Gaps, gap)
	}
}
