package reference

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	emptyClause   = regexp.MustCompile(`(?m)^(?:[A-Z]+\n)+([A-Z]+)$`)
	lastSeparator = regexp.MustCompile(` ?[,;&]\n([A-Z])`)
	// particulars are the numbers and lists in a disagreement, which change as a project shrinks.
	particulars = regexp.MustCompile(`\d+|\[.*`)
)

// dropLines finishes what rapid has shrunk. Rapid cannot drop a declaration, since that changes all later choices.
func dropLines(text string) string {
	original := firstDisagreement(text)
	if strings.HasPrefix(original, "refused") {
		return text // with fewer lines it might be refused rightly
	}
	return dropLinesWhile(text, func(smaller string) bool { return firstDisagreement(smaller) == original })
}

// firstDisagreement is empty if there is none, and for a text that is beyond the interpreter.
func firstDisagreement(text string) string {
	defer func() { _ = recover() }()
	return particulars.ReplaceAllString(compareOn(context.Background(), text).disagreements[0], "")
}

func dropLinesWhile(text string, holds func(string) bool) string {
	for before := ""; before != text; {
		before = text
		for size := 12; size > 0; size-- {
			for from := 0; from+size <= strings.Count(text, "\n"); from++ {
				smaller := strings.Join(slices.Delete(strings.SplitAfter(text, "\n"), from, from+size), "")
				smaller = lastSeparator.ReplaceAllString(emptyClause.ReplaceAllString(smaller, "$1"), "\n$1")
				if holds(smaller) {
					text = smaller
				}
			}
		}
	}
	return strings.Join(machineText.FindAllString(text, -1), "\n")
}

func TestDroppingLinesLeavesAMachine(t *testing.T) {
	const text = "MACHINE M\nSETS\n  A;\n  B\nCONSTANTS\n  c,\n  d\nPROPERTIES\n  c = 1 &\n  d = 2\nEND\n"
	got := dropLinesWhile(text, func(smaller string) bool {
		return strings.Contains(smaller, "c = 1") && (&comparison{}).load(t.Context(), smaller) == nil
	})
	if got != "MACHINE M\nCONSTANTS\n  c,\n  d\nPROPERTIES\n  c = 1 &\n  d = 2\nEND" {
		t.Errorf("got\n%s", got)
	}
}
