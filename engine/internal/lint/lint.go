// Package lint finds the mistakes in a state machine that Prolog's rules let pass.
//
// A name that is not in the head of a clause is a new variable, and any term is a fact. So
//
//	fill(Level,Lvel_) :- Lvel_ is Level + 1.
//
// is an operation with an output, which changes nothing and keeps every invariant. What can only be a mistake is a
// slip, and a machine with a slip is never verified. What a right forgram might also hold is only a doubt. Neither
// changes what a clause means. The checks read the text alone, so they serve a forgram without a typing too.
package lint

import (
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// An Author is who wrote a file.
type Author uint8

// The authors of a file.
const (
	// User wrote the file, or edited it.
	User Author = iota
	// Generator wrote the file, and its checksum shows that nobody has edited it. It is not checked.
	Generator
	// Either is for a generated file without a checksum.
	Either
)

// A Machine is a forgram that declares a state machine.
type Machine struct {
	Items   []*slog.Item
	Program *typing.Program
	Authors map[*source.File]Author
	// The rest is left empty when the declarations have a fault.
	Parameters, Variables []*slog.Term
	Parts                 []Part
}

// A Part is a clause that the machine declares.
type Part struct {
	Kind Kind
	*typing.Clause
}

// A Kind is what a clause is declared as.
type Kind uint8

// The kinds of clause. A helper is not declared, but called.
const (
	Axiom Kind = iota
	Invariant
	Initial
	Operation
	Theorem
	helper
)

// Findings are located warnings.
type Findings struct{ Slips, Doubts source.Errors }

// Check looks at every item, and inside the parts and the predicates that they call.
func Check(m Machine) Findings {
	l := &linter{Machine: m, roles: map[string]role{}, bodies: map[*typing.Clause]*body{}, modes: map[argument]mode{}}
	for _, v := range m.Parameters {
		l.declare(v.Name, parameter)
	}
	for _, v := range m.Variables {
		l.declare(v.Name, state)
		l.declare(v.Name+"_", next)
	}
	l.checkItems()
	for _, part := range l.withCallees(m.Parts...) {
		if m.Authors[part.Head.Pos.File] != Generator {
			l.checkClause(part)
		}
	}
	return Findings{typing.InTextOrder(l.Slips), typing.InTextOrder(l.Doubts)}
}

// A role is what the declarations make of a name.
type role uint8

const (
	undeclared role = iota
	parameter
	state
	next
)

func (r role) String() string {
	return [...]string{"variable", "parameter", "state variable", "next value"}[r]
}

type linter struct {
	Machine
	Findings
	// declared lists the keys of roles in the order of the text.
	declared []string
	roles    map[string]role
	// named has the predicates that are called or declared.
	named  map[string]bool
	bodies map[*typing.Clause]*body
	modes  map[argument]mode
}

func (l *linter) declare(name string, r role) {
	l.declared, l.roles[name] = append(l.declared, name), r
}

func (l *linter) slip(at *slog.Term, format string, args ...any) {
	l.Slips = append(l.Slips, at.Errorf(source.Warning, format, args...))
}

func (l *linter) doubt(at *slog.Term, format string, args ...any) {
	l.Doubts = append(l.Doubts, at.Errorf(source.Warning, format, args...))
}

// withCallees adds the clauses that some parts call, directly or not.
func (l *linter) withCallees(parts ...Part) []Part {
	var all []Part
	seen := map[*typing.Clause]bool{}
	add := func(part Part) {
		if !seen[part.Clause] {
			all, seen[part.Clause] = append(all, part), true
		}
	}
	for _, part := range parts {
		add(part)
	}
	for i := 0; i < len(all); i++ {
		for _, callee := range l.bodyOf(all[i].Clause).callees {
			for _, clause := range callee.Clauses {
				add(Part{helper, clause})
			}
		}
	}
	return all
}

func (l *linter) bodyOf(clause *typing.Clause) *body {
	if l.bodies[clause] == nil {
		l.bodies[clause] = readBody(l.Program, clause)
	}
	return l.bodies[clause]
}
