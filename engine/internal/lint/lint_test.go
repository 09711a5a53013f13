package lint_test

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/machine"
)

// start leaves line 2 to each test.
const start = "parameters([Max]). variables([Level,Seen,N]). initial(s). s(Level,Seen,N) :- Level = 0 & Seen = {} & N = 0.\n"

func load(t *testing.T, text string) *machine.Forgram {
	t.Helper()
	f, err := machine.Load(source.NewFile("m", text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

func TestSlips(t *testing.T) {
	for text, want := range map[string]string{
		"operation(o). o(Level,Lvel_) :- Lvel_ is Level+1.":                  "2:23: warning: Lvel_ is the next value of no state variable, so o takes it for an input or output; did you mean Level_?",
		"operation(o). o(Level,L_) :- L_ is Level+1.":                        "did you mean Level_?",
		"operation(o). o(Level,LEVEL_) :- LEVEL_ is Level+1.":                "did you mean Level_?",
		"operation(o). o(Level,Level__) :- Level__ is Level+1.":              "did you mean Level_?",
		"operation(o). o(Level,_Level) :- _Level is Level+1.":                "did you mean Level_?",
		"operation(o). o(N,M_) :- M_ is N+1.":                                "did you mean N_?",
		"operation(o). o(Max,Max_) :- Max_ is Max+1.":                        "Max is a parameter, and only a state variable can change",
		"operation(o). o(Turn,Turn_) :- Turn_ is Turn+1.":                    "is Turn missing from variables([..])?",
		"operation(o). o(Level,Level_) :- Levl_ is Level+1.":                 "2:34: warning: Levl_ is not in the head of o, so it is no next value; did you mean Level_?",
		"operation(o). o(Level,Level_) :- Level_ > Level & Levl_ < 3.":       "Levl_ is not in the head",
		"operation(o). o(Level) :- Levl_ is Level+1 & Levl_ < 3.":            "did you mean Level_?",
		"operation(o). o(Level,Level_) :- Level_ = 0 or Levl_ = Level.":      "2:48: warning: Levl_ is not in the head",
		"operation(o). o(Level) :- Level_ is Level+1.":                       "2:27: warning: the next value Level_ is not in the head of o",
		"operation(o). o(Level_) :- Level_ is Level+1.":                      "the state variable Level is not in the head of o",
		"invariant(i). i(Level) :- Level =< Max.":                            "the parameter Max is not in the head of i",
		"invariant(i). i(Seen) :- foreach(X in Seen, X < Level).":            "the state variable Level is not in the head of i",
		"invariant(i). i(Level) :- Level_ >= Level.":                         "Level_ is a next value, but i is no operation; did you mean Level?",
		"axiom(a). a(Max) :- Max > Level.":                                   "the axiom a can speak only of parameters",
		"theorem(t). t(Level) :- Level < Max.":                               "the parameter Max is not in the head of t",
		"h(X) :- X < Max. g(X) :- h(X). invariant(i). i(Level) :- g(Level).": "2:13: warning: the parameter Max is not in the head of h",
		"h(X,Y) :- Y is X*Max. invariant(i). i(Level,N) :- h(Level,N).":      "the parameter Max is not in the head of h",
		"h(S) :- subset(S,int(1,Max)). invariant(i). i(Seen) :- h(Seen).":    "the parameter Max is not in the head of h",
		"h(A,B) :- un(Seen,A,B). invariant(i). i(Seen) :- h({},Seen).":       "the state variable Seen is not in the head of h",
		"h(X) :- Level_ is X+1. operation(o). o(Level) :- h(Level).":         "the next value Level_ is not in the head of h",
		"h(X,X_) :- Y_ is X+1. operation(o). o(N,N_) :- h(N,N_).":            "Y_ is not in the head of h, so it is no next value; did you mean X_?",
		"invarient(p). p(N) :- N > 0.":                                       "2:1: warning: invarient is no declaration, so this fact declares nothing; did you mean invariant(p)?",
		"operations([p]). p(N,N_) :- N_ = N.":                                "did you mean operation(p)?",
		"op(p). p(N,N_) :- N_ = N.":                                          "did you mean operation(p)?",
		"invrnt(p). p(N) :- N > 0.":                                          "did you mean invariant(p)?",
		"always(p). p(N) :- N > 0.":                                          "always is no declaration",
		"variable([Other]).":                                                 "did you mean variables([A,B])?",
		"constants([Least]).":                                                "did you mean parameters([A,B])?",
		"dec_ptype(s(int,set(int),int)).":                                    "did you mean dec_p_type(p(int))?",
		"invariant(p,q). p(N) :- N > 0. q(N) :- N < 9.":                      "this invariant declares nothing: write invariant(p)",
		"variables(A,B).":        "this variables declares nothing",
		"invariant(N) :- N > 0.": "this invariant declares nothing",
		"operation(o). o(Level,Level_) :- Level_ = Level. theorems(missing).": "did you mean theorem(p)?",
	} {
		f := load(t, start+text)
		if slips := f.Slips(); len(slips) != 1 || !strings.Contains(slips.Error(), want) || !strings.Contains(f.Warnings().Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, slips, want)
		}
	}
}

func TestDoubts(t *testing.T) {
	for text, want := range map[string]string{
		"invariant(i). i(Level) :- Level >= 0 & Levl =< 3.":                              "2:40: warning: Levl is used only once in i, so it may be any value; did you mean Level?",
		"operation(o). o(Seen,X,Seen_) :- dec(T,set(int)) & X nin T & Seen_ = {X/Seen}.": "T is used only once in o, so it may be any value; if that is meant, write _T",
		"operation(o). o(Seen,X,Seen_) :- X > 0 & Seen_ = {Y/Seen}.":                     "Y is used only once",
		"operation(o). o(N,N_) :- K = N & N_ = K or K > 1 & N_ = 0.":                     "2:44: warning: K is used only once in this branch of o",
		"operation(o). o(Seen,Who) :- [Who,Whom] nin Seen.":                              "Whom is used only once",
		"operation(o). o(Seen,Key) :- neg([Key,V] in Seen).":                             "V is used only once",
		"operation(o). o(Seen,Key) :- Key > 0 & [Kye,1] in Seen.":                        "did you mean Key?",
		"operation(o). o(Seen,Key) :- [Kye,1] in Seen & Kye > 0.":                        "Kye is not in the head of o, and Key is only there",
		"operation(o). o(Levl,Level_) :- Level_ is Levl+1.":                              "Levl is not declared, so o takes it for an input or output; did you mean Level?",
		"operation(o). o(Level,Level1) :- Level1 is Level+1.":                            "did you mean Level_?",
		"operation(o). o(Level,Height_) :- Height_ is Level+1.":                          "Height_ is the next value of no state variable",
		"invariant(i). i(Seen) :- foreach(X in Seen, 0 < Y & Y < 9).":                    "X is bound, but never used",
		"invariant(i). i(Seen) :- foreach(X in Seen, Y is X+1 & Y < 9).":                 "Y has one value for all members of this foreach",
		"h(X) :- X < 3. invariant(i). i(N) :- N > 0 & h(Other).":                         "Other is used only once",
		"h(X) :- Level in {1,2} & X < Level. invariant(i). i(N) :- h(N).":                "add it to the head, or rename it",
		"operation(o). o(L_) :- L_ = 0.":                                                 "did you mean Level_?",
		"even(X) :- X is 2*N. invariant(i). i(Level) :- even(Level).":                    "add it to the head, or rename it",
		"h(X) :- N_ is X+1 & N_ < 3. operation(o). o(N) :- h(N).":                        "the next value N_ is not in the head of h",
		"h(X) :- X < 3.\ninvariant(i). i(N).\n  h(N).":                                   "4:3: warning: this is no part of i, which the full stop before it ends; did you mean :-?",
		"invariant(i). i(N) :- N > 0.\nh(N).\nh(X) :- X < 3.":                            "3:1: warning: this is no part of i",
		"invariant(i). i(N) :- N > 0.\nN < 3 & N neq 2.":                                 "3:1: warning: this is no part of i, which the full stop before it ends; did you mean &?",
		"h(X) :- X < 3.\ninvariant(i). i(N) :- N > 0.\n  h(2).":                          "4:3: warning: this is no part of i",
		"operation(o). o(N,N_) :- N_ = N + 1.":                                           "2:26: warning: = does not work out N+1 in {log}; write N_ is N+1",
		"operation(o). o(N,N_) :- 2*N = N_.":                                             "write N_ is 2*N",
		"invariant(i). i(N,Level) :- N neq Level-1.":                                     `write =\=`,
		"operation(o). o(N,Seen,Seen_) :- Seen_ = {N+1/{}} or Seen_ = {N-1,N/Seen}.":     "N-1 is not worked out here",
	} {
		f := load(t, start+text)
		if got := f.Warnings().Error(); len(f.Slips()) > 0 || !strings.Contains(got, want) {
			t.Errorf("%s\ngot  %v\nwant %s, and no slip", text, got, want)
		}
	}
}

func TestARightForgramDrawsNoAlarm(t *testing.T) {
	for _, text := range []string{
		"operation(o). o(Level,Seen,Ignored,Level_) :- Level_ = 0.",
		"operation(o). o(Level,Level_o,Level) :- Level_o = Level.",
		"operation(o). o(Level,Levels,Level_) :- Level_ in Levels & Level_ > Level.",
		"operation(o). o(Seen,Seen_) :- X nin Seen & Seen_ = {X/Seen}.",
		"operation(o). o(Seen,Seen_) :- Seen_ = {_Any/Seen} or Seen_ = {_/Seen}.",
		"operation(o). o(Seen,Key) :- [Key,Value] in Seen or applyTo(Seen,Key,Value).",
		"operation(o). o(Seen,Book,Books) :- Seen = {[Book,Book1],[Book,Book2]/Rest} & Book in Books.",
		"operation(o). o(N,N_) :- K > N & (N_ = K or N_ is K+1).",
		"h(X,Y,R) :- Y is X+1 & R = ok. operation(o). o(N,N_) :- h(N,N1_,First) & h(N1_,N_,Second).",
		"h(X) :- N_ is X+1 & N_ < 3. operation(o). o(N,N_) :- h(N) & N_ = 0.",
		"operation(o). o(N,N_) :- N_ is N+1. invariant(i). i(N) :- o(N,N_).",
		"invariant(i). i(Level) :- Level is 2*Half + 1.",
		"invariant(i). i(Seen) :- un({1},Rest,Seen) & dom(Seen,int(1,Length)).",
		"invariant(i). i(Seen) :- foreach([N,V] in Seen, N > 0) & let([Max], size(Seen,Max), Max < 9) & exists(X in Seen, true).",
		"invariant(i). i(Seen) :- Seen = ris(Level in {1,2}, Level > 1) or Seen = {N : (N in {1,2})}.",
		"h(S) :- size(S,N) & N < 3 & size(S,Level) & Level > 0. invariant(i). i(Seen) :- h(Seen).",
		"least(S,Min) :- Min in S & subset(S,int(Min,Max)). operation(o). o(Seen,Out) :- least(Seen,Out).",
		"divides(D,X) :- X is D*K. invariant(i). i(N) :- divides(3,N).",
		"invariant(i). i(Seen) :- Seen neq {a-b,-1}.",
		"colour(red). colour(green).\noperator(plus). operator(minus).\nconstant(pi,3). initials(\"a\",\"b\"). p(X) :- initials(X,_).",
		"p(L) :- q(L,L).\nq([],L).\nq([_|T],L) :- q(T,L).",
		"p(X) :- any(X).\nany(X).",
		"invariant(i). i(N) :- N >= 0. n_i(N) :- N < 0. scenario(Level_) :- s(Level,Seen,N) & Level_ = Level.",
	} {
		if warnings := load(t, start+text).Warnings(); len(warnings) > 0 {
			t.Errorf("%s\n%v", text, warnings)
		}
	}
}

func TestAMisspeltDeclarationExplainsTheErrorThatFollows(t *testing.T) {
	warnings, err := load(t, "variables([X]).\ninitil(s). s(X) :- X = 0.").Check()
	if err == nil || !strings.Contains(warnings.Error(), "2:1: warning: initil is no declaration") {
		t.Error(warnings, err)
	}
}

func TestAProgramWithoutAMachineIsLeftAlone(t *testing.T) {
	if warnings := load(t, "operations(p). p(X,Y_) :- X = Z + 1.").Warnings(); len(warnings) > 0 {
		t.Error(warnings)
	}
}

func TestAGeneratedForgramIsCheckedOnceItIsEdited(t *testing.T) {
	const text = "%@ forgram(2)\n" + start + "operation(o). o(N,N_) :- N_ > N & K > N & dec(K,int).\n"
	signed, misspell := source.WithChecksum(text), strings.NewReplacer("N_", "Nn_")
	for _, c := range []struct {
		text            string
		warnings, slips int
	}{
		{signed, 0, 0},
		{text, 0, 0},
		{signed + "% edited\n", 1, 0},
		{misspell.Replace(signed), 2, 1},
		{misspell.Replace(text), 1, 1},
	} {
		if f := load(t, c.text); len(f.Warnings()) != c.warnings || len(f.Slips()) != c.slips {
			t.Errorf("%s\n%v", c.text, f.Warnings())
		}
	}
}
