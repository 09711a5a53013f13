package normalise

import (
	"testing"

	"github.com/forgram/forgram/translate/internal/check/checktest"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/outline"
)

func normalised(t *testing.T, clauses string) (*model.Normal, error) {
	t.Helper()
	m := checktest.Machine(t, clauses)
	budget := model.NewBudget(t.Context(), 1_000_000)
	spec := outline.Machine(budget, m)
	before := spec.String()
	normal, err := Machine(budget, spec, -8, 7)
	if after := spec.String(); after != before {
		t.Errorf("the outline has changed from\n%s\nto\n%s", before, after)
	}
	return normal, err
}

func listing(t *testing.T, clauses string) string {
	t.Helper()
	normal, err := normalised(t, clauses)
	if err != nil {
		return err.Error()
	}
	return normal.String()
}

// remains prints what is left of one conjunct of an invariant, or why it is refused.
func remains(t *testing.T, conjunct string) string {
	t.Helper()
	normal, err := normalised(t, `SETS A; C = {red, green} VARIABLES a, c, f, g, n, q, s, u
INVARIANT (`+conjunct+`) & a : A & c : C & f : A <-> INTEGER & g : INTEGER <-> INTEGER & q = g & n : s & s = u & n > 0
INITIALISATION a, c, f, g, n, q, s, u :(btrue)`)
	if err != nil {
		return err.Error()
	}
	return normal.Invariant.Conjuncts[0].Remains.String()
}

func TestAMembershipIsSplitIntoATypeAndWhatRemains(t *testing.T) {
	checktest.Expect(t, remains, [][2]string{
		{"a : A", "btrue"},
		{"c : C", "c : C"},
		{"n : INTEGER", "btrue"},
		{"n : NATURAL1", "1 <= n"},
		{"n : NAT", "0 <= n & n <= 7"},
		{"n : NAT1", "1 <= n & n <= 7"},
		{"n : INT", "-8 <= n & n <= 7"},
		{"s <: INTEGER", "btrue"},
		{"s : POW1(u)", "s <: u & s /= {}"},
		{"f : A <-> INTEGER", "btrue"},
		{"f : A +-> NATURAL", "isFunction(f) & every(x |-> y in f | 0 <= y)"},
		{"f : A --> INTEGER", "isFunction(f) & dom(f) = A"},
		{"g : s <-> u", "every(x |-> y in g | x : s & y : u)"},
		{"g : s >+> INTEGER", "isFunction(g) & every(x |-> y in g | x : s) & isFunction(g~)"},
		{"g : s -->> u", "isFunction(g) & dom(g) = s & ran(g) = u"},
		{"q : seq1(s)", "isSequence(q) & every(x |-> y in q | y : s) & q /= {}"},
		{"q : perm(s)", "isSequence(q) & ran(q) = s & isFunction(q~)"},
	})
}

func TestNegationsReachTheComparisons(t *testing.T) {
	checktest.Expect(t, remains, [][2]string{
		{"not(n < 1 & n : s)", "n >= 1 or n /: s"},
		{"not(n = 1 => n /: s)", "n = 1 & n : s"},
		{"not(!x.(x : s => x > n))", "some(x in s, x <= n)"},
		{"(n = 1) <=> (n : s)", "(n = 1 => n : s) & (n : s => n = 1)"},
		{"s /<<: u", "s /<: u or s = u"},
		{"g /: s +-> INTEGER", "not(isFunction(g)) or some(x |-> y in g, x /: s)"},
	})
}

func TestAnInfiniteSetIsTakenApart(t *testing.T) {
	checktest.Expect(t, remains, [][2]string{
		{"n : NATURAL - s", "0 <= n & n /: s"},
		{"s <: NATURAL", "every(x in s | 0 <= x)"},
		{`s /\ NATURAL = u`, "setOf(x in s, 0 <= x | x) = u"},
		{"%x.(x : INTEGER | x + 1)(n) = 3", "n + 1 = 3"},
		{"min(NATURAL - s) = n", "min(setOf(x in 0 .. (0 + card(s)), 0 <= x, x /: s | x)) = n"},
		{"SIGMA(x).(x : s | 2 * x) = n", "rangeSum(setOf(x in s | x |-> (2 * x))) = n"},
		{"tail(q) = g", "shift({1} <<| q, -1) = g"},
		{
			"card(NATURAL - s) = n",
			"M.mch:2:17: NATURAL may be infinite, and {log} has only finite sets: it can be applied or tested for membership, but not computed",
		},
	})
}

func TestEachQuantifierGetsARange(t *testing.T) {
	checktest.Expect(t, remains, [][2]string{
		{"!x.(x : s & x > 0 => x < n)", "every(x in s, x > 0 | x < n)"},
		{"#(x,y).(y = x + 1 & y > 3 & x : s)", "some(x in s, y be x + 1, y > 3)"},
		{"#(x,y).(0 < x & x < y & y <= n & x * y : s)", "some(y in 2 .. n, x in 1 .. (y - 1), x * y : s)"},
		{"#x.(0 <= x & 2 * x < n & x : NATURAL - u)", "some(x in 0 .. ((n - 1) / 2), 2 * x < n, 0 <= x, x /: u)"},
		{"#x.(x + 1 : s & x > n)", "some(z in s, x be z - 1, x > n)"},
		{`#(x,t).(t \/ {x} = s)`, `some(x in s, t in POW(s), t \/ {x} = s)`},
		{"#x.((x : s or x : u) & x > n)", "some(x in s, x > n) or some(x in u, x > n)"},
		{"!d.(d /= c => d = red)", "every(d in C, d /= c | d = red)"},
		{"#x.(x > n & x /: s)", "btrue"},
		{
			"!x.(x > 0 => x * x /= 2 * n * x + 1)",
			"M.mch:2:12: the quantifier over x has no finite range, which {log} needs: bound it by a finite set or by comparisons",
		},
	})
}

