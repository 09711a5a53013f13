// Package engine runs forgrams: it type-checks them, answers queries, and
// animates, explores and proves the state machines that they declare.
//
// It reads only forgrams; package translate makes one of a B machine. The notes of such a forgram carry the
// machine's names and source lines, and results are then given in those, with values in B's notation.
//
// Unless a context or a limit ends the work first, every error of this package is a source.Errors.
package engine

import (
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Forgram is a loaded {log} program. It may be used from several goroutines.
type Forgram struct{ loaded *machine.Forgram }

// Load reads a forgram, any more files, and those that they consult. It reports faults of syntax,
// a newer format, and a directive or a note that it cannot honour.
func Load(file *source.File, more ...*source.File) (*Forgram, error) {
	return wrap(machine.Load(file, more...))
}

// LoadTranslation is Load for the text that package translate has just given. It saves the search for a writer's mistakes.
func LoadTranslation(file *source.File) (*Forgram, error) { return wrap(machine.LoadTranslation(file)) }

func wrap(loaded *machine.Forgram, err error) (*Forgram, error) {
	if err != nil {
		return nil, err
	}
	return &Forgram{loaded}, nil
}

// Directives lists the goals that follow :- in the files, in the order of loading.
func (f *Forgram) Directives() []*slog.Term { return slices.Clone(f.loaded.Directives) }

// Clauses lists the facts and the rules.
func (f *Forgram) Clauses() []*slog.Term {
	var clauses []*slog.Term
	for _, item := range f.loaded.Program.Items {
		if !typing.Declaration(item.Term) {
			clauses = append(clauses, item.Term)
		}
	}
	return clauses
}

// Check reports the faults of scope and type, and those in the declarations of a state machine.
// A forgram that declares no type is untyped, and what has no type in it is only a warning.
// With an error, the warnings are the mistakes that may have caused it.
func (f *Forgram) Check() (warnings source.Errors, err error) { return f.loaded.Check() }

// Warnings lists what is doubtful in a state machine, but does not stop the work on it.
func (f *Forgram) Warnings() source.Errors { return f.loaded.Warnings() }
