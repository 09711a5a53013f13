package engine

import (
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/itf"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/notation"
)

// A Value is a name and its value, in B notation when the forgram came from B.
type Value struct {
	Name string
	Text string
}

// A Step is one move of a machine, and the state that it leads to.
type Step struct {
	// Operation is "INITIALISATION" in the first step of a trace.
	Operation              string
	Inputs, Outputs, State []Value
}

// String gives the call as animate takes it, and then the outputs.
func (s Step) String() string {
	text := s.Operation
	if len(s.Inputs) > 0 {
		text += "(" + joinTexts(s.Inputs) + ")"
	}
	if len(s.Outputs) > 0 {
		text += " --> " + joinTexts(s.Outputs)
	}
	return text
}

func joinTexts(values []Value) string {
	return strings.Join(lists.Map(values, func(value Value) string { return value.Text }), ", ")
}

// A Trace is a run of a machine from an initial state.
type Trace struct {
	Constants []Value
	// Steps have their State until those have filled a megabyte, and so has the last. The method State gives any.
	Steps []Step

	// machine has the names for ITF, and view those for the user.
	machine *machine.Machine
	view    view
	run     itf.Run
}

func traceOf(m *machine.Machine, run itf.Run) *Trace {
	// The text of all states may grow with the square of the steps, and a report shows none of it.
	const maxStateBytes, valueBytes = 1 << 20, 32
	trace := &Trace{machine: m, view: view{m}, run: run, Steps: each(run.Steps, view{m}.bareStep)}
	texts, size := stateTexts{}, 0
	for i, step := range run.Steps {
		if size < maxStateBytes || i == len(run.Steps)-1 {
			trace.Steps[i].State = texts.of(trace.view, step.Values)
		}
		for _, value := range trace.Steps[i].State {
			size += valueBytes + len(value.Text)
		}
	}
	if n := len(run.Steps); n > 0 {
		trace.Constants = trace.view.values(m.Parameters, run.Steps[n-1].Values)
	}
	return trace
}

// State gives the state that the step with this index leads to.
func (t *Trace) State(index int) []Value {
	return t.view.values(t.view.Variables, t.run.Steps[index].Values)
}

// ITF gives the trace in the JSON format of Apalache and Quint, which an Animation replays.
func (t *Trace) ITF() string { return itf.Write(t.machine, t.run) }

// IsTrace reports whether a file is an ITF trace, of whatever machine.
func IsTrace(file *source.File) bool { return itf.IsTrace(file) }

// A Source is a line of the B machine or, in a forgram written by hand, of the forgram.
type Source struct {
	File string
	Line int
	// Text is the conjunct, guard or expression that is meant.
	Text string
}

// A view fills the exported types, which hold only text, from the core terms and the parts of one machine.
type view struct{ *machine.Machine }

// each is lists.Map, but gives nil for no items, as the exported types have it.
func each[From, To any](items []From, change func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	return lists.Map(items, change)
}

func valuesOf(bindings []notation.Binding) []Value {
	return each(bindings, func(b notation.Binding) Value { return Value(b) })
}

func valuesOfTransition(t machine.Transition) (constants, before, inputs, outputs, after []Value) {
	return valuesOf(t.Constants), valuesOf(t.Before), valuesOf(t.Inputs), valuesOf(t.Outputs), valuesOf(t.After)
}

// values lists those of the variables that have a value.
func (v view) values(variables []*core.Term, model core.Model) []Value {
	return valuesOf(v.Vocabulary.Bindings(variables, model))
}

// bareStep has no State.
func (v view) bareStep(step machine.Step) Step {
	op := step.Operation
	return Step{
		Operation: v.Label(op), Inputs: v.values(op.Inputs, step.Values), Outputs: v.values(op.Outputs, step.Values),
	}
}

func (v view) step(step machine.Step, texts stateTexts) Step {
	shown := v.bareStep(step)
	shown.State = texts.of(v, step.Values)
	return shown
}

func (v view) call(step machine.Step) string { return v.bareStep(step).String() }

// stateTexts has the last value of each variable along a run, so that one which stays is printed once.
type stateTexts map[*core.Term]shownValue

type shownValue struct {
	term *core.Term
	text string
}

func (texts stateTexts) of(v view, state core.Model) []Value {
	return each(v.Variables, func(variable *core.Term) Value {
		if term := state[variable]; texts[variable].term != term {
			texts[variable] = shownValue{term, v.Vocabulary.Show(variable, term)}
		}
		return Value{variable.Name, texts[variable].text}
	})
}
