// Package lower turns typed forgram clauses into core formulas: it inlines
// calls, binds local variables, and turns constraints back into the operators
// they define.
//
// A clause holds when its body does for some values of its local variables, and a predicate when one of its clauses
// does. So a call is replaced by that disjunction of existentials, and core's one-point rule removes the locals that
// have a definition: with "p(A,B,X) :- un(A,B,U) & X in U", p(A,B,X) becomes "X in un(A,B)". A recursive predicate
// stays a call.
package lower

import (
	"cmp"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Lowerer lowers the clauses of one program. It is for one goroutine.
//
// After a failure it goes on giving well-formed formulas that mean nothing, so
// a caller checks Err once, at the end.
type Lowerer struct {
	program *typing.Program
	// asWritten negates as {log} does, trusting n_ clauses and the definitions of a let.
	asWritten bool
	// unfolded has the bodies lowered so far, which each call copies.
	unfolded map[instanceKey]*unfolding
	// unfolding holds the predicates being unfolded, to catch n_ clauses that are defined by one another.
	unfolding map[*typing.Predicate]bool
	// inlined counts the terms that inlining has copied.
	inlined int
	err     *source.Error
}

// maxInlined trades the largest machine that can be lowered against memory: clauses that each call the last one
// twice would take all there is.
const maxInlined = 20_000_000

// New makes a Lowerer whose negation is the true one, whatever n_ clauses say.
func New(program *typing.Program) *Lowerer {
	return &Lowerer{program: program, unfolded: map[instanceKey]*unfolding{}, unfolding: map[*typing.Predicate]bool{}}
}

// Err is the first failure, as source.Errors, or nil.
func (l *Lowerer) Err() error {
	if l.err == nil {
		return nil
	}
	return source.Errors{l.err}
}

// fail keeps the first failure. It takes nil for none.
func (l *Lowerer) fail(e *source.Error) { l.err = cmp.Or(l.err, e) }

// A Formula is a lowered goal.
type Formula struct {
	Body *core.Term
	// Vars are the goal's own variables, under their names, in order of appearance.
	Vars []*core.Term
}

// Goal lowers a goal, unfolding as {log} does. It fails when the goal has no type, or no meaning as a formula.
func Goal(program *typing.Program, goal *slog.Term) (*Formula, error) {
	return lowerGoal(program, goal, true)
}

// TrueGoal is Goal with the true negation.
func TrueGoal(program *typing.Program, goal *slog.Term) (*Formula, error) {
	return lowerGoal(program, goal, false)
}

func lowerGoal(program *typing.Program, goal *slog.Term, asWritten bool) (*Formula, error) {
	clause, report := program.Goal(goal)
	if len(report.Errors) > 0 {
		return nil, report.Errors
	}
	l := New(program)
	l.asWritten = asWritten
	frame := l.Open(clause, nil)
	body := frame.Formula(goal)
	var named, anonymous []*core.Term
	for _, v := range frame.locals {
		if v.Name == "_" {
			anonymous = append(anonymous, v)
		} else {
			named = append(named, v)
		}
	}
	return &Formula{Body: core.Simplify(core.Exists(anonymous, body)), Vars: named}, l.Err()
}

// A Frame is one clause being lowered, with its arguments.
type Frame struct {
	// Skip makes false the conjuncts for which it holds. It may be nil.
	Skip func(*slog.Term) bool

	lowerer *Lowerer
	types   typing.Instance
	// values has what each variable in scope stands for, by name.
	values map[string]*core.Term
	locals []*core.Term
	// matches say that the arguments fit a head that is not made of distinct variables.
	matches []*core.Term
}

// Open starts on a clause whose head stands for args.
func (l *Lowerer) Open(clause *typing.Clause, args []*core.Term) *Frame {
	f := &Frame{lowerer: l, types: clause.Instantiate(args), values: map[string]*core.Term{}}
	for i, arg := range args {
		param := clause.Head.Args[i]
		if param.IsNamedVariable() && f.values[param.Name] == nil {
			f.values[param.Name] = arg
		} else if pattern := f.value(param); pattern != arg {
			f.matches = append(f.matches, core.Eq(arg, pattern))
		}
	}
	return f
}

// Close binds the clause's local variables in a formula of this frame, and simplifies it.
func (f *Frame) Close(formula *core.Term) *core.Term {
	return core.Simplify(core.Exists(f.locals, core.And(core.And(f.matches...), formula)))
}

// Locals are the variables met so far that neither the head nor a binder binds.
func (f *Frame) Locals() []*core.Term { return f.locals }

// An unfolding is a predicate at one choice of types.
type unfolding struct {
	definition *core.Predicate
	size       int
}

type instanceKey struct {
	predicate *typing.Predicate
	types     string
	negated   bool
}

// Call gives the meaning of a predicate on these arguments, not yet simplified.
func (l *Lowerer) Call(predicate *typing.Predicate, args []*core.Term) *core.Term {
	return l.call(predicate, args, false)
}

func (l *Lowerer) call(predicate *typing.Predicate, args []*core.Term, negated bool) *core.Term {
	if meaning := helperMeaning(predicate, args); meaning != nil {
		return signed(meaning, negated)
	}
	l.fail(predicate.Fault)
	if l.err != nil {
		return core.True
	}
	if l.unfolding[predicate] && !predicate.Recursive {
		l.fail(predicate.Clauses[0].Head.Errorf(source.Unsupported,
			"%s is defined by its own negation", predicate.Name))
		return core.True
	}
	if predicate.Recursive {
		return signed(core.Call(l.unfold(predicate, args, false).definition, args...), negated)
	}
	u := l.unfold(predicate, args, negated)
	l.inlined += u.size
	if l.inlined > maxInlined {
		l.fail(predicate.Clauses[0].Head.Errorf(source.Limit,
			"the formula grows too large when %s is unfolded", predicate.Name))
		return core.True
	}
	values := make(map[*core.Term]*core.Term, len(args))
	for i, param := range u.definition.Params {
		values[param] = args[i]
	}
	return core.Substitute(core.Refresh(u.definition.Body), values)
}

// maxInstanceName stops a polymorphic predicate that calls itself at ever larger types.
const maxInstanceName = 4096

func (l *Lowerer) unfold(predicate *typing.Predicate, args []*core.Term, negated bool) *unfolding {
	var types strings.Builder
	for _, arg := range args {
		writeTypeKey(&types, arg.Type)
	}
	key := instanceKey{predicate, types.String(), negated}
	if u := l.unfolded[key]; u != nil {
		return u
	}
	head := predicate.Clauses[0].Head
	if predicate.Recursive && types.Len() > maxInstanceName*len(args) {
		l.fail(head.Errorf(source.Unsupported, "%s calls itself at ever larger types", predicate.Name))
	}
	definition := &core.Predicate{Name: predicate.Name, Body: core.True}
	for i, arg := range args {
		definition.Params = append(definition.Params, core.NewVar(head.Args[i].Name, arg.Type))
	}
	u := &unfolding{definition: definition}
	l.unfolded[key] = u
	l.unfolding[predicate] = true
	definition.Body = l.clauses(predicate, definition.Params, negated)
	delete(l.unfolding, predicate)
	definition.Body.Walk(func(*core.Term) bool { u.size++; return true })
	return u
}

// writeTypeKey is shorter than the type's String, which lists every constructor.
func writeTypeKey(key *strings.Builder, t *core.Type) {
	key.WriteByte('0' + byte(t.Kind))
	key.WriteString(t.Name)
	if t.Kind == core.EnumKind {
		key.WriteString(t.Constructors[0].Name)
	}
	key.WriteByte('(')
	for _, part := range t.Parts {
		writeTypeKey(key, part)
	}
	key.WriteByte(')')
}

func (l *Lowerer) clauses(predicate *typing.Predicate, params []*core.Term, negated bool) *core.Term {
	if negated && len(predicate.Clauses) == 1 {
		f := l.Open(predicate.Clauses[0], params)
		if body := f.formula(predicate.Clauses[0].Body, true); len(f.locals)+len(f.matches) == 0 {
			return f.Close(body)
		}
	}
	alternatives := lists.Map(predicate.Clauses, func(clause *typing.Clause) *core.Term {
		f := l.Open(clause, params)
		return f.Close(f.Formula(clause.Body))
	})
	return signed(core.Or(alternatives...), negated)
}

func signed(formula *core.Term, negated bool) *core.Term {
	if negated {
		return core.Not(formula)
	}
	return formula
}
