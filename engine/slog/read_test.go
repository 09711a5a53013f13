package slog

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

// structure shows a term with every operator in prefix form.
func structure(t *Term) string {
	parts := make([]string, len(t.Args))
	for i, arg := range t.Args {
		parts[i] = structure(arg)
	}
	inner := strings.Join(parts, " ")
	if t.Rest != nil {
		inner += " | " + structure(t.Rest)
	}
	switch t.Kind {
	case Compound:
		return t.Name + "(" + inner + ")"
	case List:
		return "[" + inner + "]"
	case Set:
		return "{" + inner + "}"
	case String:
		return fmt.Sprintf("%q", t.Name)
	case Atom:
		return "'" + t.Name
	}
	return t.Name
}

func TestReadAndPrint(t *testing.T) {
	for _, c := range []struct{ text, structure, printed string }{
		{"A = 1 & B = 2 & p or q", "or(&(=(A 1) =(B 2) 'p) 'q)", ""},
		{"a & (b & c)", "&('a &('b 'c))", ""},
		{"a implies b implies c", "implies('a implies('b 'c))", ""},
		{"X is A-1-(-2)*B", "is(X -(-(A 1) *(-2 B)))", "X is A-1-(-2*B)"},
		{"X is - 1 + -Y.", "is(X +(-(1) -(Y)))", "X is -(1)+(-Y)"},
		{"S = {t:a,[1,2]/R}", "=(S {:('t 'a) [1 2] | R})", ""},
		{`S = {1,2\R}`, "=(S {1 2 | R})", "S = {1,2/R}"},
		{`S = {1\R,2}`, `=(S {\(1 R) 2})`, ""},
		{"S = {0,(1,2/R)}", "=(S {0 1 2 | R})", "S = {0,1,2/R}"},
		{"S = {(1,2)/R}", "=(S {,(1 2) | R})", "S = {(1, 2)/R}"},
		{"'{}' = '{}'((1,2))", "=({} {1 2})", "{} = {1,2}"},
		{"L = [1,2|T]", "=(L [1 2 | T])", ""},
		{"neg X = 1 & p", "&(neg(=(X 1)) 'p)", "neg(X = 1) & p"},
		{"a or(b & c)", "or('a &('b 'c))", "a or b & c"},
		{"X = table & p", "&(=(X 'table) 'p)", "X = (table) & p"},
		{"S = {} with 1", "=(S with({} 1))", ""},
		{"p(X)! & q", "&(!(p(X)) 'q)", "'!'(p(X)) & q"},
		{`X = 'it''s' & Y = "a\x7\\"\\"`, `&(=(X 'it's) =(Y "a\a\"\\"))`, `X = 'it\'s' & Y = "a\x7\\"\\"`},
		{":- int_solver(clpq)", ":-(int_solver('clpq))", ""},
		{"foreach(X in A, X > 007) /* c */", "foreach(in(X A) >(X 7))", "foreach(X in A, X > 7)"},
		{"X\u00a0∈ A ∧ X ≤ −1 ∨ A ≠ ∅", "or(&(in(X A) =<(X -1)) neq(A {}))", "X in A & X =< -1 or A neq {}"},
		{"Été = cafe\u0301 & S = “ok”", `&(=(Été 'café) =(S "ok"))`, `Été = café & S = "ok"`},
	} {
		term, err := ReadGoal(source.NewFile("goal", c.text))
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		if c.printed == "" {
			c.printed = c.text
		}
		if structure(term) != c.structure || term.String() != c.printed {
			t.Errorf("%s: read as %s, printed as %s", c.text, structure(term), term)
		}
	}
}

func TestALastMemberIsNotPrintedAsARemainder(t *testing.T) {
	if got := SetOf(Call("/", Int(1), Var("R"))).String(); got != "{1/R/{}}" {
		t.Error(got)
	}
}

