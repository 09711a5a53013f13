package verify

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/slog"
)

// notOK names the conditions that fail, and after a ? those that are unknown.
func notOK(t *testing.T, text string, own bool) string {
	verdicts := verdictsOf(t.Context(), text, own)
	var names []string
	for _, name := range slices.Sorted(maps.Keys(verdicts)) {
		switch verdicts[name].Status {
		case Failed:
			names = append(names, name)
		case Unknown:
			names = append(names, "?"+name)
		}
	}
	return strings.Join(names, " ")
}

const (
	naturals = "variables([N]). invariant(natural). natural(N) :- N >= 0. initial(start). start(N) :- N = 0.\n"
	// mixed leaves a machine without a typing.
	mixed = "invariant(mixed). mixed(N) :- N nin {none,-1}.\n"
)

func TestADivisionByZeroIsAFailedObligation(t *testing.T) {
	const op, limit = "operation(op). op(N,K,N_) :- ", "parameters([L]). axiom(a). a(L) :- "
	for text, want := range map[string]string{
		op + "K in {0,1} & N_ is 12 div K.":                                                      "op_wd_1",
		op + "K in {0,1} & N_ is 1 + 12 mod K.":                                                  "op_wd_1",
		op + "K in {1,2} & N_ is 12 div K + 5 div (K-1).":                                        "op_wd_2",
		op + "K in {0,1} & K > 0 & N_ is 12 div K.":                                              "",
		op + "K in {0,1} & N_ is 12 div K & K > 0.":                                              "op_wd_1",
		op + "N_ is 12 div (N+1) & N in {0,1}.":                                                  "",
		op + "K in {0,1} & (K = 0 or 12 div K > 1) & N_ = 1.":                                    "",
		op + "K in {0,1} & (K > 0 implies 12 div K > 1) & N_ = 1.":                               "",
		op + "K in {0,1} & (K = 0 & N_ = 1 or N_ is 12 div K).":                                  "op_wd_1",
		op + "K in {0,1} & neg(12 div K > 99) & N_ = 1.":                                         "op_wd_1",
		op + "K in {0,1} & foreach(X in {K,1}, [Y], Y > 0, Y is 6 div X) & N_ = 1.":              "op_wd_1",
		op + "K in {0,1} & foreach(X in {K,1}, X > 0 implies 6 div X > 0) & N_ = 1.":             "",
		op + "K in {0,1} & size(ris(X in {K}, 6 div X > 0),N_).":                                 "op_wd_1",
		op + "K in {0,1} & size(ris(X in {K}, [Y], X > 0, Y, Y is 6 div X),N_).":                 "",
		op + "K in {0,1} & share(K,N_). share(1,1). share(D,Q) :- Q is 12 div D.":                "op_wd_1",
		op + "K in {1,2} & share(K,N_). share(D,Q) :- Q is 12 div D.":                            "",
		op + "down(2) & N_ = 1. down(I) :- 6 div I > 0 & (I < 3 or J is I-1 & down(J)).":         "",
		op + "down(2) & N_ = 1. down(I) :- 6 div I > 0 & (I = 1 or I > 0 & J is I-1 & down(J)).": "",
		op + "down(2) & N_ = 1. down(I) :- 6 div I > 0 & (I = 2 or I < 2) & J is I-1 & down(J).": "op_is_sat op_wd_1",
		op + "gcd(K,4) & N_ = 1. gcd(A,B) :- B = 0 or B > 0 & R is A mod B & gcd(B,R).":          "",
		"invariant(i). i(N) :- N = 0 or 12 div N >= 0.":                                          "",
		"invariant(i). i(N) :- neg(12 div N < 0).":                                               "i_wd_1",
		"invariant(i). i(N) :- 12 div (N-1) < 99. invariant(k). k(N) :- N < 1.":                  "",
		"theorem(t). t(N) :- N > 2 or neg(12 div N < 0).":                                        "t_wd_1",
		limit + "L in {0,1} & 6 div L > 1.":                                                      "a_wd_1",
		limit + "L in {1,2}. axiom(b). b(L) :- 6 div L > 1.":                                     "",
	} {
		for _, machine := range []string{naturals, naturals + mixed} {
			if got := notOK(t, machine+text, false); got != want {
				t.Errorf("%s%s\nfails %q, want %q", machine, text, got, want)
			}
		}
	}
	for text, want := range map[string]string{
		"variables([N,M]). initial(start). start(N,M) :- N in {0,1} & M is 6 div N.": "start_wd_1",
		naturals + op + "N in {2,3} & N_ is N/2.":                                    "op_wd_1",
		naturals + op + "N in {2,4} & N_ is N/2.":                                    "",
	} {
		if got := notOK(t, text, false); got != want {
			t.Errorf("%s\nfails %q, want %q", text, got, want)
		}
	}
}

