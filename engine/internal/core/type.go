package core

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
)

// TypeKind tells the forms of a Type apart.
type TypeKind uint8

// The forms of a Type.
const (
	PropKind  TypeKind = iota // the type of formulas; no variable or set member has it
	IntKind                   // unbounded integers
	BasicKind                 // infinitely many constants that can only be compared; strings are the basic type "str"
	EnumKind                  // constructors, with or without arguments; never recursive
	TupleKind                 // two or more components
	SetKind                   // finite sets
)

// A Type is compared with Equal, never by address.
type Type struct {
	Kind TypeKind
	// Name identifies a basic type.
	Name string
	// Parts are a tuple's components, or a set's one member type.
	Parts        []*Type
	Constructors []Constructor
}

// A Constructor is one alternative of an enumeration or sum.
type Constructor struct {
	Name   string
	Fields []*Type
}

// The types without parts.
var (
	PropType   = &Type{Kind: PropKind}
	IntType    = &Type{Kind: IntKind}
	StringType = &Type{Kind: BasicKind, Name: "str"}
)

// BasicType is the basic type of that name.
func BasicType(name string) *Type { return &Type{Kind: BasicKind, Name: name} }

// SetType is the type of finite sets of member.
func SetType(member *Type) *Type { return &Type{Kind: SetKind, Parts: []*Type{member}} }

// TupleType is the type of tuples with these components.
func TupleType(components ...*Type) *Type { return &Type{Kind: TupleKind, Parts: components} }

// RelationType is the type of sets of pairs.
func RelationType(from, to *Type) *Type { return SetType(TupleType(from, to)) }

// Member is the member type of a set type.
func (t *Type) Member() *Type { return t.Parts[0] }

// From is the domain's member type, for a relation type.
func (t *Type) From() *Type { return t.Parts[0].Parts[0] }

// To is the range's member type, for a relation type.
func (t *Type) To() *Type { return t.Parts[0].Parts[1] }

// IsRelation reports whether t is a type of sets of pairs.
func (t *Type) IsRelation() bool {
	return t.Kind == SetKind && t.Member().Kind == TupleKind && len(t.Member().Parts) == 2
}

// Inner lists the types one level down: the Parts, and then the fields of each constructor. The caller must not change it.
func (t *Type) Inner() []*Type {
	inner := slices.Clip(t.Parts)
	for _, constructor := range t.Constructors {
		inner = append(inner, constructor.Fields...)
	}
	return inner
}

// Equal compares by structure. A constructor belongs to one type only, so the first one identifies an enumeration.
func (t *Type) Equal(u *Type) bool {
	if t == u {
		return true
	}
	if t.Kind != u.Kind || t.Name != u.Name {
		return false
	}
	if t.Kind == EnumKind {
		return t.Constructors[0].Name == u.Constructors[0].Name
	}
	return slices.EqualFunc(t.Parts, u.Parts, (*Type).Equal)
}

// String gives {log}'s notation. Equal types give equal strings, so it serves as a map key.
func (t *Type) String() string {
	//exhaustive:enforce
	switch t.Kind {
	case PropKind:
		return "formula"
	case IntKind:
		return "int"
	case BasicKind:
		return t.Name
	case TupleKind:
		return "[" + joinTypes(t.Parts) + "]"
	case SetKind:
		if t.IsRelation() {
			return "rel(" + joinTypes(t.Member().Parts) + ")"
		}
		return "set(" + t.Member().String() + ")"
	case EnumKind:
		return t.enumString()
	}
	panic("a type of an unknown kind")
}

func (t *Type) enumString() string {
	word, names := "enum", make([]string, len(t.Constructors))
	for i, c := range t.Constructors {
		names[i] = c.Name
		if len(c.Fields) > 0 {
			word, names[i] = "sum", c.Name+"("+joinTypes(c.Fields)+")"
		}
	}
	return word + "([" + strings.Join(names, ",") + "])"
}

func joinTypes(list []*Type) string { return strings.Join(lists.Map(list, (*Type).String), ",") }

func typesOf(terms []*Term) []*Type { return lists.Map(terms, func(t *Term) *Type { return t.Type }) }
