package machine

import (
	"slices"
	"sync"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lint"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Forgram is a program with what is worked out from it. Each stage is made once, on demand, from any goroutine.
type Forgram struct {
	File *source.File
	// Program holds the items of the consulted files too.
	Program *slog.Program
	// Directives are the goals that follow :- in the files, in the order of loading.
	Directives []*slog.Term
	// Typed follows the declarations; Inferred ignores them, as {log} does with type checking off.
	Typed, Inferred func() *typing.Program
	// Machine gives the meaning of the Outline. The error is a source.Errors.
	Machine func() (*Machine, error)

	// untyped says that the last word on types was the directive notype_check.
	untyped bool
	// declared is the outline, whatever faults of type there are.
	declared func() (*Outline, error)
	// authors has each file that was loaded.
	authors  map[*source.File]lint.Author
	findings func() lint.Findings
}

// newForgram has no items yet. They must all be added before any stage is asked for.
func newForgram(file *source.File) *Forgram {
	f := &Forgram{File: file, Program: &slog.Program{}, authors: map[*source.File]lint.Author{}}
	f.Typed = sync.OnceValue(func() *typing.Program { return typing.Check(f.Program) })
	f.Inferred = sync.OnceValue(func() *typing.Program { return typing.Infer(f.Program) })
	f.declared = sync.OnceValues(func() (*Outline, error) { return outlineOf(file, f.Program, f.Typed()) })
	f.Machine = sync.OnceValues(f.read)
	f.findings = sync.OnceValue(f.lint)
	return f
}

// ClaimsTypes reports whether the author wants type errors to be errors.
func (f *Forgram) ClaimsTypes() bool { return f.Typed().HasDeclarations && !f.untyped }

// Outline gives the state machine as declared, unless the forgram claims types and has none.
// The error is a source.Errors.
func (f *Forgram) Outline() (*Outline, error) {
	if faults := f.Typed().Errors; f.ClaimsTypes() && len(faults) > 0 {
		return nil, typing.InTextOrder(faults)
	}
	return f.declared()
}

// Check reports the faults of scope and type, and those in the declarations of a state machine.
// Unless the forgram claims types, a mismatch is only a warning, and a missing declaration is nothing.
// With an error, the warnings are the mistakes that may have caused it.
func (f *Forgram) Check() (warnings source.Errors, err error) {
	typed, faults := f.Typed(), source.Errors{}
	warnings = lists.Map(typed.Misorders, asWarning)
	for _, fault := range typed.Errors {
		if fault.Kind == source.Type && !f.ClaimsTypes() {
			warnings = append(warnings, asWarning(fault))
		} else {
			faults = append(faults, fault)
		}
	}
	if f.ClaimsTypes() {
		faults = append(faults, typed.Omissions...)
	}
	if len(faults) > 0 {
		return f.mistakes(), typing.InTextOrder(faults)
	}
	if declaresMachine(f.Program) {
		_, err = f.declared()
		if err == nil && f.ClaimsTypes() {
			_, err = f.Machine()
		}
		if err != nil {
			return f.mistakes(), err
		}
	}
	return typing.InTextOrder(slices.Concat(warnings, f.Warnings())), nil
}

// Warnings lists what is doubtful in a state machine, but does not stop the work on it.
func (f *Forgram) Warnings() (warnings source.Errors) {
	warnings = f.mistakes()
	if outline, err := f.declared(); err == nil {
		warnings = append(warnings, outline.freeVariableWarnings(f.authors)...)
	}
	if f.ClaimsTypes() {
		warnings = append(warnings, lists.Map(f.Typed().Omissions, asWarning)...)
	}
	return typing.InTextOrder(warnings)
}

// Slips lists those of the Warnings that can only be mistakes. The clauses keep Prolog's meaning, but the machine is
// not the one that its author meant, so it is never verified.
func (f *Forgram) Slips() source.Errors { return f.findings().Slips }

func (f *Forgram) mistakes() source.Errors {
	return typing.InTextOrder(slices.Concat(f.Slips(), f.findings().Doubts))
}

func asWarning(fault *source.Error) *source.Error {
	warning := *fault
	warning.Kind = source.Warning
	return &warning
}
