package translate_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/translate"
)

// parts are the machines that the projects below may name.
const parts = `MACHINE Size(n) CONSTRAINTS n : NAT1 CONSTANTS volume PROPERTIES volume = n END

MACHINE Tank(n) CONSTRAINTS n : NAT1 INCLUDES Size(n) CONSTANTS brim PROPERTIES brim = volume + 1 END

MACHINE Ring(n) CONSTRAINTS n : NAT1 CONSTANTS start PROPERTIES start : 1..n END

MACHINE Table(n) CONSTRAINTS n : NAT1 CONSTANTS flags PROPERTIES flags : 1..n --> BOOL & flags(1) = TRUE END

MACHINE Fixed INCLUDES Ring(3) CONSTANTS next PROPERTIES next = start + 1 END

MACHINE Reader SEES Ring CONSTANTS pick PROPERTIES pick : 0..start END

MACHINE Crew(reader) CONSTRAINTS reader : 0..9 INCLUDES Reader, Ring(reader) END

MACHINE Pair(ITEM) CONSTRAINTS card(ITEM) > 1 CONSTANTS two PROPERTIES two <: ITEM & card(two) = 2 END

MACHINE Graph(NODE) VARIABLES edges, marked
INVARIANT edges : NODE <-> NODE & closure(edges) <: NODE * NODE & iterate(edges, 0) = id(NODE) & marked <: NODE
  & !x.(x /: marked => x : NODE) & {x | x /: marked} <: NODE
INITIALISATION edges, marked := {}, {}
OPERATIONS link(a, b) = PRE a : NODE & b : NODE THEN edges(a) := b END;
  any = ANY x WHERE x /: marked THEN marked := marked \/ {x} END;
  unset = VAR x IN marked := {x} END;
  out <-- maybe = IF marked /= {} THEN out :: marked END;
  such = marked :(marked /= marked$0);
  mark(x) = PRE x /: marked THEN marked := marked \/ {x} END END

MACHINE Paths USES Graph ASSERTIONS ran(closure(edges)) = NODE END

MACHINE Dial VARIABLES w INVARIANT w : 0..5 INITIALISATION w := 1 OPERATIONS r <-- low = PRE w < 3 THEN r := w END END

MACHINE Copy SEES Dial VARIABLES x INVARIANT x : 0..1 INITIALISATION x := w END

MACHINE Middle SEES Context END

MACHINE Context SETS ITEM CONSTANTS k PROPERTIES card(ITEM) = 3 & k = 7 END`

