package model

import "slices"

// A Spec is a machine made of predicates alone: each substitution is its before-after relation,
// and all that B demands of it is an obligation.
type Spec struct {
	Declarations
	// Axioms has a section for each AxiomGroup. The obligations of one assume the sections before it.
	Axioms                    []Section
	Invariant, Initialisation Section
	// SeenStates have only obligations: those of one instance's initialisation, when what it sees is in any legal state.
	SeenStates, Operations, Assertions []Section
	// Formulas are like operations, whose one output is the value of the formula.
	Formulas []Section
	// Rules gives the body of each Rule that a Holds calls.
	Rules map[*Rule]*Expr
}

// Sections lists them all, in the order of the forgram.
func (s *Spec) Sections() []Section {
	return slices.Concat(s.Axioms, []Section{s.Invariant, s.Initialisation}, s.SeenStates, s.Operations, s.Assertions, s.Formulas)
}

// A Section is a clause of the machine, one of its operations or one of its assertions.
type Section struct {
	// Name is that of the operation or the instance, or the keyword of the clause.
	Name string
	// Span is blamed for a fault that has no place of its own, and Origin is what a note on the section quotes.
	Span, Origin Span
	// IsAbsent is set for a clause that no machine has.
	IsAbsent bool

	// Conjuncts are those of the axioms or of the invariant, and Declared are the names that they are the first to use.
	Conjuncts []Conjunct
	Declared  []*Symbol

	Inputs, Outputs []*Symbol
	// Next gives the symbol for the next value of each variable that an operation may write.
	Next map[*Symbol]*Symbol
	// Relation is that of the initialisation or of an operation. Its undeclared free symbols are existential.
	Relation *Expr

	Obligations []Obligation
}

// Remaining lists the conjuncts of a normalised section that say more than a type.
func (s Section) Remaining() []Conjunct {
	return Filter(s.Conjuncts, func(c Conjunct) bool { return c.Remains.Op != True })
}

// An Obligation says that Fault has no solution, given what holds before its section.
type Obligation struct {
	Kind  string
	Span  Span
	Fault *Expr
	// NeedsAxioms is set for one among the axioms that may assume its own section too.
	NeedsAxioms bool
}

// IsWritten reports whether the obligation belongs in the forgram. An assertion does even when it is settled.
func (o Obligation) IsWritten() bool { return o.Fault.Op != False || o.Kind == Assertion }

// The kinds of obligation.
const (
	WellDefinedness = "well_definedness"
	Precondition    = "precondition"
	Assertion       = "assertion"
	Init            = "init"
)

// A Normal is a Spec in which types are split from constraints, and which says only what {log} can.
// Each name has its Type, each Conjunct has what Remains, and every set that is computed is finite.
type Normal struct {
	Spec
	// MinInt and MaxInt are the values that have been put for MININT and MAXINT.
	MinInt, MaxInt int64
	// Carriers gives the symbol that holds a whole deferred set, for those that are used as values.
	Carriers map[*GivenSet]*Symbol
	// Definitions gives the B that has been put for each constant that is infinite or too large to store.
	Definitions map[*Symbol]*Expr
	// Parameters are the carriers that the machine needs, and then the constants without a definition.
	Parameters []*Symbol
}
