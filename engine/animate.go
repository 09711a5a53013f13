package engine

import (
	"context"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/animate"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/machine"
)

// AnimateOptions set up an Animation. The zero value is ready for use.
type AnimateOptions struct {
	Scope
	// Seed decides the random steps.
	Seed uint64
	// Translate gives the clauses for a B formula, as translate.Formula does. If it is nil, formulas are {log} goals.
	Translate func(ctx context.Context, formula *source.File, elements map[string]string) (string, error)
}

// An Animation is a run of a machine that is extended step by step, by one goroutine at a time.
type Animation struct {
	machine *machine.Machine
	session *animate.Session
	// listed has the steps that Offers gave last, until the state changes.
	listed []machine.Step
}

// A Move is the result of asking for a step.
type Move struct {
	// Status is StatusFailed for a step that is refused or has Faults.
	Status Status
	Taken  bool
	// Step has no State unless it was Taken, and no Operation when none was named and none can run.
	Step Step
	// OneOfSeveral says that another step would have met the request too.
	OneOfSeveral bool
	// Faults are those of the new state or, if the step was not Taken, of the operation. They have no Trace.
	Faults []Fault
	// Guard is the false guard of a refused step, where one is to blame.
	Guard Source
	// Gaps are the checks and searches that could not be finished.
	Gaps []Gap
}

// An Offer is what one operation can do in the current state.
type Offer struct {
	Operation string
	Choices   []Choice
	// More says that there may be other choices.
	More bool
	// Faults are those that some call of the operation has.
	Faults []Fault
	// Guard is the false guard of an operation without Choices, where one is to blame.
	Guard Source
}

// A Choice is a step that Take accepts by its Number.
type Choice struct {
	Number    int
	Step      Step
	Constants []Value
}

// Animate gives an animation that has not taken its first step, the initialisation.
func (f *Forgram) Animate(ctx context.Context, options AnimateOptions) (*Animation, error) {
	m, err := f.machine()
	if err != nil {
		return nil, err
	}
	var ask animate.Asker
	if options.Translate != nil {
		ask = func(ctx context.Context, formula *source.File, elements map[string]string) (*machine.Question, error) {
			clauses, err := options.Translate(ctx, formula, elements)
			if err != nil {
				return nil, err
			}
			return m.AskRule(f.program, source.NewFile(formula.Name, clauses))
		}
	}
	session, err := animate.New(ctx, m, explore.Scope(options.Scope), options.Seed, ask)
	if err != nil {
		return nil, usageError("%v", err)
	}
	return &Animation{machine: m, session: session}, nil
}

// Operations lists the names that Call takes.
func (a *Animation) Operations() []string { return a.session.Labels() }

// Trace gives the run so far. Its last step has the current state.
func (a *Animation) Trace() *Trace {
	run := a.session.Run()
	trace := newTrace(a.showing(a.session.Notation()), run.Steps, run.SetSizes)
	trace.machine, trace.run = a.machine, run
	return trace
}

// showing gives the machine in another notation.
func (a *Animation) showing(notation *machine.Notation) *machine.Machine {
	m := *a.machine
	m.Notation = notation
	return &m
}

// Offers lists at most limit choices for each operation or, before the first step, for the initialisation.
func (a *Animation) Offers(ctx context.Context, limit int) []Offer {
	m := a.showing(a.session.Notation())
	a.listed = nil
	var offers []Offer
	for _, o := range a.session.Offers(ctx, max(limit, 1)) {
		offer := Offer{Operation: labelOf(m, o.Operation), More: o.More, Faults: shownFaults(m, o.Faults), Guard: Source(o.Guard)}
		for _, step := range o.Steps {
			a.listed = append(a.listed, step)
			offer.Choices = append(offer.Choices, Choice{len(a.listed), shownStep(m, step), shown(m, m.Parameters, step.Values)})
		}
		offers = append(offers, offer)
	}
	return offers
}

// Take takes a step that Offers has listed in the current state.
func (a *Animation) Take(ctx context.Context, number int) (Move, error) {
	if number < 1 || number > len(a.listed) {
		return Move{}, usageError("no step has the number %d here", number)
	}
	return a.move(a.session.Take(ctx, a.listed[number-1])), nil
}

// Call takes the step that a text such as "addBirthday(alice, may1)" asks for. An input
// is an expression, _ for any value, or a new name for an element of a deferred set.
func (a *Animation) Call(ctx context.Context, call *source.File) (Move, error) {
	if err := a.mustHaveStarted(); err != nil {
		return Move{}, err
	}
	outcome, err := a.session.Call(ctx, call)
	if err != nil {
		return Move{}, err
	}
	return a.move(outcome), nil
}

// Start takes back all steps, and takes the first initial state.
func (a *Animation) Start(ctx context.Context) Move {
	a.listed = nil
	return a.move(a.session.Start(ctx))
}

// Random takes a step by chance.
func (a *Animation) Random(ctx context.Context) Move { return a.move(a.session.Random(ctx)) }

// Back takes back the last step, and reports whether there was one.
func (a *Animation) Back() bool {
	a.listed = nil
	return a.session.Back()
}

// Replay replaces the run by an ITF trace, up to the first step that is refused. After an error the run is as it was.
func (a *Animation) Replay(ctx context.Context, trace *source.File) ([]Move, error) {
	outcomes, err := a.session.Replay(ctx, trace)
	var moves []Move
	for _, outcome := range outcomes {
		a.listed, moves = nil, append(moves, a.move(outcome))
	}
	return moves, err
}

// Evaluate gives the value of a B formula in the current state, or "undefined".
// For a {log} goal over the state variables it gives "no", "yes", or the bindings of a solution.
func (a *Animation) Evaluate(ctx context.Context, formula *source.File) (string, error) {
	if err := a.mustHaveStarted(); err != nil {
		return "", err
	}
	return a.session.Evaluate(ctx, formula)
}

func (a *Animation) mustHaveStarted() error {
	if len(a.session.Run().Steps) == 0 {
		return usageError("the machine has not been initialised")
	}
	return nil
}

func (a *Animation) move(outcome animate.Outcome) Move {
	m := a.showing(outcome.Notation)
	move := Move{Taken: outcome.Step.Operation != nil, OneOfSeveral: outcome.Others, Faults: shownFaults(m, outcome.Faults), Guard: Source(outcome.Guard)}
	for _, origin := range outcome.Undecided {
		move.Gaps = append(move.Gaps, Gap{Source: Source(origin), Reason: "this could not be evaluated"})
	}
	if op := outcome.Asked.Operation; move.Taken {
		a.listed, move.Step = nil, shownStep(m, outcome.Step)
	} else if op != nil {
		move.Step.Operation = labelOf(m, op)
		for _, input := range op.Inputs {
			given := append(shown(m, []*core.Term{input}, outcome.Asked.Values), Value{input.Name, "_"})
			move.Step.Inputs = append(move.Step.Inputs, given[0])
		}
	}
	if outcome.Unknown != "" {
		move.Gaps = append(move.Gaps, Gap{Operation: move.Step.Operation, Reason: outcome.Unknown})
	}
	switch {
	case len(move.Faults) > 0, !move.Taken && outcome.Unknown == "":
		move.Status = StatusFailed
	case len(move.Gaps) > 0:
		move.Status = StatusUnknown
	default:
		move.Status = StatusOK
	}
	return move
}

func shownFaults(m *machine.Machine, faults []explore.Fault) []Fault {
	var list []Fault
	for _, fault := range faults {
		list = append(list, shownFault(m, fault))
	}
	return list
}
