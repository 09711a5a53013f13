// Package workspace takes a file, on disk or not, to a loaded forgram: it tells a machine from a forgram, translates
// the one, and keeps what was read for it.
package workspace

import (
	"context"
	"io"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/translate"
)

// Standard is the path that stands for standard input, and StandardName is what messages call it.
const (
	Standard     = "-"
	StandardName = "<stdin>"
)

// A Workspace says where files come from, and how machines are translated.
type Workspace struct {
	Files   source.Files
	Stdin   io.Reader
	Options translate.Options
	// Warn is given the warnings of the translator.
	Warn func(source.Errors)
}

// Read decodes a file or standard input.
func (w *Workspace) Read(path string) (*source.File, error) { return w.readFrom(w.Files, path) }

func (w *Workspace) readFrom(files source.Files, path string) (*source.File, error) {
	if path != Standard {
		return source.ReadFrom(files, path)
	}
	file, err := source.Decode(StandardName, w.Stdin)
	if err == nil {
		file.Files = files
	}
	return file, err
}

// Translate gives the text of a machine's forgram.
func (w *Workspace) Translate(ctx context.Context, machine *source.File) (string, error) {
	result, err := translate.Machine(ctx, machine, w.Options)
	if err != nil {
		return "", err
	}
	w.Warn(result.Warnings)
	return result.Text, nil
}

// Check reports the faults of syntax, scope and type in a machine or a forgram.
func (w *Workspace) Check(ctx context.Context, file *source.File) (warnings source.Errors, err error) {
	if isMachine(file) {
		return translate.Check(ctx, file, w.Options)
	}
	forgram, err := engine.Load(file)
	if err != nil {
		return nil, err
	}
	return forgram.Check()
}

// A Document is a file that the user named, loaded as a forgram.
type Document struct {
	Path string
	// Machine is nil when the user gave a forgram. Text is the forgram's, read or translated.
	Machine, Text *source.File
	Forgram       *engine.Forgram

	log     *source.Log
	options translate.Options
}

// Load reads a machine or a forgram.
func (w *Workspace) Load(ctx context.Context, path string) (*Document, error) {
	log := &source.Log{Files: w.Files}
	file, err := w.readFrom(log, path)
	if err != nil {
		return nil, err
	}
	d := &Document{Path: path, Text: file, log: log, options: w.Options}
	if !isMachine(file) {
		d.Forgram, err = engine.Load(file)
		return d, err
	}
	text, err := w.Translate(ctx, file)
	if err != nil {
		return nil, err
	}
	d.Machine, d.Text = file, source.NewFile(WithExtension(file.Name, ".slog"), text)
	d.Forgram, err = engine.LoadTranslation(d.Text)
	return d, err
}

// Sources lists the files that were read, once each, apart from Text. The machine comes first.
func (d *Document) Sources() []*source.File {
	named := slices.DeleteFunc(slices.Clone(d.log.Texts), func(file *source.File) bool { return file == d.Text || file == d.Machine })
	if d.Machine == nil {
		return named
	}
	return slices.Insert(named, 0, d.Machine)
}

// Animate starts an animation that takes formulas in the user's own notation.
func (d *Document) Animate(ctx context.Context, options engine.AnimateOptions) (*engine.Animation, error) {
	if d.Machine != nil {
		options.Translate = func(ctx context.Context, formula *source.File, elements map[string]string) (string, error) {
			return translate.Formula(ctx, d.Machine, d.options, formula, elements)
		}
	}
	return d.Forgram.Animate(ctx, options)
}
