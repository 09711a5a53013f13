package animate

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/notation"
)

// An excerpt is a part of what the user typed.
type excerpt struct {
	at   source.Pos
	text string
}

func whole(file *source.File) excerpt { return excerpt{source.Pos{File: file}, file.Text} }

func (e excerpt) slice(from, to int) excerpt {
	text := strings.TrimLeftFunc(e.text[from:to], source.IsBlank)
	at := source.Pos{File: e.at.File, Offset: e.at.Offset + to - len(text)}
	return excerpt{at, strings.TrimRightFunc(text, source.IsBlank)}
}

func (e excerpt) errorf(kind source.Kind, format string, args ...any) error {
	return source.Errors{source.Errorf(e.at, kind, format, args...).Until(e.at.Offset + len(e.text))}
}

// alone gives a file that has nothing but the excerpt, in its place.
func (e excerpt) alone() *source.File {
	before := e.at.File.Text[:e.at.Offset]
	return source.NewFile(e.at.File.Name, strings.Repeat(" ", len(before))+e.text)
}

// Call takes the step that a text such as "add(alice, 3)" asks for.
// The error is a source.Errors whose offsets are those of the text.
func (s *Session) Call(ctx context.Context, text *source.File) (outcome Outcome, err error) {
	if len(s.steps) == 0 {
		return outcome, source.Misuse(notStarted)
	}
	before := s.universe
	asked, err := s.readCall(ctx, whole(text))
	if err == nil {
		outcome = s.attempt(ctx, asked)
	}
	if !outcome.Taken() {
		s.universe = before
	}
	return outcome, err
}

func (s *Session) readCall(ctx context.Context, call excerpt) (asked machine.Step, err error) {
	name, arguments, err := splitCall(call)
	if err != nil {
		return asked, err
	}
	op := lists.Find(s.callable(), func(op *machine.Operation) bool { return op.Label == name.text })
	if op == nil {
		return asked, name.errorf(source.Scope, "there is no operation %s%s", name.text, source.DidYouMean(source.Nearest(name.text, s.Labels())))
	}
	missing := len(op.Inputs) - len(arguments)
	mayOmit := len(arguments) == 0 || op.OutputsAmongInputs
	if missing < 0 || missing > 0 && !mayOmit {
		inputs := source.Count(len(op.Inputs), "input")
		return asked, name.errorf(source.Type, "%s takes %s, not %d", op.Label, inputs, len(arguments))
	}
	asked = machine.Step{Operation: op, Values: core.Model{}}
	for i, argument := range arguments {
		if argument.text == "_" {
			continue
		}
		value, err := s.argument(ctx, op.Inputs[i], argument, asked.Values)
		if err != nil {
			return asked, err
		}
		asked.Values[op.Inputs[i]] = value
	}
	return asked, nil
}

// splitCall cuts at the commas that are outside all brackets and strings.
func splitCall(call excerpt) (name excerpt, arguments []excerpt, err error) {
	call = call.slice(0, len(strings.TrimRight(call.text, ".; \t")))
	open := strings.IndexByte(call.text, '(')
	if open < 0 {
		return call, nil, nil
	}
	name = call.slice(0, open)
	depth, start, quoted := 0, open+1, false
	for i := start; i < len(call.text); i++ {
		switch c := call.text[i]; {
		case quoted && c == '\\':
			i++
		case quoted || c == '"':
			quoted = quoted != (c == '"')
		case strings.IndexByte("([{", c) >= 0:
			depth++
		case depth > 0 && strings.IndexByte(")]}", c) >= 0:
			depth--
		case depth == 0 && c == ',':
			arguments, start = append(arguments, call.slice(start, i)), i+1
		case c == ')' && i+1 < len(call.text):
			return name, nil, call.slice(i+1, len(call.text)).errorf(source.Syntax, "nothing may follow the call")
		case c == ')':
			if last := call.slice(start, i); last.text != "" || len(arguments) > 0 {
				arguments = append(arguments, last)
			}
			return name, arguments, nil
		}
	}
	return name, nil, call.slice(open, open+1).errorf(source.Syntax, "this bracket is not closed")
}

// argument reads a value that is written out, with any new names of elements, or else an expression.
func (s *Session) argument(
	ctx context.Context, input *core.Term, argument excerpt, earlier core.Model,
) (*core.Term, error) {
	if argument.text == "" {
		return nil, argument.errorf(source.Syntax, "%s needs a value, or _ for any", input.Name)
	}
	vocabulary := s.machine.Vocabulary
	value, err := vocabulary.Parse(input, argument.text, func(t *core.Type, name string) (*core.Term, error) {
		return s.resolve(ctx, t, name, earlier)
	})
	if errors.Is(err, notation.ErrNotLiteral) && s.translate != nil {
		value, _, err = s.value(ctx, argument.alone())
		if err != nil {
			return nil, err
		}
		if value == nil {
			return nil, argument.errorf(source.Type, "this expression is undefined")
		}
		if !value.Type.Equal(input.Type) {
			err = notation.ErrNotLiteral
		}
	}
	switch {
	case errors.Is(err, notation.ErrNotLiteral):
		return nil, argument.errorf(source.Type, "%s: a value of type %s is needed",
			input.Name, vocabulary.TypeName(input.Type))
	case err != nil:
		return nil, argument.errorf(source.Type, "%s: %v", input.Name, err)
	}
	return value, nil
}

// resolve gives the value of a name within a literal: that of a constant or a variable, or an element.
func (s *Session) resolve(ctx context.Context, t *core.Type, name string, earlier core.Model) (*core.Term, error) {
	m := s.machine
	for _, v := range slices.Concat(m.Parameters, m.Variables) {
		if v.Name == name && v.Type.Equal(t) {
			return s.state()[v], nil
		} else if v.Name == name {
			return nil, notation.ErrNotLiteral
		}
	}
	set, deferred := s.universe.setOf(t)
	if !deferred || s.universe.find(set, name) == nil && s.isDeclared(ctx, name) {
		return nil, notation.ErrNotLiteral
	}
	return s.element(ctx, set, name, earlier)
}

// isDeclared reports whether the B machine has a meaning for a name, such as a definition or a set.
func (s *Session) isDeclared(ctx context.Context, name string) bool {
	if s.translate == nil {
		return false
	}
	_, err := s.ask(ctx, source.NewFile("", name), nil)
	return err == nil
}
