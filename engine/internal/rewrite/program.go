package rewrite

import (
	"context"
	"fmt"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Program holds the clauses of a forgram, and compiles each when it is first called.
// It is for one goroutine, and for goals that are all typed or all untyped.
type Program struct {
	// Negation may be set before the first goal.
	Negation Negation

	predicates map[signature]*predicate
	inOrder    []signature
	synonyms   map[string]*synonym
	// definitions are the built-ins met so far.
	definitions map[string]*definition
	// constants are the atoms and strings met so far, and names has their names.
	constants []*term
	names     map[string]bool
	typed     bool
}

type signature struct {
	name  string
	arity int
}

type predicate struct {
	written  []*slog.Term
	compiled []*clause
	// recurses means nothing until the predicate is visited.
	recurses, visited bool
}

type clause struct {
	binder *binder
	head   []*term
	body   *term
}

type synonym struct {
	written  *slog.Term
	compiled *term
}

// NewProgram indexes a forgram. If it is typed, each dec is a constraint, so that an enumeration is finite.
func NewProgram(forgram *slog.Program, typed bool) *Program {
	p := &Program{
		predicates: map[signature]*predicate{}, synonyms: map[string]*synonym{},
		definitions: map[string]*definition{}, names: map[string]bool{}, typed: typed,
	}
	for _, item := range forgram.Items {
		t := item.Term
		if t.Is("def_type", 2) {
			p.synonyms[t.Args[0].Name] = &synonym{written: t.Args[1]}
		}
		if head := t.Head(); !typing.Declaration(t) && head.IsCallable() {
			key := signature{head.Name, len(head.Args)}
			if p.predicates[key] == nil {
				p.predicates[key], p.inOrder = &predicate{}, append(p.inOrder, key)
			}
			p.predicates[key].written = append(p.predicates[key].written, t)
		}
	}
	return p
}

func (p *Program) defines(t *slog.Term) bool {
	return p.predicates[signature{t.Name, len(t.Args)}] != nil
}

func (p *Program) clauses(call *term) []*clause {
	found := p.predicates[signature{call.name, len(call.args)}]
	if found == nil {
		p.refuseUndefined(call)
		return nil
	}
	if found.compiled == nil {
		found.compiled = lists.Map(found.written, func(rule *slog.Term) *clause { return newCompiler(p).rule(rule) })
	}
	return found.compiled
}

func (p *Program) synonym(name string) *term {
	found := p.synonyms[name]
	if found.compiled == nil {
		found.compiled = newCompiler(p).value(found.written)
	}
	return found.compiled
}

func (p *Program) suggestion(call *term) string {
	names := lists.Map(p.inOrder, func(key signature) string { return key.name })
	if i := slices.Index(names, call.name); i >= 0 {
		return fmt.Sprintf("; %s takes %s", call.name, source.Count(p.inOrder[i].arity, "argument"))
	}
	if r := rules[call.name]; r.params != "" && call.name != productName {
		return fmt.Sprintf("; %s takes %s", call.name, source.Count(len(r.params), "argument"))
	}
	return source.DidYouMean(source.Nearest(call.name, names))
}

// recurses reports whether a call of the predicate, which may be nil, can lead to a recursion.
func (p *Program) recurses(caller *predicate) bool {
	if caller == nil || caller.visited {
		return caller != nil && caller.recurses
	}
	// A call that comes back here meanwhile is a recursion.
	caller.visited, caller.recurses = true, true
	found := false
	for _, rule := range caller.written {
		rule.Body().Walk(func(t *slog.Term) bool {
			found = found || t.IsCallable() && p.recurses(p.predicates[signature{t.Name, len(t.Args)}])
			return !found
		})
	}
	caller.recurses = found
	return found
}

// observesOrder reports whether the goal may reach a built-in that acts, or that looks at a term as it stands.
func (p *Program) observesOrder(goal *slog.Term) bool {
	seen, found := map[*predicate]bool{}, false
	for pending := []*slog.Term{goal}; len(pending) > 0 && !found; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		next.Walk(func(t *slog.Term) bool {
			if !t.IsCallable() {
				return false
			}
			if callee := p.predicates[signature{t.Name, len(t.Args)}]; callee != nil && !seen[callee] {
				seen[callee], pending = true, append(pending, callee.written...)
			}
			found = found || observesOrder(t)
			return true
		})
	}
	return found
}

// Variables names those of a goal that its answers are about. The error is of type source.Errors.
func (p *Program) Variables(goal *slog.Term) ([]string, error) {
	c := newCompiler(p)
	c.inGoal = true
	if err := p.newSolver(context.Background(), Options{}).try(func() { c.formula(goal) }); isRefusal(err) {
		return nil, err
	}
	return c.names, nil
}

// instantiateGoal compiles a goal, and gives the variables that an answer is about, with their names.
func (s *solver) instantiateGoal(goal *slog.Term) (formula *term, names []string, variables []*term) {
	c := newCompiler(s.program)
	c.inGoal = true
	body := c.formula(goal)
	names, slots := c.names, lists.Map(c.names, c.variable)
	body = c.body(body)
	in := c.clause.freshInstance()
	variables = lists.Map(slots, func(slot *term) *term { return s.substitute(slot, in) })
	return s.substitute(body, in), names, variables
}
