package slog

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

func laidOut(t *testing.T, text string) string {
	t.Helper()
	program, err := Read(source.NewFile("layout.slog", text))
	if err != nil {
		t.Fatal(err)
	}
	return program.String()
}

func TestLayoutKeepsItsOwnText(t *testing.T) {
	const text = `%@ forgram(1)
variables([Stock]).

def_type(books,set(book)).
def_type(state,enum([lent,shelved])).

operation(lend).
dec_p_type(lend(books,book,books)).
lend(Stock,Book,Stock_) :-
  %@ from(7,"book : stock")
  Book in Stock &
  (diff(Stock,{Book},Stock_) &
   foreach(EachOfTheOtherBooks in Stock_,
     EachOfTheOtherBooks neq Book implies EachOfTheOtherBooks in Stock)
  or
   Stock_ = Stock).

short(X) :- X = 1 or X = 2.
`
	if got := laidOut(t, text); got != text {
		t.Errorf("got\n%s", got)
	}
}

func TestLayoutBreaksLongLinesOutsideStrings(t *testing.T) {
	const item = `"a,\"b,\x1\,c"`
	got := laidOut(t, "p(X) :- X = {"+strings.Repeat(item+",", 40)+item+"}.")
	if strings.Count(got, item) != 41 {
		t.Errorf("a string is broken:\n%s", got)
	}
	for line := range strings.Lines(got) {
		if len(line) > lineWidth+2 {
			t.Errorf("too long: %s", line)
		}
	}
}

func TestEachHelperCanBeRead(t *testing.T) {
	for _, name := range strings.Fields("bdiv bmod bpower range_sum range_product transitive_closure iteration powerset is_sequence shifted") {
		if text := laidOut(t, Helper(name)); !strings.Contains(text, "\n"+name+"(") {
			t.Errorf("%s is not defined by\n%s", name, text)
		}
	}
}
