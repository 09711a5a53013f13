package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// keeping is a machine with one variable S, whose operation good keeps the invariant and whose operation bad does not.
func keeping(clauses, invariant, start, good, bad string) string {
	return fmt.Sprintf(`variables([S]). %s
invariant(iv). iv(S) :- %s.
initial(start). start(S) :- S = %s.
operation(good). good(S,S_) :- %s.
operation(bad). bad(S,S_) :- %s.
`, clauses, invariant, start, good, bad)
}

const (
	hasBig   = "has(S) :- X in S & X > 5."
	isEven   = "even(N) :- N = 0 or N > 1 & M is N-2 & even(M)."
	foundBad = "good_pi_iv OK, bad_pi_iv ERROR, start_establishes_iv OK"
)

// misleading has forgrams that mislead {log}, each with verdicts that the file of vcg must give.
var misleading = map[string]struct{ text, want string }{
	"an n_ clause that is too strong": {
		keeping("n_iv(S) :- S > 5.", "S =< 3", "0", "S_ = 1", "S < 4 & S_ is S+1"), foundBad + ", n_iv_negates_iv ERROR",
	},
	"an n_ clause that is too weak": {
		keeping("n_iv(S) :- S > 0.", "S =< 3", "0", "S_ = 1", "S_ = 4"), foundBad + ", n_iv_negates_iv ERROR",
	},
	"an n_ clause that is right": {
		keeping("n_iv(S) :- foreach(X in S, X =< 0).", "X in S & X > 0", "{1}", "S_ = {0/S}", "K in S & diff(S,{K},S_)"),
		foundBad + ", n_iv_negates_iv OK",
	},
	"an n_ clause that leaves a local existential": {
		keeping("n_iv(S) :- neg(X in S & X > 0).", "X in S & X > 0", "{1}", "S_ = {0/S}", "S_ = {}"),
		foundBad + ", n_iv_negates_iv ERROR",
	},
	"a wrong n_ clause under an operation": {
		keeping("big(X) :- X > 5. n_big(X) :- X < 3.", "S < 4", "0", "S_ = 1 & neg(big(S))", "neg(big(S_))"),
		foundBad + ", n_big_negates_big ERROR",
	},
	"a wrong n_ clause under a plain one": {
		keeping("low(X) :- X < 4. n_low(X) :- X = 99. n_iv(S) :- neg(low(S)).", "low(S)", "0", "S_ = 1", "S_ = 4"),
		foundBad + ", n_low_negates_low ERROR",
	},
	"a wrong n_ clause of many clauses": {
		keeping("c(1). c(2). c(X) :- X > 7. n_c(X) :- X < 1.", "c(S)", "1", "S_ = 9", "S_ = 3"), foundBad + ", n_c_negates_c ERROR",
	},
	"a wrong n_ clause that is recursive": {
		keeping(isEven+" n_even(N) :- N < 0 or N = 3.", "even(S)", "0", "S_ is S+2", "S_ is S+1"),
		"good_is_sat OK, good_pi_iv UNKNOWN, bad_pi_iv ERROR, n_even_negates_even ERROR",
	},
	"an n_ clause that counts on the types": {
		keeping("def_type(c,enum([red,green])). dec_p_type(iv(c)). dec_p_type(n_iv(c)). n_iv(S) :- S = green."+
			" dec_p_type(start(c)). dec_p_type(good(c,c)). dec_p_type(bad(c,c)).", "S = red", "red", "S_ neq green", "S_ neq S"),
		foundBad + ", n_iv_negates_iv OK",
	},
	"locals under neg and implies in operations": {
		keeping(hasBig, "foreach(X in S, X =< 5)", "{}", "neg(has(S_))", "(has(S) implies S_ = {}) & 7 in S_"), foundBad,
	},
	"locals in a proof clause": {
		keeping("theorem(t). t(S) :- X in S & X > 1. proof_t(S) :- neg(iv(S) implies t(S)).", "X in S & X > 0", "{1}", "S_ = {2}", "S_ = {}"),
		foundBad + ", t ERROR",
	},
	"locals of a callee": {
		keeping("at(S,K) :- [K,_] in S.", "foreach(K in {1,2}, at(S,K))", "{[1,1],[2,1]}", "S_ = {[3,3]/S}", "S_ = {[1,1]}"), foundBad,
	},
	"a local that is a quotient": {
		keeping("n_iv(S) :- S = 1.", "S in int(0,9) & S is 1-3*K+2", "0", "S_ = 6", "S_ = 7"), foundBad + ", n_iv_negates_iv ERROR",
	},
	"locals between bounds": {
		keeping("n_iv(S) :- S >= 3.", "S < J & K > J & 4 >= K", "0", "S_ = 2", "S_ = 3"), foundBad + ", n_iv_negates_iv OK",
	},
	"a local in a constructor": {
		keeping("def_type(o,sum([none,some(int)])). dec_p_type(iv(o)). dec_p_type(start(o)). dec_p_type(good(o,o)). dec_p_type(bad(o,o)).",
			"S = some(X) & X > 0 & dec(X,int)", "some(1)", "S_ = some(2)", "S_ = none"), foundBad,
	},
	"locals that list a set": {keeping("", "S = {A,B} & A < B", "{1,2}", "S_ = {2,3}", "S_ = {1,2,3}"), foundBad},
	"a remainder":            {keeping("", "S in int(-9,9) & S mod 3 =:= 1", "-2", "S_ is (S+3) mod 9", "S_ is S div 2"), foundBad},
	"a wrong n_ clause under a mutual recursion": {
		keeping("big(X) :- X > 5. n_big(X) :- X = 0. p(X) :- X = 0 or X > 0 & neg(big(X)) & q(X). q(X) :- M is X-1 & p(M).",
			"S < 3", "0", "S_ = 2 & p(S_)", "S_ = 4 & p(S_)"),
		foundBad + ", good_is_sat OK, n_big_negates_big ERROR",
	},
	"a proof clause that proves nothing": {
		keeping("theorem(t). t(S) :- X in S & X > 1. proof_t(S) :- neg(true).", "X in S & X > 0", "{1}", "S_ = {2}", "S_ = {}"), "t ERROR",
	},
	"locals under bool":    {keeping(hasBig, "bool(false,has(S))", "{}", "S_ = {1}", "S_ = {1,7}"), foundBad},
	"locals in a tuple":    {keeping("", "S = [A,[B,1]] & A < B", "[0,[1,1]]", "S_ = [1,[2,1]]", "S_ = [1,[2,2]]"), foundBad},
	"locals in a set":      {keeping("", "S = {[1,Y]/G} & [1,Y] nin G & Y > 0", "{[1,1]}", "S_ = {[1,2],[2,0]}", "S_ = {[2,2]}"), foundBad},
	"a local with no set":  {keeping("", "M in S & subset(S,int(M,Max))", "{1}", "S_ = {2}", "S_ = {}"), "good_pi_iv UNKNOWN, bad_pi_iv ERROR"},
	"an application":       {keeping("", "applyTo(S,1,Y) & Y > 0", "{[1,1]}", "S_ = {[1,2]}", "S_ = {[1,1],[1,2]}"), foundBad},
	"a let that can fail":  {keeping("", "let([M], smax(S,M), M < 5)", "{1}", "S_ = {2}", "S_ = {}"), foundBad},
	"a test with no n":     {keeping("", "ssubset(S,{1,2})", "{1}", "S_ = {2}", "S_ = {1,2}"), foundBad},
	"a value of two sorts": {keeping("", "S = empty or S > 0", "empty", "S_ = 1", "S_ = full"), foundBad},
	"a name of {log}":      {keeping("time(X,Y) :- Y is X+1.", "S >= 0", "0", "time(S,S_)", "time(S_,S)"), foundBad},
	"negation as failure":  {keeping("", "S < 4", "0", "S_ = 1", "naf(S_ = 1) & S_ = 7"), "good_pi_iv OK, bad_pi_iv UNKNOWN"},
	"a product of an interval": {
		keeping("zeros(A,F) :- F = cp(A,{0}).", "pfun(S)", "{}", "S_ = {[1,1]}", "R = int(0,2) & zeros(R,S_)"),
		"good_pi_iv OK, bad_pi_iv UNKNOWN",
	},
	"the size of a ris": {
		keeping("", "size(S,N) & N < 3", "{}", "S_ = {1}", "S_ = ris(X in {1,2,3}, X > 1)"), "good_pi_iv OK, bad_pi_iv UNKNOWN",
	},
}

