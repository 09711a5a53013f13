package explore

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/machine"
)

// calls shows each step with its inputs.
func calls(m *machine.Machine, steps []machine.Step) string {
	var words []string
	for _, step := range steps[min(len(steps), 1):] {
		word := step.Operation.Label
		for _, input := range step.Operation.Inputs {
			word += ":" + m.Vocabulary.Show(input, step.Values[input])
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestReach(t *testing.T) {
	for _, c := range []struct{ name, clauses, steps, bounds string }{
		{"a near fault", `VARIABLES n INVARIANT n : 0..4 INITIALISATION n := 0 OPERATIONS up(k) = PRE k : 1..2 THEN n := n + k END`,
			"up:1 up:2 up:2", ""},
		{"a weak invariant", `VARIABLES n INVARIANT n : 0..4 INITIALISATION n := 0 OPERATIONS up = PRE n < 4 THEN n := n + 2 END`,
			"", "all 3 states"},
		{"a fault that needs a larger set", `SETS S VARIABLES s INVARIANT s <: S & card(s) < 3 INITIALISATION s := {}
			OPERATIONS add(x) = PRE x : S THEN s := s \/ {x} END`, "add:S1 add:S2 add:S3", ""},
		{"constants that need a larger set", `SETS S CONSTANTS p PROPERTIES p <: S & card(p) = 9 VARIABLES n INVARIANT n : 0..1
			INITIALISATION n := 0 OPERATIONS up = n := n + 1`, "up up", ""},
		{"a far fault", `VARIABLES n INVARIANT n : NAT INITIALISATION n := 0 OPERATIONS up = n := n + 1`, "", "the nearest 25000 states"},
	} {
		m := machineOf(t, c.clauses)
		reached := Reach(t.Context(), m, Target{Operation: m.Operations[0], Conjunct: m.Invariants[0].Formula()})
		if got := calls(m, reached.Steps); got != c.steps || got == "" && reached.Bounds != c.bounds {
			t.Errorf("%s: steps %q within %q", c.name, got, reached.Bounds)
		}
	}
}

func TestReachAnUndefinedExpression(t *testing.T) {
	m := machineOf(t, `VARIABLES n INVARIANT n : 0..2 INITIALISATION n := 2
		OPERATIONS down = PRE n > 0 THEN n := n - 1 END; r <-- share = r := 6 / n`)
	if got := calls(m, Reach(t.Context(), m, Target{Obligation: m.Obligations[0]}).Steps); got != "down down" {
		t.Errorf("the steps are %q", got)
	}
}
