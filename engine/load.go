package engine

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A loader joins a forgram and the files that its directives consult. Each file is read once.
type loader struct {
	items      []*slog.Item
	seen       []os.FileInfo
	untyped    bool
	directives []*slog.Term
	warnings   source.Errors
}

func (l *loader) load(file *source.File) error {
	if info, err := os.Stat(file.Name); err == nil {
		if slices.ContainsFunc(l.seen, func(seen os.FileInfo) bool { return os.SameFile(seen, info) }) {
			return nil
		}
		l.seen = append(l.seen, info)
	}
	program, err := slog.Read(file)
	if err != nil {
		return err
	}
	for _, item := range program.Items {
		l.items = append(l.items, item)
		if !item.Term.Is(":-", 1) {
			continue
		}
		for _, directive := range item.Term.Args[0].Operands("&") {
			l.directives = append(l.directives, directive)
			if err := l.obey(directive); err != nil {
				return err
			}
		}
	}
	return nil
}

const noProlog = "prolog_call is ignored, here and below: forgram runs no Prolog"

func (l *loader) obey(directive *slog.Term) error {
	switch {
	case directive.Is("consult", 1), directive.Is("consult", 2), directive.Is("add_lib", 1):
		return l.consult(directive)
	case directive.Is("type_check", 0), directive.Is("notype_check", 0):
		l.untyped = directive.Name == "notype_check"
	case directive.Is("consult_lib", 0), directive.Is("reset_types", 0), directive.Is("nl", 0), directive.Is("write", 1),
		directive.Is("groundsol", 0), directive.Is("nogroundsol", 0), directive.Is("true", 0), typing.IsSolverSwitch(directive):
		// These change nothing in what the clauses mean.
	case directive.Is("prolog_call", 1):
		if !slices.ContainsFunc(l.warnings, func(w *source.Error) bool { return w.Message == noProlog }) {
			l.warn(directive, noProlog)
		}
	default:
		l.warn(directive, "the directive "+directive.Name+" is not implemented, and is ignored")
	}
	return nil
}

func (l *loader) warn(at *slog.Term, message string) {
	l.warnings = append(l.warnings, &source.Error{Pos: at.Pos, Kind: source.Warning, Message: message})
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
	info, err := os.Stat(path)
	switch {
	case err != nil && (directive.Name == "add_lib" || strings.HasPrefix(filepath.Base(path), "setloglib")):
		l.warn(name, "the library "+name.Name+" is not there; the sequence operators are built in")
		return nil
	case err != nil || !info.Mode().IsRegular():
		return source.Errors{source.Errorf(name.Pos, source.IO, "there is no file %s to consult", path)}
	}
	file, err := source.Read(path)
	if err != nil {
		return err
	}
	return l.load(file)
}