func project(t *testing.T, clauses string) string {
	t.Helper()
	folder := t.TempDir()
	for machine := range strings.SplitSeq(parts, "\n\n") {
		name, _, _ := strings.Cut(strings.Fields(machine)[1], "(")
		if err := os.WriteFile(filepath.Join(folder, name+".mch"), []byte(machine), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	result, err := translate.Machine(t.Context(), machineFile("MACHINE M "+clauses+" END"), translate.Options{SearchPath: []string{folder}})
	if err != nil {
		t.Fatalf("%v\n%s", err, clauses)
	}
	return result.Text
}

// expectInProjects takes the clauses of a main machine, and the kinds of condition that must fail.
func expectInProjects(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if failed, unknown := verdicts(t, project(t, c[0])); failed != c[1] || unknown != "" {
			t.Errorf("failed: %q, unknown: %q, want failed: %q\n%s", failed, unknown, c[1], c[0])
		}
	}
}

func TestInstancesShareOnlyTheConstantsThatNoParameterAffects(t *testing.T) {
	expectInProjects(t, [][2]string{
		{"INCLUDES a.Tank(1), b.Tank(5) ASSERTIONS a.brim = 2; b.brim = 6", ""},
		{"INCLUDES a.Tank(1), b.Tank(5) ASSERTIONS b.brim = 2", "assertion"},
		{"INCLUDES a.Fixed, b.Fixed ASSERTIONS b.next = b.start + 1", ""},
		{"INCLUDES a.Fixed, b.Fixed ASSERTIONS a.next = b.next", "assertion"},
		{"INCLUDES Ring(3), a.Reader, b.Reader ASSERTIONS a.pick = b.pick", ""},
		{"INCLUDES a.Crew(1), b.Crew(5) ASSERTIONS a.pick <= 1", ""},
		{"INCLUDES a.Crew(1), b.Crew(5) ASSERTIONS b.pick <= 1", "assertion"},
	})
}

func TestAnInclusionIsProvedFromWhatDoesNotRestOnIt(t *testing.T) {
	const k = "CONSTANTS k PROPERTIES k : "
	expectInProjects(t, [][2]string{
		{k + "1..3 INCLUDES Ring(k)", ""},
		{k + "0..3 INCLUDES Ring(k)", "precondition"},
		{k + "0..3 & start <= k INCLUDES Ring(k)", "precondition"},
		{k + "0..3 & start <= k & 6 / k > 0 INCLUDES Ring(k)", "precondition"},
		{k + "0..3 & start <= k & k > 0 INCLUDES Ring(k)", ""},
		{k + "0..3 INCLUDES Crew(k)", "precondition"},
		{k + "1..3 INCLUDES Ring(6 / k)", ""},
		{k + "0..3 INCLUDES Ring(max({1, 6 / k}))", "well-definedness"},
		{k + "1..3 INCLUDES a.Ring(k), b.Ring(a.start)", ""},
		{k + "1..3 INCLUDES a.Ring(k), b.Ring(a.start - 1)", "precondition"},
		{k + "1..3 INCLUDES Reader, Ring(k), Size(pick + 1)", ""},
		{"INCLUDES Table(4)", ""},
		{"SETS S INCLUDES Pair(S)", "precondition"},
		{"SETS S PROPERTIES card(S) = 3 INCLUDES Pair(S)", ""},
		{"SETS S CONSTANTS s PROPERTIES s <: S INCLUDES Pair(s)", "precondition"},
		{"SETS S CONSTANTS k PROPERTIES k = 6 / card(S)", ""},
	})
}

func TestASetParameterIsNoWiderThanItsArgument(t *testing.T) {
	expectInProjects(t, [][2]string{
		{"SETS CITY = {rome, oslo, bern} EXTENDS Graph({rome, oslo})", ""},
		{"EXTENDS Graph(1..2)", ""},
		{"INCLUDES Graph(1..2), Paths", ""},
		{"INCLUDES Graph(1..2) VARIABLES x INVARIANT x : 1..2 INITIALISATION x <-- maybe", ""},
		{"SETS CITY = {rome, oslo, bern} INCLUDES Graph({rome}) ASSERTIONS bern |-> bern : closure(edges)", ""},
		{"INCLUDES Graph(1..2) OPERATIONS op = PRE marked = {} THEN mark(3) END", "operation-sat precondition"},
	})
}

func TestAnInitialisationKnowsOnlyTheInvariantOfASeenMachine(t *testing.T) {
	const x = " Dial VARIABLES x INVARIANT x : 0..6 INITIALISATION "
	expectInProjects(t, [][2]string{
		{"SEES" + x + "x := w + 1", ""},
		{"SEES" + x + "x := w + 2", "init"},
		{"SEES" + x + "x := 6 / w", "well-definedness"},
		{"SEES" + x + "x <-- low", "precondition"},
		{"SEES" + x + "ASSERT w = 1 THEN x := 0 END", "assertion"},
		{"INCLUDES" + x + "x := 6 / w", ""},
		{"INCLUDES Copy", "init"},
		{"INCLUDES Dial, Copy INVARIANT w = 1", "init"},
		{"SEES Copy", "init"},
	})
}

func TestARunStartsFromTheInitialStateOfASeenMachine(t *testing.T) {
	result, err := load(t, project(t, "INCLUDES Copy OPERATIONS op = skip")).Explore(t.Context(), engine.ExploreOptions{})
	if err != nil || len(result.Findings) > 0 || result.States != 1 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestARunChecksTheArgumentsOfEachInclusion(t *testing.T) {
	for clauses, faults := range map[string]int{
		"INCLUDES a.Tank(2), b.Ring(a.brim - 2)":                                  0,
		"INCLUDES a.Tank(2), b.Ring(a.brim - 3)":                                  1,
		"CONSTANTS k PROPERTIES k : 1..3 INCLUDES a.Ring(k), b.Ring(a.start)":     0,
		"CONSTANTS k PROPERTIES k : 1..3 INCLUDES a.Ring(k), b.Ring(a.start - 1)": 1,
	} {
		result, err := load(t, project(t, clauses)).Explore(t.Context(), engine.ExploreOptions{})
		if err != nil || len(result.Findings) != faults || len(result.Gaps) > 0 {
			t.Errorf("%s: got %+v, %v", clauses, result, err)
		}
	}
}

func TestNamesOfTwoMachinesStayApart(t *testing.T) {
	text := project(t, "INCLUDES Middle, Ring(1), Table(2), a.Tank(3) SETS ITEM CONSTANTS k PROPERTIES card(ITEM) = 2 & k = 0 ASSERTIONS k = 1")
	verification, err := load(t, text).Verify(t.Context(), engine.VerifyOptions{Only: "*Assertion*"})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, constant := range verification.Conditions[0].Counterexample.Constants {
		names = append(names, constant.Name)
	}
	slices.Sort(names)
	const want = "Context.ITEM Context.k ITEM Ring.n Table.n a.Size.n a.Tank.n a.brim a.volume flags k start"
	if strings.Join(names, " ") != want {
		t.Errorf("got %v, want %s", names, want)
	}
}

func TestTheValueOfALetMustBeDefined(t *testing.T) {
	const state = "VARIABLES x INVARIANT x : 0..3 INITIALISATION x := 0 "
	expectInProjects(t, [][2]string{
		{state + "OPERATIONS op = x := LET d BE d = 3 / x IN IF x = 0 THEN 1 ELSE d END END", "well-definedness"},
		{state + "OPERATIONS op = PRE x > 0 THEN x := LET d BE d = 3 / x IN d - 1 END END", ""},
		{state + "ASSERTIONS LET d BE d = 3 / x IN x < 4 END", "well-definedness"},
		{state + "ASSERTIONS x > 0 => LET d BE d = 3 / x IN x < 4 END", ""},
		{"CONSTANTS s PROPERTIES !i.(LET d BE d = 3 / 1 IN i : s => i < d END) & s <: 0..5 ASSERTIONS 3 /: s", ""},
		{"CONSTANTS s PROPERTIES LET d BE d = s - s IN d <: {1} END & s <: 0..5", ""},
	})
}

func TestASettledAssertionIsStillACondition(t *testing.T) {
	text := project(t, "VARIABLES x INVARIANT x : NAT INITIALISATION x := 0 ASSERTIONS 1 < 2; x : NAT OPERATIONS op = ASSERT x : NAT THEN x := 1 END")
	verification, err := load(t, text).Verify(t.Context(), engine.VerifyOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, c := range verification.Conditions {
		if c.Kind == engine.KindAssertion && c.Status == engine.StatusOK {
			names = append(names, c.Name)
		}
	}
	if strings.Join(names, " ") != "op_assert mAssertion1 mAssertion2" {
		t.Errorf("got %v", names)
	}
}
