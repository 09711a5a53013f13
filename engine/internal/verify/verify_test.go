package verify

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine/machinetest"
	"github.com/forgram/forgram/engine/internal/query"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/slog"
)

// lockers is a state machine as people write them: untyped, with parameters, an auxiliary clause and no n_ clauses.
const lockers = `
parameters([Max]).
variables([Taken,Owner]).
axiom(roomy).
roomy(Max) :- Max > 0.
invariant(owned).
owned(Taken,Owner) :- dom(Owner,Taken).
invariant(oneOwner).
oneOwner(Owner) :- pfun(Owner).
initial(start).
start(Taken,Owner) :- Taken = {} & Owner = {}.
free(Taken,L) :- L nin Taken.
operation(rent).
rent(Taken,Owner,L,P,Taken_,Owner_) :- free(Taken,L) & Taken_ = {L/Taken} & Owner_ = {[L,P]/Owner}.
`

func verdictsOf(ctx context.Context, text string, own bool) map[string]Verdict {
	f := machinetest.Load(text)
	list := conditions.List(machinetest.Must(f.Outline()), own)
	byName := map[string]Verdict{}
	for i, verdict := range machinetest.Must(Start(ctx, f, list, Options{Strict: own})) {
		byName[list[i].Name] = <-verdict
	}
	return byName
}

func TestAProofListsTheOtherInvariantThatItNeeds(t *testing.T) {
	used := fmt.Sprint(verdictsOf(t.Context(), lockers, false)["rent_pi_oneOwner"].Used)
	if !strings.Contains(used, "dom(Owner,Taken)") || !strings.Contains(used, "pfun(Owner)") || strings.Contains(used, "Max") {
		t.Error(used)
	}
	if c := verdictsOf(t.Context(), lockers, true)["rent_pi_oneOwner"]; c.Status != Failed {
		t.Errorf("without the other invariant the lemma is %s", c.Status)
	}
}

func TestVerdicts(t *testing.T) {
	const counter = "variables([N]). invariant(small). small(N) :- N =< 3. initial(start). start(N) :- N = 0.\n"
	const table = "variables([F,S]). initial(start). start(F,S) :- F = {} & S = {}. invariant(positive).\n"
	for _, c := range []struct {
		text, name string
		status     Status
		reason     string
	}{
		{counter + "operation(up). up(N,N_) :- N < 3 & N_ is N+1.", "up_pi_small", OK, ""},
		{counter + "operation(up). up(N,N_) :- N_ is N+1.", "up_pi_small", Failed, "breaks the invariant"},
		{counter + "operation(up). up(N,N_) :- N > 3 & N_ is N+1.", "up_is_sat", Failed, "can never run"},
		{counter + "operation(look). look(N,M) :- M = N.", "look_is_sat", OK, ""},
		{counter + "n_small(N) :- N > 3.", "n_small_negates_small", OK, ""},
		{counter + "n_small(N) :- N > 4.", "n_small_negates_small", Failed, "neither small nor n_small"},
		{counter + "n_small(N) :- N > 2.", "n_small_negates_small", Failed, "both small and n_small"},
		{counter + "theorem(below). below(N) :- N < 9.", "below", OK, ""},
		{counter + "theorem(below). below(N) :- N < 2.", "below", Failed, "assertion is false"},
		{counter + "theorem(below). below(N) :- N < 9. proof_below(N) :- small(N) & neg(below(N)).", "below", OK, ""},
		{counter + "theorem(below). below(N) :- N < 9. proof_below(N) :- neg(below(N)).", "below", Failed, ""},
		{counter + "parameters([K]). axiom(odd). odd(K) :- K > 1 & K < 2.", "axioms_sat", Failed, "no values of the constants"},
		{strings.Replace(counter, "N = 0", "N = 7", 1), "start_sat_small", Failed, "no initial state"},
		{strings.Replace(counter, "N = 0", "N in {0,7}", 1), "start_sat_small", OK, ""},
		{strings.Replace(counter, "N = 0", "N in {0,7}", 1), "start_establishes_small", Failed, "an initial state"},
		{table + "positive(F,S) :- pfun(F) & foreach(X in S,[Y],Y > 0,applyTo(F,X,Y)).", "positive_is_wd_1", Failed, "undefined"},
		{table + "positive(F,S) :- pfun(F) & dom(F,S) & foreach(X in S,[Y],Y > 0,applyTo(F,X,Y)).", "positive_is_wd_1", OK, ""},
	} {
		got := verdictsOf(t.Context(), c.text, false)[c.name]
		if got.Status != c.status || !strings.Contains(got.Reason, c.reason) {
			t.Errorf("%s\n%s is %q (%s), want %s (%s)", c.text, c.name, got.Status, got.Reason, c.status, c.reason)
		}
	}
}

