package machine

import (
	"strconv"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
)

// A Notation shows values as the author of the machine would write them.
// The Name of each variable of a Machine is already the one to show.
type Notation struct {
	// translated is set when the forgram came from B.
	translated   bool
	constructors map[string]string
	basicTypes   map[string]string
	shapes       map[*core.Term]*Shape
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

// Show writes the value of a variable, which may be nil.
func (n *Notation) Show(variable, value *core.Term) string { return n.show(value, n.shapes[variable]) }

func (n *Notation) show(value *core.Term, shape *Shape) string {
	if shape != nil && len(shape.Fields) > 0 {
		return n.showRecord(value, shape)
	}
	switch value.Op {
	case core.OpConst:
		return n.showConstant(value)
	case core.OpConstruct:
		name := value.Type.Constructors[value.Index].Name
		if original, ok := n.constructors[name]; ok {
			name = original
		}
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

func (n *Notation) showConstant(value *core.Term) string {
	if value.Type.Equal(core.StringType) {
		return strconv.Quote(value.Name)
	}
	if set, ok := n.basicTypes[value.Type.Name]; ok {
		return set + value.Name
	}
	return value.String()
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
