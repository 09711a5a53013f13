package reference

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Each project in testdata starts with a line that lists the subjects which fail, by B's rules. Both sides are held to it.
func TestKnownProjects(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("testdata has no projects")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			c := compareOn(t.Context(), string(text))
			if c.disagreements != nil {
				t.Fatal(strings.Join(c.disagreements, "\n"))
			}
			want, _, _ := strings.Cut(string(text), "\n")
			got := "// fails: " + failures(c.verify())
			if got != strings.TrimSpace(want) {
				t.Errorf("the interpreter says %q, want %q", got, want)
			}
		})
	}
}

func failures(t truth) string {
	if t.axiomFaults != nil {
		return strings.Join(t.axiomFaults, ", ") + " before any state"
	}
	var failed []string
	for s := range t.witnessed {
		holds, known := t.verdict(s)
		if known && !holds {
			failed = append(failed, s.String())
		}
	}
	if failed == nil {
		return "nothing"
	}
	slices.Sort(failed)
	return strings.Join(failed, ", ")
}
