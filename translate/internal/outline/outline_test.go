package outline

import (
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/check"
	"github.com/forgram/forgram/translate/internal/check/checktest"
	"github.com/forgram/forgram/translate/internal/model"
)

func outlined(t *testing.T, clauses string) string {
	t.Helper()
	m := checktest.Machine(t, clauses)
	return Machine(model.NewBudget(t.Context(), 1_000_000), m).String()
}

func TestEachClauseIsASectionWithItsObligations(t *testing.T) {
	checktest.Expect(t, outlined, [][2]string{
		{
			`VARIABLES x INVARIANT x : INTEGER INITIALISATION x := 8 ASSERTIONS x < 9; x > 0 & x /= 3
OPERATIONS r <-- halve(n) = PRE n /= 0 THEN x := x / n || ASSERT x > 0 THEN r := x END END`,
			`
variable x : INTEGER
INVARIANT
  [M] x : INTEGER
INITIALISATION
  relation hint(btrue) & together(x := 8)
halve
  input n : INTEGER
  output r : INTEGER
  relation typed(n | guard(n /= 0) & action(together(together(x' := x / n), required(assertion | x > 0) & together(r := x))))
  well_definedness fails if typed(n | guard(n /= 0) & fault(n = 0))
  assertion fails if typed(n | guard(n /= 0) & fault(x <= 0))
ASSERTIONS
  assertion fails if fault(x >= 9)
ASSERTIONS
  assertion fails if fault(x <= 0) or fault(x = 3)`,
		},
	})
}

func TestAnObligationAssumesOnlyWhatHoldsBeforeIt(t *testing.T) {
	checktest.Expect(t, outlined, [][2]string{
		{
			`CONSTANTS c PROPERTIES 1 / c = 1 & c > 0 VARIABLES x INVARIANT 2 / c = 2 / x & x > 0
INITIALISATION x := 3 / c ; x := 3 / x OPERATIONS op = x := 4 / x`,
			`
constant c : INTEGER
variable x : INTEGER
PROPERTIES
  [M] 1 / c = 1
  [M] c > 0
  well_definedness fails if typed(c | fault(c = 0))
INVARIANT
  [M] 2 / c = 2 / x
  [M] x > 0
  well_definedness fails if typed(x | fault(x = 0))
INITIALISATION
  relation hint(btrue) & together(x' := 3 / c) & together(x := 3 / x')
  well_definedness fails if together(x' := 3 / c) & fault(x' = 0)
op
  relation action(together(x' := 4 / x))`,
		},
	})
}

func TestAFurtherFormulaAssumesNothing(t *testing.T) {
	m := checktest.Machine(t, "CONSTANTS c PROPERTIES c > 0")
	e, err := check.Formula(m, source.NewFile("formula", "1 / c = 1"))
	if err != nil {
		t.Fatal(err)
	}
	m.Formulas = []*model.Expr{e}
	got := Machine(model.NewBudget(t.Context(), 1000), m).Formulas[0].Relation.String()
	if want := "hint(not(fault(c = 0))) & result := bool(1 / c = 1)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
