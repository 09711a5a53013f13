package vcg

// Elimination of divisions, and of a local integer K that no set bounds.
//
// A linear equation fixes K as a quotient, which always has one value: "no K has N is 2*K" is
// let([K], 0 =< N-2*K & N-2*K < 2, neg(N is 2*K)). Where K has only bounds, Fourier-Motzkin elimination compares each
// lower one with each upper one, which is exact for the coefficients 1 and -1: some K has N < K & K < 5 when N+1 =< 4.

import (
	"strconv"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// withoutDivision names the quotient of a division by a number, and bounds the remainder, since {log} stops with an
// error at a div or mod of an unknown. A variable divisor would give a product of unknowns, which {log} misjudges.
func (w *goalWriter) withoutDivision(t *slog.Term, negated bool) *slog.Term {
	division, q := lastWithin(t, isDivisionByNumber), w.fresh("Q")
	remainder := slog.Call("-", division.Args[0], slog.Call("*", division.Args[1], q))
	value := q
	if division.Name == "mod" {
		value = remainder
	}
	named := replaced(t, func(part *slog.Term) bool { return part == division }, value)
	return w.changed(let([]*slog.Term{q}, isRemainder(remainder, division.Args[1]), w.formula(named, negated)))
}

func isRemainder(t, divisor *slog.Term) *slog.Term {
	return and(slog.Call("=<", slog.Int(0), t), slog.Call("<", t, divisor))
}

func isDivision(t *slog.Term) bool { return t.Is("div", 2) || t.Is("mod", 2) }

// isDivisionByNumber holds where the divisor is a positive number, and the dividend has no division.
func isDivisionByNumber(t *slog.Term) bool {
	return isDivision(t) && t.Args[1].Kind == slog.Integer && t.Args[1].Name[0] > '0' && !t.Args[0].Has(isDivision)
}

func (w *goalWriter) byQuotient(locals []*slog.Term, t *slog.Term, rest remainder) *slog.Term {
	own := lists.Filter(locals, func(v *slog.Term) bool { return t.Mentions(v) })
	if w.untyped || len(own) != 1 || !t.Is("is", 2) && !t.Is("=:=", 2) {
		return nil
	}
	difference := slog.Call("-", t.Args...)
	c, ok := coefficient(difference, own[0])
	if !ok || c == 0 {
		return nil
	}
	return let(own, isRemainder(difference, slog.Int(max(c, -c))), rest(without(locals, own), t))
}

// withoutBounded gives what the conjuncts say of the other variables, or nil unless they only put bounds on k.
func withoutBounded(k *slog.Term, conjuncts []*slog.Term) *slog.Term {
	var others []*slog.Term
	slacks := map[int64][]*slog.Term{}
	for _, t := range conjuncts {
		if !t.Mentions(k) {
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
		isK := func(part *slog.Term) bool { return part.Kind == slog.Variable && part.Name == k.Name }
		slacks[c] = append(slacks[c], replaced(slack, isK, slog.Int(0)))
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

// replaced puts a value for the parts of an arithmetic term that pass the test.
func replaced(t *slog.Term, test func(*slog.Term) bool, value *slog.Term) *slog.Term {
	switch {
	case test(t):
		return value
	case t.Kind != slog.Compound:
		return t
	}
	return slog.Call(t.Name, lists.Map(t.Args, func(arg *slog.Term) *slog.Term { return replaced(arg, test, value) })...)
}

// coefficient fails unless t is linear in k, has no division, and has a coefficient of at most 32 bits.
func coefficient(t, k *slog.Term) (c int64, ok bool) {
	switch {
	case !t.Mentions(k):
		return 0, !t.Has(isDivision)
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