func TestTheWholeMachineIsNormalised(t *testing.T) {
	checktest.Expect(t, listing, [][2]string{
		{
			"SETS A; B CONSTANTS s, b, on PROPERTIES s <: A & b : B & (on = TRUE or s = {}) ASSERTIONS card(A) > 0",
			`
parameter A : POW(A)
parameter s : POW(A)
parameter b : B
parameter on : BOOL
PROPERTIES
  [added] A /= {}
    remains A /= {}
  [M] s <: A
    remains s <: A
  [M] b : B
    remains btrue
  [M] on = TRUE or s = {}
    remains on = TRUE or s = {}
  [added] on : BOOL
    remains on : BOOL
ASSERTIONS
  assertion fails if fault(card(A) <= 0)`,
		},
		{
			"CONSTANTS evens, n PROPERTIES evens = {x | x mod 2 = 0} & n : evens & !(x,y).(x > y => x + 1 > y)",
			`
parameter n : INTEGER
inlined evens = {x | x mod 2 = 0}
PROPERTIES
  [M] evens = {x | x mod 2 = 0}
    remains btrue
  [M] n : evens
    remains n mod 2 = 0
  [M] !(x, y).(x > y => x + 1 > y)
    becomes an obligation
  well_definedness fails if #(x).(fault(x < 0))
  assertion fails if fault(#(x, y).(x > y & x + 1 <= y))`,
		},
		{
			"CONSTANTS n PROPERTIES n > 0 & bfalse",
			`
parameter n : INTEGER
PROPERTIES
  [M] n > 0
    remains btrue
  [M] bfalse
    remains btrue
  [added] bfalse
    remains bfalse`,
		},
		{
			`SETS A VARIABLES n INVARIANT n : INTEGER INITIALISATION n := 0
OPERATIONS op = WHILE n < 3 DO n := n + card(A) INVARIANT btrue VARIANT 3 - n END`,
			`
parameter A : POW(A)
variable n : INTEGER
PROPERTIES
  [added] A /= {}
    remains A /= {}
INVARIANT
  [M] n : INTEGER
    remains btrue
INITIALISATION
  relation n := 0
op
  relation action(loop2(n, n') & n' >= 3)
  assertion fails if loop2(n, n'2) & n'2 < 3 & (fault(0 > 3 - n'2) or (0 <= 3 - n'2 & n'3 := n'2 + card(A) & fault(3 - n'3 >= 3 - n'2)))
loop2(n', n'2) holds if n'2 := n' or (n' < 3 & 0 <= 3 - n' & n'3 := n' + card(A) & 3 - n'3 < 3 - n' & loop2(n'3, n'2))`,
		},
	})
}

func TestAnObligationThatComesOutFalseIsLeftOutUnlessItIsAnAssertion(t *testing.T) {
	checktest.Expect(t, listing, [][2]string{
		{
			"CONSTANTS n PROPERTIES n > 0 ASSERTIONS 1 < 2; n / (1 + 1) : INTEGER; n > 1",
			`
parameter n : INTEGER
PROPERTIES
  [M] n > 0
    remains n > 0
ASSERTIONS
  assertion fails if bfalse
ASSERTIONS
  assertion fails if bfalse
ASSERTIONS
  assertion fails if fault(n <= 1)`,
		},
	})
}

func TestFinitenessIsNotTrustedWhereASetMayBeInfinite(t *testing.T) {
	checktest.Expect(t, listing, [][2]string{
		{
			"CONSTANTS s PROPERTIES s <: INTEGER ASSERTIONS #x.(x /: s)",
			`
parameter s : POW(INTEGER)
PROPERTIES
  [M] s <: INTEGER
    remains btrue
ASSERTIONS
  assertion fails if fault(not(#(x).(x /: s)))`,
		},
		{
			"CONSTANTS s PROPERTIES s <: 1..9 ASSERTIONS #x.(x /: s)",
			`
parameter s : POW(INTEGER)
PROPERTIES
  [M] s <: 1 .. 9
    remains s <: 1 .. 9
ASSERTIONS
  assertion fails if bfalse`,
		},
		{
			"VARIABLES s INVARIANT !x.(x > 0 => x : s) INITIALISATION s := {}",
			"M.mch:1:33: the quantifier over x has no finite range, which {log} needs: bound it by a finite set or by comparisons",
		},
	})
}

func TestOnlyWhatIsAskedMayRestOnAStoredSetBeingFinite(t *testing.T) {
	m := checktest.Machine(t, "VARIABLES s INVARIANT !x.(x > 0 => x : s) INITIALISATION s := {}")
	demand := m.Invariants[0].Source
	for p, isRefused := range map[*model.Expr]bool{
		demand: true,
		model.Test(model.CheckedBy, demand, model.Truth): true,
		model.Test(model.Sealed, demand):                 true,
		model.Test(model.Asked, demand):                  false,
	} {
		spec := &model.Spec{Axioms: []model.Section{{}}, Initialisation: model.Section{Relation: p}}
		normal, err := Machine(model.NewBudget(t.Context(), 10_000), spec, -8, 7)
		if (err != nil) != isRefused || !isRefused && normal.Initialisation.Relation.Op != model.False {
			t.Errorf("%v gives %v, %v", p, normal, err)
		}
	}
}
