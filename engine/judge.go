package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A decider fills in the verdict on a condition, which starts as unknown.
type decider func(ctx context.Context, c *conditions.Condition, verdict *Condition)

func (f *Forgram) newDecider() (decider, error) {
	outline, err := f.outline()
	if err != nil {
		return nil, err
	}
	m, err := f.machine()
	if err == nil {
		return (&judge{machine: m, poser: conditions.NewPoser(outline, m)}).decide, nil
	}
	faults, _ := errors.AsType[source.Errors](err)
	if f.claimsTypes() || slices.ContainsFunc(faults, func(e *source.Error) bool { return e.Kind == source.Scope }) {
		return nil, err
	}
	return f.newUntypedJudge(outline).decide, nil
}

func (d decider) verdict(ctx context.Context, c *conditions.Condition, timeout time.Duration) Condition {
	start := time.Now()
	verdict := Condition{Name: c.Name, Kind: c.Kind, Status: StatusUnknown, Source: Source(c.Origin)}
	limited, cancel := context.WithTimeout(ctx, cmp.Or(timeout, defaultConditionTimeout))
	defer cancel()
	if d(limited, c, &verdict); verdict.Status == StatusUnknown && ctx.Err() != nil {
		verdict.Reason = "interrupted"
	}
	verdict.Elapsed = time.Since(start)
	return verdict
}

// A judge decides the conditions of one machine, and puts the results in the user's terms.
type judge struct {
	machine *machine.Machine
	poser   *conditions.Poser
}

func (j *judge) decide(ctx context.Context, c *conditions.Condition, verdict *Condition) {
	if op := j.machine.Operation(c.Action); op != nil && op != j.machine.Initial {
		verdict.Operation = op.Label
	}
	p, err := j.poser.Pose(c)
	if err != nil {
		verdict.Reason = err.Error()
		return
	}
	result := decide.Result{Verdict: decide.Unsat}
	if p.Goal != core.False {
		result = decide.Decide(ctx, p.Problem)
	}
	verdict.Conjuncts = conjunctVerdicts(p, result)
	switch result.Verdict {
	case decide.Unknown:
		verdict.Reason = result.Reason
		if i := slices.IndexFunc(verdict.Conjuncts, func(c Conjunct) bool { return c.Status == StatusUnknown }); i >= 0 {
			verdict.Source = verdict.Conjuncts[i].Source
		}
	case decide.Unsat:
		verdict.Status, verdict.Used = StatusOK, usedSources(p, result.Used)
		if c.WantsModel() {
			verdict.Status, verdict.Reason = StatusFailed, whyUnsatisfiable(ctx, c, p)
		}
	case decide.Sat:
		if verdict.Status = StatusOK; !c.WantsModel() {
			verdict.Status = StatusFailed
			j.explain(ctx, c, p, result, verdict)
		}
	}
}

func usedSources(p *conditions.Problem, used []int) []Source {
	var sources []Source
	for _, i := range used {
		if s := Source(p.Assumed[i]); !slices.Contains(sources, s) {
			sources = append(sources, s)
		}
	}
	return sources
}

// conjunctVerdicts joins the formulas that come from one conjunct of the source.
func conjunctVerdicts(p *conditions.Problem, result decide.Result) []Conjunct {
	var verdicts []Conjunct
	indexOf := map[machine.Origin]int{}
	for _, claim := range p.Claims {
		i, seen := indexOf[claim.Origin]
		if !seen {
			i, indexOf[claim.Origin] = len(verdicts), len(verdicts)
			verdicts = append(verdicts, Conjunct{Source: Source(claim.Origin), Status: StatusOK, Untouched: true})
		}
		if claim.Case < 0 {
			continue
		}
		verdicts[i].Untouched = false
		switch {
		case result.Verdict == decide.Unsat, result.Cases[claim.Case] == decide.Unsat:
		case result.Cases[claim.Case] == decide.Sat:
			verdicts[i].Status = StatusFailed
		default:
			verdicts[i].Status = verdicts[i].Status.worse(StatusUnknown)
		}
	}
	return verdicts
}

func whyUnsatisfiable(ctx context.Context, c *conditions.Condition, p *conditions.Problem) string {
	switch c.Kind {
	case "axioms":
		return "no values of the constants satisfy the axioms"
	case "init-sat":
		return "no initial state satisfies the invariant"
	}
	if len(p.Operation.Updates) > 0 {
		running := p.Problem
		running.Goal = p.Operation.Body
		switch decide.Decide(ctx, running).Verdict {
		case decide.Sat:
			return "the operation assigns, but can never change the state"
		case decide.Unknown:
			return "the operation can never run and change the state"
		}
	}
	return "the operation can never run"
}
