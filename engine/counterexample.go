package engine

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/machine"
)

// explain fills in what is false under the model of a refuted condition.
func (j *judge) explain(ctx context.Context, c *conditions.Condition, p *conditions.Problem, result decide.Result, verdict *Condition) {
	verdict.Counterexample = j.counterexample(p, result.Model)
	verdict.Reason = faultPhrase(c.Kind)
	falsified, target := core.Not(p.Goal), explore.Target{}
	switch {
	case c.Kind == "negation":
		verdict.Reason = c.Disagreement(result.Case)
		return
	case len(p.Claims) > 0:
		claim := p.Claims[slices.IndexFunc(p.Claims, func(claim conditions.Claim) bool { return claim.Case == result.Case })]
		verdict.Source, falsified = Source(claim.Origin), claim.Formula
		if p.Operation != j.machine.Initial {
			target = explore.Target{Operation: p.Operation, Conjunct: claim.Stated}
		}
	case p.Obligation != nil:
		if p.HasState {
			target.Obligation = p.Obligation
		}
		if fault, found := firstThatHolds(ctx, p.Obligation.Faults(), result.Model); found {
			verdict.Source, falsified = Source(fault.Origin), core.Not(fault.Formula)
		}
	}
	verdict.Counterexample.Offenders = offenders(ctx, j.machine, falsified, result.Model)
	if target != (explore.Target{}) {
		j.search(ctx, target, verdict.Counterexample)
	}
}

// search tells a wrong operation from a weak invariant, by looking for a run that ends in the fault.
func (j *judge) search(ctx context.Context, target explore.Target, example *Counterexample) {
	switch reached := explore.Reach(ctx, j.machine, target); {
	case reached.Steps != nil:
		example.Trace = newTrace(j.machine, reached.Steps, reached.SetSizes)
	case ctx.Err() == nil:
		example.Searched = reached.Bounds
	}
}

// faultPhrase says what is wrong with the source text that a failed condition points at.
func faultPhrase(kind string) string {
	switch kind {
	case "invariance":
		return "the operation breaks the invariant"
	case "init":
		return "an initial state breaks the invariant"
	case "well-definedness":
		return "an expression is undefined"
	case "negation":
		return "the n_ clause is not the negation"
	case "precondition":
		return "a precondition is false"
	}
	return "an assertion is false"
}

func offenders(ctx context.Context, m *machine.Machine, falsified *core.Term, model core.Model) []Value {
	var values []Value
	for _, b := range decide.Offenders(ctx, falsified, model) {
		values = append(values, Value{Name: m.Notation.Label(b.Var), Text: m.Notation.Show(b.Var, b.Value)})
	}
	return values
}

func (j *judge) counterexample(p *conditions.Problem, model core.Model) *Counterexample {
	m, op := j.machine, p.Operation
	example := &Counterexample{Constants: shown(m, m.Parameters, model), Inputs: shown(m, p.Locals, model)}
	switch {
	case !p.HasState:
	case op == m.Initial:
		example.After = shown(m, m.Variables, model)
	case op == nil || p.Obligation != nil:
		example.Before = shown(m, m.Variables, model)
	default:
		example.Before, example.After = shown(m, m.Variables, model), shown(m, m.Variables, op.Next(model))
		example.Inputs, example.Outputs = shown(m, op.Inputs, model), shown(m, op.Outputs, model)
	}
	return example
}

// firstThatHolds finds a formula that is true under the model, for some values of its other variables.
func firstThatHolds(ctx context.Context, conjuncts []machine.Conjunct, model core.Model) (machine.Conjunct, bool) {
	for _, c := range conjuncts {
		if decideUnder(ctx, c.Formula, model) == decide.Sat {
			return c, true
		}
	}
	return machine.Conjunct{}, false
}

func decideUnder(ctx context.Context, formula *core.Term, model core.Model) decide.Verdict {
	return decide.Decide(ctx, decide.Problem{Goal: core.Simplify(core.Substitute(formula, model)), AnyModel: true}).Verdict
}
