package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// faultyProver takes the place of the prover's turn. It panics or, if told to lie, refutes what the finder has a model of.
const faultyProver = `package decide

import (
	"context"
	"os"
)

func (p *proving) run(ctx context.Context, _ int64) bool {
	if os.Getenv("FAULT") == "panic" {
		panic("a slip")
	}
	for i := range p.cases {
		p.Refuted(i, nil)
	}
	rival := &finding{caseResults: newCaseResults(p.problem, Finder)}
	rival.run(ctx, parallelEffort)
	p.merge(rival.caseResults)
	return false
}
`

// withFaultyProver builds the binary with that prover. It takes a binary, since an internal error ends any test.
func withFaultyProver(t *testing.T) func(fault string, args ...string) outcome {
	t.Helper()
	const turn = "func (p *proving) run("
	decide, _ := filepath.Abs("../../engine/internal/decide")
	strategies := filepath.Join(decide, "strategies.go")
	overlay, _ := json.Marshal(map[string]any{"Replace": map[string]string{
		strategies:                         fileWith(t, "a.go", strings.Replace(contentOf(t, strategies), turn, "func (p *proving) unused(", 1)),
		filepath.Join(decide, "faulty.go"): fileWith(t, "b.go", faultyProver),
	}})
	binary := filepath.Join(t.TempDir(), "forgram.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-overlay", fileWith(t, "overlay.json", string(overlay)), "-o", binary, ".")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return func(fault string, args ...string) outcome {
		var out, diagnostics strings.Builder
		command := exec.CommandContext(t.Context(), binary, args...)
		command.Env, command.Stdout, command.Stderr = []string{"FAULT=" + fault}, &out, &diagnostics
		if err := command.Run(); command.ProcessState == nil {
			t.Fatal(err)
		}
		return outcome{command.ProcessState.ExitCode(), out.String(), diagnostics.String()}
	}
}

func TestAnInternalErrorIsReportedWhateverTheVerdict(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the binary")
	}
	faulty := withFaultyProver(t)
	project(t, map[string]string{
		"Lift.mch": lift, "Runaway.mch": strings.Replace(runawayLift, "Lift", "Runaway", 1),
		// The search leaves this assertion to the prover, as it has too many k to try.
		"Wide.mch": `MACHINE Wide VARIABLES n INVARIANT n : 0..1 ASSERTIONS !k.(k : NAT => (k * k) mod 4 /= 2 + n)
			INITIALISATION n := 0 OPERATIONS flip = n := 1 - n END`,
	})
	const panicked, contradicted = "internal error: panic at decide/faulty.go:10: a slip", "internal error: a formula has both a model and a refutation"

	got := faulty("panic", "verify", "--html", "r.html", "--junit", "r.xml", "Lift.mch").expect(t, 3, "\nUnknown: ", " internal errors.")
	if got.err != "forgram: "+panicked+"\n" || !strings.Contains(got.out, "up_pi_liftInv ... OK\n") || !strings.Contains(got.out, "    "+panicked) {
		t.Errorf("%+v", got)
	}
	expectFile(t, "r.html", `<span class="unknown">unknown</span>`, panicked)
	expectFile(t, "r.xml", `<error message="`+panicked)
	faulty("panic", "verify", "--json", "Lift.mch").expect(t, 3, `"result":"unknown"`, `"internal_errors":["`+panicked, "forgram: "+panicked)
	faulty("panic", "verify", "Runaway.mch").expect(t, 1, "up_pi_runawayInv ... ERROR", "forgram: "+panicked)
	faulty("lie", "verify", "Runaway.mch").expect(t, 3, "up_pi_runawayInv ... UNKNOWN", "forgram: "+contradicted)

	faulty("panic", "testgen", "Lift.mch").expect(t, 3, "forgram: "+panicked)
	faulty("panic", "explore", "Wide.mch").expect(t, 3, "forgram: "+panicked)
	faulty("panic", "query", "X in int(2,300) & Y in int(2,300) & 64507 is X*Y & foreach(Z in int(1,9999), Z > 0)").expect(t, 3, "forgram: "+panicked)
}
