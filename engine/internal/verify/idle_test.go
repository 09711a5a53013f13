package verify

import (
	"context"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/conditions"
)

func TestAnOperationThatNeverChangesTheStateIsAWarning(t *testing.T) {
	const (
		typed    = "variables([N]). invariant(small). small(N) :- N in {1,2}. initial(start). start(N) :- N = 1.\n"
		untyped  = "variables([N]). invariant(small). small(N) :- N in {none,1,2}. initial(start). start(N) :- N = 1.\n"
		lawless  = "variables([N]). initial(start). start(N) :- N in {none,1}.\n"
		idle     = "op(N,N_) :- N = 2 & N_ = 2."
		neverRun = "the operation can never run"
	)
	for _, c := range []struct {
		text           string
		own            bool
		status         Status
		method         Method
		reason, warned string
	}{
		{typed + idle, false, OK, Witness, "", "never change"},
		{untyped + idle, false, OK, Rewriter, "", "never change"},
		{lawless + idle, false, OK, Rewriter, "", "never change"},
		{typed + idle, true, Failed, "", "never change", ""},
		{untyped + idle, true, Failed, "", "never change", ""},
		// Only an illegal state would change.
		{typed + "op(N,N_) :- N neq 1 & N_ = 2.", false, OK, Witness, "", "never change"},
		{typed + "op(N,N_) :- N neq 1 & N_ = 2.", true, OK, Witness, "", ""},
		// Only an illegal state enables it.
		{typed + "op(N,N_) :- N = 3 & N_ = 3.", false, Failed, "", neverRun, ""},
		{untyped + "op(N,N_) :- N = 3 & N_ = 3.", false, Failed, "", neverRun, ""},
		{typed + "op(N,N_) :- false & N_ = N.", false, Failed, "", neverRun, ""},
		{typed + "op(N) :- N = 3.", false, Failed, "", neverRun, ""},
		{typed + "op(N) :- N = 2.", false, OK, Witness, "", ""},
	} {
		got := verdictsOf(t.Context(), c.text+" operation(op).", c.own)["op_is_sat"]
		if got.Status != c.status || got.Method != c.method || got.Origin.Line != 2 ||
			!says(got.Reason, c.reason) || !says(got.Warning, c.warned) {
			t.Errorf("%s\nwith own=%v gives %+v", c.text, c.own, got)
		}
	}
}

// says reports whether the text has the fragment, or both are empty.
func says(text, fragment string) bool {
	return strings.Contains(text, fragment) && (text == "") == (fragment == "")
}

type undecidedJudge struct{}

func (undecidedJudge) decide(_ context.Context, _ *conditions.Condition, v *Verdict) {
	v.Reason = "too hard"
}

func TestAnIdleOperationThatMayNeverRunIsUnknown(t *testing.T) {
	for strict, want := range map[bool]Status{false: Unknown, true: Failed} {
		got := Verdict{Status: Failed}
		excuseIdle(t.Context(), undecidedJudge{}, &conditions.Condition{}, strict, &got)
		if got.Status != want || got.Warning != "" || strings.Contains(got.Reason, "too hard") == strict {
			t.Errorf("strict=%v gives %+v", strict, got)
		}
	}
}
