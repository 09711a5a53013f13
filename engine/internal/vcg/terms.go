package vcg

// Building formulas of {log}, and renaming their variables.

import (
	"maps"
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

var truth, falsehood = slog.Call("true"), slog.Call("false")

func and(parts ...*slog.Term) *slog.Term { return chain("&", truth, falsehood, parts) }

func or(parts ...*slog.Term) *slog.Term { return chain("or", falsehood, truth, parts) }

func chain(connective string, neutral, absorbing *slog.Term, parts []*slog.Term) *slog.Term {
	var operands []*slog.Term
	for _, part := range parts {
		switch {
		case part.Is(absorbing.Name, 0):
			return absorbing
		case !part.Is(neutral.Name, 0):
			operands = append(operands, part.Operands(connective)...)
		}
	}
	switch len(operands) {
	case 0:
		return neutral
	case 1:
		return operands[0]
	}
	return slog.Call(connective, operands...)
}

func signed(t *slog.Term, negated bool) *slog.Term {
	if negated {
		return slog.Call("neg", t)
	}
	return t
}

func equal(a, b *slog.Term) *slog.Term { return slog.Call("=", a, b) }

func let(locals []*slog.Term, definitions, body *slog.Term) *slog.Term {
	if len(locals) == 0 || body == falsehood {
		return and(definitions, body)
	}
	return slog.Call("let", slog.ListOf(locals...), definitions, body)
}

func ranged(quantifier string, pattern, set, body *slog.Term) *slog.Term {
	return slog.Call(quantifier, slog.Call("in", pattern, set), body)
}

func isTuple(t *slog.Term) bool { return t.Kind == slog.List && t.Rest == nil }

func isComprehension(t *slog.Term) bool { return t.Name == "ris" && typing.IsBinder(t) }

func variablesOf(t *slog.Term) []*slog.Term { return typing.Range{Pattern: t}.Bound() }

func lastWithin(t *slog.Term, test func(*slog.Term) bool) (found *slog.Term) {
	t.Walk(func(part *slog.Term) bool {
		if test(part) {
			found = part
		}
		return true
	})
	return found
}

func without(variables, others []*slog.Term) []*slog.Term {
	return lists.Filter(variables, func(v *slog.Term) bool { return !v.Mentions(others...) })
}

func boundBy(b typing.Binder) []*slog.Term {
	bound := slices.Clone(b.Locals)
	for _, r := range b.Ranges {
		bound = append(bound, r.Bound()...)
	}
	return bound
}

// variables are those of one clause that is being written, each with the name that it has in the forgram.
type variables map[string]string

func (vs variables) fresh(original string) *slog.Term {
	stem := original
	if stem == "_" {
		stem = "Any"
	}
	name := stem
	for n := 1; vs[name] != ""; n++ {
		name = stem + strconv.Itoa(n)
	}
	vs[name] = original
	return slog.Var(name)
}

// generalCall calls a predicate on distinct variables, named as in its first clause where that has them.
func (vs variables) generalCall(predicate *typing.Predicate) *slog.Term {
	return slog.Call(predicate.Name, lists.Map(predicate.Clauses[0].Head.Args, func(arg *slog.Term) *slog.Term {
		if arg.IsNamedVariable() {
			return vs.fresh(arg.Name)
		}
		return vs.fresh("Arg")
	})...)
}

// instance gives what a clause says of some arguments, and its local variables.
func (vs variables) instance(head, body *slog.Term, args []*slog.Term) (locals []*slog.Term, formula *slog.Term) {
	r := &renaming{variables: vs, free: map[string]*slog.Term{}}
	var matches []*slog.Term
	for i, arg := range args {
		if param := head.Args[i]; param.IsNamedVariable() && r.free[param.Name] == nil {
			r.free[param.Name] = arg
		} else {
			matches = append(matches, equal(arg, r.apply(param, nil)))
		}
	}
	formula = and(append(matches, r.apply(body, nil))...)
	return r.locals, formula
}

// A renaming gives each variable a name of its own, as the binders of {log} do not shadow. It drops each dec.
type renaming struct {
	variables
	free map[string]*slog.Term
	// locals stand for the free variables that had no value.
	locals []*slog.Term
}

func (r *renaming) apply(t *slog.Term, bound map[string]*slog.Term) *slog.Term {
	switch {
	case t.Kind == slog.Variable:
		return r.variable(t, bound)
	case t.Is("dec", 2):
		return truth
	case typing.IsBinder(t):
		if b, ok := typing.BinderOf(t); ok {
			return r.binder(t, b, bound)
		}
	}
	renamed := r.parts(t, bound)
	if t.Kind == slog.Compound && t.Name == "&" {
		return and(renamed.Args...)
	}
	return renamed
}

func (r *renaming) variable(v *slog.Term, bound map[string]*slog.Term) *slog.Term {
	if bound[v.Name] != nil {
		return bound[v.Name]
	}
	if r.free[v.Name] == nil || v.Name == "_" {
		r.free[v.Name] = r.fresh(v.Name)
		r.locals = append(r.locals, r.free[v.Name])
	}
	return r.free[v.Name]
}

func (r *renaming) binder(t *slog.Term, b typing.Binder, outer map[string]*slog.Term) *slog.Term {
	inner := map[string]*slog.Term{}
	maps.Copy(inner, outer)
	for _, v := range boundBy(b) {
		inner[v.Name] = r.fresh(v.Name)
	}
	renamed := r.parts(t, inner)
	if t.Args[0].Is("in", 2) {
		renamed.Args[0].Args[1] = r.apply(b.Ranges[0].Set, outer)
	}
	// A _ in a pattern is bound there.
	b, _ = typing.BinderOf(renamed)
	r.locals = without(r.locals, boundBy(b))
	return renamed
}

func (r *renaming) parts(t *slog.Term, bound map[string]*slog.Term) *slog.Term {
	renamed := &slog.Term{Kind: t.Kind, Name: t.Name}
	renamed.Args = lists.Map(t.Args, func(arg *slog.Term) *slog.Term { return r.apply(arg, bound) })
	if t.Rest != nil {
		renamed.Rest = r.apply(t.Rest, bound)
	}
	return renamed
}
