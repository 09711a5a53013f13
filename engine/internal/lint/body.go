package lint

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A body is what a clause does with the variables that no binder binds.
type body struct {
	// names has each variable once, in the order of the text. A dec is no use.
	names []string
	uses  map[string][]*use
	// typed has the variables that have a dec.
	typed   map[string]bool
	callees []*typing.Predicate
	// bindings are the variables that binders do bind.
	bindings []*binding
	// constraints are the calls of built-in predicates.
	constraints []*slog.Term
}

// A use is one occurrence of a variable.
type use struct {
	*slog.Term
	place
	mode mode
}

// A binding is a variable where a binder introduces it.
type binding struct {
	*slog.Term
	uses int
	// mayBeIdle is set for K in [K,V] in F and for X in exists(X in S, true), and isDefined for N in let([N], ..).
	mayBeIdle, isDefined bool
}

// A place is what surrounds a term.
type place struct {
	branch  *branch
	negated bool
	// foreach is the outermost one whose body holds the term.
	foreach *slog.Term
	// passedAs is set inside the argument of a user's predicate, which then decides the mode.
	passedAs argument
}

type argument struct {
	predicate *typing.Predicate
	index     int
}

// A branch is one side of an or, or the whole body.
type branch struct {
	or     *slog.Term
	parent *branch
	// conjuncts counts, for each variable, its uses in this branch. All those below one inner or count as one.
	conjuncts map[string]int
	lastOr    map[string]*slog.Term
}

func newBranch(or *slog.Term, parent *branch) *branch {
	return &branch{or: or, parent: parent, conjuncts: map[string]int{}, lastOr: map[string]*slog.Term{}}
}

func (b *branch) count(name string) {
	for b.conjuncts[name]++; b.parent != nil && b.parent.lastOr[name] != b.or; b = b.parent {
		b.parent.lastOr[name] = b.or
		b.parent.conjuncts[name]++
	}
}

// isAlone reports that any other use of the variable is on another side of an or.
func (u *use) isAlone() bool {
	for b := u.branch; b != nil; b = b.parent {
		if b.conjuncts[u.Name] > 1 {
			return false
		}
	}
	return true
}

func countIn(t *slog.Term, name string) (count int) {
	for _, v := range t.Occurrences() {
		if v.Name == name {
			count++
		}
	}
	return count
}

// A bodyReader collects the uses of one clause.
type bodyReader struct {
	*body
	program *typing.Program
	clause  *typing.Clause
	// bound has the bindings in scope.
	bound map[string]*binding
}

func readBody(program *typing.Program, clause *typing.Clause) *body {
	r := &bodyReader{&body{uses: map[string][]*use{}, typed: map[string]bool{}}, program, clause, map[string]*binding{}}
	r.formula(clause.Body, place{branch: newBranch(nil, nil)})
	return r.body
}

func (r *bodyReader) formula(t *slog.Term, at place) {
	parts, isConnective := typing.Subformulas(t)
	callee := r.program.Callee(t)
	switch {
	case isConnective:
		for i, part := range parts {
			inner := at
			inner.negated = at.negated || negates(t.Name, i)
			if t.Name == "or" {
				inner.branch = newBranch(t, at.branch)
			}
			r.formula(part, inner)
		}
	case t.Is("dec", 2):
		for _, v := range t.Args[0].Occurrences() {
			r.typed[v.Name] = true
		}
	case t.Is("bool", 2):
		r.value(t.Args[0], computed, at)
		r.formula(t.Args[1], at)
	case typing.IsQuantifier(t):
		r.binder(t, at)
	case callee != nil:
		r.callees = append(r.callees, callee)
		for i, arg := range t.Args {
			at.passedAs = argument{callee, i}
			r.value(arg, read, at)
		}
	case typing.ConstraintOf(t) != nil:
		r.constraints = append(r.constraints, t)
		for i, arg := range t.Args {
			r.value(arg, r.argumentMode(t, i), at)
		}
	default:
		r.value(t, unneeded, at) // nothing is known of it
	}
}

func negates(connective string, operand int) bool {
	return slices.Contains([]string{"neg", "naf", "cneg"}, connective) ||
		connective == "implies" && operand == 0 || connective == "nimplies" && operand == 1
}

func (r *bodyReader) binder(t *slog.Term, at place) {
	b, ok := typing.BinderOf(t)
	if !ok {
		return
	}
	at.passedAs = argument{}
	for _, over := range b.Ranges {
		r.value(over.Set, read, at)
		for _, v := range over.Bound() {
			defer r.bind(&binding{Term: v, mayBeIdle: v != over.Pattern || b.Body.Kind == slog.Atom})()
		}
	}
	for _, v := range b.Locals {
		defer r.bind(&binding{Term: v, isDefined: t.Name != "exists" || len(b.Ranges) > 0})()
	}
	if at.foreach == nil && t.Name == "foreach" {
		at.foreach = t
	}
	r.formula(b.Defs, at)
	r.formula(b.Body, at)
	if t.Name == "ris" {
		r.value(b.Pattern, read, at)
	}
}

// bind brings a variable into scope, and gives the function that takes it out again.
func (r *bodyReader) bind(b *binding) func() {
	outer := r.bound[b.Name]
	r.bound[b.Name], r.bindings = b, append(r.bindings, b)
	return func() { r.bound[b.Name] = outer }
}

func (r *bodyReader) value(t *slog.Term, m mode, at place) {
	_, isArithmetic := typing.Arithmetic(t)
	switch {
	case t.IsNamedVariable() && r.bound[t.Name] != nil:
		r.bound[t.Name].uses++
	case t.IsNamedVariable():
		if r.uses[t.Name] == nil {
			r.names = append(r.names, t.Name)
		}
		r.uses[t.Name] = append(r.uses[t.Name], &use{t, at, m})
		at.branch.count(t.Name)
	case t.Name == "ris" && typing.IsBinder(t):
		r.binder(t, at)
	case isComprehension(t):
		defer r.bind(&binding{Term: t.Args[0].Args[0]})()
		at.passedAs = argument{}
		r.formula(t.Args[0].Args[1], at)
	case isArithmetic:
		for i, operand := range t.Args {
			r.value(operand, operandMode(t, i, m), at)
		}
	default:
		for _, arg := range t.Args {
			r.value(arg, m, at)
		}
		if t.Rest != nil {
			r.value(t.Rest, m, at)
		}
	}
}

// isComprehension reports {X : P}.
func isComprehension(t *slog.Term) bool {
	return t.Kind == slog.Set && len(t.Args) == 1 && t.Args[0].Is(":", 2) && t.Args[0].Args[0].Kind == slog.Variable
}
