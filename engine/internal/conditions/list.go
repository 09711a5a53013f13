// Package conditions generates the verification conditions of a state machine:
// {log}'s own, under its names, and those that B demands beyond them. Each can
// be put as a problem for the engine, or as a goal for {log}.
package conditions

import (
	"slices"
	"strconv"
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/slog"
)

// A Kind is what a condition is about, in the word that the user sees.
type Kind string

// The kinds of condition.
const (
	Axioms          Kind = "axioms"
	InitSat         Kind = "init-sat"
	OperationSat    Kind = "operation-sat"
	Invariance      Kind = "invariance"
	Init            Kind = machine.Init
	WellDefinedness Kind = machine.WellDefinedness
	Precondition    Kind = machine.Precondition
	Assertion       Kind = machine.Assertion
	Negation        Kind = "negation"
)

// A form says how a condition's formula is built.
type form uint8

const (
	axiomsSat            form = iota // the axioms
	initialSat                       // the initial clause, and an invariant
	operationSat                     // an operation, and a change of the state if it assigns
	operationRuns                    // an operation
	applicationDefined               // an applyTo of a foreach meets an argument outside its domain
	theoremHolds                     // a theorem's proof_ clause, or else its negation
	invariantKept                    // an operation, and the negation of an invariant after it
	invariantEstablished             // the initial clause, and the negation of an invariant
	obligationMet                    // the body of an obligation
	negationTrue                     // a predicate and its n_ clause agree, where they should differ
)

const unknownForm = "conditions: unknown form of condition"

// A Condition is one thing to check.
type Condition struct {
	Name   string
	Kind   Kind
	Origin machine.Origin
	// Action is the operation or initial clause that the condition is about, or nil.
	Action *machine.Part
	// Subject is the invariant, axiom, theorem, obligation or negated clause that it is about, or nil.
	Subject *machine.Part
	// Operation is the label of the Action, unless that is the initial clause.
	Operation string

	form form
	// assumed lists the axioms and invariants that stand beside the formula.
	assumed []*machine.Part
	// fault is the formula that an application in the Subject is undefined.
	fault *slog.Term
	// proof is the proof_ clause that stands for a theorem, or nil.
	proof *machine.Part
}

// WantsModel tells the conditions that hold when their formula is satisfiable from those that hold when it is not.
func (c *Condition) WantsModel() bool {
	//exhaustive:enforce
	switch c.form {
	case axiomsSat, initialSat, operationSat, operationRuns:
		return true
	case applicationDefined, theoremHolds, invariantKept, invariantEstablished, obligationMet, negationTrue:
		return false
	}
	panic(unknownForm)
}

// IsSettled reports whether the condition is an obligation that the translator has shown to have no solution.
func (c *Condition) IsSettled() bool { return c.form == obligationMet && c.Subject.Body.Is("false", 0) }

// Matches takes a pattern as machine.Matches does, for the condition's name. One about an operation also
// goes by that name with the operation written as in B, and by the operation alone.
func (c *Condition) Matches(pattern string) bool {
	if c.Action == nil {
		return machine.Matches(pattern, c.Name)
	}
	return machine.Matches(pattern, c.Name, c.Action.Label+strings.TrimPrefix(c.Name, c.Action.Name), c.Action.Label)
}

// A lister generates the conditions of one machine.
type lister struct {
	*machine.Outline
	// own keeps to the hypotheses of {log}'s generator.
	own bool
	// everything is the axioms and then the invariants.
	everything []*machine.Part
	list       []*Condition
}

// List gives the conditions, {log}'s first and in its order. With own, those assume just what {log} assumes.
func List(o *machine.Outline, own bool) []*Condition {
	l := &lister{Outline: o, own: own, everything: slices.Concat(o.Axioms, o.Invariants)}
	operations := lists.Filter(o.Operations, func(op *machine.Part) bool { return own || !op.Placeholder })
	l.satisfiability(operations)
	for _, part := range l.everything {
		l.applications(part)
	}
	l.theorems()
	for _, op := range operations {
		for _, invariant := range o.Invariants {
			l.add(&Condition{
				Name: op.Name + "_pi_" + invariant.Name, Kind: Invariance, Action: op, Subject: invariant,
				form: invariantKept, assumed: l.unlessOwn(l.everything, invariant),
			})
		}
	}
	l.beyondSetlog()
	return l.list
}

func (l *lister) add(c *Condition) {
	switch {
	case c.Origin.Line > 0:
	case c.Subject != nil && c.form != initialSat:
		c.Origin = c.Subject.Origin
	case c.Action != nil:
		c.Origin = c.Action.Origin
	}
	if c.Action != nil && c.Action != l.Initial {
		c.Operation = c.Action.Label
	}
	l.list = append(l.list, c)
}

func (l *lister) unlessOwn(all []*machine.Part, own ...*machine.Part) []*machine.Part {
	if l.own {
		return own
	}
	return all
}

func (l *lister) satisfiability(operations []*machine.Part) {
	if len(l.Axioms) > 0 {
		l.add(&Condition{Name: "axioms_sat", Kind: Axioms, Origin: l.Axioms[0].Origin, form: axiomsSat, assumed: l.Axioms})
	}
	for _, invariant := range l.Invariants {
		l.add(&Condition{
			Name: l.Initial.Name + "_sat_" + invariant.Name, Kind: InitSat, Action: l.Initial, Subject: invariant,
			form: initialSat, assumed: slices.Concat(l.unlessOwn(l.Axioms), []*machine.Part{invariant}),
		})
	}
	for _, op := range operations {
		l.add(&Condition{
			Name: op.Name + "_is_sat", Kind: OperationSat, Action: op,
			form: operationSat, assumed: l.unlessOwn(l.everything),
		})
	}
}

// applications adds a condition for each foreach that applies a function in its definitions.
func (l *lister) applications(part *machine.Part) {
	var faults, faulty, others []*slog.Term
	for _, conjunct := range part.Body.Operands("&") {
		if fault := outsideDomain(conjunct); fault != nil {
			faults, faulty = append(faults, fault), append(faulty, conjunct)
		} else {
			others = append(others, conjunct)
		}
	}
	for i, fault := range faults {
		assumed := l.everything
		if slices.Contains(l.Axioms, part) {
			assumed = l.Axioms
		}
		l.add(&Condition{
			Name: part.Name + "_is_wd_" + strconv.Itoa(i+1), Kind: WellDefinedness, Origin: machine.OriginIn(faulty[i]),
			Subject: part, form: applicationDefined, fault: machine.Conjoin(append(slices.Clone(others), fault)...),
			assumed: l.unlessOwn(lists.Filter(assumed, func(p *machine.Part) bool { return p != part })),
		})
	}
}

func (l *lister) beyondSetlog() {
	for _, invariant := range l.Invariants {
		if !invariant.Placeholder {
			l.add(&Condition{
				Name: l.Initial.Name + "_establishes_" + invariant.Name, Kind: Init, Action: l.Initial,
				Subject: invariant, form: invariantEstablished, assumed: l.Axioms,
			})
		}
	}
	for _, obligation := range l.Obligations {
		l.add(&Condition{
			Name: obligation.Name, Kind: Kind(obligation.Kind), Action: obligation.Operation, Subject: obligation,
			form: obligationMet, assumed: l.Assumed(obligation),
		})
	}
	l.negations()
}