// eachMisleading holds what run prints to the verdicts that are wanted. It is given the folder of m-vc.slog.
func eachMisleading(t *testing.T, run func(t *testing.T, folder string) string) {
	for name, c := range misleading {
		t.Run(name, func(t *testing.T) {
			path := fileWith(t, "m.slog", c.text)
			forgram(t, "vcg", path).expect(t, 0)
			output := run(t, filepath.Dir(path))
			for want := range strings.SplitSeq(c.want, ", ") {
				line := "Checking " + strings.Replace(want, " ", " ... ", 1) + "\n"
				if strings.HasSuffix(want, "UNKNOWN") {
					line += "    "
				}
				if !strings.Contains(output, line) || strings.Contains(output, "unsafe") {
					t.Errorf("want %s, and no unsafe negation, in\n%s", want, output)
				}
			}
		})
	}
}

func TestTheFileOfVcgRestsOnNoUnsafeNegation(t *testing.T) {
	eachMisleading(t, func(t *testing.T, folder string) string {
		return forgram(t, "query", "-f", filepath.Join(folder, "m-vc.slog"), "check_vcs_m").out
	})
}

func TestTheRealSetlogIsNotMisledByTheFileOfVcg(t *testing.T) {
	eachMisleading(t, func(t *testing.T, folder string) string {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
		defer cancel()
		output, err := realSetlog(ctx, t, folder, "setlog(consult('m-vc.slog')), setlog(check_vcs_m)").CombinedOutput()
		if err != nil {
			t.Error(err)
		}
		return string(output)
	})
}

func TestAConditionThatSetlogCannotJudgeIsUndecided(t *testing.T) {
	path := fileWith(t, "m.slog", keeping(isEven, "even(S)", "0", "S_ is S+2", "S_ is S+4"))
	forgram(t, "vcg", path).expect(t, 0)
	forgram(t, "query", "-f", filepath.Join(filepath.Dir(path), "m-vc.slog"), "check_vcs_m").
		expect(t, 3, "Checking good_pi_iv ... UNKNOWN\n    {log} cannot negate even, which is recursive\n")
}

func TestTheFileOfVcgDefinesWhatTheConditionOfADivisionCalls(t *testing.T) {
	path := fileWith(t, "m.slog",
		keeping("share(A,B,Q) :- Q is A div B.", "S in {0,1,2}", "1", "K in {1,2} & share(S,K,S_)", "K in {0,1} & share(S,K,S_)"))
	forgram(t, "vcg", path).expect(t, 0)
	forgram(t, "query", "-f", filepath.Join(filepath.Dir(path), "m-vc.slog"), "check_vcs_m").
		expect(t, 1, "good_wd_1 ... OK", "bad_wd_1 ... ERROR")
}
