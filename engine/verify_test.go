package engine

import (
	"context"
	"fmt"
	"strings"
	"testing"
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

func verified(t *testing.T, text string, options VerifyOptions) map[string]Condition {
	t.Helper()
	result, err := loaded(t, text).Verify(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]Condition{}
	for _, c := range result.Conditions {
		byName[c.Name] = c
	}
	return byName
}

func TestConditionsComeUnderSetlogsNamesAndInItsOrder(t *testing.T) {
	var names []string
	result, err := loaded(t, lockers).Verify(t.Context(), VerifyOptions{Done: func(c Condition) { names = append(names, c.Name) }})
	if err != nil || result.Status != StatusOK {
		t.Fatal(result, err)
	}
	want := "axioms_sat start_sat_owned start_sat_oneOwner rent_is_sat rent_pi_owned rent_pi_oneOwner start_establishes_owned start_establishes_oneOwner"
	if got := strings.Join(names, " "); got != want {
		t.Error(got)
	}
}

func TestAProofListsTheOtherInvariantThatItNeeds(t *testing.T) {
	used := fmt.Sprint(verified(t, lockers, VerifyOptions{})["rent_pi_oneOwner"].Used)
	if !strings.Contains(used, "dom(Owner,Taken)") || !strings.Contains(used, "pfun(Owner)") || strings.Contains(used, "Max") {
		t.Error(used)
	}
	if c := verified(t, lockers, VerifyOptions{OwnHypotheses: true})["rent_pi_oneOwner"]; c.Status != StatusFailed {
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
		{counter + "operation(up). up(N,N_) :- N < 3 & N_ is N+1.", "up_pi_small", StatusOK, ""},
		{counter + "operation(up). up(N,N_) :- N_ is N+1.", "up_pi_small", StatusFailed, "breaks the invariant"},
		{counter + "operation(up). up(N,N_) :- N > 3 & N_ is N+1.", "up_is_sat", StatusFailed, "can never run"},
		{counter + "operation(idle). idle(N,N_) :- N_ = N.", "idle_is_sat", StatusFailed, "can never change the state"},
		{counter + "operation(look). look(N,M) :- M = N.", "look_is_sat", StatusOK, ""},
		{counter + "n_small(N) :- N > 3.", "n_small_negates_small", StatusOK, ""},
		{counter + "n_small(N) :- N > 4.", "n_small_negates_small", StatusFailed, "neither small nor n_small"},
		{counter + "n_small(N) :- N > 2.", "n_small_negates_small", StatusFailed, "both small and n_small"},
		{counter + "theorem(below). below(N) :- N < 9.", "below", StatusOK, ""},
		{counter + "theorem(below). below(N) :- N < 2.", "below", StatusFailed, "assertion is false"},
		{counter + "theorem(below). below(N) :- N < 9. proof_below(N) :- small(N) & neg(below(N)).", "below", StatusOK, ""},
		{counter + "theorem(below). below(N) :- N < 9. proof_below(N) :- neg(below(N)).", "below", StatusFailed, ""},
		{counter + "parameters([K]). axiom(odd). odd(K) :- K > 1 & K < 2.", "axioms_sat", StatusFailed, "no values of the constants"},
		{strings.Replace(counter, "N = 0", "N = 7", 1), "start_sat_small", StatusFailed, "no initial state"},
		{strings.Replace(counter, "N = 0", "N in {0,7}", 1), "start_sat_small", StatusOK, ""},
		{strings.Replace(counter, "N = 0", "N in {0,7}", 1), "start_establishes_small", StatusFailed, "an initial state"},
		{table + "positive(F,S) :- pfun(F) & foreach(X in S,[Y],Y > 0,applyTo(F,X,Y)).", "positive_is_wd_1", StatusFailed, "undefined"},
		{table + "positive(F,S) :- pfun(F) & dom(F,S) & foreach(X in S,[Y],Y > 0,applyTo(F,X,Y)).", "positive_is_wd_1", StatusOK, ""},
	} {
		got := verified(t, c.text, VerifyOptions{})[c.name]
		if got.Status != c.status || !strings.Contains(got.Reason, c.reason) {
			t.Errorf("%s\n%s is %q (%s), want %s (%s)", c.text, c.name, got.Status, got.Reason, c.status, c.reason)
		}
	}
}

func TestACounterexampleNamesTheConjunctAndTheOffender(t *testing.T) {
	c := verified(t, `variables([S]). initial(start). start(S) :- S = {}.
invariant(digits).
digits(S) :- 5 nin S &
  foreach(X in S, X < 10).
operation(put). put(S,N,S_) :- N in {9,10} & S_ = {N/S}.`, VerifyOptions{})["put_pi_digits"]
	if c.Source.Line != 4 || len(c.Conjuncts) != 2 || c.Conjuncts[0].Status != StatusOK || c.Conjuncts[1].Status != StatusFailed {
		t.Errorf("%+v", c)
	}
	e := c.Counterexample
	if got := fmt.Sprint(e.Before, e.Inputs, e.After, e.Offenders); got != "[{S {}}] [{N 10}] [{S {10}}] [{X 10}]" {
		t.Error(got)
	}
}

func TestAnEndedContextGivesNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := loaded(t, lockers).Verify(ctx, VerifyOptions{Only: "rent_pi_oneOwner"})
	if err != nil || result.Status != StatusUnknown || result.Conditions[0].Reason != "interrupted" {
		t.Error(result, err)
	}
}

func TestAMachineWithoutATypingIsVerifiedByQueries(t *testing.T) {
	const slot = `variables([Slot]). initial(start). start(Slot) :- Slot = empty.
invariant(legal). legal(Slot) :- Slot in {empty,1,2}. n_legal(Slot) :- Slot = 99.
invariant(few). few(Slot) :- Slot neq 99. n_few(Slot) :- Slot = 99.
operation(put). put(Slot,N,Slot_) :- Slot = empty & N in {2,3} & Slot_ = N.
operation(clear). clear(Slot,Slot_) :- Slot neq empty & Slot_ = empty.`
	conditions := verified(t, slot, VerifyOptions{})
	if len(conditions) != 12 {
		t.Fatal(conditions)
	}
	for name, c := range conditions {
		switch e := c.Counterexample; {
		case name == "n_legal_negates_legal":
			if c.Status != StatusFailed {
				t.Errorf("%+v", c)
			}
		case name != "put_pi_legal" && c.Status != StatusOK:
			t.Errorf("%+v", c)
		case name == "put_pi_legal" && (e == nil || fmt.Sprint(e.Before, e.Inputs, e.After) != "[{Slot empty}] [{N 3}] [{Slot 3}]"):
			t.Errorf("the wrong n_ clause hides the fault, or it is shown wrongly: %+v", e)
		}
	}
}
