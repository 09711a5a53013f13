package verify

import "testing"

func TestEachOKHasItsMethod(t *testing.T) {
	const rest = `initial(start). start(X,Y) :- X = 1 & Y = 1.
invariant(positive). positive(X) :- X > 0.
invariant(single). single(Y) :- Y = 1.
operation(up). up(X,X_) :- X_ is X+1.
operation(down). down(X,X_) :- X_ is X-1.
%@ obligation(assertion,assertions)
settled :- false.
`
	const root = "%@ obligation(assertion,assertions)\nroot :- 0 is A*A - 2*B*B & "
	const typed = "variables([X,Y]). " + rest
	const untyped = "variables([X,Y,Z]). invariant(mixed). mixed(Z) :- Z in {none,1}. " + rest
	for _, c := range []struct {
		text, name string
		want       Method
	}{
		{typed, "settled", Translation},
		{typed, "up_pi_single", "simplifier"},
		{typed, "up_pi_positive", "prover"},
		{typed, "up_is_sat", Witness},
		{typed, "down_pi_positive", ""},
		{typed + root + "A in int(1,40) & B in int(1,40).", "root", "finder"},
		{untyped, "settled", Translation},
		{untyped, "up_pi_single", Rewriter},
		{untyped, "up_is_sat", Rewriter},
	} {
		if got := verdictsOf(t.Context(), c.text, false)[c.name]; got.Status == "" || got.Method != c.want {
			t.Errorf("%s is %s by %q, want %q", c.name, got.Status, got.Method, c.want)
		}
	}
}
