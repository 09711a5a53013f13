package machine

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lint"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// Load reads a forgram, any more files, and those that they consult. It reports faults of syntax,
// a newer format, and a directive or a note that it cannot honour. The error is a source.Errors.
func Load(file *source.File, more ...*source.File) (*Forgram, error) {
	l := &loader{Forgram: newForgram(file), seen: map[string]bool{}}
	for _, next := range append([]*source.File{file}, more...) {
		if err := l.load(next); err != nil {
			return nil, err
		}
	}
	return l.Forgram, nil
}

// LoadTranslation is Load for the text that the translator has just given, which has no checksum to show it unedited.
func LoadTranslation(file *source.File) (*Forgram, error) {
	f, err := Load(file)
	if err == nil {
		f.authors[file] = lint.Generator
	}
	return f, err
}

// A loader joins a forgram and the files that its directives consult. Each file is read once.
type loader struct {
	*Forgram
	// seen has the canonical names of the files that were loaded.
	seen map[string]bool
}

func (l *loader) load(file *source.File) error {
	if name, _, err := l.File.Files.Canonical(file.Name); err == nil {
		if l.seen[name] {
			return nil
		}
		l.seen[name] = true
	}
	program, err := slog.Read(file)
	// A newer format may be why the text cannot be read.
	if err := cmp.Or(checkFormat(program), err); err != nil {
		return err
	}
	l.authors[file] = authorOf(file, program)
	for _, item := range program.Items {
		l.Program.Items = append(l.Program.Items, item)
		if !item.Term.Is(":-", 1) {
			continue
		}
		for _, directive := range item.Term.Args[0].Operands("&") {
			l.Directives = append(l.Directives, directive)
			if err := l.obey(directive); err != nil {
				return err
			}
		}
	}
	return nil
}

// obey refuses a directive, unless it is carried out or cannot change what the clauses mean.
func (l *loader) obey(directive *slog.Term) error {
	refuse := func(format string, args ...any) error {
		return source.Errors{source.Errorf(directive.Pos, source.Unsupported, format, args...)}
	}
	switch {
	case directive.Is("consult", 1), directive.Is("consult", 2), directive.Is("add_lib", 1):
		return l.consult(directive)
	case directive.Is("type_check", 0), directive.Is("notype_check", 0):
		l.untyped = directive.Name == "notype_check"
	case directive.Is("consult_lib", 0), directive.Is("reset_types", 0), directive.Is("nl", 0), directive.Is("write", 1),
		directive.Is("groundsol", 0), directive.Is("nogroundsol", 0), directive.Is("true", 0), typing.IsSolverSwitch(directive):
	case directive.Is("prolog_call", 1):
		if !isInertProlog(directive.Args[0]) {
			return refuse("forgram runs no Prolog, and this call might change the program")
		}
	case typing.Declaration(directive):
		return refuse("%s is a declaration, not a directive: write it without :-", directive.Name)
	default:
		return refuse("forgram does not carry out the directive %s: remove it, or put it as a goal to query or repl", directive.Name)
	}
	return nil
}

// isInertProlog reports a goal that only prints, or keeps the counters and tables of {log}'s own files of conditions.
// Only another prolog_call could read those, and that is refused when it is reached.
func isInertProlog(goal *slog.Term) bool {
	switch {
	case goal.Is(",", 2), goal.Is(";", 2), goal.Is("->", 2):
		return isInertProlog(goal.Args[0]) && isInertProlog(goal.Args[1])
	case goal.Is(":", 2):
		return isInertProlog(goal.Args[1])
	case goal.Is("retractall", 1):
		return slices.Contains([]string{"all_unsat_vc", "daxiom", "dinitial", "dinvariant", "dparameters", "dvariables"}, goal.Args[0].Name)
	}
	return slices.Contains([]string{
		"ansi_format", "close", "consult_vc", "dynamic", "exists_file", "format", "nb_setval", "nl", "open", "print_notfile",
		"style_check", "true", "write", "writeln",
	}, goal.Name)
}

func (l *loader) consult(directive *slog.Term) error {
	name := directive.Args[0]
	if name.Kind != slog.Atom && name.Kind != slog.String {
		return source.Errors{source.Errorf(name.Pos, source.Syntax, "%s needs a file name in quotes", directive.Name)}
	}
	path := name.Name
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(name.Pos.File.Name), path)
	}
	files := name.Pos.File.Files
	_, mode, err := files.Canonical(path)
	switch {
	case err != nil && slog.IsStandardLibrary(path):
		return nil
	case err != nil || !mode.IsRegular():
		return source.Errors{source.Errorf(name.Pos, source.IO, "there is no file %s to consult", path)}
	}
	file, err := source.ReadFrom(files, path)
	if err != nil {
		return err
	}
	return l.load(file)
}