func TestACounterexampleNamesTheConjunctAndTheOffender(t *testing.T) {
	c := verdictsOf(t.Context(), `variables([S]). initial(start). start(S) :- S = {}.
invariant(digits).
digits(S) :- 5 nin S &
  foreach(X in S, X < 10).
operation(put). put(S,N,S_) :- N in {9,10} & S_ = {N/S}.`, false)["put_pi_digits"]
	if c.Origin.Line != 4 || len(c.Conjuncts) != 2 || c.Conjuncts[0].Status != OK || c.Conjuncts[1].Status != Failed {
		t.Errorf("%+v", c)
	}
	e := c.Counterexample
	if got := fmt.Sprint(e.Before, e.Inputs, e.After, e.Offenders); got != "[S = {}] [N = 10] [S = {10}] [X = 10]" {
		t.Error(got)
	}
}

func TestAMachineWithoutATypingIsVerifiedByQueries(t *testing.T) {
	const slot = `variables([Slot]). initial(start). start(Slot) :- Slot = empty.
invariant(legal). legal(Slot) :- Slot in {empty,1,2}. n_legal(Slot) :- Slot = 99.
invariant(few). few(Slot) :- Slot neq 99. n_few(Slot) :- Slot = 99.
operation(put). put(Slot,N,Slot_) :- Slot = empty & N in {2,3} & Slot_ = N.
operation(clear). clear(Slot,Slot_) :- Slot neq empty & Slot_ = empty.`
	verdicts := verdictsOf(t.Context(), slot, false)
	if len(verdicts) != 12 {
		t.Fatal(verdicts)
	}
	for name, c := range verdicts {
		switch e := c.Counterexample; {
		case name == "n_legal_negates_legal":
			if c.Status != Failed {
				t.Errorf("%+v", c)
			}
		case name != "put_pi_legal" && c.Status != OK:
			t.Errorf("%+v", c)
		case name == "put_pi_legal" && (e == nil || fmt.Sprint(e.Before, e.Inputs, e.After) != "[Slot = empty] [N = 3] [Slot = 3]"):
			t.Errorf("the wrong n_ clause hides the fault, or it is shown wrongly: %+v", e)
		}
	}
}

func TestAnEndedContextGivesNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if v := verdictsOf(ctx, lockers, false)["rent_pi_oneOwner"]; v.Status != Unknown || v.Reason != "interrupted" {
		t.Errorf("%+v", v)
	}
}

func TestWorseIsTheOrderOfStatuses(t *testing.T) {
	order := []Status{OK, Unknown, Failed}
	for i, a := range order {
		for k, b := range order {
			if got := a.Worse(b); got != order[max(i, k)] {
				t.Errorf("%s and %s give %s", a, b, got)
			}
		}
	}
}

func TestAConjunctThatTheOperationCannotAffectIsUntouched(t *testing.T) {
	v := verdictsOf(t.Context(), `variables([X,Y]). initial(start). start(X,Y) :- X = 1 & Y = 1.
invariant(positive). positive(X,Y) :- X > 0 & Y > 0.
operation(up). up(X,X_) :- X_ is X+1.`, false)["up_pi_positive"]
	if v.Status != OK || len(v.Conjuncts) != 2 || v.Conjuncts[0].Untouched || !v.Conjuncts[1].Untouched {
		t.Errorf("%+v", v)
	}
}

