package machine

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/typing"
)

// A Notation shows values as the author of the machine would write them.
// The Name of each variable of a Machine is already the one to show.
type Notation struct {
	// translated is set when the forgram came from B.
	translated   bool
	constructors map[string]string
	basicTypes   map[string]string
	shapes       map[*core.Term]*Shape
	// nicknames replace what would be shown for a constant.
	nicknames map[string]string
}

// Translated reports whether the forgram came from B.
func (n *Notation) Translated() bool { return n.translated }

// Nicknamed gives a notation that shows the constants which this one shows as the keys by the values instead.
func (n *Notation) Nicknamed(nicknames map[string]string) *Notation {
	changed := *n
	changed.nicknames = nicknames
	return &changed
}

// A Shape marks the records in a value. The nil Shape has none.
type Shape struct {
	// Fields names the components of a record. A record with one field is that field's value.
	Fields []string
	// Parts are the shapes of the components, or of a set's members.
	Parts []*Shape
}

// Part is the shape of a component, or for 0 of a set's members.
func (s *Shape) Part(i int) *Shape {
	if s == nil || i >= len(s.Parts) {
		return nil
	}
	return s.Parts[i]
}

// ShapeOf is the shape of a variable's values.
func (n *Notation) ShapeOf(variable *core.Term) *Shape { return n.shapes[variable] }

// Label is the name to show for a bound variable.
func (n *Notation) Label(bound *core.Term) string {
	return glossary{translated: n.translated}.label(bound.Name)
}

// Show writes the value of a variable, which may be nil.
func (n *Notation) Show(variable, value *core.Term) string { return n.show(value, n.shapes[variable]) }

func (n *Notation) show(value *core.Term, shape *Shape) string {
	if shape != nil && len(shape.Fields) > 0 {
		return n.showRecord(value, shape)
	}
	switch value.Op {
	case core.OpConst:
		text := n.showConstant(value)
		return cmp.Or(n.nicknames[text], text)
	case core.OpConstruct:
		name := n.Constructor(value.Type, value.Index)
		if len(value.Args) == 0 {
			return name
		}
		return name + "(" + n.showAll(value.Args, ",", nil) + ")"
	case core.OpTuple:
		if n.translated {
			return "(" + n.showAll(value.Args, "|->", shape) + ")"
		}
		return "[" + n.showAll(value.Args, ",", shape) + "]"
	case core.OpSet:
		members := make([]string, len(value.Args))
		for i, member := range value.Args {
			members[i] = n.show(member, shape.Part(0))
		}
		return "{" + strings.Join(members, ",") + "}"
	case core.OpInterval:
		if n.translated {
			return n.showAll(value.Args, "..", nil)
		}
	}
	return value.String()
}

func (n *Notation) showAll(values []*core.Term, separator string, shape *Shape) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = n.show(value, shape.Part(i))
	}
	return strings.Join(texts, separator)
}

// Constructor is the name to show for a constructor of an enumeration or sum.
func (n *Notation) Constructor(t *core.Type, index int) string {
	name := t.Constructors[index].Name
	if original, ok := n.constructors[name]; ok {
		return original
	}
	return name
}

func (n *Notation) showConstant(value *core.Term) string {
	if value.Type.Equal(core.StringType) {
		return strconv.Quote(value.Name)
	}
	if value.Type.Equal(typing.AtomType) && !isNumeral(value.Name) {
		return value.Name
	}
	return n.constantPrefix(value.Type) + value.Name
}

func (n *Notation) constantPrefix(t *core.Type) string {
	if set, ok := n.basicTypes[t.Name]; ok {
		return set
	}
	return t.Name + ":"
}

func isNumeral(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Constant reads a constant of a basic type as Show writes it. It gives nil for any other text.
func (n *Notation) Constant(t *core.Type, text string) *core.Term {
	name, prefixed := strings.CutPrefix(text, n.constantPrefix(t))
	if _, deferred := n.basicTypes[t.Name]; name == "" || deferred && !isNumeral(name) || !prefixed && !t.Equal(typing.AtomType) {
		return nil
	}
	return core.Const(t, name)
}

func (n *Notation) showRecord(value *core.Term, shape *Shape) string {
	values := []*core.Term{value}
	if len(shape.Fields) > 1 {
		values = value.Args
	}
	fields := make([]string, min(len(values), len(shape.Fields)))
	for i := range fields {
		fields[i] = shape.Fields[i] + ":" + n.show(values[i], shape.Part(i))
	}
	return "rec(" + strings.Join(fields, ",") + ")"
}
