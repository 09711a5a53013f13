package vcg

// {log} runs conditions without types. It does not know that an enumeration is finite, and for a value of the wrong
// sort it takes both a constraint and its negation to be false.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// lacksTyping reports whether the parts of the machine disagree on the type of a variable, or one of them has no type.
func lacksTyping(o *machine.Outline) bool {
	if o.Program.HasDeclarations && len(o.Program.Errors) == 0 && len(o.Program.Omissions) == 0 {
		return false
	}
	var calls []*slog.Term
	for _, part := range slices.Concat(o.Axioms, o.Invariants, o.Theorems, o.Operations, []*machine.Part{o.Initial}) {
		own := lists.Map(part.Head.Args, func(v *slog.Term) *slog.Term {
			for _, declared := range slices.Concat(o.Parameters, o.Variables) {
				if v.Name == declared.Name || v.Name == declared.Name+"_" {
					return declared
				}
			}
			return slog.Var(v.Name + " of " + part.Name)
		})
		calls = append(calls, slog.Call(part.Name, own...))
	}
	_, report := o.Program.Goal(and(calls...))
	return len(report.Errors) > 0
}

// illSorted says that an argument of a constraint is not the integer, set or relation that it must be.
func (w *goalWriter) illSorted(t *slog.Term, i int) *slog.Term {
	c := typing.ConstraintOf(t)
	if !w.untyped || c == nil || slices.Contains([]string{"set", "integer", "pair"}, c.Name) {
		return falsehood
	}
	general := slog.Call(c.Name, lists.Map(t.Args, func(*slog.Term) *slog.Term { return w.fresh("A") })...)
	clause, _ := typing.Infer(&slog.Program{}).Goal(general)
	arg, sort := t.Args[i], clause.Instantiate(nil).Variable(general.Args[i].Name)
	var ways []*slog.Term
	switch {
	case sort.Kind == core.IntKind:
		ways = lists.Map(variablesOf(arg), func(v *slog.Term) *slog.Term { return slog.Call("ninteger", v) })
	case sort.Kind == core.SetKind && sort.Member().Kind == core.TupleKind && !c.Negated:
		ways = []*slog.Term{notASet(arg), slog.Call("nrel", arg)}
	case sort.Kind == core.SetKind:
		ways = []*slog.Term{notASet(arg)}
	}
	if or(ways...) != falsehood {
		w.changes++
	}
	return or(ways...)
}

func notASet(t *slog.Term) *slog.Term {
	switch {
	case t.Kind == slog.Set && t.Rest != nil:
		return notASet(t.Rest)
	case t.Is("int", 2):
		return or(lists.Map(variablesOf(t), func(v *slog.Term) *slog.Term { return slog.Call("ninteger", v) })...)
	case t.Kind == slog.Set, t.Is("cp", 2), isComprehension(t):
		return falsehood
	}
	return slog.Call("nset", t)
}

// ofAnotherShape says that a value does not match a tuple or constructor of variables. It is nil where {log} cannot.
func (w *goalWriter) ofAnotherShape(value, pattern *slog.Term) *slog.Term {
	switch {
	case isTuple(pattern) && !w.untyped:
		return falsehood
	case isTuple(pattern) && len(pattern.Args) == 2:
		return slog.Call("npair", value)
	case pattern.Kind != slog.Compound || w.untyped || !w.program.HasDeclarations:
		return nil
	}
	whole := w.fresh("M")
	clause, report := w.program.Goal(equal(whole, pattern))
	if len(report.Errors) > 0 {
		return nil
	}
	sum := clause.Instantiate(nil).Variable(whole.Name)
	if sum.Kind != core.EnumKind {
		return nil
	}
	others := lists.Filter(sum.Constructors, func(c core.Constructor) bool { return c.Name != pattern.Name })
	return w.within(&core.Type{Kind: core.EnumKind, Constructors: others}, value)
}

// negatedRange negates a foreach, or else an exists, in an untyped machine. The body is negated already.
func (w *goalWriter) negatedRange(r typing.Range, universal bool, body *slog.Term) *slog.Term {
	member := r.Pattern
	if member.Kind != slog.Variable {
		member = w.fresh("M")
		locals, matches := r.Bound(), equal(member, r.Pattern)
		body = or(w.none(locals, matches), let(locals, matches, body))
	}
	quantifier := "foreach"
	if universal {
		quantifier = "exists"
	}
	return w.changed(or(notASet(r.Set), ranged(quantifier, member, r.Set, body)))
}

// withinTypes says that the arguments of a call hold no other constants than the declared enumerations have.
func (w *goalWriter) withinTypes(predicate *typing.Predicate, call *slog.Term) *slog.Term {
	if predicate.Fault != nil || !w.program.HasDeclarations {
		return truth
	}
	parameters := predicate.Clauses[0].Parameters()
	return and(lists.Generate(len(parameters), func(i int) *slog.Term { return w.within(parameters[i].Type, call.Args[i]) })...)
}

func (w *goalWriter) within(t *core.Type, value *slog.Term) *slog.Term {
	var parts []*slog.Term
	all := func(types []*core.Type) *slog.Term {
		parts = lists.Map(types, func(*core.Type) *slog.Term { return w.fresh("M") })
		return and(lists.Generate(len(types), func(i int) *slog.Term { return w.within(types[i], parts[i]) })...)
	}
	if t.Kind == core.EnumKind {
		return or(lists.Map(t.Constructors, func(c core.Constructor) *slog.Term {
			fields := all(c.Fields)
			return let(parts, equal(value, slog.Call(c.Name, parts...)), fields)
		})...)
	}
	switch inner := all(t.Parts); {
	case inner == truth:
		return truth
	case t.Kind == core.SetKind:
		return ranged("foreach", parts[0], value, inner)
	default:
		return let(parts, equal(value, slog.ListOf(parts...)), inner)
	}
}
