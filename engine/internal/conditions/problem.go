package conditions

import (
	"slices"
	"sync"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/slog"
)

// A Problem is a condition as core formulas, with what it takes to explain a result.
type Problem struct {
	decide.Problem
	// Assumed has the origin of each hypothesis.
	Assumed []machine.Origin
	// Claims are the conjuncts of the invariant that is to be shown.
	Claims []Claim
	// Operation is the meaning of the condition's Action, or nil.
	Operation *machine.Operation
	// Obligation is the meaning of the condition's Subject when that is one, or nil.
	Obligation *machine.Obligation
	// Locals are the free variables that belong to neither the machine nor the Operation.
	Locals []*core.Term
	// HasState is unset for a condition about the constants alone.
	HasState bool
}

// A Claim is a conjunct, in the state in which it has to hold.
type Claim struct {
	machine.Conjunct
	// Stated is the formula as the invariant has it.
	Stated *core.Term
	// Case is the index of its negation among the Cases, or -1 when the operation cannot affect it.
	Case int
}

// A Poser makes the problems of one machine, from any number of goroutines.
type Poser struct {
	outline *machine.Outline
	machine *machine.Machine
	// readers lists, for each invariant and variable, the conjuncts that mention it.
	readers func() map[reading][]int
}

type reading struct {
	invariant *machine.Property
	variable  *core.Term
}

// NewPoser prepares for the conditions of a machine.
func NewPoser(outline *machine.Outline, m *machine.Machine) *Poser {
	return &Poser{outline: outline, machine: m, readers: sync.OnceValue(func() map[reading][]int {
		readers := map[reading][]int{}
		for _, invariant := range m.Invariants {
			for i, conjunct := range invariant.Conjuncts {
				for _, v := range core.FreeVars(conjunct.Formula) {
					readers[reading{invariant, v}] = append(readers[reading{invariant, v}], i)
				}
			}
		}
		return readers
	})}
}

// Pose gives the problem of a condition. The error is a source.Errors or a *source.Error.
func (ps *Poser) Pose(c *Condition) (*Problem, error) {
	m := ps.machine
	p := &Problem{Operation: m.Operation(c.Action), Obligation: m.Obligation(c.Subject), HasState: true}
	p.AnyModel, p.Goal = c.WantsModel(), core.True
	var err error
	//exhaustive:enforce
	switch c.form {
	case axiomsSat:
		p.HasState = false
	case initialSat, operationRuns:
		p.Goal = p.Operation.Body
	case operationSat:
		p.Goal = core.And(p.Operation.Body, changesState(p.Operation))
	case invariantKept, invariantEstablished:
		ps.claim(p, m.Property(c.Subject))
	case obligationMet:
		p.Goal, p.Locals = p.Obligation.Body, p.Obligation.Locals
		p.HasState = p.Obligation.Place != machine.InAxioms && p.Obligation.Place != machine.InInitial
	case applicationDefined:
		p.Goal, p.Locals, err = m.Within(c.Subject, c.fault)
		p.HasState = !slices.Contains(ps.outline.Axioms, c.Subject)
	case theoremHolds:
		err = ps.theorem(p, c.Subject, c.proof)
	case negationTrue:
		err = ps.negation(p, c.Subject)
	default:
		panic(unknownForm)
	}
	if p.Goal != core.False {
		ps.assume(p, c)
	}
	return p, err
}

func (ps *Poser) assume(p *Problem, c *Condition) {
	m := ps.machine
	properties := lists.Map(c.assumed, m.Property)
	p.Vars = slices.Concat(m.Parameters, p.Locals)
	if p.HasState {
		p.Vars = append(p.Vars, m.Variables...)
	}
	if op := p.Operation; op != nil && p.Obligation == nil {
		// The Body leaves out the axioms that it calls, so they come back here.
		isAssumed := func(axiom *machine.Property) bool { return slices.Contains(properties, axiom) }
		properties = append(slices.DeleteFunc(slices.Clone(op.Calls), isAssumed), properties...)
		p.Vars = slices.Concat(p.Vars, op.Inputs, op.Results())
	}
	for _, property := range properties {
		for _, conjunct := range property.Conjuncts {
			p.Hypotheses, p.Assumed = append(p.Hypotheses, conjunct.Formula), append(p.Assumed, conjunct.Origin)
		}
	}
}

func changesState(op *machine.Operation) *core.Term {
	if len(op.Updates) == 0 {
		return core.True
	}
	changes := func(u machine.Update) *core.Term { return core.Not(core.Eq(u.After, u.Before)) }
	return core.Or(lists.Map(op.Updates, changes)...)
}

// claim makes a case of each conjunct that the operation could break, and applies the frame rule to the others.
//
// The frame rule: a conjunct that mentions no variable which the operation updates is the same formula before and
// after it. It is among the hypotheses, as an invariance lemma always assumes its own invariant, so it needs no case.
// With the invariant "x > 0 & y > 0" and the operation "x := x + 1", the one case is "not(x' > 0)". The initial clause
// assumes no invariant, so there every conjunct is a case. With no case left, there is nothing to refute.
func (ps *Poser) claim(p *Problem, invariant *machine.Property) {
	next, affected := map[*core.Term]*core.Term{}, map[int]bool{}
	for _, update := range p.Operation.Updates {
		next[update.Before] = update.After
		for _, i := range ps.readers()[reading{invariant, update.Before}] {
			affected[i] = true
		}
	}
	for i, conjunct := range invariant.Conjuncts {
		claim := Claim{Conjunct: conjunct, Stated: conjunct.Formula, Case: -1}
		if affected[i] || p.Operation == ps.machine.Initial {
			claim.Formula, claim.Case = core.Refresh(core.Substitute(conjunct.Formula, next)), len(p.Cases)
			p.Cases = append(p.Cases, core.Not(claim.Formula))
		}
		p.Claims = append(p.Claims, claim)
	}
	p.Goal = p.Operation.Body
	if len(p.Cases) == 0 {
		p.Goal = core.False
	}
}

func (ps *Poser) theorem(p *Problem, theorem, proof *machine.Part) (err error) {
	if proof != nil {
		p.Goal, p.Locals, err = ps.machine.Within(proof, proof.Body)
		return err
	}
	calls, locals, err := ps.machine.Calls(theorem, ps.outline.Program.Callee(theorem.Head))
	if err == nil {
		p.Goal, p.Locals = core.Not(calls[0]), locals
	}
	return err
}

// negation looks for arguments of which a predicate and its n_ clause both hold, or neither.
func (ps *Poser) negation(p *Problem, part *machine.Part) error {
	o := ps.outline
	calls, locals, err := ps.machine.Calls(part, o.Program.Callee(part.Head), negativeOf(o, part.Clause))
	if err != nil {
		return err
	}
	p.Locals, p.HasState = locals, slices.Contains(o.Invariants, part)
	if core.Same(core.Not(calls[0]), calls[1]) {
		p.Goal = core.False
	} else {
		p.Cases = []*core.Term{core.And(calls...), core.And(core.Not(calls[0]), core.Not(calls[1]))}
	}
	return nil
}

// Disagreement says how the n_ clause of a condition is wrong, given the case that has a model.
func (c *Condition) Disagreement(index int) string {
	name := slog.Call(c.Subject.Name).String()
	if index == 0 {
		return "both " + name + " and n_" + name + " hold here"
	}
	return "neither " + name + " nor n_" + name + " holds here"
}
