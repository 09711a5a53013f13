package machine

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func forgramOf(text string) *Forgram {
	return must(Load(source.NewFile("m.slog", text)))
}

func diagnosticsOfCheck(f *Forgram) string {
	warnings, err := f.Check()
	if err != nil {
		return "error: " + err.Error()
	}
	return warnings.Error()
}

func TestCheck(t *testing.T) {
	const start = "variables([X,Y]). initial(s). s(X,Y) :- X = 0 & Y = 0.\n"
	for text, want := range map[string]string{
		"p(S) :- S = {1,a}.":                           "m.slog:1:16: warning: a has type atom",
		"p :- q.":                                      "error: m.slog:1:6: q/0 is not defined",
		"dec_p_type(p(int)). p(X) :- X = Y.":           "error: m.slog:1:33: Y has no type",
		"p(X) :- X = 1. dec_p_type(p(int)).":           "warning: {log} needs the type of p/1 to be declared before",
		"variables([X]).":                              "error: m.slog:1:1: the state machine has no initial state",
		"variables([X_]).":                             "a final _ marks",
		start + "operation(o).":                        "error: m.slog:2:11: o is declared, but has no clause",
		start + "operation(o). o(1) :- true.":          "named variables only",
		start + "operation(o). o(X). o(X) :- true.":    "one clause only",
		start + "invariant(i). i(X,Z) :- X = Z.":       "Z cannot be an argument of i",
		"variables([X,Y]). initial(s). s(X) :- X = 0.": "warning: s leaves Y free",
		"variables([X]). initial(s). s(X) :- true. invariant(i). i(X) :- X > 0.": "warning: s leaves X free",
		start + "operation(o). o(X,Xx_) :- Xx_ = X.":                             "m.slog:2:19: warning: Xx_ is the next value of no state variable",

		start + "operation(o). o(X,X_,Y_) :- X > 0 & X_ = 0 & Y_ = 1 or\n  X = 0 & X_ = 1.": "m.slog:3:3: warning: this branch of o leaves Y_ free",
		start + "a(N,M) :- N = 0 & M = 1 or\nN = 1.\noperation(o). o(X,X_) :- a(X,X_).":     "m.slog:3:1: warning: this branch of o leaves X_ free",
		"variables([X]). initial(s). dec_p_type(s(int)). s(X) :- X = 0.\n" +
			"invariant(i). dec_p_type(i(str)). i(X) :- X = X.": "error: m.slog:1:51: X has type str, but s/1 needs int",
	} {
		if got := diagnosticsOfCheck(forgramOf(text)); !strings.Contains(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestAnOperationThatFixesEveryVariableGetsNoWarning(t *testing.T) {
	f := forgramOf("variables([X]). initial(s). s(X) :- X = 0. operation(o). o(X,X_) :- (X > 0 or X < -1) & (X_ = 1 or X_ = 2).")
	if got := diagnosticsOfCheck(f); got != "" {
		t.Error(got)
	}
}

func TestAVariableThatNoInvariantRestrictsMayStartAnywhere(t *testing.T) {
	f := forgramOf("variables([X,Y]). initial(s). s(X,Y) :- X = 0. invariant(i). i(X) :- X >= 0.")
	if got := diagnosticsOfCheck(f); got != "" {
		t.Error(got)
	}
}
