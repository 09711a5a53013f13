package check

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// FuzzMachine requires diagnostics, or a model in which every name is resolved and every type is closed.
func FuzzMachine(f *testing.F) {
	paths, _ := filepath.Glob("../../../corpus/*.mch")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(data))
	}
	for _, text := range testFiles(f) {
		for chunk := range strings.SplitSeq(text, chunkSeparator) {
			f.Add(chunk)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		// A string among definitions names a file, and the fuzzer must read none outside the corpus.
		if strings.Contains(text, "DEFINITIONS") && strings.ContainsAny(text, `"“„'`) {
			return
		}
		machine, _, err := Machine(t.Context(), source.NewFile("../../../corpus/M.mch", strings.ToValidUTF8(text, "?")), nil)
		if list, _ := errors.AsType[source.Errors](err); err != nil {
			if len(list) == 0 || strings.Contains(list.Error(), "%!(EXTRA") {
				t.Fatalf("not a list of diagnostics: %v", err)
			}
			return
		}
		for _, group := range machine.Axioms {
			requireTyped(t, model.Sources(group.Conjuncts)...)
		}
		requireTyped(t, model.Sources(slices.Concat(machine.Invariants, machine.Assertions))...)
		requireTypedBodies(t, model.Initialisation(machine.Instances))
		for _, op := range machine.Operations {
			requireTypedBodies(t, op.Body)
		}
	})
}

func requireTypedBodies(t *testing.T, bodies ...*model.Subst) {
	for _, s := range bodies {
		if s != nil {
			requireTyped(t, slices.Concat(s.Targets, s.Values, s.Guards, []*model.Expr{s.Pred})...)
			requireTypedBodies(t, s.Body...)
			requireTypedBodies(t, s.Else)
		}
	}
}

func requireTyped(t *testing.T, formulas ...*model.Expr) {
	for _, e := range formulas {
		if e == nil {
			continue
		}
		if isInvalid(e) || e.IsPredicate() != (e.Type == nil) || e.Type != nil && !isClosed(e.Type) {
			t.Fatalf("%s is not resolved and typed: %+v", quote(e.Span), e)
		}
		requireTyped(t, e.Args...)
	}
}

func isClosed(t *model.Type) bool {
	return t.Kind != unknownKind && !slices.ContainsFunc(t.Args, func(part *model.Type) bool { return !isClosed(part) })
}
