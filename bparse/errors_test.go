package bparse

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

// faultyMachines gives the chunks of testdata/errors.mch.
func faultyMachines(t testing.TB) []string {
	t.Helper()
	data, err := os.ReadFile("testdata/errors.mch")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(string(data), "\n---\n")
}

// onlyError gives the one diagnostic that err must hold.
func onlyError(t *testing.T, err error) *source.Error {
	t.Helper()
	list, _ := errors.AsType[source.Errors](err)
	if len(list) != 1 {
		t.Fatalf("want one diagnostic, got: %v", err)
	}
	return list[0]
}

func TestEachSlipIsNamedOnItsLine(t *testing.T) {
	for _, chunk := range faultyMachines(t) {
		before, after, _ := strings.Cut(chunk, "// ### ")
		message, _, _ := strings.Cut(after, "\n")
		t.Run(message, func(t *testing.T) {
			_, err := Parse(source.NewFile("M.mch", chunk))
			if got := onlyError(t, err); got.Message != message || got.Pos.Line() != strings.Count(before, "\n")+1 {
				t.Errorf("got %v in\n%s", got, chunk)
			}
		})
	}
}

func TestKindsAndColumns(t *testing.T) {
	tests := []struct {
		text, place string
		kind        source.Kind
	}{
		{"REFINEMENT R REFINES M END", "M.mch:1:1", source.Unsupported},
		{"MACHINE M\n\tINVARIANT é ∈ ℕ ∧ ∧ END", "M.mch:2:18", source.Syntax},
		{"MACHINE M SEES Absent END", "M.mch:1:16", source.IO},
		{"MACHINE M\x00", "M.mch:1:10", source.Syntax},
	}
	for _, test := range tests {
		_, err := Parse(source.NewFile("M.mch", test.text))
		if got := onlyError(t, err); got.Kind != test.kind || got.Pos.String() != test.place {
			t.Errorf("%q: got a %s error, %v", test.text, got.Kind, got)
		}
	}
}
