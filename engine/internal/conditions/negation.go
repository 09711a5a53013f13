package conditions

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// negations adds a condition for each n_ clause that is not, on its face, the negation of its predicate.
// The engine never relies on those clauses, but {log} does, unchecked.
func (l *lister) negations() {
	listed, _ := negationChecks(l.Outline)
	for _, c := range listed {
		l.add(c)
	}
}

// UnlistedNegations gives the checks of n_ clauses that List leaves out.
func UnlistedNegations(o *machine.Outline) []*Condition {
	_, unlisted := negationChecks(o)
	return unlisted
}

// negationChecks sets apart those that only a script has: the checks of recursive clauses, and of untyped ones that
// are neither axioms nor invariants.
func negationChecks(o *machine.Outline) (listed, unlisted []*Condition) {
	everything := slices.Concat(o.Axioms, o.Invariants)
	for _, predicate := range o.Program.Predicates() {
		if len(predicate.Clauses) == 0 {
			continue
		}
		clause := predicate.Clauses[0]
		negative := negativeOf(o, clause)
		if negative == nil {
			continue
		}
		typed := predicate.Fault == nil && negative.Fault == nil
		if typed && plainlyNegates(o.Program, negative, predicate) {
			continue
		}
		c := &Condition{
			Name: negative.Name + "_negates_" + predicate.Name, Kind: Negation, Subject: o.Auxiliary(clause),
			Origin: machine.OriginIn(negative.Clauses[0].Head), form: negationTrue,
		}
		// Earlier invariants may be assumed: the first one that breaks is still caught.
		i := slices.IndexFunc(everything, func(p *machine.Part) bool { return p.Clause == clause })
		if i >= 0 {
			c.Subject, c.assumed = everything[i], everything[:i]
		}
		if predicate.Recursive || negative.Recursive || !typed && i < 0 {
			unlisted = append(unlisted, c)
		} else {
			listed = append(listed, c)
		}
	}
	return listed, unlisted
}

func negativeOf(o *machine.Outline, clause *typing.Clause) *typing.Predicate {
	return o.Program.Lookup("n_"+clause.Head.Name, len(clause.Head.Args))
}

// plainlyNegates reports whether the negative clause has the text that lower.Negation would give it.
func plainlyNegates(program *typing.Program, negative, positive *typing.Predicate) bool {
	if len(negative.Clauses) != 1 || len(positive.Clauses) != 1 {
		return false
	}
	n, p := negative.Clauses[0], positive.Clauses[0]
	definitions, negated, ok := lower.Negation(program, p)
	if !ok || !sameTexts(n.Head.Args, p.Head.Args) {
		return false
	}
	outside := withoutDecs(n.Body.Operands("&"))
	last := len(outside) - 1
	return last >= 0 && outside[last].Is("neg", 1) && sameTexts(outside[:last], withoutDecs(definitions)) &&
		sameTexts(withoutDecs(outside[last].Args[0].Operands("&")), negated)
}

// EvidentlyNegates is plainlyNegates, but also takes a clause in which the neg has been pushed past the connectives and lets.
// That is the negation where {log}'s own neg of the body is.
func EvidentlyNegates(program *typing.Program, negative, positive *typing.Predicate) bool {
	if len(negative.Clauses) != 1 || len(positive.Clauses) != 1 || negative.Fault != nil || positive.Fault != nil {
		return false
	}
	n, p := negative.Clauses[0], positive.Clauses[0]
	definitions, _, ok := lower.Negation(program, p)
	isClosed := ok && len(withoutDecs(definitions)) == 0
	return isClosed && sameTexts(n.Head.Args, p.Head.Args) && areOpposite(n.Body, p.Body) || plainlyNegates(program, negative, positive)
}

func areOpposite(a, b *slog.Term) bool {
	x, y := typing.ConstraintOf(a), typing.ConstraintOf(b)
	switch {
	case a.Name == "or" && b.Name == "&":
		return slices.EqualFunc(a.Args, b.Args, areOpposite)
	case a.Is("let", 3) && b.Is("let", 3):
		return sameTexts(a.Args[:2], b.Args[:2]) && areOpposite(a.Args[2], b.Args[2])
	}
	return x != nil && y != nil && x.Name == y.Name && x.Negated != y.Negated && sameTexts(a.Args, b.Args)
}

func withoutDecs(terms []*slog.Term) []*slog.Term {
	return slices.DeleteFunc(terms, func(t *slog.Term) bool { return t.Is("dec", 2) })
}

func sameTexts(a, b []*slog.Term) bool {
	return slices.EqualFunc(a, b, func(x, y *slog.Term) bool { return x.String() == y.String() })
}
