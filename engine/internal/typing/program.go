// Package typing checks and infers the types of a forgram.
//
// Types are inferred by unification, with declarations taken as constraints.
// What the real {log} would insist on but inference can do without, such as a
// missing dec, is reported apart from true mismatches, so that each command
// chooses how strict to be.
package typing

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/slog"
)

// A Report holds what checking found.
type Report struct {
	// Errors leave a clause without a type: mismatches, unknown predicates, faulty declarations.
	Errors source.Errors
	// Omissions are missing declarations and constructs that only an untyped forgram may use.
	Omissions source.Errors
	// Misorders are uses that come before the declaration they need.
	Misorders source.Errors
}

// strict lists everything that the real {log} refuses with type checking on.
func (r *Report) strict() source.Errors { return slices.Concat(r.Errors, r.Omissions, r.Misorders) }

// A Program is a forgram with its types. It is not changed by checking a goal.
type Program struct {
	Report
	// HasDeclarations is set when the forgram declares the type of some predicate.
	HasDeclarations bool

	untyped    bool
	types      *typeTable
	predicates map[key]*Predicate
	inOrder    []*Predicate
}

type key struct {
	name  string
	arity int
}

func keyOf(t *slog.Term) key { return key{t.Name, len(t.Args)} }

func (k key) String() string { return fmt.Sprintf("%s/%d", k.name, k.arity) }

// A Predicate is all the clauses of one name and arity.
type Predicate struct {
	Name      string
	Clauses   []*Clause
	Recursive bool
	// Fault is the first reason why this predicate, or one it calls, has no type.
	Fault *source.Error

	arity  int
	params []*node
	// declaration is the dec_p_type or dec_pp_type, if any, and declaredAt the index of its item.
	declaration   *slog.Term
	declaredAt    int
	typeVariables map[string]*node
	// inferring is set while the params are still being solved, so that a recursive call shares them.
	inferring bool
	// inferred is set once they are.
	inferred bool
}

// A Clause is a rule, a fact or a goal.
type Clause struct {
	Item *slog.Item
	Head *slog.Term
	Body *slog.Term

	// position is the index of the item, after which a declaration comes too late for {log}.
	position  int
	params    []*node
	variables map[string]*node
	// terms types the terms that do not show their type: binders, empty sets and constants.
	terms map[*slog.Term]*node
}

// Check types a forgram by its declarations, and infers what is not declared.
func Check(program *slog.Program) *Program { return check(program, false) }

// Infer types a forgram as {log} runs it with type checking off: declarations
// mean nothing, and every atom is a constant of one infinite type.
func Infer(program *slog.Program) *Program { return check(program, true) }

func check(program *slog.Program, untyped bool) *Program {
	p := &Program{untyped: untyped, types: newTypeTable(), predicates: map[key]*Predicate{}}
	p.add(program)
	return p
}

// With is the program with the clauses of more predicates. They can be called, but are neither listed nor reported on.
func (p *Program) With(items []*slog.Item) *Program {
	wider := &Program{untyped: p.untyped, types: p.types.extended(), predicates: maps.Clone(p.predicates)}
	wider.add(&slog.Program{Items: items})
	wider.Report, wider.HasDeclarations, wider.inOrder = p.Report, p.HasDeclarations, p.inOrder
	return wider
}

func (p *Program) add(program *slog.Program) {
	for position, item := range program.Items {
		p.addClause(item, position)
	}
	if !p.untyped {
		p.declare(program)
	}
	for _, group := range p.callGroups() {
		p.inferGroup(group)
	}
}

// Declaration reports whether an item's term declares something, and so is no clause.
func Declaration(t *slog.Term) bool {
	switch keyOf(t) {
	case key{"def_type", 2}, key{"dec_p_type", 1}, key{"dec_pp_type", 1},
		key{"parameters", 1}, key{"variables", 1}, key{":-", 1}:
		return t.Kind == slog.Compound
	}
	return DeclaresPart(t)
}

