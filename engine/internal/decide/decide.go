// Package decide says whether core formulas have a model. It runs a portfolio of strategies: the prover, the model
// finder, enumeration by the evaluator, and the stretching of a small model.
//
// Turns are measured in counted effort, never by the clock, so a problem has one verdict and one model unless its
// context ends first. Every model has been confirmed on the formulas as they were given: by the evaluator or, if it
// is a mere witness and too large to list, by the prover. A panic in a strategy, and a model of a case that has been
// refuted, go to package bug.
package decide

import (
	"context"

	"github.com/forgram/forgram/engine/internal/core"
)

// Decide works on p until it has a verdict, has nothing left to try, or ctx ends. It leaves no goroutine running.
func Decide(ctx context.Context, p Problem) Result {
	portfolio := Start(p)
	for {
		if result, done := portfolio.Step(ctx); done {
			return result
		}
	}
}

// A Problem asks whether the Hypotheses, the Goal and, if any are given, one of
// the Cases have a common model.
type Problem struct {
	// Vars get a value in a model even when no formula mentions them.
	Vars       []*core.Term
	Hypotheses []*core.Term
	// Goal may be nil, which stands for true.
	Goal  *core.Term
	Cases []*core.Term
	// AnyModel says that only the verdict is wanted. A model need not be small then, and one too large to list is left
	// empty.
	AnyModel bool
}

// A Verdict says whether there is a model.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Sat
	Unsat
)

func (v Verdict) String() string {
	return [...]string{Unknown: "unknown", Sat: "sat", Unsat: "unsat"}[v]
}

// A Method is a way to refute a case.
type Method uint8

// The methods. The simplifier has done its work before a problem is posed, and has left the formula false.
const (
	Simplifier Method = iota
	Prover
	Finder
	Enumeration
)

func (m Method) String() string {
	return [...]string{Simplifier: "simplifier", Prover: "prover", Finder: "finder", Enumeration: "enumeration"}[m]
}

// A Result answers a Problem.
type Result struct {
	Verdict Verdict
	// Method, for Unsat, is the last of the methods that some case needed.
	Method Method
	// Model, for Sat, gives a value to Vars and to every free variable.
	Model core.Model
	// Case is the index of a case that the Model meets.
	Case int
	// Used, for Unsat, lists in order the indices of the hypotheses that the refutation needs.
	Used []int
	// Cases has a verdict for each case. Once one is Sat the others get little effort, and may stay Unknown.
	Cases []Verdict
	// Reason, for Unknown, is a phrase in lower case that says why.
	Reason string
}
