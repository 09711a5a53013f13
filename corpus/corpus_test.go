package corpus

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/translate"
)

func TestEachMachineGetsItsVerdict(t *testing.T) {
	paths, _ := filepath.Glob("*.mch")
	if len(paths) == 0 {
		t.Fatal("the corpus holds no machines")
	}
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			machine, err := source.Read(path)
			if err != nil {
				t.Fatal(err)
			}
			want := strings.TrimPrefix(source.Pos{File: machine}.LineText(), "/* expect: ")
			if got := verdicts(t, machine); !slices.Equal(got, []string{want}) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

// verdicts gives each condition that is not OK, in the words of an expectation.
func verdicts(t *testing.T, machine *source.File) (found []string) {
	t.Helper()
	translation, err := translate.Machine(t.Context(), machine, translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if len(translation.Warnings) > 0 {
		t.Error(translation.Warnings)
	}
	forgram, err := engine.Load(source.NewFile("translation.slog", translation.Text))
	if err != nil {
		t.Fatal(err)
	}
	verification, err := forgram.Verify(t.Context(), engine.VerifyOptions{Timeout: time.Minute})
	if err != nil {
		t.Fatal(err)
	}
	for _, condition := range verification.Conditions {
		switch condition.Status {
		case engine.StatusFailed:
			found = append(found, strings.TrimSpace("fails "+condition.Kind+" "+condition.Operation))
		case engine.StatusUnknown:
			found = append(found, condition.Name+" is unknown: "+condition.Reason)
		case engine.StatusOK:
		}
	}
	if found == nil {
		return []string{"verified"}
	}
	return found
}
