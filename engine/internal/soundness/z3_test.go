package soundness

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/smtlib"
)

// A comparison has our verdict on a problem, for z3 to check.
type comparison struct {
	name    string
	problem decide.Problem
	verdict decide.Verdict
}

// compareWithZ3 gives the share of the comparisons that z3 confirms, and reports each that it contradicts.
func compareWithZ3(t *testing.T, comparisons []comparison) float64 {
	t.Helper()
	scripts := make([]string, len(comparisons))
	for i, c := range comparisons {
		scripts[i] = smtlib.Script(c.name, false, c.problem)
	}
	const limits = "(set-option :rlimit 100000)\n(set-option :timeout 1000)\n"
	z3 := exec.CommandContext(t.Context(), "z3", "-in")
	z3.Stdin = strings.NewReader(limits + strings.Join(scripts, "(reset)\n"+limits))
	output, err := z3.Output()
	answers := strings.Fields(string(output))
	if len(answers) != len(comparisons) {
		t.Fatalf("z3 does not answer each of %d scripts (%v):\n%s", len(comparisons), err, output)
	}
	confirmed := 0
	for i, c := range comparisons {
		switch {
		case answers[i] == c.verdict.String():
			confirmed++
		case answers[i] == "unsat", answers[i] == "sat" && !strings.Contains(scripts[i], smtlib.Approximation):
			t.Errorf("z3 says %s, not %v, for\n%s", answers[i], c.verdict, scripts[i])
		}
	}
	t.Logf("z3 confirms %d of %d verdicts", confirmed, len(comparisons))
	return float64(confirmed) / float64(len(comparisons))
}

func needZ3(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("z3"); err != nil {
		t.Skip("z3 is not installed, so nothing is compared with it")
	}
}

func TestZ3AgreesOnRandomFormulas(t *testing.T) {
	t.Parallel()
	needZ3(t)
	var comparisons []comparison
	eachSeed(t, 60, func(g *generator) {
		formulas, _ := bounded(g)
		if g.IntN(2) == 0 {
			formulas = formulas[len(g.free):]
		}
		if verdict := askDecide(t.Context(), formulas).verdict; verdict != decide.Unknown {
			comparisons = append(comparisons, comparison{show(formulas), decide.Problem{Hypotheses: formulas}, verdict})
		}
	})
	if compareWithZ3(t, comparisons) < 0.5 {
		t.Error("z3 decides too few scripts for the comparison to mean much")
	}
}

func TestZ3AgreesOnTheConditionsOfMutants(t *testing.T) {
	t.Parallel()
	needZ3(t)
	var comparisons []comparison
	eachMutant(t, 1, func(g *generator, m mutant) {
		m.eachCase(func(name string, _ []machine.DeferredSet, formulas []*core.Term) {
			if g.IntN(3) > 0 {
				return
			}
			if verdict := askDecide(t.Context(), formulas).verdict; verdict != decide.Unknown {
				comparisons = append(comparisons, comparison{name, decide.Problem{Hypotheses: formulas}, verdict})
			}
		})
	})
	if compareWithZ3(t, comparisons) < 0.5 {
		t.Error("z3 decides too few scripts for the comparison to mean much")
	}
}
