package verify

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Conjunct is the verdict on one conjunct of an invariant.
type Conjunct struct {
	Origin machine.Origin
	Status Status
	// Untouched says that the operation changes none of its variables.
	Untouched bool
}

// A typedJudge puts the conditions of a machine to package decide.
type typedJudge struct {
	machine *machine.Machine
	poser   *conditions.Poser
}

func (j typedJudge) decide(ctx context.Context, c *conditions.Condition, verdict *Verdict) {
	p, err := j.poser.Pose(c)
	if err != nil {
		verdict.Reason = err.Error()
		return
	}
	result := decide.Result{Verdict: decide.Unsat, Method: decide.Simplifier}
	if p.Goal != core.False {
		result = decide.Decide(ctx, p.Problem)
	}
	verdict.Conjuncts = conjunctVerdicts(p, result)
	//exhaustive:enforce
	switch result.Verdict {
	case decide.Unknown:
		verdict.Reason = result.Reason
		if i := slices.IndexFunc(verdict.Conjuncts, func(c Conjunct) bool { return c.Status == Unknown }); i >= 0 {
			verdict.Origin = verdict.Conjuncts[i].Origin
		}
	case decide.Unsat:
		verdict.Used = usedOrigins(p, result.Used)
		if c.WantsModel() {
			verdict.Status, verdict.Reason = Failed, faultPhrases[c.Kind]
		} else {
			verdict.Status, verdict.Method = OK, Method(result.Method.String())
		}
	case decide.Sat:
		if c.WantsModel() {
			verdict.Status, verdict.Method = OK, Witness
		} else {
			verdict.Status = Failed
			j.explain(ctx, c, p, result, verdict)
		}
	}
}

func usedOrigins(p *conditions.Problem, used []int) (origins []machine.Origin) {
	for _, i := range used {
		if !slices.Contains(origins, p.Assumed[i]) {
			origins = append(origins, p.Assumed[i])
		}
	}
	return origins
}

// conjunctVerdicts joins the formulas that come from one conjunct of the source.
func conjunctVerdicts(p *conditions.Problem, result decide.Result) []Conjunct {
	var verdicts []Conjunct
	indexOf := map[machine.Origin]int{}
	for _, claim := range p.Claims {
		i, seen := indexOf[claim.Origin]
		if !seen {
			i, indexOf[claim.Origin] = len(verdicts), len(verdicts)
			verdicts = append(verdicts, Conjunct{Origin: claim.Origin, Status: OK, Untouched: true})
		}
		if claim.Case < 0 {
			continue
		}
		verdicts[i].Untouched = false
		switch {
		case result.Verdict == decide.Unsat, result.Cases[claim.Case] == decide.Unsat:
		case result.Cases[claim.Case] == decide.Sat:
			verdicts[i].Status = Failed
		default:
			verdicts[i].Status = verdicts[i].Status.Worse(Unknown)
		}
	}
	return verdicts
}
