package vcg

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine/machinetest"
	"github.com/forgram/forgram/engine/slog"
)

const counter = `variables([X]).
invariant(low). low(X) :- X =< 5 & X < 9. n_low(X) :- X > 5.
initial(start). start(X) :- X = 0.
operation(up). up(X,X_) :- X_ is X+1.
theorem(bounded). bounded(X) :- X < 9.
even(N) :- N = 0 or M is N-2 & M >= 0 & even(M). n_even(N) :- N = 1.`

func TestAScriptIsAForgramThatChecksEachCondition(t *testing.T) {
	outline := machinetest.Must(machinetest.Load(counter).Outline())
	text := Script(outline, conditions.List(outline, false), "", "my counter.slog")
	machinetest.Must(slog.Read(source.NewFile("vc.slog", text)))
	for want, present := range map[string]bool{
		"check_vcs_my_counter :-": true, "check_sat_vc(up_is_sat)": true, "check_unsat_vc(up_pi_low)": true,
		"n_bounded(X) :-\n  neg(X < 9).": true, "check_unsat_vc(n_low_negates_low)": true, "neg(low(": false,
		"n_even_negates_even": true,
	} {
		if strings.Contains(text, want) != present {
			t.Errorf("%q should be present: %v\n%s", want, present, text)
		}
	}
	if text := Script(outline, nil, "up_*", "counter.slog"); strings.Contains(text, "n_even_negates_even") {
		t.Errorf("a check that does not match is written:\n%s", text)
	}
}
