// Package rewrite solves untyped {log} goals, and gives their answers as bindings
// and constraints.
//
// Equations between terms are solved by set unification. A set variable keeps the
// members that it must have, and the watchers that must hold for every member. Each
// other constraint is defined by quantifiers over these (builtins.go), so it is
// computed when its operands can be written out, and is followed member by member
// when they cannot.
//
// A search has three parts. It first makes every choice that the goal leaves
// (search.go). It then shows that what is left is satisfiable, by going on to one
// model in which each open set has just the members found, and takes those steps
// back (model.go). Last it enumerates what is left with finitely many values
// (close.go), and prints the rest (answer.go). Where a branch may not end it is
// cut off, and the search starts again with wider limits.
package rewrite

import (
	"context"
	"io"
	"math"
	"runtime"

	"github.com/forgram/forgram/bparse/source"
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
	// Pause, which may be nil, is called now and then with the steps taken so far, of
	// which some 20,000 make a millisecond. It stops the search by returning false.
	Pause func(steps int64) bool
}

// An Outcome says how a search ended.
type Outcome struct {
	// Complete is set when the search has run to its end.
	Complete bool
	// Reason says what cut the search short. It is empty when the caller did.
	Reason string
}

const (
	pollInterval = 2048
	// The memory in use is looked at on every so many polls.
	pollsPerMeasure = 128
	maxHeapBytes    = 512 << 20
	maxStackBytes   = 128 << 20
	// maxLevel is the last round. Each doubles the limits of the one before.
	maxLevel = 16
)

// A halt unwinds the solver from any depth.
type halt struct {
	reason string
	err    *source.Error
}

// A solver is the state of one search.
type solver struct {
	ctx     context.Context
	program *Program
	options Options
	// sequential is set when the goal can tell the order in which its parts run.
	sequential bool
	// inCaller is set while a function of the caller runs.
	inCaller bool

	agenda
	pass
	worklist
	points []choicePoint
	trail  []undo
	// age numbers the variables. Those up to protected are older than the last snapshot.
	age, protected int

	level, nesting, failures, tightenings int
	spent, nextPoll, polls                int64
	// heapAtStart is the memory that is not this search's. It is 0 until first measured.
	heapAtStart uint64
	// writes counts those of this round, and written those that some round has carried out.
	writes, written int
	warned          map[string]bool
}

// Solve passes the answers of a goal to yield, until that returns false.
// The error is of type source.Errors.
func (p *Program) Solve(ctx context.Context, goal *slog.Term, options Options, yield func(Answer) bool) (outcome Outcome, err error) {
	s := p.newSolver(ctx, options)
	if stop := s.attempt(func() { outcome = s.solve(goal, yield) }); stop != nil && stop.err != nil {
		return Outcome{}, source.Errors{stop.err}
	} else if stop != nil {
		outcome = Outcome{Reason: stop.reason}
	}
	return outcome, nil
}

func (p *Program) newSolver(ctx context.Context, options Options) *solver {
	return &solver{ctx: ctx, program: p, options: options, nextPoll: pollInterval, warned: map[string]bool{}}
}

// attempt turns a halt into a value. So it does a fault of the solver, but not one of its caller.
func (s *solver) attempt(work func()) (stop *halt) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case halt:
			stop = &r
		case runtime.Error:
			if s.inCaller {
				panic(r)
			}
			stop = &halt{reason: "internal error: " + r.Error()}
		default:
			panic(r)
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

func refuse(at *slog.Term, kind source.Kind, format string, args ...any) {
	panic(halt{err: source.Errorf(positionOf(at), kind, format, args...)})
}

func positionOf(t *slog.Term) source.Pos {
	if t == nil {
		return source.Pos{}
	}
	return t.Pos
}

func (s *solver) solve(goal *slog.Term, yield func(Answer) bool) Outcome {
	s.sequential = s.program.observesOrder(goal)
	formula, names, variables := s.instantiateGoal(goal)
	r := &reporter{solver: s, names: names, variables: variables, yield: yield, seen: map[string]bool{}}
	for ; s.level <= maxLevel; s.level++ {
		s.pass = pass{stopAt: math.MaxInt64, visible: compound("", variables...), label: s.options.Label || s.options.Ground}
		s.writes = 0
		stopped := false
		s.aside(func() {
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
	if s.spent += int64(steps); s.spent >= s.nextPoll {
		s.poll()
	}
}

func (s *solver) poll() {
	s.nextPoll = s.spent + pollInterval
	if s.ctx.Err() != nil || s.options.Pause != nil && !s.callBack(func() bool { return s.options.Pause(s.spent) }) {
		panic(halt{})
	}
	if s.polls++; s.polls%pollsPerMeasure != 0 {
		return
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	if s.heapAtStart == 0 || memory.HeapAlloc < s.heapAtStart {
		s.heapAtStart = memory.HeapAlloc
	}
	if memory.HeapAlloc-s.heapAtStart > maxHeapBytes || memory.StackInuse > maxStackBytes {
		panic(halt{reason: "the search outgrew its memory limit"})
	}
}

// warn reports each message about a place once.
func (s *solver) warn(at *slog.Term, message string) {
	warning := &source.Error{Pos: positionOf(at), Kind: source.Warning, Message: message}
	if key := warning.Error(); s.options.Warn != nil && !s.modelling && warning.Pos.File != nil && !s.warned[key] {
		s.warned[key] = true
		s.options.Warn(warning)
	}
}
