package lint

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/slog"
)

// A mode says what a formula does with a variable, here X. From chosen on, it gives it a value.
type mode uint8

const (
	ignored  mode = iota // an argument that the callee does not use
	read                 // X < 3
	witness              // N is D*X, un(A,X,B): a test whether D divides N, or A is in B
	chosen               // X in S, X = Y
	computed             // size(S,X), X is N+1: there always is a result
	matched              // [K,X] in F, applyTo(F,K,X): a test whether there is one
	unneeded             // any X will do, as for the upper bound in Min in S & subset(S,int(Min,X))
)

// modeOf looks into the callee for a variable that is passed on.
func (l *linter) modeOf(u *use) mode {
	if u.passedAs.predicate == nil {
		return u.mode
	}
	if m, known := l.modes[u.passedAs]; known {
		return m
	}
	l.modes[u.passedAs] = ignored // for a recursive call
	strongest := ignored
	for _, clause := range u.passedAs.predicate.Clauses {
		param := clause.Head.Args[u.passedAs.index]
		if param.Kind != slog.Variable || countIn(clause.Head, param.Name) > 1 {
			strongest = matched
		}
		strongest = max(strongest, l.strongest(l.bodyOf(clause).uses[param.Name]))
	}
	// A call may be there for its other arguments, so a result that nobody needs is no sign of a mistake.
	if strongest >= chosen {
		strongest = matched
	}
	l.modes[u.passedAs] = strongest
	return strongest
}

func (l *linter) strongest(uses []*use) (strongest mode) {
	for _, u := range uses {
		strongest = max(strongest, l.modeOf(u))
	}
	return strongest
}

// The last argument of these constraints is a result. A partial one need not have any.
var (
	totalFunctions = strings.Fields(
		"un inters diff sdiff size sum dom ran inv id comp dres dares rres rares rimg oplus add concat filter extract")
	partialFunctions = strings.Fields("apply applyTo smin smax less dompf comppf drespf head last tail front")
)

// argumentMode says what a constraint does with the variables of one argument.
func (r *bodyReader) argumentMode(t *slog.Term, i int) mode {
	arg, last := t.Args[i], t.Args[len(t.Args)-1]
	// A result that is spelt out, as in dom(F,int(1,N)), is a test.
	result := func(m mode) mode {
		if arg.Kind != slog.Variable {
			return matched
		}
		return m
	}
	switch {
	case t.Name == "=" && isNext(t.Args[1-i]):
		return read
	case t.Name == "=", t.Name == "in" && i == 0:
		return result(chosen)
	case t.Name == "is" && i == 0:
		return computed
	case (t.Name == "is" || t.Name == "=:=") && arg.Kind == slog.Compound && !isNext(t.Args[1-i]):
		return witness
	case arg == last && slices.Contains(totalFunctions, t.Name):
		return result(computed)
	case arg == last && slices.Contains(partialFunctions, t.Name):
		return matched
	case t.Name == "un" && arg.Kind == slog.Variable && !isNext(last):
		return witness
	case t.Name == "subset" && i == 1 && r.findsExtreme(t):
		return unneeded
	case t.Name == "subset" && i == 0:
		return chosen
	}
	return read
}

// findsExtreme reports the second half of Min in S & subset(S,int(Min,Max)), or the same for the greatest member.
func (r *bodyReader) findsExtreme(subset *slog.Term) bool {
	set, interval := subset.Args[0], subset.Args[1]
	saysMember := func(t *slog.Term) bool {
		isMember := func(bound *slog.Term) bool { return bound.IsNamedVariable() && bound.Name == t.Args[0].Name }
		return t.Is("in", 2) && t.Args[1].Name == set.Name && slices.ContainsFunc(interval.Args, isMember)
	}
	return interval.Is("int", 2) && r.clause.Body.Has(saysMember)
}

// operandMode says what an integer operator does with an operand, given the mode of the whole.
func operandMode(t *slog.Term, i int, whole mode) mode {
	if whole == witness && t.Name != "*" && t.Args[i].Kind == slog.Variable {
		return read
	}
	return min(whole, witness)
}

// isNext reports a variable that is written as a next value.
func isNext(t *slog.Term) bool { return t.IsNamedVariable() && strings.HasSuffix(t.Name, "_") }
