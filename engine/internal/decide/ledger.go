package decide

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

// A ledger keeps what is known about each case of a problem. A problem without cases has the one case true.
type ledger struct {
	problem  Problem
	cases    []*core.Term
	verdicts []Verdict
	// used has the hypotheses behind each refutation.
	used [][]int
	// model is the first one found, and meets the case modelled.
	model    core.Model
	modelled int
}

func newLedger(p Problem) *ledger {
	cases := p.Cases
	if len(cases) == 0 {
		cases = []*core.Term{core.True}
	}
	return &ledger{problem: p, cases: cases, verdicts: make([]Verdict, len(cases)), used: make([][]int, len(cases))}
}

func (l *ledger) IsOpen(index int) bool { return l.verdicts[index] == Unknown }

func (l *ledger) hasOpenCase() bool { return slices.Contains(l.verdicts, Unknown) }

func (l *ledger) openCases() (count int64) {
	for i := range l.cases {
		if l.IsOpen(i) {
			count++
		}
	}
	return count
}

func (l *ledger) WantsSmall() bool { return !l.problem.AnyModel && l.model == nil }

func (l *ledger) Found(index int, model core.Model) {
	if l.verdicts[index] = Sat; l.model == nil {
		l.model, l.modelled = model, index
	}
}

func (l *ledger) Refuted(index int, used []int) {
	l.verdicts[index], l.used[index] = Unsat, used
}

func (l *ledger) resume(other *ledger) *ledger {
	copy(l.verdicts, other.verdicts)
	copy(l.used, other.used)
	l.model, l.modelled = other.model, other.modelled
	return l
}

// absorb takes from other the answers to the open cases. A confirmed model stands even against a refutation.
func (l *ledger) absorb(other *ledger) {
	for i, verdict := range other.verdicts {
		if l.IsOpen(i) || verdict == Sat {
			l.verdicts[i], l.used[i] = verdict, other.used[i]
		}
	}
	if l.model == nil {
		l.model, l.modelled = other.model, other.modelled
	}
}

// addsOnlyModels reports whether l has a model for every case that is open in before.
func (l *ledger) addsOnlyModels(before *ledger) bool {
	for i, verdict := range l.verdicts {
		if before.IsOpen(i) && verdict != Sat {
			return false
		}
	}
	return true
}

func (l *ledger) result() Result {
	result := Result{Cases: slices.Clone(l.verdicts[:len(l.problem.Cases)])}
	switch {
	case l.model != nil:
		result.Verdict, result.Model, result.Case = Sat, l.model, l.modelled
	case !l.hasOpenCase():
		used := slices.Concat(l.used...)
		slices.Sort(used)
		result.Verdict, result.Used = Unsat, slices.Compact(used)
	}
	return result
}
