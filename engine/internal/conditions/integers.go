package conditions

// Elimination of a local integer K that no set bounds.
//
// A linear equation fixes K as a quotient, which always has one value: "no K has N is 2*K" is
// let([K], 0 =< N-2*K & N-2*K < 2, neg(N is 2*K)). Where K has only bounds, Fourier-Motzkin elimination compares each
// lower one with each upper one, which is exact for the coefficients 1 and -1: some K has N < K & K < 5 when N+1 =< 4.

import (
	"strconv"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

func (w *goalWriter) byQuotient(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term {
	own := lists.Filter(locals, func(v *slog.Term) bool { return mentions(t, v) })
	if w.untyped || len(own) != 1 || !t.Is("is", 2) && !t.Is("=:=", 2) {
		return nil
	}
	difference := slog.Call("-", t.Args...)
	c, ok := coefficient(difference, own[0])
	if !ok || c == 0 {
		return nil
	}
	quotient := and(slog.Call("=<", slog.Int(0), difference), slog.Call("<", difference, slog.Int(max(c, -c))))
	return let(own, quotient, rest(without(locals, own), t))
}

// withoutBounded gives what the conjuncts say of the other variables, or nil unless they only put bounds on k.
func withoutBounded(k *slog.Term, conjuncts []*slog.Term) *slog.Term {
	var others []*slog.Term
	slacks := map[int64][]*slog.Term{}
	for _, t := range conjuncts {
		if !mentions(t, k) {
			others = append(others, t)
			continue
		}
		slack := slackOf(t)
		if slack == nil {
			return nil
		}
		c, ok := coefficient(slack, k)
		if !ok || c != 1 && c != -1 {
			return nil
		}
		slacks[c] = append(slacks[c], atZero(slack, k))
	}
	for _, lower := range slacks[1] {
		for _, upper := range slacks[-1] {
			others = append(others, slog.Call("=<", slog.Int(0), slog.Call("+", lower, upper)))
		}
	}
	return and(others...)
}

// slackOf gives the expression that an inequality says is not negative, or nil.
func slackOf(t *slog.Term) *slog.Term {
	switch {
	case t.Is(">=", 2):
		return slog.Call("-", t.Args...)
	case t.Is("=<", 2):
		return slog.Call("-", t.Args[1], t.Args[0])
	case t.Is(">", 2), t.Is("<", 2):
		weak := map[string]string{">": ">=", "<": "=<"}[t.Name]
		return slog.Call("-", slackOf(slog.Call(weak, t.Args...)), slog.Int(1))
	}
	return nil
}

func atZero(t, k *slog.Term) *slog.Term {
	switch {
	case !mentions(t, k):
		return t
	case t.Kind == slog.Variable:
		return slog.Int(0)
	}
	return slog.Call(t.Name, lists.Map(t.Args, func(arg *slog.Term) *slog.Term { return atZero(arg, k) })...)
}

// coefficient fails unless t is linear in k, always has a value, and has a coefficient of at most 32 bits.
func coefficient(t, k *slog.Term) (c int64, ok bool) {
	switch {
	case !mentions(t, k):
		return 0, zeroDivisor(t) == falsehood
	case t.Kind == slog.Variable:
		return 1, true
	case t.Is("-", 1):
		c, ok = coefficient(t.Args[0], k)
		c = -c
	case t.Is("+", 2), t.Is("-", 2):
		left, leftOK := coefficient(t.Args[0], k)
		right, rightOK := coefficient(t.Args[1], k)
		if t.Name == "-" {
			right = -right
		}
		c, ok = left+right, leftOK && rightOK
	case t.Is("*", 2):
		factor, other := t.Args[0], t.Args[1]
		if other.Kind == slog.Integer {
			factor, other = other, factor
		}
		n, err := strconv.ParseInt(factor.Name, 10, 32)
		c, ok = coefficient(other, k)
		c, ok = c*n, ok && err == nil && factor.Kind == slog.Integer
	}
	return c, ok && c == int64(int32(c))
}
