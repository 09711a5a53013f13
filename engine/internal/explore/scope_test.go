package explore

import (
	"maps"
	"testing"

	"github.com/forgram/forgram/engine/internal/machine/machinetest"
)

func TestSetSizes(t *testing.T) {
	const distinct = "a : S & b : S & c : S & a /= b & b /= c & a /= c"
	for _, c := range []struct {
		clauses string
		scope   Scope
		s, t    int
	}{
		{"", Scope{}, 2, 2},
		{"", Scope{SetSize: 4, SetSizes: map[string]int{"T": 1}}, 4, 1},
		{"DEFINITIONS scope_S == 1..5; SET_PREF_DEFAULT_SETSIZE == 3", Scope{}, 5, 3},
		{"DEFINITIONS scope_S == 5; SET_PREF_DEFAULT_SETSIZE == 3", Scope{SetSize: 4}, 5, 4},
		{"PROPERTIES card(S) = 40 & card(T) < 2", Scope{}, 40, 1},
		{"PROPERTIES card(S) <= 3 & card(T) > 6", Scope{SetSize: 5}, 3, 7},
		{"PROPERTIES card(S) mod 1000 = 777", Scope{}, 777, 2},
		{"CONSTANTS n PROPERTIES n = 3 & card(S) = n + 1", Scope{}, 4, 2},
		{"CONSTANTS m, n PROPERTIES m = card(S) & n = card(T) & m ** 2 = n", Scope{}, 2, 4},
		{"PROPERTIES card(S) = card(T) + 1", Scope{}, 3, 2},
		{"PROPERTIES card(S) = card(T) + 1", Scope{SetSizes: map[string]int{"S": 2}}, 2, 1},
		{"PROPERTIES card(T) = 2 * card(S) + 7 DEFINITIONS scope_T == 13", Scope{}, 3, 13},
		{"CONSTANTS a, b, c PROPERTIES S = {a, b, c}", Scope{}, 3, 2},
		{"CONSTANTS a, b, c PROPERTIES S = {a, b, c} & a = b", Scope{}, 2, 2},
		{"CONSTANTS a, b, c PROPERTIES " + distinct, Scope{SetSizes: map[string]int{"T": 2}}, 3, 2},
		{"VARIABLES x INVARIANT x : S INITIALISATION ANY a, b, c WHERE " + distinct + " THEN x := a END", Scope{}, 3, 2},
		{"CONSTANTS p PROPERTIES p <: S & card(p) = 11", Scope{}, 11, 2},
		{"CONSTANTS f PROPERTIES f : S >->> T * T", Scope{}, 4, 2},
		{"CONSTANTS a PROPERTIES a : S & !x.(x : S => x = a)", Scope{}, 1, 2},
	} {
		m, want := machineOf(t, "SETS S; T "+c.clauses), map[string]int{"S": c.s, "T": c.t}
		searched, fitted := machinetest.Must(NewStepper(t.Context(), m, c.scope)), machinetest.Must(NewStepper(t.Context(), m, c.scope))
		r := searched.Search(t.Context(), Limits{})
		fitted.Fit(t.Context())
		if !maps.Equal(searched.SetSizes(), want) || !maps.Equal(fitted.SetSizes(), want) || r.Initial == 0 {
			t.Errorf("%q with %+v: %v and %v, want %v; %s", c.clauses, c.scope, searched.SetSizes(), fitted.SetSizes(), want, summary(m, r))
		}
	}
	for _, sizes := range []map[string]int{{"U": 2}, {"S": 0}, {"S": maxSetSize + 1}} {
		if _, err := NewStepper(t.Context(), machineOf(t, "SETS S"), Scope{SetSizes: sizes}); err == nil {
			t.Errorf("%v is accepted", sizes)
		}
	}
}

func TestNoInitialStateIsAFaultOnlyIfNoSizesGiveOne(t *testing.T) {
	const three, none = "CONSTANTS p PROPERTIES p <: S & card(p) = 3", "0 states, 0 transitions; "
	for _, c := range []struct {
		clauses string
		scope   Scope
		want    string
	}{
		{three, Scope{SetSizes: map[string]int{"S": 2}}, "no-initial-state card(p) = 3"},
		{three + " DEFINITIONS scope_S == 2", Scope{}, "no-initial-state card(p) = 3"},
		{"CONSTANTS a, b PROPERTIES a : S & b : S & a = b & a /= b", Scope{}, "no-initial-state a /= b"},
		{"PROPERTIES card(S) = 99999 - card(POW(POW(S))) * card(S --> S) * card(S <-> S)", Scope{},
			"gap in card(S) = 99999 - card(POW(POW(S))) * card(S --> S) * card(S <-> S)"},
	} {
		s := machinetest.Must(NewStepper(t.Context(), machineOf(t, "SETS S; T "+c.clauses), c.scope))
		if got := summary(s.machine, s.Search(t.Context(), Limits{})); got != none+c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.clauses, got, none+c.want)
		}
	}
}

func TestAtomsThatAForgramDoesNotName(t *testing.T) {
	const (
		flag = `variables([X]). initial(start). start(X) :- X = on. invariant(known). known(X) :- X = on or X = off.
			operation(change). change(X,X_) :- X_ neq X.`
		pair = `variables([X]). initial(start). start(X) :- X = on. invariant(known). known(X) :- X = on.
			operation(change). change(X,A,B,X_) :- A nin {on,off} & B nin {on,off,A} & X_ = off.`
		batch = `variables([X]). initial(start). start(X) :- X = on. invariant(known). known(X) :- X = on.
			operation(change). change(X,S,X_) :- X nin S & size(S,4) & X_ = off.`
		group = `variables([S]). initial(start). start(S) :- S = {a,b,c}. invariant(few). few(S) :- size(S,N) & N < 4.
			operation(add). add(S,X,S_) :- S_ = {X/S}.`
	)
	for _, c := range []struct {
		text         string
		scope        Scope
		size, faults int
	}{
		{flag, Scope{}, 4, 1},
		{flag, Scope{SetSize: 2}, 3, 1},
		{flag, Scope{SetSizes: map[string]int{"atom": 2}}, 2, 0},
		{pair, Scope{}, 2 + maxSpare, 1},
		{batch, Scope{}, 2 + maxSpare, 1},
		{group, Scope{}, 4, 1},
	} {
		s := machinetest.Must(NewStepper(t.Context(), forgramOf(c.text), c.scope))
		r := s.Search(t.Context(), Limits{})
		if s.sizes["atom"] != c.size || len(r.Findings) != c.faults || c.faults > 0 && r.Findings[0].Kind != KindInvariant {
			t.Errorf("%s\nwith %+v: %v, %s", c.text, c.scope, s.sizes, summary(s.machine, r))
		}
	}
}
