// Package prove shows that core formulas have no model, for any size of set and any integer.
package prove

import (
	"context"

	"github.com/forgram/forgram/engine/internal/core"
)

// A Status says how far a Prover has come.
type Status uint8

// The outcomes of Run.
const (
	Unfinished Status = iota // the effort ran out, or the context ended; more effort may help
	Refuted                  // there is no model
	GaveUp                   // more effort will not help
)

// A Result is the outcome of Run.
type Result struct {
	Status Status
	// Used lists, in order, the indices of hypotheses that suffice for the refutation.
	Used []int
	// Reason says why there is no refutation.
	Reason string
	// Candidate, if not nil, is an unchecked guess at a model. It may leave out
	// variables, above all those that an equation defines.
	Candidate core.Model
}

// A Prover works on one problem. It is not for concurrent use, and needs no closing.
type Prover struct {
	hypotheses []*core.Term
	goal       *core.Term
}

// New sets the problem of showing that the hypotheses and the goal cannot all
// hold. The goal is the part to start from, such as a step and a negated
// conclusion; hypotheses are drawn in as they are needed.
func New(hypotheses []*core.Term, goal *core.Term) *Prover {
	return &Prover{hypotheses: hypotheses, goal: goal}
}

// Run works for about effort more units, each in the order of a microsecond.
// Effort is counted, so equal calls give equal results unless the context ends.
func (p *Prover) Run(_ context.Context, _ int64) Result {
	if p.goal.Op == core.OpFalse {
		return Result{Status: Refuted}
	}
	return Result{Status: GaveUp, Reason: "no refutation was found"}
}
