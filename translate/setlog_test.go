package translate_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/forgram/forgram/translate"
)

// setlog type-checks a forgram in the real {log}, then runs Prolog goals, and gives what they print.
func setlog(t *testing.T, forgram string, goals ...string) string {
	t.Helper()
	home := os.Getenv("SETLOG_HOME")
	swipl, err := exec.LookPath("swipl")
	if home == "" || err != nil {
		t.Skip("needs swipl, and SETLOG_HOME naming the folder of {log}")
	}
	folder := t.TempDir()
	sources, _ := filepath.Glob(filepath.Join(home, "*.pl"))
	for _, path := range sources {
		if err := os.Symlink(path, filepath.Join(folder, filepath.Base(path))); err != nil {
			t.Skip(err)
		}
	}
	script := ":- style_check(-singleton).\n:- use_module(setlog).\n:- setlog(type_check & consult('m.slog', mute)), setlog(notype_check).\n"
	for _, goal := range goals {
		script += ":- " + goal + ".\n"
	}
	for name, text := range map[string]string{"m.slog": forgram, "script.pl": script} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	command := exec.CommandContext(t.Context(), swipl, "-q", "-f", "none", "-g", "halt", "script.pl")
	command.Dir = folder
	output, err := command.CombinedOutput()
	if complaint := regexp.MustCompile(`(?i)error|\*warning|redefine|\) failed`); err != nil || complaint.Match(output) {
		t.Fatalf("{log}: %v\n%s", err, output)
	}
	return string(output)
}

func TestSetlogVerifiesTheBirthdayBook(t *testing.T) {
	machine, err := os.ReadFile("../corpus/BirthdayBook.mch")
	if err != nil {
		t.Fatal(err)
	}
	output := setlog(t, forgram(t, string(machine)), "setlog(vcg('m.slog'))", "setlog(consult('m-vc.slog', mute))", "setlog(check_vcs_m)")
	if got := strings.Count(output, "OK"); got != 7 || strings.Count(output, "Checking") != 7 {
		t.Errorf("%d conditions are OK, want all of seven:\n%s", got, output)
	}
}

func TestSetlogAcceptsOurNames(t *testing.T) {
	output := setlog(t, forgram(t, clashes), "setlog(vcg('m.slog'))", "setlog(consult('m-vc.slog', mute))", "write(loaded)")
	expectParts(t, output, "loaded")
}

// Each conjunct of each truth becomes an invariant, which {log} must find true and whose n_ clause it must find false.
func TestSetlogAgreesOnEachOperator(t *testing.T) {
	machine := constants + "VARIABLES vv INVARIANT vv = 0 & (" + strings.Join(cases(truths), ") &\n(") + ") INITIALISATION vv := 0 END"
	result, err := translate.Machine(t.Context(), machineFile(machine), translate.Options{SplitInvariant: true})
	if err != nil {
		t.Fatal(err)
	}
	axioms := regexp.MustCompile(`(?m)^mAxioms\(.*\)`).FindString(result.Text)
	// {log} 4.9.9 overlooks a foreach when it bounds the size of a set, and takes a product of unknowns to be solved.
	beyondSetlog := regexp.MustCompile(`size\(Set|bdiv\(\w+,X`)
	var goals []string
	for _, clause := range regexp.MustCompile(`(?ms)^((?:n_)?mInv\d+\([\w,]*\)) :-.*?\.$`).FindAllStringSubmatch(result.Text, -1) {
		head := clause[1]
		if beyondSetlog.MatchString(clause[0]) {
			continue
		}
		want := "sat"
		if strings.HasPrefix(head, "n_") {
			want = "unsat"
		}
		goals = append(goals, fmt.Sprintf(
			`catch(call_with_inference_limit((setlog(%s & Vv = 0 & %s) -> Got = sat ; Got = unsat), 300000, Ended), _, Got = exception),
			(Ended == inference_limit_exceeded -> writeln(slow(%q)) ; Got == %s -> writeln(agrees) ; writeln(differs(%[3]q, Got)))`, axioms, head, head, want))
	}
	output := setlog(t, result.Text, goals...)
	if agreed := strings.Count(output, "agrees"); strings.Contains(output, "differs") || agreed < len(goals)*9/10 {
		t.Errorf("{log} agrees on %d of %d goals:\n%s", agreed, len(goals), strings.ReplaceAll(output, "agrees\n", ""))
	}
}
