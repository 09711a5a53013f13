package rewrite

// In {log} a formula and its negation can both be false: X > 0 and X =< 0 for an atom X, a let whose definitions have
// no solution, a foreach over what is no set. A proof by refutation would miss just those states. So under Complement
// each clause states what its constraints take for granted, as conjuncts of their own: X > 0 becomes
// integer(X) & X > 0. That changes no solution of the clause. The rules of negation are exact where those conjuncts
// hold, and so the negation of a call becomes its complement: ninteger(X) or X =< 0.

import (
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
)

// A Negation says what neg means for a call of a predicate.
type Negation uint8

// The meanings of neg. Each is closer to "has no solution" than the one before.
const (
	// AsWritten is {log}'s, which trusts n_ clauses and the definitions of a let.
	AsWritten Negation = iota
	// Untrusting trusts neither, but takes an operand to be a set or an integer where its constraint needs one.
	Untrusting
	// Complement holds exactly when the call has no solution.
	Complement
)

// evaluable is the sort test for an integer, or for an expression of integers, which a variable may be bound to.
const evaluable = "evaluable"

// withShapes makes the negation of a quantifier right about the members that do not fit its pattern.
func withShapes(f *term) *term {
	switch pattern, set := f.args[0], f.args[1]; {
	case pattern.kind == slotTerm:
		return f
	case f.kind == existsGoal:
		return binding(existsGoal, skipsOthers, f.binder, f.args...)
	case pattern.isPair() && pattern.args[0].kind == slotTerm && pattern.args[1].args[0].kind == slotTerm:
		return and(builtin("rel", set), f)
	default:
		return and(eachOf(set, func(x *term) *term { return goal(shapeGoal, x, shapeOf(pattern)) }), f)
	}
}

// total gives a formula with the same solutions, whose negation is its complement.
func total(f *term) *term {
	//exhaustive:enforce
	switch f.kind {
	case andGoal:
		return and(lists.Map(f.args, total)...)
	case orGoal:
		return or(lists.Map(f.args, total)...)
	case letGoal, someGoal:
		if f.binder == nil {
			return total(and(f.args...))
		}
		return binding(someGoal, "", f.binder, total(and(f.args...)))
	case foreachGoal, existsGoal:
		return and(hasSort("set", f.args[1]), f.with([]*term{f.args[0], f.args[1], total(f.args[2])}, nil))
	case notGoal:
		return and(presumed(f.args[0]), negation(totalWithin(f.args[0])))
	case memberGoal, nonMemberGoal, comparisonGoal, comprehensionGoal, aggregateGoal, builtinGoal:
		return and(presumed(f), totalWithin(f))
	case equalGoal, unequalGoal, sortGoal, shapeGoal, mismatchGoal, gatherGoal, callGoal, typeGoal, absentGoal, controlGoal:
		return f
	case variableTerm, slotTerm, integerTerm, stringTerm, compoundTerm, setTerm, intervalTerm, productTerm:
	}
	panic(misplaced(f.kind))
}

// totalWithin applies total to the formula that f holds, if any.
func totalWithin(f *term) *term {
	switch f.kind {
	case someGoal:
		return total(f)
	case comprehensionGoal:
		c := comprehensionOf(f)
		c.filter = total(c.filter)
		return c.goal()
	}
	return f
}

// presumed gives the sorts without which neither a constraint nor its negation holds.
func presumed(f *term) *term {
	var sorts []*term
	switch f.kind {
	case memberGoal, nonMemberGoal:
		return hasSort("set", f.args[1])
	case comparisonGoal:
		return and(operandSorts(f.args[0]), operandSorts(f.args[1]))
	case comprehensionGoal:
		return and(lists.Map(comprehensionOf(f).ranges, presumed)...)
	case aggregateGoal:
		sorts = append(sorts, hasSort("set", f.args[0]))
	case builtinGoal:
		for i, letter := range rules[f.name].params {
			if isSetParameter(letter) {
				sorts = append(sorts, hasSort("set", f.args[i]))
			}
		}
	default:
		return truth
	}
	if f.kind == aggregateGoal || f.name == "smin" || f.name == "smax" {
		sorts = append(sorts, hasSort("integer", f.args[1]))
		if f.name != "size" {
			sorts = append(sorts, eachOf(f.args[0], func(x *term) *term { return ofSort("integer", x) }))
		}
	}
	return and(sorts...)
}

func eachOf(set *term, holds func(member *term) *term) *term {
	b := &binder{}
	x := b.newSlot()
	return binding(foreachGoal, needsShape, b, x, set, holds(x))
}

func hasSort(name string, value *term) *term {
	if wanted, _ := sortNamed(name); sortOf(value) == wanted {
		return truth
	}
	return ofSort(name, value)
}

// operandSorts says that an expression is one of integers.
func operandSorts(t *term) *term {
	t = deref(t)
	switch {
	case isFree(t):
		return ofSort(evaluable, t)
	case t.kind == compoundTerm && typing.IsEvaluated(t.name, len(t.args)):
		return and(lists.Map(t.args, operandSorts)...)
	case sortOf(t) == integerSort:
		return truth
	}
	return falsehood
}

// isExpressionTest reports whether a sort test has to look at the operands of its argument.
func isExpressionTest(f *term) bool {
	return strings.HasSuffix(f.name, evaluable) && deref(f.args[0]).kind == compoundTerm
}