func TestAProofClauseCountsOnlyIfItProvesItsTheorem(t *testing.T) {
	const machine = naturals + `operation(up). up(N,K,N_) :- N > 100 & N_ is N+1. operation(down). down(N,N_) :- N > 0 & N_ is N-1.
theorem(big). big(N) :- N > 100. theorem(later). later(N) :- N > 100. proof_later(N) :- neg(big(N) implies later(N)).
proof_big(N) :- `
	for body, want := range map[string]string{
		"neg(natural(N) implies natural(N))":           "big",
		"neg(big(N) implies big(N))":                   "big",
		"neg(later(N) implies big(N))":                 "big",
		"neg(natural(N) implies big(101))":             "big",
		"neg(natural(N) & N > 100 implies big(N))":     "big",
		"neg(natural(-1) implies big(N))":              "big",
		"neg(natural(N) implies big(N) or natural(N))": "big",
		"neg(natural(N) implies big(N)) & N = 101":     "big",
		"neg(up(M,K,N) implies big(N))":                "big",
		"neg(true)":                                    "big",
		"neg(natural(N) & up(N,I,N_) implies big(N))":  "",
		"neg(up(N,K,N_) & natural(N_) implies big(N))": "",
		"neg(natural(N) & down(N,N_) implies big(N))":  "big",
	} {
		for _, own := range []bool{false, true} {
			if got := notOK(t, machine+body+".", own); got != want {
				t.Errorf("%s fails %q, want %q", body, got, want)
			}
		}
	}
	const twoSteps = machine + "neg(up(N,K,N_) & down(N,N_) implies big(N))."
	if got, own := notOK(t, twoSteps, false), notOK(t, twoSteps, true); got != "big" || own != "" {
		t.Errorf("two operations fail %q, and %q with {log}'s hypotheses", got, own)
	}
}

func TestAPlaceholderThatWasFilledInIsJudged(t *testing.T) {
	const generated = `%@ forgram(1)
%@ placeholder
variables([Dummy]).
%@ placeholder
invariant(inv). inv(Dummy) :- Dummy = Dummy.
%@ placeholder
initial(start). start(Dummy) :- Dummy = 0.
%@ placeholder
operation(idle). idle(Dummy) :- Dummy = Dummy.`
	if verdicts := verdictsOf(t.Context(), generated, false); len(verdicts) != 1 {
		t.Errorf("the placeholders have the conditions %v", verdicts)
	}
	const inv, idle = "inv(Dummy) :- Dummy = Dummy", "idle(Dummy) :- Dummy = Dummy"
	for want, edits := range map[string][]string{
		"idle_is_sat":           {idle, "idle(Dummy) :- Dummy neq Dummy"},
		"idle_pi_inv":           {idle, "idle(Dummy,Dummy_) :- Dummy = Dummy", inv, "inv(Dummy) :- Dummy < 1"},
		"start_establishes_inv": {"Dummy = 0", "Dummy in {0,1}", inv, "inv(Dummy) :- Dummy < 1"},
	} {
		if got := notOK(t, strings.NewReplacer(edits...).Replace(generated), false); got != want {
			t.Errorf("%q fails %q, want %q", edits, got, want)
		}
	}
}

func TestADivisionOfAGeneratedForgramIsJudgedOnceThatIsEdited(t *testing.T) {
	generated := source.WithChecksum("%@ forgram(2)\n" + naturals + slog.Helper("bdiv") +
		"\noperation(op). op(N,K,N_) :- K in {1,2} & bdiv(12,K,N_).\n")
	if _, listed := verdictsOf(t.Context(), generated, false)["op_wd_1"]; listed {
		t.Error("the translator's own division has a second obligation")
	}
	if got := notOK(t, strings.Replace(generated, "{1,2}", "{0,2}", 1), false); got != "op_wd_1" {
		t.Errorf("the edited guard fails %q", got)
	}
}

func TestWithoutATypingAStateOfTheWrongSortIsIllegal(t *testing.T) {
	const machine = "parameters([All]). variables([N,S]). " + mixed + `initial(start). start(N,S) :- N = 0 & S = {}.
invariant(legal). legal(All,N,S) :- N >= 0 & subset(S,All). operation(op). op(N,S,N_,S_) :- `
	for body, want := range map[string]string{
		"N_ = 1 & S_ = {}":    "",
		"N_ = N+1 & S_ = {}":  "",
		"N_ = full & S_ = {}": "op_pi_legal",
		"N_ = 1 & S_ = empty": "op_pi_legal",
	} {
		if got := notOK(t, machine+body+".", false); got != want {
			t.Errorf("%s fails %q, want %q", body, got, want)
		}
	}
}