func TestARunTellsAWrongOperationFromAWeakInvariant(t *testing.T) {
	const machine = `variables([N]). initial(start). start(N) :- N = 0. invariant(not5). not5(N) :- N neq 5.
operation(up). up(N,N_) :- N < 9 & N_ is N+`
	wrong := verdictsOf(t.Context(), machine+"1.", false)["up_pi_not5"].Counterexample.Reached
	weak := verdictsOf(t.Context(), machine+"2.", false)["up_pi_not5"].Counterexample.Reached
	if len(wrong.Steps) != 6 || weak.Steps != nil || weak.Bounds == "" {
		t.Errorf("by 1: %+v\nby 2: %+v", wrong, weak)
	}
}

func TestAFailedObligationPointsAtTheExpressionAtFault(t *testing.T) {
	v := verdictsOf(t.Context(), `variables([N]). initial(start). start(N) :- N = 1. invariant(one). one(N) :- N = 1.
%@ obligation(well_definedness,assertions)
defined(N,M) :-
  %@ fault(7,"1/n")
  N = 0 or
  %@ fault(8,"1/m")
  M = 0.`, false)["defined"]
	if e := v.Counterexample; v.Origin.Text != "1/m" || fmt.Sprint(e.Before, e.Inputs, e.After) != "[N = 1] [M = 0] []" {
		t.Errorf("%+v, %+v", v, e)
	}
}

func TestAnUndefinedPredicateIsAnErrorEvenWithoutTypes(t *testing.T) {
	_, err := Start(t.Context(), machinetest.Load("variables([N]). initial(start). start(N) :- begin(N)."), nil, Options{})
	if err == nil || !strings.Contains(err.Error(), "begin/1 is not defined") {
		t.Error(err)
	}
}

func TestEachCheckOfAFileOfConditionsIsAQuery(t *testing.T) {
	f := machinetest.Load(`solvable :- X in {7}. unsolvable :- X in {}.
check_vcs_good :- check_sat_vc(solvable) & check_unsat_vc(unsolvable).
check_vcs_bad :- check_unsat_vc(solvable) & check_sat_vc(unsolvable) & check_sat_vc(solvable).`)
	program := query.Program{Forgram: f.Program, Types: f.Inferred}
	for goal, want := range map[string]string{
		"check_vcs_good": "true Checking solvable ... OK\nChecking unsolvable ... OK\n",
		"check_vcs_bad":  "false Checking solvable ... ERROR\n    X = 7\nChecking unsolvable ... ERROR\nChecking solvable ... OK\n",
	} {
		var out strings.Builder
		options := query.Options{Options: rewrite.Options{Output: &out}}
		allOK := machinetest.Must(RunChecks(t.Context(), program, Checks(program, slog.Call(goal)), options))
		if got := fmt.Sprint(allOK, " ", out.String()); got != want {
			t.Errorf("%s gives %s", goal, got)
		}
	}
	if checks := Checks(program, slog.Call("solvable")); checks != nil {
		t.Errorf("an ordinary goal has the checks %v", checks)
	}
}

func TestACheckThatRunsOutOfTimeIsNoVerdict(t *testing.T) {
	f := machinetest.Load("up(N) :- M is N+1 & up(M). endless :- up(0) & naf(up(1)).")
	program := query.Program{Forgram: f.Program, Types: f.Inferred}
	checks := []*slog.Term{slog.Call("check_unsat_vc", slog.Call("endless"))}
	allOK, err := RunChecks(t.Context(), program, checks, query.Options{Timeout: time.Millisecond})
	if _, isUndecided := errors.AsType[*query.Undecided](err); allOK || !isUndecided {
		t.Error(allOK, err)
	}
}
