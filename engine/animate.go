package engine

import (
	"context"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/animate"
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
	// Gaps are the checks for such faults that could not be finished.
	Gaps []Gap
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
	m, err := f.loaded.Machine()
	if err != nil {
		return nil, err
	}
	session, err := animate.New(ctx, m, explore.Scope(options.Scope), options.Seed, options.Translate)
	if err != nil {
		return nil, source.Misuse("%v", err)
	}
	return &Animation{machine: m, session: session}, nil
}

// Operations lists the names that Call takes.
func (a *Animation) Operations() []string { return a.session.Labels() }

// Trace gives the run so far. Its last step has the current state.
func (a *Animation) Trace() *Trace {
	trace := traceOf(a.session.Nicknamed(), a.session.Run())
	trace.machine = a.machine // ITF has the plain names of elements, and lists the user's apart
	return trace
}

// Offers lists at most limit choices for each operation or, before the first step, for the initialisation.
func (a *Animation) Offers(ctx context.Context, limit int) []Offer {
	return each(a.session.Offers(ctx, limit), view{a.session.Nicknamed()}.offer)
}

// Take takes a step that Offers has listed in the current state.
func (a *Animation) Take(ctx context.Context, number int) (Move, error) {
	return moveOrError(a.session.Take(ctx, number))
}

// Call takes the step that a text such as "addBirthday(alice, may1)" asks for. An input
// is an expression, _ for any value, or a new name for an element of a deferred set.
func (a *Animation) Call(ctx context.Context, call *source.File) (Move, error) {
	return moveOrError(a.session.Call(ctx, call))
}

// Start takes back all steps, and takes the first initial state.
func (a *Animation) Start(ctx context.Context) Move {
	return moveOf(a.session.Start(ctx), stateTexts{})
}

// Random takes a step by chance.
func (a *Animation) Random(ctx context.Context) Move {
	return moveOf(a.session.Random(ctx), stateTexts{})
}

// Back takes back the last step, and reports whether there was one.
func (a *Animation) Back() bool { return a.session.Back() }

// Replay replaces the run by an ITF trace, up to the first step that is refused. After an error the run is as it was.
func (a *Animation) Replay(ctx context.Context, trace *source.File) ([]Move, error) {
	outcomes, err := a.session.Replay(ctx, trace)
	texts := stateTexts{}
	return each(outcomes, func(o animate.Outcome) Move { return moveOf(o, texts) }), err
}

// Evaluate gives the value of a B formula in the current state, or "undefined".
// For a {log} goal over the state variables it gives "no", "yes", or the bindings of a solution.
func (a *Animation) Evaluate(ctx context.Context, formula *source.File) (string, error) {
	return a.session.Evaluate(ctx, formula)
}

func (v view) offer(o animate.Offer) Offer {
	offer := Offer{Operation: v.Label(o.Operation), More: o.More, Faults: each(o.Faults, v.fault), Guard: Source(o.Guard)}
	offer.Gaps = each(o.Gaps, v.gap)
	texts := stateTexts{}
	for i, step := range o.Steps {
		offer.Choices = append(offer.Choices, Choice{o.First + i, v.step(step, texts), v.values(v.Parameters, step.Values)})
	}
	return offer
}

func moveOrError(o animate.Outcome, err error) (Move, error) {
	if err != nil {
		return Move{}, err
	}
	return moveOf(o, stateTexts{}), nil
}

func moveOf(o animate.Outcome, texts stateTexts) Move {
	v, gaps := view{o.Machine}, o.Gaps()
	move := Move{
		Status: statusOf(o.Failed(), len(gaps) == 0), Taken: o.Taken(), OneOfSeveral: o.Others,
		Faults: each(o.Faults, v.fault), Guard: Source(o.Guard), Gaps: each(gaps, v.gap),
	}
	if move.Taken {
		move.Step = v.step(o.Step, texts)
	} else if op := o.Asked.Operation; op != nil {
		move.Step = Step{Operation: v.Label(op), Inputs: valuesOf(o.AskedInputs())}
	}
	return move
}