// DeclaresPart reports whether an item's term makes a clause part of the state machine.
func DeclaresPart(t *slog.Term) bool {
	return t.Is("axiom", 1) || t.Is("invariant", 1) || t.Is("initial", 1) || t.Is("operation", 1) || t.Is("theorem", 1)
}

func (p *Program) addClause(item *slog.Item, position int) {
	if Declaration(item.Term) {
		return
	}
	clause := &Clause{Item: item, Head: item.Term.Head(), Body: item.Term.Body(), position: position}
	switch head := clause.Head; {
	case !head.IsCallable():
		p.Errors = append(p.Errors, head.Errorf(source.Syntax, "%s cannot be the head of a clause", brief(head)))
	case isBuiltin(head):
		p.Errors = append(p.Errors, head.Errorf(source.Scope, "%s is built in and cannot be defined again", keyOf(head)))
	default:
		predicate := p.predicate(keyOf(head))
		predicate.Clauses = append(predicate.Clauses, clause)
	}
}

func (p *Program) predicate(k key) *Predicate {
	if p.predicates[k] == nil {
		p.predicates[k] = &Predicate{Name: k.name, arity: k.arity}
		p.inOrder = append(p.inOrder, p.predicates[k])
	}
	return p.predicates[k]
}

// Lookup finds the predicate of that name and arity, or nil when it has no clause.
func (p *Program) Lookup(name string, arity int) *Predicate {
	if predicate := p.predicates[key{name, arity}]; predicate != nil && len(predicate.Clauses) > 0 {
		return predicate
	}
	return nil
}

// Callee finds the predicate that a term calls. It is nil when there is no such clause, or the term is no call.
func (p *Program) Callee(t *slog.Term) *Predicate {
	if !t.IsCallable() {
		return nil
	}
	return p.Lookup(t.Name, len(t.Args))
}

// Predicates lists the predicates in order of appearance.
func (p *Program) Predicates() []*Predicate { return p.inOrder }

// Goal types a goal against the program. The report is about the goal alone,
// and has an error when the goal calls a predicate without a type.
func (p *Program) Goal(goal *slog.Term) (*Clause, Report) {
	clause := &Clause{Head: slog.Call("goal"), Body: goal, position: math.MaxInt}
	c := &checker{program: p, types: p.types.extended(), clause: clause, report: &Report{}}
	c.checkClause()
	if c.fault != nil && len(c.report.Errors) == 0 {
		c.report.Errors = source.Errors{c.fault}
	}
	return clause, *c.report
}

// CheckGoal gives what {log}'s type_check refuses in the program or else in the goal, as source.Errors.
func (p *Program) CheckGoal(goal *slog.Term) error {
	if faults := p.strict(); len(faults) > 0 {
		return InTextOrder(faults)
	}
	_, report := p.Goal(goal)
	// What has no meaning as a typed formula, such as write, still runs.
	faults := slices.DeleteFunc(report.strict(), func(e *source.Error) bool { return e.Kind == source.Unsupported })
	return slices.CompactFunc(InTextOrder(faults), func(a, b *source.Error) bool { return a.Pos == b.Pos }).Err()
}

// InTextOrder sorts diagnostics, which type checking finds callees first. Files keep the order of their first fault.
func InTextOrder(list source.Errors) source.Errors {
	rank := map[*source.File]int{}
	for _, e := range list {
		if rank[e.Pos.File] == 0 {
			rank[e.Pos.File] = len(rank) + 1
		}
	}
	return slices.SortedStableFunc(slices.Values(list), func(a, b *source.Error) int {
		return cmp.Or(rank[a.Pos.File]-rank[b.Pos.File], a.Pos.Offset-b.Pos.Offset)
	})
}

// brief shows a term in a message.
func brief(t *slog.Term) string {
	const limit = 60
	text := []rune(t.String())
	if len(text) > limit {
		return string(text[:limit]) + "..."
	}
	return string(text)
}
