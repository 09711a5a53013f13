package machine

import (
	"maps"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lint"
	"github.com/forgram/forgram/engine/slog"
)

// authorOf tells a generated file by its first note, and an edit by its checksum.
func authorOf(file *source.File, program *slog.Program) lint.Author {
	if len(program.Items) == 0 || findNote(program.Items[0].Notes, "forgram") == nil {
		return lint.User
	}
	present, matches := file.Checksum()
	switch {
	case matches:
		return lint.Generator
	case present:
		return lint.User
	}
	return lint.Either
}

// lint checks the text that a user may have written.
func (f *Forgram) lint() lint.Findings {
	mayBeEdited := func(author lint.Author) bool { return author != lint.Generator }
	if !slices.ContainsFunc(slices.Collect(maps.Values(f.authors)), mayBeEdited) || !declaresMachine(f.Program) {
		return lint.Findings{}
	}
	m := lint.Machine{Items: f.Program.Items, Program: f.Typed(), Authors: f.authors}
	o, err := f.declared()
	if err != nil {
		return lint.Check(m)
	}
	m.Parameters, m.Variables = o.Parameters, o.Variables
	add := func(kind lint.Kind, parts ...*Part) {
		for _, part := range parts {
			m.Parts = append(m.Parts, lint.Part{Kind: kind, Clause: part.Clause})
		}
	}
	add(lint.Axiom, o.Axioms...)
	add(lint.Invariant, o.Invariants...)
	add(lint.Initial, o.Initial)
	add(lint.Operation, o.Operations...)
	add(lint.Theorem, o.Theorems...)
	return lint.Check(m)
}
