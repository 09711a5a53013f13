package check

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

func accepted(t *testing.T, chunk string) *model.Machine {
	t.Helper()
	machine, diagnostics := checkChunk(t, chunk)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	return machine
}

func described(symbols []*model.Symbol) string {
	var parts []string
	for _, symbol := range symbols {
		parts = append(parts, symbol.Name+":"+symbol.Type.String())
	}
	return strings.Join(parts, " ")
}

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

const vocabulary = `MACHINE M SETS A; B = {b} CONSTANTS a, r, s DEFINITIONS twice(n) == 2 * n
	PROPERTIES a : A & r : A <-> B & s : seq(A) END`

func TestOperatorsAndTheirTypes(t *testing.T) {
	machine := accepted(t, vocabulary)
	for _, test := range []struct {
		text string
		op   model.Op
		typ  string
	}{
		{"A - {a}", model.Difference, "POW(A)"},
		{"twice(3) - 1", model.Subtract, "INTEGER"},
		{"A * B * BOOL", model.Cartesian, "POW(A*B*BOOL)"},
		{"{} * {}", model.Cartesian, "POW(INTEGER*INTEGER)"},
		{"r >< r", model.DirectProduct, "POW(A*(B*B))"},
		{"(s || r)", model.ParallelProduct, "POW(INTEGER*A*(A*B))"},
		{"(s ; r)", model.Compose, "POW(INTEGER*B)"},
		{"fnc(r)", model.Fnc, "POW(A*POW(B))"},
		{"rel(fnc(r))~", model.Inverse, "POW(B*A)"},
		{"prj2(A, B)(a, b)", model.Apply, "B"},
		{"prj2(a |-> b)", model.Right, "B"},
		{"conc([s, a -> s <- a])", model.ConcatAll, "POW(INTEGER*A)"},
		{"%(x, y).(x |-> y : r | rec(z : x, c : y))", model.Lambda, "POW(A*B*struct(c:B,z:A))"},
		{"struct(z : A, c : STRING)", model.Struct, "POW(struct(c:STRING,z:A))"},
		{"{x, y | y = x'f * x'f & x : struct(f : POW(B))}", model.Comprehension, "POW(struct(f:POW(B))*POW(B*B))"},
		{"INTER(x).(x : A | r[{x}])", model.InterOver, "POW(B)"},
		{"A <<->> B", model.Comprehension, "POW(POW(A*B))"},
		{"LET x, y BE x = a & y = {x} IN y \\/ y END", model.Union, "POW(A)"},
		{"IF a : A THEN {} ELSE B END", model.Conditional, "POW(B)"},
		{"{a | a : BOOL}", model.Comprehension, "POW(BOOL)"},
	} {
		e, err := Formula(machine, source.NewFile("input", test.text))
		if err != nil || e.Op != test.op || e.Type.String() != test.typ {
			t.Errorf("%s: got %+v, %v; want %s", test.text, e, err, test.typ)
		}
	}
}

func TestLaterConjunctsDecideOverloadedOperators(t *testing.T) {
	machine := accepted(t, `MACHINE M CONSTANTS p, q, u, v, w, x
		PROPERTIES p = q - q & u = v * v & w = x * x & q = u & v <: BOOL & w = 4 END`)
	same(t, "constants", described(machine.Constants), "p:POW(BOOL*BOOL) q:POW(BOOL*BOOL) u:POW(BOOL*BOOL) v:POW(BOOL) w:INTEGER x:INTEGER")
	for i, op := range []model.Op{model.Difference, model.Cartesian, model.Multiply} {
		same(t, "operator", machine.Axioms[0].Conjuncts[i].Source.Args[1].Op, op)
	}
}

func TestFormulaKnowsExtraSymbols(t *testing.T) {
	machine := accepted(t, vocabulary)
	typ := model.GivenType(machine.Sets[0])
	alice, shadowed := &model.Symbol{Name: "alice", Type: typ}, &model.Symbol{Name: "b", Type: typ}
	e, err := Formula(machine, source.NewFile("input", "r(alice) = b"), alice, shadowed)
	if err != nil || !e.IsPredicate() || e.Args[0].Args[1].Symbol != alice {
		t.Errorf("got %+v, %v", e, err)
	}
	_, err = Formula(machine, source.NewFile("input", "r(alicia)"), alice)
	same(t, "error", fmt.Sprint(err), "input:1:3: alicia is not declared; did you mean alice?")
}

func TestCaseBecomesIf(t *testing.T) {
	body := accepted(t, "MACHINE M OPERATIONS op(n) = CASE n OF EITHER 1 THEN skip OR 2, 3 THEN skip ELSE skip END END END").Operations[0].Body
	if body.Kind != model.If || body.Guards[0].Op != model.Equal || body.Guards[1].Op != model.In || len(body.Body) != 2 || body.Else == nil {
		t.Errorf("got %+v", body)
	}
}

