package rewrite

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// TypingIsFaithful reports whether a goal that can be typed, and has an untyped
// solution, is sure to have a typed one. Only then does a typed refutation count.
//
// Take an untyped solution, and replace each value that lacks the shape of its type
// by a new, different value that has it; with no enumerations, every type has enough.
// Equality and membership, and so the operators on sets, see no change. A positive
// constraint that looks inside a value has given it its shape already. What remains
// are the constraints that hold because a shape is wrong: npair, nset and ninteger, a
// pattern that skips what does not fit it, and the negation of a constraint on a
// relation, as in npfun({X}). These are harmless only where the conjuncts beside them
// make the set a relation. ndom, nran and ninv always are: a new pair of new values
// keeps them true.
func (p *Program) TypingIsFaithful(ctx context.Context, goal *slog.Term) bool {
	// Unfolding every call may blow up. Beyond this effort the refutation is lost, and the rewriter goes on alone.
	const effort = 5_000_000
	options := Options{Pause: func(steps int64) bool { return steps < effort }}
	a, faithful := &audit{solver: p.newSolver(ctx, options), alone: map[string]bool{}}, false
	err := a.try(func() {
		formula, _, _ := a.instantiateGoal(goal)
		faithful = a.check(formula, relations{}, nil)
	})
	return err == nil && faithful
}

// An audit goes through a goal, with its calls unfolded, for a constraint that an ill-typed value could make true.
type audit struct {
	*solver
	// alone are the recursive predicates that have been checked for any arguments.
	alone map[string]bool
}

// relations are the variables that hold pairs only.
type relations map[*term]bool

// A conjunct is a formula with the calls that it stands in.
type conjunct struct {
	formula *term
	callers []string
}

func (a *audit) check(f *term, outer relations, callers []string) bool {
	conjuncts := a.flatten(nil, f, callers)
	known := a.relations(conjuncts, outer)
	return lists.All(conjuncts, func(c conjunct) bool { return a.harmless(c.formula, known, c.callers) })
}

// relations adds those that follow from the conjuncts.
func (a *audit) relations(conjuncts []conjunct, outer relations) relations {
	known := maps.Clone(outer)
	for before := -1; before < len(known); {
		before = len(known)
		a.spend(len(conjuncts) + len(known))
		for _, c := range conjuncts {
			known.learn(c.formula)
			if c.formula.kind == orGoal {
				maps.Copy(known, a.inEachBranch(c, known))
			}
		}
	}
	return known
}

// inEachBranch gives the relations on which the branches of a disjunction agree. It opens no call or binder.
func (a *audit) inEachBranch(c conjunct, outer relations) relations {
	var common relations
	for _, branch := range c.formula.args {
		known := a.relations(plainConjuncts(nil, branch), outer)
		if common == nil {
			common = known
		}
		maps.DeleteFunc(common, func(v *term, _ bool) bool { return !known[v] })
	}
	return common
}

func plainConjuncts(found []conjunct, f *term) []conjunct {
	if f.kind != andGoal && f.kind != letGoal {
		return append(found, conjunct{formula: f})
	}
	for _, part := range f.args {
		found = plainConjuncts(found, part)
	}
	return found
}

func (a *audit) flatten(found []conjunct, f *term, callers []string) []conjunct {
	call, negated := calleeOf(f)
	switch {
	case f.kind == andGoal, f.kind == letGoal, f.kind == someGoal:
		for _, part := range a.substitute(goal(andGoal, f.args...), f.binder.freshInstance()).args {
			found = a.flatten(found, part, callers)
		}
		return found
	case negated && call.kind == someGoal:
		return a.flatten(found, a.noneOf(call.binder, call.args[0]), callers)
	case call.kind != callGoal:
		return append(found, conjunct{f, callers})
	}
	name := fmt.Sprint(signature{call.name, len(call.args)}, negated)
	if slices.Contains(callers, name) {
		if a.alone[name] {
			return found
		}
		a.alone[name] = true
		f = call.with(lists.Map(call.args, func(*term) *term { return a.newVariable() }), nil)
		if negated {
			f = negation(f)
		}
	}
	return a.flatten(found, a.body(f), append(slices.Clip(callers), name))
}