func TestSyntaxMessages(t *testing.T) {
	for text, want := range map[string]string{
		"p(X) :- X=<-1.":         "1:10: =<- is not an operator; put a space between =< and -",
		"p(X) :- X <= 1.":        "1:11: <= is not an operator; write =<",
		"p(X) :- X != 1.":        "1:11: ! is not an operator; write neq",
		"p(X) :- X = 1\nq(X).":   "2:1: expected a full stop before \"q\"; is a full stop or & missing",
		"p(X) :- X = 1 & .":      `1:17: expected a term after "&", found a full stop`,
		"p(X) :- q(X.":           `1:12: expected ")", found a full stop`,
		"p(X) :- X = 1":          "1:14: expected a full stop, but the text ends",
		"Add(X) :- X = 1.":       "1:4: Add is a variable",
		"p (X).":                 "1:3: remove the space between p and its bracket",
		"p(X) :- 1 < X < 3.":     "1:15: the operator < needs brackets",
		"p({X|R}).":              "1:5: | has no meaning in a set; write {X/Rest}",
		"p(X) :- X = 1.5.":       "1:13: numbers are integers",
		"p(\"a).":                "1:3: this quote is not closed",
		"p. /* q.":               "1:4: this comment is never closed",
		"p(A,B) :- A ⊆ B.":       "1:13: the character '⊆' has no meaning here; write subset(A,B)",
		"p :- a & & b.":          `1:10: expected a term before "&"`,
		strings.Repeat("(", 2e4): "nested more than 10000 levels",
	} {
		if _, err := Read(source.NewFile("f", text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", text, err, want)
		}
	}
}

func TestASyntaxErrorSpansItsToken(t *testing.T) {
	for text, want := range map[string]string{"p(X) :- X <=> 1.": "<=>", `p(1 "a b").`: `"a b"`, "p(X) :- X = 1  ": " "} {
		_, err := Read(source.NewFile("f", text))
		faults, _ := errors.AsType[source.Errors](err)
		if got := text[faults[0].Pos.Offset:faults[0].End().Offset]; got != want {
			t.Errorf("%v spans %q", err, got)
		}
	}
}

func TestTheNumberOfTermsIsLimited(t *testing.T) {
	file := source.NewFile("f", "a.\nb({1,2,3,4,5,6}).\nc.\n")
	r := newReader(file)
	r.terms = maxTerms - 4
	if _, err := r.program(); err == nil || !strings.HasPrefix(err.Error(), "f:2:") || !strings.HasSuffix(err.Error(), "more than 8000000 terms") {
		t.Error(err)
	}
}

func TestReadGoesOnAfterAFault(t *testing.T) {
	program, err := Read(source.NewFile("f", "a.\nb(.\nc.\nd e.\nf."))
	faults, _ := errors.AsType[source.Errors](err)
	if len(faults) != 2 || len(program.Items) != 3 {
		t.Errorf("got %d items and %v", len(program.Items), err)
	}
}

func TestNotesGoToItemsAndConjuncts(t *testing.T) {
	program, err := Read(source.NewFile("f", `%@ forgram(1)
%@ not a term
p(X) :-
  %@ from(1,"a")
  X = 1 &
  %@ from(2,"b")
  (
  %@ fault(3,"c")
  X < 2 or X > 3).`))
	if err != nil {
		t.Fatal(err)
	}
	item := program.Items[0]
	got := fmt.Sprint(item.Notes)
	item.Term.Walk(func(sub *Term) bool {
		if sub.Notes != nil {
			got += fmt.Sprint("; ", sub.Notes, " ", sub)
		}
		return true
	})
	if want := `[forgram(1)]; [from(1,"a")] X = 1; [from(2,"b")] X < 2 or X > 3; [fault(3,"c")] X < 2`; got != want {
		t.Errorf("got %s", got)
	}
}

func TestLongChainsAreFlat(t *testing.T) {
	const length = 5 * maxDepth
	term, err := ReadGoal(source.NewFile("f", strings.Repeat("X = 1 & ", length)+"p"))
	if err != nil || len(term.Args) != length+1 {
		t.Errorf("got %v", err)
	}
}

func FuzzPrintedTermsReadBack(f *testing.F) {
	for _, seed := range []string{`p(X) :- X in {1,-2/R} & neg(Y is -X*3) or 'A b' = "s\n"`, "[a|T] = t:(-1)", "- - 1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.NewFile("f", strings.ToValidUTF8(text, "?"))
		_, _ = Read(file)
		term, err := ReadGoal(file)
		if err != nil {
			return
		}
		again, err := ReadGoal(source.NewFile("printed", term.String()))
		if err != nil || structure(again) != structure(term) {
			t.Errorf("%q prints as %s, which does not read back: %v", text, term, err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	file := source.NewFile("f", strings.Repeat("op(A,B,B_) :-\n  %@ from(1,\"a : b\")\n  A in B & un(B,{[A,1]/C},B_).\n", 30_000))
	b.SetBytes(int64(len(file.Text)))
	for b.Loop() {
		if _, err := Read(file); err != nil {
			b.Fatal(err)
		}
	}
}
