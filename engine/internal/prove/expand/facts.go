// Package expand turns core formulas into first-order logic.
//
// A constraint on sets becomes a statement about their members. An equation
// that defines a variable is used as a definition, so each use expands only in
// the direction that its polarity needs, and an unused one costs nothing. A
// relation known to be a function becomes a domain and a function symbol.
package expand

import "github.com/forgram/forgram/engine/internal/core"

// FromGoal is the Source of a fact that belongs to no hypothesis.
const FromGoal = -1

// A Fact is one conjunct of a problem.
type Fact struct {
	Formula *core.Term
	// Source is the index of the hypothesis.
	Source int
	Vars   []*core.Term
}

// Facts appends the conjuncts of f. What f claims to exist becomes a new free variable.
func Facts(facts []Fact, f *core.Term, source int) []Fact {
	switch f = pushNegation(f); f.Op {
	case core.OpTrue:
	case core.OpAnd:
		for _, conjunct := range f.Args {
			facts = Facts(facts, conjunct, source)
		}
	case core.OpExists:
		facts = Facts(facts, core.Refresh(f).Args[0], source)
	default:
		facts = append(facts, Fact{f, source, core.FreeVars(f)})
	}
	return facts
}

// Alternatives lists formulas of which one holds just if f does.
func Alternatives(f *core.Term) []*core.Term {
	if f = pushNegation(f); f.Op != core.OpOr {
		return []*core.Term{f}
	}
	var alternatives []*core.Term
	for _, disjunct := range f.Args {
		alternatives = append(alternatives, Alternatives(disjunct)...)
	}
	return alternatives
}

// pushNegation moves a negation below the connective or universal that it stands on.
func pushNegation(f *core.Term) *core.Term {
	if f.Op != core.OpNot {
		return f
	}
	inner := f.Args[0]
	negations := func() []*core.Term {
		negated := make([]*core.Term, len(inner.Args))
		for i, arg := range inner.Args {
			negated[i] = core.Not(arg)
		}
		return negated
	}
	switch inner.Op {
	case core.OpAnd:
		return core.Or(negations()...)
	case core.OpOr:
		return core.And(negations()...)
	case core.OpForall:
		return core.Exists(inner.Vars, core.And(inner.Args[0], core.Not(inner.Args[1])))
	}
	return f
}
