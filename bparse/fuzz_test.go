package bparse

import (
	"errors"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

// FuzzParse requires a tree or diagnostics with places in the file, for any bytes.
func FuzzParse(f *testing.F) {
	for _, chunk := range faultyMachines(f) {
		f.Add([]byte(chunk))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("M.mch", strings.NewReader(string(data)))
		if err != nil || namesOtherFolder(file.Text) {
			return
		}
		machine, err := Parse(file)
		if err == nil {
			requirePlaces(t, machine.Name, machine.Properties, machine.Invariant, machine.Initialisation)
			return
		}
		list, _ := errors.AsType[source.Errors](err)
		if len(list) == 0 {
			t.Fatalf("not a list of diagnostics: %v", err)
		}
		for _, diagnostic := range list {
			if diagnostic.Pos.Offset > len(file.Text) || diagnostic.Message == "" || strings.Contains(diagnostic.Message, "%!(") {
				t.Errorf("%v\n%s", diagnostic, diagnostic.Excerpt())
			}
		}
	})
}

// namesOtherFolder keeps the fuzzer from reading definition files outside its own folder.
func namesOtherFolder(text string) bool {
	for s := (&scanner{text: text}); ; {
		token, err := s.Next()
		if err != nil || token.EOF() {
			return false
		}
		if token.Type == stringToken && strings.ContainsAny(token.Value, `/\`) {
			return true
		}
	}
}

func requirePlaces(t *testing.T, nodes ...*Node) {
	t.Helper()
	for _, node := range nodes {
		if node == nil {
			continue
		}
		if node.Kind != List && written(node) == "" {
			t.Errorf("%s has no text", show(node))
		}
		requirePlaces(t, node.Args...)
	}
}
