// Package slog is the forgram tree, with its reader and printer.
// A forgram is a series of Prolog terms; docs/forgram-format.md describes the
// notes that travel beside them in %@ comments.
package slog

import (
	"slices"
	"strconv"

	"github.com/forgram/forgram/bparse/source"
)

// Kind tells the forms of a Term apart.
type Kind uint8

// The forms of a Term.
const (
	Variable Kind = iota // Name
	Atom                 // Name, without quotes
	Integer              // Name is the decimal numeral, with its sign
	String               // Name is the content
	Compound             // Name(Args...); an operator, such as "&" or ":", is a compound too
	List                 // [Args...] or [Args...|Rest]; a tuple is a list
	Set                  // {Args...} or {Args.../Rest}
)

// A Term is a formula, a value, a type or a declaration.
// A chain of "&", or of "or", is one compound with two or more arguments; only
// brackets make it nest.
type Term struct {
	Kind Kind
	// length is that of the text from Pos on, or 0 for a term that was not read. It fits in the padding after Kind.
	length uint32
	Name   string
	Args   []*Term
	Rest   *Term
	Pos    source.Pos
	// Notes are the %@ comments that stand straight before this conjunct.
	Notes []*Term
}

// An Item is one term closed by a full stop: a declaration, a fact, a rule or a directive.
type Item struct {
	Term *Term
	// Notes are the %@ comments that stand between the previous item and this one.
	Notes []*Term
	// Comments are printed above the item, one a line. The reader skips them.
	Comments []string
}

// A Program is a whole forgram.
type Program struct {
	Items []*Item
	// NoteComments are all the %@ comments that the reader met, in order.
	NoteComments []NoteComment
}

// A NoteComment starts with %@. Its Note is nil when the rest of it is not one term.
type NoteComment struct {
	Pos  source.Pos
	Note *Term
}

// Format is the version of the notes and helpers that forgram writes, and the newest that it reads.
const Format = 2

// Var makes a variable.
func Var(name string) *Term { return &Term{Kind: Variable, Name: name} }

// Int makes an integer.
func Int(n int64) *Term { return &Term{Kind: Integer, Name: strconv.FormatInt(n, 10)} }

// Str makes a string.
func Str(content string) *Term { return &Term{Kind: String, Name: content} }

// Call makes a compound, or an atom when there are no arguments.
func Call(name string, args ...*Term) *Term {
	if len(args) == 0 {
		return &Term{Kind: Atom, Name: name}
	}
	return &Term{Kind: Compound, Name: name, Args: args}
}

// ListOf makes a list or tuple.
func ListOf(items ...*Term) *Term { return &Term{Kind: List, Args: items} }

// SetOf makes a set with no remainder.
func SetOf(members ...*Term) *Term { return &Term{Kind: Set, Args: members} }

// Is reports whether t is the atom or compound of that name and arity.
func (t *Term) Is(name string, arity int) bool {
	return t.IsCallable() && t.Name == name && len(t.Args) == arity
}

// IsCallable reports whether t is an atom or a compound, as the head of a clause and a call are.
func (t *Term) IsCallable() bool { return t.Kind == Atom || t.Kind == Compound }

// IsNamedVariable reports whether t is a variable other than _, which is a new one wherever it stands.
func (t *Term) IsNamedVariable() bool { return t.Kind == Variable && t.Name != "_" }

// Errorf makes a diagnostic that spans the text of t.
func (t *Term) Errorf(kind source.Kind, format string, args ...any) *source.Error {
	return source.Errorf(t.Pos, kind, format, args...).Until(t.Pos.Offset + int(t.length))
}

// Operands lists the members of a chain of "&" or "or", looking through brackets.
// Any other term is a chain of one.
func (t *Term) Operands(connective string) []*Term {
	if t.Kind != Compound || t.Name != connective {
		return []*Term{t}
	}
	var operands []*Term
	for _, arg := range t.Args {
		operands = append(operands, arg.Operands(connective)...)
	}
	return operands
}

// Head is what stands before the :- of a rule. Any other term is its own head.
func (t *Term) Head() *Term {
	if t.Is(":-", 2) {
		return t.Args[0]
	}
	return t
}

// Body is what stands after the :- of a rule, and true for any other term.
func (t *Term) Body() *Term {
	if t.Is(":-", 2) {
		return t.Args[1]
	}
	return Call("true")
}

// Has reports whether t, or a term within it, passes the test.
func (t *Term) Has(test func(*Term) bool) (found bool) {
	t.Walk(func(part *Term) bool {
		found = found || test(part)
		return !found
	})
	return found
}

// Mentions reports whether one of the variables occurs in t, bound or free.
func (t *Term) Mentions(variables ...*Term) bool {
	return t.Has(func(part *Term) bool {
		return part.Kind == Variable && slices.ContainsFunc(variables, func(v *Term) bool { return v.Name == part.Name })
	})
}

// Occurrences lists the named variables of t in reading order, each as often as it stands there.
func (t *Term) Occurrences() (variables []*Term) {
	t.Walk(func(part *Term) bool {
		if part.IsNamedVariable() {
			variables = append(variables, part)
		}
		return true
	})
	return variables
}

// Walk visits t and its subterms in reading order. It skips what is below a term for which visit is false.
func (t *Term) Walk(visit func(*Term) bool) {
	if !visit(t) {
		return
	}
	for _, arg := range t.Args {
		arg.Walk(visit)
	}
	if t.Rest != nil {
		t.Rest.Walk(visit)
	}
}
