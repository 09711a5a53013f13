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
	used     []int
	// model is the first one found, and meets the case modelled.
	model    core.Model
	modelled int
}

func newLedger(p Problem) *ledger {
	cases := p.Cases
	if len(cases) == 0 {
		cases = []*core.Term{core.True}
	}
	return &ledger{problem: p, cases: cases, verdicts: make([]Verdict, len(cases))}
}

func (l *ledger) IsOpen(index int) bool { return l.verdicts[index] == Unknown }

func (l *ledger) hasOpenCase() bool { return slices.Contains(l.verdicts, Unknown) }

func (l *ledger) WantsSmall() bool { return !l.problem.AnyModel && l.model == nil }

func (l *ledger) Found(index int, model core.Model) {
	if l.verdicts[index] = Sat; l.model == nil {
		l.model, l.modelled = model, index
	}
}

func (l *ledger) Refuted(index int, used []int) {
	l.verdicts[index], l.used = Unsat, append(l.used, used...)
}

func (l *ledger) result() Result {
	result := Result{Cases: slices.Clone(l.verdicts[:len(l.problem.Cases)])}
	switch {
	case l.model != nil:
		result.Verdict, result.Model, result.Case = Sat, l.model, l.modelled
	case !l.hasOpenCase():
		slices.Sort(l.used)
		result.Verdict, result.Used = Unsat, slices.Compact(slices.Clone(l.used))
	}
	return result
}