func TestComposition(t *testing.T) {
	machine := accepted(t, `MACHINE M
SEES Units
EXTENDS twin.Pair
SETS COIN
CONSTANTS purse PROPERTIES purse <: COIN
INCLUDES Stack(purse, unit), spare.Stack(COIN, 2)
PROMOTES spare.push
INVARIANT twin.left.level <= room & spare.room > 0
OPERATIONS own = twin.left.raise
END
=== Units.mch
MACHINE Units SETS KIND = {plain} CONSTANTS unit PROPERTIES unit = 1 END
=== Pair.mch
MACHINE Pair EXTENDS left.Gauge INCLUDES right.Gauge END
=== Gauge.mch
MACHINE Gauge SEES Units CONSTANTS top PROPERTIES top = 9 * unit
VARIABLES level INVARIANT level : 0..top INITIALISATION level := 0
OPERATIONS raise = level := top END
=== Stack.mch
MACHINE Stack(ITEM, depth) CONSTRAINTS depth : NAT1 CONSTANTS room PROPERTIES room = depth + 1
VARIABLES top1 INVARIANT top1 : ITEM INITIALISATION top1 :: ITEM
OPERATIONS push(item) = top1 := item END`)
	same(t, "constants", described(machine.Constants),
		"unit:INTEGER top:INTEGER ITEM:POW(COIN) depth:INTEGER room:INTEGER spare.depth:INTEGER spare.room:INTEGER purse:POW(COIN)")
	same(t, "variables", described(machine.Variables), "twin.left.level:INTEGER twin.right.level:INTEGER top1:COIN spare.top1:COIN")
	var names []string
	for _, op := range machine.Operations {
		names = append(names, op.Name)
	}
	same(t, "operations", strings.Join(names, " "), "twin.left.raise spare.push own")
	same(t, "callee", machine.Operations[2].Body.Callee, machine.Operations[0])
	same(t, "sets", len(machine.Sets), 2)
	owners := func(conjuncts []model.Conjunct) string {
		return strings.Join(model.Map(conjuncts, func(c model.Conjunct) string { return c.Owner.Name }), " ")
	}
	groups := model.Map(machine.Axioms, func(group model.AxiomGroup) string { return owners(group.Conjuncts) })
	same(t, "owners of axioms", strings.Join(groups, "; "), "Units twin.left.Gauge M; M M M Stack Stack; M spare.Stack spare.Stack")
	same(t, "owners of invariants", owners(machine.Invariants), "twin.left.Gauge twin.right.Gauge Stack spare.Stack M M")
	same(t, "initialisations", len(model.Initialisation(machine.Instances).Body), 4)
}

func TestSeenAndIncludedMachineIsOneInstance(t *testing.T) {
	machine := accepted(t, `MACHINE M SETS S INCLUDES Watcher, Store(S) END
=== Watcher.mch
MACHINE Watcher USES Store VARIABLES part INVARIANT part <: held INITIALISATION part := {} END
=== Store.mch
MACHINE Store(T) VARIABLES held INVARIANT held <: T INITIALISATION held := {} END`)
	same(t, "variables", described(machine.Variables), "held:POW(S) part:POW(S)")
}

func TestSettings(t *testing.T) {
	machine := accepted(t, `MACHINE M(P) SETS A; B; C; D DEFINITIONS SET_PREF_MAXINT == 2**8 - 1; SET_PREF_MININT == -3;
		SET_PREF_DEFAULT_SETSIZE == 4; scope_P == 5; scope_A == 2..4; scope_B == {x, y}; scope_C == n * n; n == 3 END`)
	got := fmt.Sprint(*machine.Settings.MinInt, *machine.Settings.MaxInt, machine.Settings.DefaultSetSize)
	for _, set := range machine.Sets {
		got += fmt.Sprint(" ", set.Name, set.Scope)
	}
	same(t, "settings", got, "-3 255 4 P5 A3 B2 C9 D0")
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Machine(ctx, source.NewFile("M.mch", vocabulary), nil); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestARenamedMachineUsesTheCopyBesideIt(t *testing.T) {
	machine := accepted(t, `MACHINE M INCLUDES a.Pair, b.Pair END
=== Pair.mch
MACHINE Pair INCLUDES Gauge, Tank(5) END
=== Gauge.mch
MACHINE Gauge USES Tank VARIABLES mark INVARIANT mark : level..top INITIALISATION mark := top END
=== Tank.mch
MACHINE Tank(top) CONSTRAINTS top : NAT VARIABLES level INVARIANT level : 0..top INITIALISATION level := 0 END`)
	same(t, "variables", described(machine.Variables), "a.level:INTEGER a.mark:INTEGER b.level:INTEGER b.mark:INTEGER")
	same(t, "constants", described(machine.Constants), "a.top:INTEGER b.top:INTEGER")
}
