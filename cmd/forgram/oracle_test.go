package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// realSetlog runs goals in the real {log}, from a folder into which its files are linked.
func realSetlog(t *testing.T, folder, goals string) string {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(os.Getenv("SETLOG_HOME"), "s*.pl"))
	if _, err := exec.LookPath("swipl"); err != nil || len(files) == 0 {
		t.Skip("the real {log} is absent: install SWI-Prolog and set SETLOG_HOME")
	}
	for _, file := range files {
		if err := os.Symlink(file, filepath.Join(folder, filepath.Base(file))); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, "swipl", "-q", "-g", "consult(setlog), "+goals, "-t", "halt")
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(output)
}

func TestTheRealSetlogGivesOurVerdictsOnTheFileOfVcg(t *testing.T) {
	path := fileWith(t, "lift.mch", runawayLift)
	forgram(t, "vcg", path).expect(t, 0)
	verdicts := func(output string) string {
		return strings.Join(regexp.MustCompile(`Checking \w+ \.\.\. \w+`).FindAllString(output, -1), "\n")
	}
	ours := verdicts(forgram(t, "verify", path).expect(t, 1, "up_pi_liftInv ... ERROR").out)
	if theirs := realSetlog(t, filepath.Dir(path), "setlog(consult('lift-vc.slog')), setlog(check_vcs_lift)"); verdicts(theirs) != ours {
		t.Errorf("ours:\n%s\ntheirs:\n%s", ours, theirs)
	}
}
