package main

import (
	"os/exec"
	"strings"
	"testing"
)

const rearm = `MACHINE Rearm VARIABLES armed INVARIANT armed = TRUE INITIALISATION armed := TRUE
OPERATIONS rearm = armed := TRUE END`

// expectFile checks that each fragment is in the file.
func expectFile(t *testing.T, path string, fragments ...string) {
	t.Helper()
	outcome{out: contentOf(t, path)}.expect(t, 0, fragments...)
}

func TestAnOKSaysHowItWasSettled(t *testing.T) {
	project(t, map[string]string{"Lift.mch": lift})
	forgram(t, "verify", "--verbose", "--html", "r.html", "Lift.mch").expect(t, 0, "up_is_sat ... OK\n    method: witness\n", "method: prover\n")
	expectFile(t, "r.html", "<td>witness</td>", "<td>prover</td>")
	got := forgram(t, "verify", "--json", "Lift.mch").expect(t, 0, `"status":"ok","method":"prover"`).out
	if strings.Count(got, `"status":"ok"`) != strings.Count(got, `"method":"`) {
		t.Errorf("some OK has no method: %s", got)
	}
}

func TestAnOperationThatNeverChangesTheStateIsAWarningInEachFormat(t *testing.T) {
	const warning = "the operation assigns, but can never change the state"
	project(t, map[string]string{"Rearm.mch": rearm})
	forgram(t, "verify", "--html", "r.html", "--junit", "r.xml", "Rearm.mch").expect(t, 0,
		"rearm_is_sat ... OK\n    warning: "+warning+"\n    Rearm.mch:2: rearm\n", "Verified: 4 of 4 conditions OK, 1 warning.")
	expectFile(t, "r.html", "warning: "+warning, "Rearm.mch:2")
	expectFile(t, "r.xml", `failures="0" errors="0" skipped="0"`, "<system-out>warning: "+warning, "Rearm.mch:2")
	forgram(t, "verify", "--json", "Rearm.mch").expect(t, 0, `"result":"verified"`, `"line":2,"text":"rearm"},"warning":"`+warning)

	project(t, map[string]string{"Same.mch": strings.Replace(rearm, "rearm = armed := TRUE", "rearm = armed := armed", 1)})
	forgram(t, "verify", "Same.mch").expect(t, 0, "warning: "+warning)
	forgram(t, "verify", "--hypotheses", "own", "Same.mch").expect(t, 1, "rearm_is_sat ... ERROR\n    "+warning)
}

func TestTheFileOfVcgAsksForAChangeOfStateOnlyUnderOwnHypotheses(t *testing.T) {
	project(t, map[string]string{"Same.mch": strings.Replace(rearm, "rearm = armed := TRUE", "rearm = armed := armed", 1)})
	for hypotheses, want := range map[string]string{"all": "OK", "own": "ERROR"} {
		forgram(t, "vcg", "--hypotheses", hypotheses, "Same.mch").expect(t, 0)
		got := forgramWithInput(t, "consult('Same-vc.slog').\ncheck_vcs_Same.\n", "repl")
		if !strings.Contains(got.out, "rearm_is_sat ... "+want) {
			t.Errorf("under %s: %+v", hypotheses, got)
		}
	}
}

func TestAForgramWithASlipIsNeverVerified(t *testing.T) {
	const tank = `variables([Level]). invariant(low). low(Level) :- Level < 9. initial(start). start(Level) :- Level = 0.
operation(fill). fill(Level,Lvel_) :- Lvel_ is Level + 1.
`
	const slip = "Lvel_ is the next value of no state variable"
	project(t, map[string]string{"tank.slog": tank, "bad.slog": strings.Replace(tank, "Level = 0", "Level = 9", 1)})
	got := forgram(t, "verify", "--html", "r.html", "--junit", "r.xml", "tank.slog").expect(t, 3,
		"Unknown: 4 of 4 conditions OK, but the forgram has 1 slip.\n    tank.slog:2:29: "+slip)
	if strings.Contains(got.out, "Verified") {
		t.Error(got.out)
	}
	expectFile(t, "r.html", `<span class="unknown">unknown</span>`, slip, `href="#f0sl2">tank.slog:2</a>`)
	expectFile(t, "r.xml", `errors="1"`, `file="tank.slog" line="2"`, `<error message="`+slip)
	forgram(t, "verify", "--json", "tank.slog").expect(t, 3,
		`"result":"unknown"`, `"slips":[{"file":"tank.slog","line":2,"column":29,"kind":"warning","message":"`+slip)
	forgram(t, "verify", "--only", "start_*", "tank.slog").expect(t, 3, "1 slip")
	forgram(t, "verify", "bad.slog").expect(t, 1, "Failed: ", "1 slip")
}

func TestZ3BearsOutTheFirstLineOfAScript(t *testing.T) {
	if _, err := exec.LookPath("z3"); err != nil {
		t.Skip("z3 is not installed")
	}
	project(t, map[string]string{
		"Rearm.mch": rearm,
		"Sum.mch":   "MACHINE Sum CONSTANTS n PROPERTIES n : 1..3 & SIGMA(i).(i : 1..n | i) = 100 END",
	})
	for _, c := range []struct {
		machine, name, meaning string
		exit                   int
	}{
		{"Rearm.mch", "rearm_is_sat", "sat means OK", 0},
		{"Sum.mch", "axioms_sat", "unsat means ERROR, but sat proves nothing", 1},
	} {
		forgram(t, "verify", "--only", c.name, c.machine).expect(t, c.exit)
		forgram(t, "vcg", "--smtlib", ".", "--only", c.name, c.machine).expect(t, 0)
		expectFile(t, c.name+".smt2", "; forgram condition "+c.name+": "+c.meaning+"\n")
		if answer, err := exec.CommandContext(t.Context(), "z3", c.name+".smt2").Output(); string(answer) != "sat\n" {
			t.Errorf("z3 answers %s to %s (%v)", answer, c.name, err)
		}
	}
}
