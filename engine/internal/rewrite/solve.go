package rewrite

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"runtime"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/bug"
	"github.com/forgram/forgram/engine/internal/meter"
	"github.com/forgram/forgram/engine/slog"
)

// Options say how to solve a goal.
type Options struct {
	// Label enumerates the integers that have both bounds.
	Label bool
	// Ground gives one instance of each answer in its place.
	Ground bool
	// Output, which may be nil, receives what write and nl print.
	Output io.Writer
	// Warn, which may be nil, is told of arithmetic that has no value.
	Warn func(*source.Error)
	// Doubts, which may be nil, is set as the search goes.
	Doubts *Doubts
	// Pause, which may be nil, is called now and then with the steps taken so far, of
	// which some 20,000 make a millisecond. It stops the search by returning false.
	Pause func(steps int64) bool
}

// Doubts say what a search has taken for false that may be an error. It may also have had a guard that was still to run.
type Doubts struct {
	// Undefined is an operation such as a division by zero, and NonInteger another value where an integer must be.
	Undefined, NonInteger bool
}

// An Outcome says how a search ended.
type Outcome struct {
	// Complete is set when the search has run to its end.
	Complete bool
	// Reason says what cut the search short. It is empty when the caller did.
	Reason string
}

const (
	// pollInterval is the steps between looks at the context and calls of Pause. Fewer would stop a search sooner,
	// and slow it down.
	pollInterval = 2048
	// The memory in use is measured on every so many polls only, since that stops the world.
	pollsPerMeasure = 128
	// Both limits are on the whole process: on the growth of its heap, and on the stacks of all its goroutines.
	maxHeapBytes  = 512 << 20
	maxStackBytes = 128 << 20
	// maxLevel is the last round of iterative deepening. Each doubles the limits of the one before.
	maxLevel = 16
)

// errStopped abandons a search whose context has ended, or whose Pause has said so.
var errStopped = errors.New("the search was stopped")

// A solver is the state of one search.
type solver struct {
	ctx     context.Context
	program *Program
	options Options
	// sequential is set when the goal can tell the order in which its parts run.
	sequential bool
	// inCaller is set while a function of the caller runs.
	inCaller bool

	// Backtracking restores the agenda from a choice point, and the variables from the trail.
	agenda
	pass
	worklist
	points []choicePoint
	trail  []undo
	// age numbers the variables. Those up to protected are older than the last choice point, so changes to them
	// go on the trail.
	age, protected int

	level       int   // the round of iterative deepening, from 0
	nesting     int   // how many calls of tentatively are under way
	refuting    int   // how many of them are calls of refute
	failures    int   // backtracks so far, in all rounds
	tightenings int   // propagations of bounds in this call of propagate
	spent       int64 // steps so far
	nextPoll    int64 // the value of spent at which to poll
	polls       int64 // polls so far
	// heapAtStart is the least heap measured, which is taken as not this search's. It is 0 until first measured.
	heapAtStart uint64
	// writes counts those of this round, and written those that some round has carried out.
	writes, written int
	// warned has the text of each warning given.
	warned map[string]bool
}

// Solve passes the answers of a goal to yield, until that returns false.
// The error is of type source.Errors.
func (p *Program) Solve(
	ctx context.Context, goal *slog.Term, options Options, yield func(Answer) bool,
) (outcome Outcome, err error) {
	s := p.newSolver(ctx, options)
	err = s.try(func() { outcome = s.solve(goal, yield) })
	switch {
	case err == nil || isRefusal(err):
		return outcome, err
	case errors.Is(err, errStopped):
		return Outcome{}, nil
	}
	return Outcome{Reason: err.Error()}, nil
}

func (p *Program) newSolver(ctx context.Context, options Options) *solver {
	return &solver{ctx: ctx, program: p, options: options, nextPoll: pollInterval, warned: map[string]bool{}}
}

// try is meter.Try, except that it also turns a run-time fault of the solver, but not of its caller, into an error.
func (s *solver) try(work func()) (err error) {
	defer func() {
		thrown := recover()
		if fault, ok := thrown.(runtime.Error); ok && !s.inCaller {
			err = errors.New(bug.Report(s.ctx, "%v", fault))
		} else if thrown != nil {
			err = meter.Reason(thrown)
		}
	}()
	work()
	return nil
}

func (s *solver) callBack(caller func() bool) bool {
	s.inCaller = true
	result := caller()
	s.inCaller = false
	return result
}

// refuse abandons the search for a fault in the goal or the forgram. at is nil where that has no place.
func refuse(at *slog.Term, kind source.Kind, format string, args ...any) {
	meter.Abandon(source.Errors{source.Errorf(cmp.Or(at, &slog.Term{}).Pos, kind, format, args...)})
}

func isRefusal(err error) bool { return errors.As(err, new(source.Errors)) }

// giveUp abandons the search, with the Reason of its Outcome.
func giveUp(reason string) { meter.Abandon(errors.New(reason)) }

// solve searches again, with wider limits, for as long as some branch was cut off.
func (s *solver) solve(goal *slog.Term, yield func(Answer) bool) Outcome {
	s.sequential = s.program.observesOrder(goal)
	formula, names, variables := s.instantiateGoal(goal)
	r := &reporter{solver: s, names: names, values: variables, yield: yield, seen: map[string]bool{}}
	visible := compound("", variables...)
	for ; s.level <= maxLevel; s.level++ {
		s.pass = pass{stopAt: math.MaxInt64, visible: visible, label: s.options.Label || s.options.Ground}
		s.writes = 0
		stopped := false
		s.tentatively(func() {
			s.post(formula)
			stopped = s.search(s.nextInAnswer, r.report)
		})
		if stopped || s.gap == "" {
			return Outcome{Complete: !stopped}
		}
	}
	return Outcome{Reason: s.gap}
}

// spend counts work. Whatever loops or recurses calls it, so that nothing outruns the limits.
func (s *solver) spend(steps int) {
	s.spent += int64(steps)
	if s.spent >= s.nextPoll {
		s.poll()
	}
}

func (s *solver) poll() {
	s.nextPoll = s.spent + pollInterval
	if s.ctx.Err() != nil || s.options.Pause != nil && !s.callBack(func() bool { return s.options.Pause(s.spent) }) {
		meter.Abandon(errStopped)
	}
	s.polls++
	if s.polls%pollsPerMeasure != 0 {
		return
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	if s.heapAtStart == 0 || memory.HeapAlloc < s.heapAtStart {
		s.heapAtStart = memory.HeapAlloc
	}
	if memory.HeapAlloc-s.heapAtStart > maxHeapBytes || memory.StackInuse > maxStackBytes {
		meter.Abandon(meter.ErrTooLarge)
	}
}

// warn reports each message about a place once.
func (s *solver) warn(at *slog.Term, message string) {
	warning := &source.Error{Pos: at.Pos, Kind: source.Warning, Message: message}
	key := warning.Error()
	if s.options.Warn != nil && !s.modelling && warning.Pos.File != nil && !s.warned[key] {
		s.warned[key] = true
		s.options.Warn(warning)
	}
}
