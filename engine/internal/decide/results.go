package decide

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

// caseResults keeps what is known about each case of a problem. A problem without cases has the one case true.
// It is a find.Results.
type caseResults struct {
	problem Problem
	// method is that of the strategy which writes here.
	method   Method
	cases    []*core.Term
	verdicts []Verdict
	// refutations has an entry for each case, which counts where the verdict is Unsat.
	refutations []refutation
	// model is the first one found, and meets the case with the index modelCase.
	model     core.Model
	modelCase int
	// contradicted says that some case has both a model and a refutation.
	contradicted bool
}

type refutation struct {
	method Method
	// used has the indices of the hypotheses behind it.
	used []int
}

func newCaseResults(p Problem, method Method) *caseResults {
	cases := p.Cases
	if len(cases) == 0 {
		cases = []*core.Term{core.True}
	}
	return &caseResults{
		problem: p, method: method, cases: cases,
		verdicts: make([]Verdict, len(cases)), refutations: make([]refutation, len(cases)),
	}
}

func (r *caseResults) IsOpen(index int) bool { return r.verdicts[index] == Unknown }

func (r *caseResults) openCases() (count int64) {
	for i := range r.cases {
		if r.IsOpen(i) {
			count++
		}
	}
	return count
}

func (r *caseResults) WantsSmall() bool { return !r.problem.AnyModel && r.model == nil }

func (r *caseResults) Found(index int, model core.Model) {
	r.settle(index, Sat, refutation{})
	if r.model == nil {
		r.model, r.modelCase = model, index
	}
}

func (r *caseResults) Refuted(index int, used []int) {
	method := r.method
	if r.problem.Goal == core.False || r.cases[index] == core.False {
		method = Simplifier
	}
	r.settle(index, Unsat, refutation{method, used})
}

// settle keeps the first answer for a case.
func (r *caseResults) settle(index int, verdict Verdict, why refutation) {
	if r.IsOpen(index) {
		r.verdicts[index], r.refutations[index] = verdict, why
	} else if verdict != Unknown && verdict != r.verdicts[index] {
		r.contradicted = true
	}
}

func (r *caseResults) adopt(other *caseResults) *caseResults {
	copy(r.verdicts, other.verdicts)
	copy(r.refutations, other.refutations)
	r.model, r.modelCase, r.contradicted = other.model, other.modelCase, other.contradicted
	return r
}

// merge takes from other the answers to the open cases.
func (r *caseResults) merge(other *caseResults) {
	for i, verdict := range other.verdicts {
		r.settle(i, verdict, other.refutations[i])
	}
	r.contradicted = r.contradicted || other.contradicted
	if r.model == nil {
		r.model, r.modelCase = other.model, other.modelCase
	}
}

// addsOnlyModels reports whether r has a model for every case that is open in before.
func (r *caseResults) addsOnlyModels(before *caseResults) bool {
	for i, verdict := range r.verdicts {
		if before.IsOpen(i) && verdict != Sat {
			return false
		}
	}
	return true
}

func (r *caseResults) result() Result {
	result := Result{Cases: slices.Clone(r.verdicts[:len(r.problem.Cases)])}
	switch {
	case r.contradicted:
		// Some procedure is wrong, and nothing says which, so no answer is to be trusted.
		clear(result.Cases)
	case r.model != nil:
		result.Verdict, result.Model, result.Case = Sat, r.model, r.modelCase
	case r.openCases() == 0:
		var used []int
		for _, why := range r.refutations {
			used, result.Method = append(used, why.used...), max(result.Method, why.method)
		}
		slices.Sort(used)
		result.Verdict, result.Used = Unsat, slices.Compact(used)
	}
	return result
}
