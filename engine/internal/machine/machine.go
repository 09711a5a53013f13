// Package machine reads the state machine that a forgram declares, as core formulas.
//
// It goes in two stages. An Outline is the declarations and their clauses, and exists for an untyped forgram too.
// A Machine is the meaning of those clauses, with the names and source lines that the forgram's notes give.
package machine

import (
	"maps"
	"path"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/notation"
)

// A Machine is a state machine. Its formulas are simplified, and share the
// variables in Parameters and Variables.
type Machine struct {
	// Name is the B machine's name, or the file's for a forgram written by hand.
	Name       string
	Parameters []*core.Term
	Variables  []*core.Term
	Sets       []DeferredSet
	// DefaultScope is the size that the machine asks for its unsized sets, or 0.
	DefaultScope int
	// MinInt and MaxInt are those of the translation, or 32 bits.
	MinInt, MaxInt int64

	Axioms      []*Property
	Invariants  []*Property
	Initial     *Operation
	Operations  []*Operation
	Obligations []*Obligation

	Vocabulary *notation.Vocabulary

	reader *reader
}

// A DeferredSet is a basic type that an exploration has to give a size.
type DeferredSet struct {
	// Name is the B name.
	Name string
	Type *core.Type
	// Carrier is the parameter that holds the whole set, or nil.
	Carrier *core.Term
	// Scope is the size that the machine asks for, or 0.
	Scope int
}

// An Origin is a place in the B source or, failing that, in the forgram.
type Origin struct {
	File string
	Line int
	Text string
}

// A Conjunct is a formula that the user can be pointed to.
type Conjunct struct {
	Formula *core.Term
	Origin  Origin
}

// A Property is an axiom over the parameters, or an invariant over the parameters and variables.
type Property struct{ Conjuncts []Conjunct }

// Formula joins the conjuncts.
func (p *Property) Formula() *core.Term {
	return core.And(lists.Map(p.Conjuncts, func(c Conjunct) *core.Term { return c.Formula })...)
}

// An Operation relates a state, inputs, outputs and the next state. The initial
// clause is an Operation with none of these lists, whose Body is about the Variables themselves.
type Operation struct {
	// Label is the name to show.
	Label  string
	Origin Origin
	// Without notes to tell them apart, all other head variables are Inputs.
	Inputs, Outputs []*core.Term
	// OutputsAmongInputs says that the forgram is written by hand, so that its last Inputs may be meant as outputs.
	OutputsAmongInputs bool
	// Updates lists the variables that the operation may change.
	Updates []Update
	// Body leaves out calls of the machine's own axioms; Calls names them.
	Body  *core.Term
	Calls []*Property
	// Guards gives, for each guard in turn, the formula that it and all before it hold. It explains a refusal.
	Guards func() []Conjunct
	// Placeholder marks a clause that is only there for {log}: it is no transition.
	Placeholder bool
}

// Results lists what the operation gives: its outputs and the next values of the variables that it may change.
func (op *Operation) Results() []*core.Term {
	results := slices.Clone(op.Outputs)
	for _, update := range op.Updates {
		results = append(results, update.After)
	}
	return results
}

// Next turns a solution of the Body into the same values with the state variables moved on.
func (op *Operation) Next(solution core.Model) core.Model {
	next := maps.Clone(solution)
	for _, update := range op.Updates {
		next[update.Before] = solution[update.After]
	}
	return next
}

// An Update pairs a state variable with its next value.
type Update struct{ Before, After *core.Term }

// Place says where an obligation arises, and so what it may assume.
type Place uint8

// The places of an obligation.
const (
	InAxioms     Place = iota // assumes only the axioms that it is given
	InInvariant               // assumes the axioms, and the invariants that it is given
	InInitial                 // assumes the axioms, and is about no state
	InSeenStates              // assumes the axioms; it starts from any state of the seen machines, and so is part of no run
	InAssertions              // assumes the axioms and invariants
	InOperation               // assumes the axioms and invariants
)

// The kinds of an obligation.
const (
	WellDefinedness = "well-definedness"
	Precondition    = "precondition"
	Assertion       = "assertion"
	Init            = "init"
)

// An Obligation is a formula that must have no solution.
type Obligation struct {
	// Kind is WellDefinedness, Precondition, Assertion or Init.
	Kind  string
	Place Place
	// Given are the axioms that one InAxioms assumes, or the invariants that one InInvariant does.
	Given     []*Property
	Operation *Operation
	Origin    Origin
	// Locals are the free variables of Body besides the machine's own, such as inputs.
	Locals []*core.Term
	Body   *core.Term
	// Faults splits Body by the expression or predicate at fault. It serves to explain a solution.
	Faults func() []Conjunct
}

// A Step is one move of a run. The first step of a run has the initial clause for its Operation.
type Step struct {
	Operation *Operation
	// Values has the Parameters, the Variables as they are after the step, and the operation's Inputs and Outputs.
	Values core.Model
}

// A Transition is the values of one step, as they are shown.
type Transition struct{ Constants, Before, Inputs, Outputs, After []notation.Binding }

// Transition shows a solution of an operation's Body.
func (m *Machine) Transition(op *Operation, solution core.Model) Transition {
	show := m.Vocabulary.Bindings
	return Transition{
		Constants: show(m.Parameters, solution), Inputs: show(op.Inputs, solution), Outputs: show(op.Outputs, solution),
		Before: show(m.Variables, solution), After: show(m.Variables, op.Next(solution)),
	}
}

// Label is the name under which a step of an operation is shown. It is empty for nil.
func (m *Machine) Label(op *Operation) string {
	switch op {
	case nil:
		return ""
	case m.Initial:
		return notation.Initialisation
	}
	return op.Label
}

// Matches reports whether one of the names matches a pattern of path.Match.
// The empty pattern matches everything, and a malformed one nothing.
func Matches(pattern string, names ...string) bool {
	return pattern == "" || slices.ContainsFunc(names, func(name string) bool {
		matched, _ := path.Match(pattern, name)
		return matched
	})
}
