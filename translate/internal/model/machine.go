// Package model is what the passes of the translator hand to each other: a [Machine] from check,
// a [Spec] from outline, and a [Normal] from normalise. Their formulas are all of type [Expr],
// and the table [Operators] says which operators each may hold.
//
// Every name is resolved to a Symbol, and every expression has a Type. Nodes are immutable and may be shared.
// A symbol is identified by its address, so equal names never clash.
package model

import (
	"slices"

	"github.com/forgram/forgram/bparse"
)

// Declarations are the names of the main machine and of every machine that it sees, uses or includes.
// In each list, what belongs to a named machine comes before what belongs to the machine that names it.
type Declarations struct {
	Name string
	Span Span

	// Sets are the SETS of all machines and the set parameters of the main one.
	Sets []*GivenSet
	// Constants include scalar parameters. Any parameter of an included machine
	// is a constant, and an axiom "parameter = argument" fixes it.
	Constants []*Symbol
	Variables []*Symbol
	Settings  Settings
}

// A Machine is a checked machine, with its definitions expanded and the machines that it names merged in.
type Machine struct {
	Declarations

	// Instances are the machines that it is made of, in the order in which they are initialised.
	Instances []*Instance
	// Axioms has one group or more. Each may rest on those before it, and on no later one.
	Axioms     []AxiomGroup
	Invariants []Conjunct
	// HasInvariant tells INVARIANT btrue, which has no conjunct, from no such clause.
	HasInvariant bool
	// Assertions are whole, as semicolons separate them.
	Assertions []Conjunct

	// Operations are the main machine's own and the promoted ones.
	Operations []*Operation
	// Formulas are further expressions and predicates to translate, which are no part of the machine.
	Formulas []*Expr

	// HasLets is set when some formula holds a LetIn.
	HasLets bool

	// Syntax is the main machine as parsed. It holds the definitions that the Formulas may use.
	Syntax *bparse.Machine
}

// An Instance is a machine under one prefix.
type Instance struct {
	// Name includes the prefix, as in "left.Tank".
	Name      string
	Variables []*Symbol
	// Initialisation is nil when the machine has none.
	Initialisation *Subst
	// Parts are the instances that it includes or uses, and Seen are those that it sees.
	Parts, Seen []*Instance
}

// VariablesOf lists the variables of the instances.
func VariablesOf(instances []*Instance) []*Symbol {
	return slices.Concat(Map(instances, func(in *Instance) []*Symbol { return in.Variables })...)
}

// Initialisation runs that of each instance in sequence. It is nil when there is none.
func Initialisation(instances []*Instance) *Subst {
	steps := Map(instances, func(in *Instance) *Subst { return in.Initialisation })
	steps = Filter(steps, func(step *Subst) bool { return step != nil })
	switch len(steps) {
	case 0:
		return nil
	case 1:
		return steps[0]
	}
	return &Subst{Kind: Sequential, Body: steps, Span: steps[len(steps)-1].Span}
}

// An AxiomGroup is what one inclusion adds to the axioms: an equation for each parameter, the CONSTRAINTS, and the
// PROPERTIES that rest on them. The first group has all that rests on no inclusion.
type AxiomGroup struct {
	// Included is nil for the first group. Span is where it is included.
	Included  *Instance
	Span      Span
	Conjuncts []Conjunct
}

// A Conjunct is one operand of the & at the top of a clause.
type Conjunct struct {
	// Owner is the machine that wrote it. It is nil for one that the normaliser adds.
	Owner  *Instance
	Span   Span
	Source *Expr
	// IsRequired marks a constraint on the arguments of an inclusion. It must follow from the axioms before it.
	IsRequired bool

	// Remains is what the normaliser leaves of Source beside the types of its names: Truth if they say it all.
	Remains *Expr
	// IsTheorem marks an axiom that the normaliser has made an obligation. Nothing remains of it.
	IsTheorem bool
}

// Sources lists the Source of each conjunct.
func Sources(conjuncts []Conjunct) []*Expr {
	return Map(conjuncts, func(c Conjunct) *Expr { return c.Source })
}

// Settings are the SET_PREF_ definitions of the main machine. Each is nil or 0 when it is not given.
type Settings struct {
	MinInt, MaxInt *int64
	DefaultSetSize int
}

// A GivenSet is a deferred set, a set parameter or an enumerated set. Each is a type.
type GivenSet struct {
	Name string
	Span Span
	// Elements is empty unless the set is enumerated.
	Elements []*Symbol
	// Scope is the size that scope_NAME gives a deferred set, or 0.
	Scope int
}

// Role says what a Symbol stands for.
type Role uint8

// The roles of a Symbol.
const (
	Constant Role = iota
	Variable
	Element // of an enumerated set
	Input
	Output
	Bound // by a quantifier, a comprehension, ANY or LET
	Local // by VAR
)

// A Symbol is a declared name for a value.
type Symbol struct {
	// Name includes any renaming prefix, as in "left.level".
	Name string
	Role Role
	Type *Type
	Span Span
	// Within, if not nil, is the part of its type that a variable, an output or a local holds before it is given a value.
	Within *Expr
}

// An Operation is one of the machine's, or one that a Call runs.
// The outermost PRE of Body is a guard in the first case and an obligation in the second.
type Operation struct {
	Name    string
	Span    Span
	Inputs  []*Symbol
	Outputs []*Symbol
	Body    *Subst
}
