package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const countdown = `MACHINE Countdown VARIABLES n INVARIANT n : 0..3 INITIALISATION n := 3
OPERATIONS step = PRE n > 0 THEN n := n - 1 END END`

func TestScriptsSayWhichAnswerMeansOK(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new", "conditions")
	forgram(t, "vcg", "--smtlib", folder, fileWith(t, "Countdown.mch", countdown)).expect(t, 0, "step_is_sat.smt2")
	for name, answer := range map[string]string{"step_is_sat": "sat", "step_pi_countdownInv": "unsat"} {
		script := contentOf(t, filepath.Join(folder, name+".smt2"))
		if first := "; forgram condition " + name + ": " + answer + " means OK\n"; !strings.HasPrefix(script, first) || !strings.HasSuffix(script, "(check-sat)\n") {
			t.Errorf("want a script that starts with %q, got\n%s", first, script)
		}
	}
}

func TestScriptsReplaceOnlyScripts(t *testing.T) {
	machine, mine := fileWith(t, "Countdown.mch", countdown), fileWith(t, "step_pi_countdownInv.smt2", "(exit)\n")
	folder := filepath.Dir(mine)
	forgram(t, "vcg", "--smtlib", folder, machine).expect(t, 2, "--force")
	if files, _ := os.ReadDir(folder); len(files) != 1 || contentOf(t, mine) != "(exit)\n" {
		t.Errorf("a refused run changed the folder: %v", files)
	}
	forgram(t, "vcg", "--smtlib", folder, "--force", machine).expect(t, 0)
	forgram(t, "vcg", "--smtlib", folder, machine).expect(t, 0)
	forgram(t, "vcg", "--smtlib", mine, machine).expect(t, 2, "cannot make the folder")
	forgram(t, "vcg", "--smtlib", folder, "-o", "x", machine).expect(t, 2, "no --output")
}

func TestScriptNamesStayInTheFolderAndApart(t *testing.T) {
	taken := map[string]bool{}
	for _, c := range [][2]string{{"../up", "___up"}, {"goOn", "goOn"}, {"goon", "goon-2"}} {
		if got := unusedFileName(c[0], taken); got != c[1] {
			t.Errorf("%s becomes %s, want %s", c[0], got, c[1])
		}
	}
}
