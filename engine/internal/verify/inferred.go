package verify

import (
	"context"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/rewrite"
)

// An inferredJudge works on types that the author did not declare, and so are no hypotheses. With the invariant pfun(F)
// and the step F_ = {P}, inference makes P a pair, and the typed lemma holds. But P may be any term. So a typed
// refutation stands only if the typing is faithful to the condition, and otherwise the rewriter decides.
type inferredJudge struct {
	typedJudge
	untyped untypedJudge
}

// checkingInference gives the judge of a machine that has a typing, declared or not.
func checkingInference(f *machine.Forgram, outline *machine.Outline, typed typedJudge) judge {
	if f.Typed().HasDeclarations {
		return typed
	}
	untyped := newUntypedJudge(f.Program, outline)
	// As in {log}, subset(S,All) says that the parameter All is a set, though no axiom does.
	untyped.program.Negation = rewrite.Untrusting
	return inferredJudge{typed, untyped}
}

func (j inferredJudge) decide(ctx context.Context, c *conditions.Condition, verdict *Verdict) {
	j.typedJudge.decide(ctx, c, verdict)
	refuted := verdict.Status == OK && !c.WantsModel() || verdict.Status == Failed && c.WantsModel()
	if !refuted || c.Kind == conditions.Negation ||
		j.untyped.program.TypingIsFaithful(ctx, machine.Conjoin(c.Goal(j.untyped.outline)...)) {
		return
	}
	untyped := Verdict{Status: Unknown, Origin: c.Origin}
	j.untyped.decide(ctx, c, &untyped)
	if untyped.Status != verdict.Status {
		*verdict = untyped
	}
	//exhaustive:enforce
	switch verdict.Status {
	case OK:
		verdict.Method = Rewriter
	case Unknown:
		verdict.Reason = "decided only for values of the inferred types, which dec_p_type can declare: " + verdict.Reason
	case Failed:
	}
}
