package query

import (
	"fmt"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/machine/machinetest"
	"github.com/forgram/forgram/engine/internal/rewrite"
)

func TestArithmeticWithoutAValueIsAnError(t *testing.T) {
	f := machinetest.Load(`share(M,N,Q) :- Q is M div N.
fall(N) :- Q is 6 div N & M is N-1 & fall(M).
gcd(A,0,A). gcd(A,B,G) :- B > 0 & R is A mod B & gcd(B,R,G).`)
	const contradiction = "subset(A,B) & size(A,N) & size(B,M) & "
	for goal, want := range map[string]string{
		"X is 7/2 & X > 3":                     "1:6: 7/2 is not an integer",
		"X is 1 mod 0":                         "1 mod 0 divides by zero",
		"X is 2 ** -1":                         "has a negative exponent",
		"neg(1 div 0 > 1)":                     "divides by zero",
		"naf(1 div 0 > 1)":                     "divides by zero",
		"Y in {0,1} & X is 6 div Y":            "divides by zero",
		"Y in {0,1} & X is 6 div Y & X > 9":    "divides by zero",
		"share(1,0,Q)":                         "m.slog:1:22: M div N divides by zero",
		"fall(3)":                              "6 div N divides by zero",
		contradiction + "X is 1 div N & N > M": "divides by zero",
		"X is a+1":                             "an operand that is not an integer",
		"X in {a,b} & X > 0":                   "an operand that is not an integer",
		"neg(a > 0)":                           "an operand that is not an integer",
		"foreach(X in {1,{}}, X > 0)":          "an operand that is not an integer",
		"X is 6/2":                             "1 answers",
		"Y in {0,1} & Y > 0 & X is 6 div Y":    "1 answers",
		"X is 6 div Y & Y in {1,2}":            "2 answers",
		"Y = 0 & (Y = 0 or 6 div Y > 1)":       "1 answers",
		"Y = 0 & Y > 0 & X is 6 div Y":         "0 answers",
		"gcd(12,18,5)":                         "0 answers",
		contradiction + "N > M & X is 1 div 0": "0 answers",
		"X > 0 & X = a":                        "0 answers",
		"X = a & X is 3":                       "0 answers",
		"X in {a,1} & integer(X) & X > 1":      "0 answers",
	} {
		count, program := 0, Program{Forgram: f.Program, Types: f.Inferred}
		err := program.StrictAnswers(t.Context(), read(t, goal), Options{}, func(rewrite.Answer) bool { count++; return true })
		got := fmt.Sprint(count, " answers")
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", goal, got, want)
		}
	}
}
