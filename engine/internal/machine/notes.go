package machine

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lint"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/notation"
	"github.com/forgram/forgram/engine/slog"
)

// readGlobalNotes collects the notes that are not local to an operation or an obligation.
func (o *Outline) readGlobalNotes(program *slog.Program) {
	for _, item := range program.Items {
		local := item.Term.Is("operation", 1) || findNote(item.Notes, "obligation") != nil
		for _, note := range item.Notes {
			// A note about an atom, such as the name of the operation itself, is never local.
			if !local || len(note.Args) > 0 && note.Args[0].Kind == slog.Atom {
				o.notes = append(o.notes, note)
			}
			if note.Is("placeholder", 0) && item.Term.Is("variables", 1) {
				o.notes = append(o.notes, slog.Call("stateless"))
			}
		}
	}
	o.generated, o.notation = findNote(o.notes, "forgram") != nil, notation.Setlog{}
	if o.generated {
		o.notation = notation.B{}
	}
	o.byHand = sync.OnceValue(func() bool { return authorOf(o.file, program) == lint.User })
	o.global = o.glossaryOf(o.notes)
	o.sourceFile = o.file.Name
	if note := findNote(o.notes, "machine"); note != nil && len(note.Args) == 2 {
		o.sourceFile = o.beside(note.Args[1].Name)
	}
}

func (o *Outline) beside(name string) string { return filepath.Join(filepath.Dir(o.file.Name), name) }

func findNote(notes []*slog.Term, name string) *slog.Term {
	return lists.Find(notes, func(note *slog.Term) bool { return note.Name == name })
}

// integerArg is 0 where the note has no such argument.
func integerArg(note *slog.Term, i int) int64 {
	if i >= len(note.Args) {
		return 0
	}
	n, _ := strconv.ParseInt(note.Args[i].Name, 10, 64)
	return n
}

// origin reads a from or fault note, which may be nil.
func (o *Outline) origin(note *slog.Term) (Origin, bool) {
	switch {
	case note == nil:
	case len(note.Args) == 2:
		return Origin{File: o.sourceFile, Line: int(integerArg(note, 0)), Text: note.Args[1].Name}, true
	case len(note.Args) == 3:
		return Origin{File: o.beside(note.Args[0].Name), Line: int(integerArg(note, 1)), Text: note.Args[2].Name}, true
	}
	return Origin{}, false
}

// OriginIn points at conjuncts of the forgram itself.
func OriginIn(terms ...*slog.Term) Origin {
	texts := lists.Map(terms, func(t *slog.Term) string {
		if len(terms) > 1 && (t.Name == "or" || t.Name == "implies") {
			return "(" + t.String() + ")"
		}
		return t.String()
	})
	origin := Origin{Text: strings.Join(texts, " & ")}
	if at := terms[0].Pos; at.File != nil {
		origin.File, origin.Line = at.File.Name, at.Line()
	}
	return origin
}

// A glossary indexes the notes that describe one name.
type glossary struct {
	notation notation.Notation
	names    map[string]string
	shapes   map[string]*notation.Shape
}

func (o *Outline) glossaryOf(notes []*slog.Term) glossary {
	g := glossary{notation: o.notation, names: map[string]string{}, shapes: map[string]*notation.Shape{}}
	for _, note := range notes {
		if note.Is("name", 2) {
			g.names[note.Args[0].Name] = note.Args[1].Name
		} else if note.Is("shape", 2) {
			g.shapes[note.Args[0].Name] = shapeOf(note.Args[1])
		}
	}
	return g
}

// label is the name to show for a variable or a clause.
func (g glossary) label(name string) string {
	if label, noted := g.names[name]; noted {
		return label
	}
	return g.notation.Label(name)
}

func shapeOf(t *slog.Term) *notation.Shape {
	shape := &notation.Shape{}
	switch {
	case t.Is("set", 1), t.Kind == slog.List:
		shape.Parts = lists.Map(t.Args, shapeOf)
	case t.Is("record", 1):
		for _, field := range t.Args[0].Args {
			if !field.Is("-", 2) {
				return nil
			}
			shape.Fields = append(shape.Fields, field.Args[0].Name)
			shape.Parts = append(shape.Parts, shapeOf(field.Args[1]))
		}
	default:
		return nil
	}
	return shape
}

// noteArities lists the notes of every format so far. A format only adds to them, so one reader serves all.
var noteArities = map[string][]int{
	"forgram": {1, 2}, "machine": {2}, "integers": {2}, "deferred": {2}, "carrier": {2}, "scope": {2},
	"default_scope": {1}, "name": {2}, "shape": {2}, "inputs": {1}, "outputs": {1}, "placeholder": {0},
	"obligation": {2}, "from": {2, 3}, "fault": {2, 3},
}

// checkFormat refuses a generated file that is in a newer format, or has a note whose meaning would be lost.
// In a file written by hand, what is no known note is a comment. The error is a source.Errors.
func checkFormat(program *slog.Program) error {
	isHeader := func(c slog.NoteComment) bool { return c.Note != nil && c.Note.Name == "forgram" }
	header := lists.Find(program.NoteComments, isHeader).Note
	if header == nil || len(header.Args) == 0 {
		return nil
	}
	if integerArg(header, 0) > slog.Format {
		return source.Errors{header.Errorf(source.Unsupported,
			"this forgram is in format %s, which needs a newer forgram", header.Args[0])}
	}
	const advice = "mend it, or start a plain comment with % alone"
	for _, comment := range program.NoteComments {
		switch note := comment.Note; {
		case note == nil:
			return source.Errors{source.Errorf(comment.Pos, source.Syntax, "this note is not one term: %s", advice)}
		case note.Name != "show" && !slices.Contains(noteArities[note.Name], len(note.Args)):
			return source.Errors{note.Errorf(source.Unsupported,
				"there is no note %s/%d: %s", note.Name, len(note.Args), advice)}
		}
	}
	return nil
}
