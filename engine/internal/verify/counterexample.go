package verify

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/notation"
)

// A Counterexample is a model of a condition that must have none.
type Counterexample struct {
	machine.Transition
	// Offenders are the values for which a universal quantifier is false.
	Offenders []notation.Binding
	// Reached has a run from an initial state to such a fault, or else the bounds within which there is none.
	// It is zero where no search applies, or the time ran out.
	Reached explore.Reached
}

// explain fills in what is false under the model of a refuted condition.
func (j typedJudge) explain(
	ctx context.Context, c *conditions.Condition, p *conditions.Problem, result decide.Result, verdict *Verdict,
) {
	verdict.Counterexample = &Counterexample{Transition: j.values(p, result.Model)}
	verdict.Reason = faultPhrases[c.Kind]
	falsified, target := core.Not(p.Goal), explore.Target{}
	switch {
	case c.Kind == conditions.Negation:
		verdict.Reason = c.Disagreement(result.Case)
		return
	case len(p.Claims) > 0:
		claim := lists.Find(p.Claims, func(k conditions.Claim) bool { return k.Case == result.Case })
		verdict.Origin, falsified = claim.Origin, claim.Formula
		if p.Operation != j.machine.Initial {
			target = explore.Target{Operation: p.Operation, Conjunct: claim.Stated}
		}
	case p.Obligation != nil:
		if p.HasState && p.Obligation.Place != machine.InSeenStates {
			target.Obligation = p.Obligation
		}
		occurs := func(fault machine.Conjunct) bool { return canHold(ctx, fault.Formula, result.Model) }
		if fault := lists.Find(p.Obligation.Faults(), occurs); fault.Formula != nil {
			verdict.Origin, falsified = fault.Origin, core.Not(fault.Formula)
		}
	}
	verdict.Counterexample.Offenders = j.offenders(ctx, falsified, result.Model)
	// A run that ends in the fault tells a wrong operation from an invariant that is only too weak to be inductive.
	if target != (explore.Target{}) {
		if reached := explore.Reach(ctx, j.machine, target); reached.Steps != nil || ctx.Err() == nil {
			verdict.Counterexample.Reached = reached
		}
	}
}

// faultPhrases say what is wrong with the source text that a failed condition points at.
//
//exhaustive:enforce
var faultPhrases = map[conditions.Kind]string{
	conditions.Axioms:          "no values of the constants satisfy the axioms",
	conditions.InitSat:         "no initial state satisfies the invariant",
	conditions.OperationSat:    "the operation can never run",
	conditions.Invariance:      "the operation breaks the invariant",
	conditions.Init:            "an initial state breaks the invariant",
	conditions.WellDefinedness: "an expression is undefined",
	conditions.Negation:        "the n_ clause is not the negation",
	conditions.Precondition:    "a precondition is false",
	conditions.Assertion:       "an assertion is false",
}

func (j typedJudge) offenders(ctx context.Context, falsified *core.Term, model core.Model) []notation.Binding {
	v := j.machine.Vocabulary
	return lists.Map(decide.Offenders(ctx, falsified, model), func(b decide.Binding) notation.Binding {
		return notation.Binding{Name: v.Label(b.Var.Name), Text: v.Show(b.Var, b.Value)}
	})
}

// values shows as much of a step as the problem is about.
func (j typedJudge) values(p *conditions.Problem, model core.Model) machine.Transition {
	m, show := j.machine, j.machine.Vocabulary.Bindings
	values := machine.Transition{Constants: show(m.Parameters, model), Inputs: show(p.Locals, model)}
	switch {
	case p.Obligation != nil && p.Obligation.Place == machine.InAxioms:
		// The constants of later axioms have no value yet.
		used := core.FreeVars(core.And(p.Hypotheses...), p.Goal)
		values.Constants = show(lists.Filter(m.Parameters, func(v *core.Term) bool { return slices.Contains(used, v) }), model)
	case !p.HasState:
	case p.Obligation != nil && p.Obligation.Place == machine.InSeenStates:
		state := show(lists.Filter(m.Variables, func(v *core.Term) bool { return p.Goal.Mentions(v) }), model)
		if p.Obligation.Kind == machine.Init {
			values.After = state
		} else {
			values.Before = state
		}
	case p.Operation == m.Initial:
		values.After = show(m.Variables, model)
	case p.Operation == nil || p.Obligation != nil:
		values.Before = show(m.Variables, model)
	default:
		values = m.Transition(p.Operation, model)
	}
	return values
}

// canHold reports whether a formula is true under the model, for some values of its other variables.
func canHold(ctx context.Context, formula *core.Term, model core.Model) bool {
	goal := core.Simplify(core.Substitute(formula, model))
	return decide.Decide(ctx, decide.Problem{Goal: goal, AnyModel: true}).Verdict == decide.Sat
}
