package verify

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/machine/machinetest"
	"github.com/forgram/forgram/engine/internal/query"
	"github.com/forgram/forgram/engine/slog"
)

var seeds = flag.Int("seeds", 150, "random forgrams for each property")

// helperClauses have several clauses, patterns, locals, and a wrong n_ clause.
const helperClauses = `
small(0). small(1).
n_small(X) :- X = 7.
first({X/R},X) :- X nin R.
image(F,X,Y) :- [X,Y] in F.
image(F,X,Y) :- F = {} & X = Y.
above(S,X) :- Y in S & Y > X.
`

// A writer makes formulas about an integer N, a set S and a relation F.
type writer struct {
	*rand.Rand
	names int
}

func (w *writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

// formula fills a template, in which P is a formula, I an integer in scope, and X and Y are new variables.
func (w *writer) formula(depth int, integers ...string) string {
	template := w.pick("I > 0", "I =< I", "I = 1", "I neq I", "I in S", "I nin S", "[I,I] in F", "pfun(F)", "npfun(F)", "rel(F)",
		"subset(S,{0,1})", "nsubset(S,{1})", "dom(F,S)", "nran(F,S)", "size(S,I)", "smin(S,I)", "applyTo(F,I,I)", "apply(F,I,1)",
		"small(I)", "above(S,I)", "image(F,I,I)", "I in int(0,I)", "I in {0/S}", "2 div I > 0", "sum(S,I)", "disj(S,{I})")
	if depth > 0 {
		template = w.pick("(P & P)", "(P or P)", "(P implies P)", "neg(P)", "foreach(X in S, Q)", "exists(X in S, Q)",
			"foreach([X,Y] in F, Q)", "exists([X,Y] in F, Q)", "nforeach(X in S, Q)", "let([X], applyTo(F,I,X), Q)",
			"let([X], smax(S,X), Q)", "let([X], X is I+1, Q)", "let([X], X in S, Q)", "let([X], size(F,X), Q)",
			"let([X], first(S,X), Q)", "let([Y], dom(F,Y), exists(X in Y, Q))", "let([X], image(F,I,X), Q)",
			"foreach(Y in S, [X], Q, applyTo(F,Y,X))", "foreach(Y in S, [X], Q, X is 2 div Y)", "nlet([X], smin(S,X), Q)",
			"S = ris(X in S, Q)", "S neq ris(X in S, Q)", "I in ris(X in S, Q)")
	}
	w.names++
	suffix := fmt.Sprint(w.names)
	var text strings.Builder
	for i, r := range template {
		switch r {
		case 'I':
			text.WriteString(w.pick(integers...))
		case 'P':
			text.WriteString(w.formula(w.IntN(depth), integers...))
		case 'Q':
			text.WriteString(w.formula(w.IntN(depth), append([]string{"X" + suffix, "X" + suffix}, integers...)...))
		case 'X', 'Y':
			text.WriteString(template[i:i+1] + suffix)
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

// forgram has one invariant, and the initial states that the text allows.
func (w *writer) forgram(initial string) string {
	local := w.pick("", "", "applyTo(F,N,L) & L > 0 & ", "L in S & L neq N & ", "ran(F,L) & subset(L,S) & ")
	return helperClauses + "variables([N,S,F]). initial(start). start(N,S,F) :- " + initial + ".\n" +
		"invariant(legal). legal(N,S,F) :- " + local + w.formula(3, "N", "N", "1") + "."
}

func judged(t *testing.T, j judge, o *machine.Outline, name string) Verdict {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	verdict := Verdict{Status: Unknown}
	for _, c := range conditions.List(o, false) {
		if c.Name == name {
			j.decide(ctx, c, &verdict)
		}
	}
	return verdict
}

func requireMostDecided(t *testing.T, unknown int) {
	if unknown > *seeds/10 {
		t.Errorf("%d of %d forgrams are unknown", unknown, *seeds)
	}
}

func TestTheUntypedJudgeAgreesWithTheTypedOne(t *testing.T) {
	unknown := 0
	for seed := range *seeds {
		w := &writer{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
		text := w.forgram(w.pick("N = 0", "N = 1", "N in int(0,2)") + " & " + w.pick("S = {}", "S = {0,1}", "S = {1}", "subset(S,{1,2})") +
			" & " + w.pick("F = {[1,1]}", "F = {[0,1],[1,2]}", "F = {[1,0],[1,1]}", "subset(F,{[0,0],[1,1]})"))
		f := machinetest.Load(text)
		o := machinetest.Must(f.Outline())
		m := machinetest.Must(f.Machine())
		typed, untyped := typedJudge{machine: m, poser: conditions.NewPoser(o, m)}, newUntypedJudge(f.Program, o)
		for _, name := range []string{"start_establishes_legal", "start_sat_legal"} {
			want, got := judged(t, typed, o, name).Status, judged(t, untyped, o, name).Status
			if got == Unknown {
				unknown++
			} else if got != want && want != Unknown {
				t.Errorf("seed %d: %s is %s, but %s with types:%s", seed, name, got, want, text)
			}
		}
	}
	requireMostDecided(t, unknown)
}

func TestTheUntypedJudgeAgreesWithTryingEachState(t *testing.T) {
	unknown := 0
	for seed := range *seeds {
		w := &writer{Rand: rand.New(rand.NewPCG(uint64(seed), 2))}
		var states []*slog.Term
		var choices []string
		for range 1 + w.IntN(2) {
			state := w.pick("0", "1", "1", "none", "{}") + "," + w.pick("{}", "{0,1}", "{1}", "{1,none}", "none") + "," +
				w.pick("{}", "{[1,1]}", "{[0,1],[1,none]}", "{[1,1],none}", "none")
			states = append(states, machinetest.Load("legal(" + state + ").").Program.Items[0].Term)
			choices = append(choices, "[N,S,F] = ["+state+"]")
		}
		text := w.forgram(strings.Join(choices, " or "))
		f := machinetest.Load(text)
		o := machinetest.Must(f.Outline())
		j, want := newUntypedJudge(f.Program, o), OK
		for _, state := range states {
			switch _, legal, err := firstSolution(t.Context(), j.program, state, query.Options{Timeout: time.Second}); {
			case legal:
			case err != nil:
				want = want.Worse(Unknown)
			default:
				want = Failed
			}
		}
		if got := judged(t, j, o, "start_establishes_legal").Status; got == Unknown || want == Unknown {
			unknown++
		} else if got != want {
			t.Errorf("seed %d: the verdict is %s, want %s:%s", seed, got, want, text)
		}
	}
	requireMostDecided(t, unknown)
}

func TestAnInferredTypeIsNoHypothesis(t *testing.T) {
	const table = "variables([F]). initial(start). start(F) :- F = {}. operation(put). invariant(legal).\n"
	for text, want := range map[string]Status{
		"legal(F) :- pfun(F). put(F,P,F_) :- F_ = {P}.":                                    Failed,
		"legal(F) :- pfun(F). n_legal(F) :- F = {[1,1],[1,2]}. put(F,P,F_) :- F_ = {P}.":   Failed,
		"legal(F) :- let([D], dom(F,D), set(D)). put(F,P,F_) :- F_ = {P}.":                 Failed,
		"legal(F) :- foreach([X,Y] in F, X = X). put(F,P,F_) :- F_ = {P}.":                 Failed,
		"legal(F) :- size(F,N) & N is 2*K. put(F,X,Y,F_) :- X neq Y & F_ = {X,Y}.":         OK,
		"legal(F) :- pfun(F). put(F,P,F_) :- pair(P) & F_ = {P}.":                          OK,
		"legal(F) :- pfun(F). put(F,X,Y,F_) :- oplus(F,{[X,Y]},F_).":                       OK,
		"legal(F) :- pfun(F). put(F,X,Y,F_) :- dom(F,D) & X nin D & un(F,{[X,Y]},F_).":     OK,
		"legal(F) :- size(F,N) & N < 3. put(F,X,F_) :- size(F,N) & N < 2 & F_ = {X/F}.":    OK,
		"legal(F) :- foreach([X,Y] in F, Y > 0). put(F,X,Y,F_) :- Y > 1 & F_ = {[X,Y]/F}.": OK,
	} {
		f := machinetest.Load(table + text)
		o := machinetest.Must(f.Outline())
		m := machinetest.Must(f.Machine())
		j := checkingInference(f, o, typedJudge{machine: m, poser: conditions.NewPoser(o, m)})
		if got := judged(t, j, o, "put_pi_legal"); got.Status != want {
			t.Errorf("%s\nis %s (%s), want %s", text, got.Status, got.Reason, want)
		}
	}
}