// harmless reports whether a conjunct stays true when ill-typed values are replaced by well-typed ones.
func (a *audit) harmless(f *term, known relations, callers []string) bool {
	fitsAll := func(pattern, set *term) bool {
		return !isStructure(pattern, false) || a.identical(shapeOf(pattern), pairShape) && known.has(set)
	}
	inside := func(f *term, b *binder) bool { return a.check(a.substitute(f, b.freshInstance()), known, callers) }
	//exhaustive:enforce
	switch f.kind {
	case orGoal:
		return lists.All(f.args, func(part *term) bool { return a.check(part, known, callers) })
	case foreachGoal, existsGoal:
		in := f.binder.freshInstance()
		a.substitute(f.args[0], in)
		in.fresh = false
		skipsNothing := f.kind == existsGoal || f.name == needsShape || fitsAll(f.args[0], f.args[1])
		return skipsNothing && a.check(a.substitute(f.args[2], in), known, callers)
	case comprehensionGoal:
		c := comprehensionOf(f)
		return lists.All(c.ranges, func(r *term) bool { return fitsAll(r.args[0], r.args[1]) }) &&
			c.filter.kind != someGoal && inside(c.filter, c.binder) && inside(negation(c.filter), c.binder)
	case notGoal:
		denied := f.args[0]
		if denied.kind == builtinGoal {
			return known.harmlessToDeny(denied)
		}
		return a.harmless(denied, known, callers)
	case sortGoal:
		_, positive := sortNamed(f.name)
		return positive
	case absentGoal:
		// An audit of its own, since the recursive predicates checked so far were checked for less.
		return (&audit{a.solver, map[string]bool{}}).ignoresShapes(f.args[0], nil)
	case mismatchGoal, controlGoal:
		return false
	case andGoal, equalGoal, unequalGoal, memberGoal, nonMemberGoal, comparisonGoal, shapeGoal, someGoal, letGoal,
		gatherGoal, aggregateGoal, builtinGoal, callGoal, typeGoal:
		return true
	case variableTerm, slotTerm, integerTerm, stringTerm, compoundTerm, setTerm, intervalTerm, productTerm:
	}
	panic(misplaced(f.kind))
}

// ignoresShapes reports whether a formula neither builds nor opens a tuple, and so cannot tell a value from its replacement.
func (a *audit) ignoresShapes(f *term, callers []string) bool {
	isPlain := func(value *term) bool {
		return value.ground || value.kind == variableTerm || value.kind == intervalTerm
	}
	return lists.All(a.flatten(nil, f, callers), func(c conjunct) bool {
		switch f := c.formula; f.kind {
		case orGoal:
			return lists.All(f.args, func(part *term) bool { return a.ignoresShapes(part, c.callers) })
		case equalGoal, unequalGoal, memberGoal, nonMemberGoal, aggregateGoal:
			return lists.All(f.args, isPlain)
		case builtinGoal:
			return !strings.ContainsFunc(rules[f.name].params, isRelationParameter) && lists.All(f.args, isPlain)
		}
		return c.formula.kind == comparisonGoal
	})
}

func isRelationParameter(letter rune) bool { return strings.ContainsRune("FGHRST", letter) }

func (known relations) harmlessToDeny(f *term) bool {
	r := rules[f.name]
	for i, letter := range r.params {
		isResult := r.guard != "" && i == len(r.params)-1
		if isRelationParameter(letter) && !isResult && !known.has(f.args[i]) {
			return f.name == "dom" || f.name == "ran" || f.name == "inv"
		}
	}
	return true
}

func (known relations) has(set *term) bool {
	if set.kind == setTerm {
		return (set.rest == nil || known.has(set.rest)) && lists.All(set.args, (*term).isPair)
	}
	return set.kind == productTerm || known[set]
}

func (known relations) add(set *term, holds bool) {
	for set.rest != nil {
		set = set.rest
	}
	if holds && set.kind == variableTerm {
		known[set] = true
	}
}

// learn notes the relations that a conjunct demands or builds.
func (known relations) learn(f *term) {
	args := f.args
	if f.kind == equalGoal {
		known.add(args[0], known.has(args[1]))
		known.add(args[1], known.has(args[0]))
	}
	if f.kind == foreachGoal && f.name == needsShape && args[0].isPair() {
		known.add(args[1], true)
	}
	if f.kind != builtinGoal {
		return
	}
	for i, letter := range rules[f.name].params {
		known.add(args[i], isRelationParameter(letter) || f.name == productName && i == 2)
	}
	switch f.name {
	case "subset", "ssubset":
		known.add(args[0], known.has(args[1]))
	case "un":
		known.add(args[0], known.has(args[2]))
		known.add(args[1], known.has(args[2]))
		known.add(args[2], known.has(args[0]) && known.has(args[1]))
	case "inters":
		known.add(args[2], known.has(args[0]) || known.has(args[1]))
	case "diff", "less":
		known.add(args[2], known.has(args[0]))
	}
}
