package conditions

// A theorem follows from the axioms and invariants. As in {log}, a clause may choose its hypotheses instead:
//
//	proof_total(X,Y) :- neg(left(X) & right(Y) implies total(X,Y)).
//
// That such a clause has no solution proves the theorem only if it concludes the theorem, on the theorem's own
// variables, from parts of the machine on theirs. Any other proof_ clause is passed over, and the theorem is judged as
// if it had none.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/slog"
)

func (l *lister) theorems() {
	for i, theorem := range l.Theorems {
		c := &Condition{Name: theorem.Name, Kind: Assertion, Subject: theorem, form: theoremHolds, assumed: l.everything}
		if proof := l.Proof(theorem); proof != theorem && l.proves(proof.Body, theorem, l.Theorems[:i]) {
			// The proof clause chooses among the invariants: it may be about a state in which they are still to be shown.
			c.proof, c.assumed = proof, l.unlessOwn(l.Axioms)
		}
		l.add(c)
	}
}

func (l *lister) proves(body *slog.Term, theorem *machine.Part, earlier []*machine.Part) bool {
	hypotheses, conclusions := sequent(body)
	if len(conclusions) != 1 || !sameTexts(conclusions, []*slog.Term{theorem.Head}) {
		return false
	}
	var facts []*slog.Term
	for _, part := range slices.Concat(l.everything, earlier) {
		facts = append(facts, part.Head)
	}
	steps := 0
	for _, op := range l.Operations {
		if i := slices.IndexFunc(hypotheses, func(h *slog.Term) bool { return l.IsStep(h, op) }); i >= 0 {
			facts, steps = append(facts, hypotheses[i]), steps+1
			for _, invariant := range l.Invariants {
				next, _ := inNextState(invariant.Head, l.Changed(op))
				facts = append(facts, next)
			}
		}
	}
	isFact := func(h *slog.Term) bool {
		return slices.ContainsFunc(facts, func(fact *slog.Term) bool { return fact.String() == h.String() })
	}
	// {log} allows several operations, but those that never take the same step would prove anything.
	return lists.All(hypotheses, isFact) && (l.own || steps <= 1)
}

// sequent reads a formula as "all the hypotheses hold, and not all the conclusions".
func sequent(formula *slog.Term) (hypotheses, conclusions []*slog.Term) {
	for _, t := range formula.Operands("&") {
		if t.Is("neg", 1) && t.Args[0].Is("implies", 2) {
			t = slog.Call("nimplies", t.Args[0].Args...)
		}
		switch {
		case t.Is("nimplies", 2):
			hypotheses, conclusions = append(hypotheses, t.Args[0].Operands("&")...), append(conclusions, t.Args[1])
		case t.Is("neg", 1):
			conclusions = append(conclusions, t.Args[0])
		default:
			hypotheses = append(hypotheses, t)
		}
	}
	return slices.DeleteFunc(hypotheses, func(t *slog.Term) bool { return t.Is("true", 0) || t.Is("dec", 2) }), conclusions
}
