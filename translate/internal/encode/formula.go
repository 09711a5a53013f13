package encode

import (
	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
)

// termCost is what a node of the forgram takes from the budget.
const termCost = 10

// conjoin adds a normalised predicate to an open block.
func (c *clause) conjoin(p *model.Expr, b *block) {
	c.budget.Spend(termCost)
	switch p.Op {
	case model.And:
		for _, conjunct := range p.Args {
			c.conjoin(conjunct, b)
		}
	case model.Exists:
		for _, v := range p.Vars {
			c.chosen[v] = true
		}
		c.conjoin(p.Args[0], b)
	case model.Labelled, model.Action:
		c.labelled(p, b)
	case model.Or, model.Implies, model.Fault, model.Every, model.Some:
		c.emit(b, c.formula(p, b, true))
	default:
		c.emit(b, c.constraint(p, b))
	}
}

// labelled notes where a guard starts and, once there has been one, where the rest does.
func (c *clause) labelled(p *model.Expr, b *block) {
	if b == c.top && (p.Op == model.Labelled || len(b.steps) > 0 && c.hasGuards) {
		c.label = c.origin("from", p.Span)
	}
	before := len(b.steps)
	c.conjoin(p.Args[0], b)
	c.hasGuards = c.hasGuards || b == c.top && len(b.steps) > before
}

// formula encodes a normalised predicate that stands on its own within the outer block.
// Unless open is set, it has no local variables, so that neg is right about it.
func (c *clause) formula(p *model.Expr, outer *block, open bool) *slog.Term {
	c.budget.Spend(termCost)
	b := outer.inner(false)
	switch p.Op {
	case model.Or:
		return or(c.formulas(p.Args, outer, open)...)
	case model.Implies:
		return slog.Call("implies", c.formula(p.Args[0], outer, false), c.formula(p.Args[1], outer, open))
	case model.Fault:
		return noted(c.formula(p.Args[0], outer, open), c.origin("fault", p.Span))
	case model.Every:
		c.follow(p.Args[1:], b)
		return b.every(c.formula(p.Args[0], b, false))
	case model.Some:
		c.follow(p.Args, b)
		return b.some(and())
	}
	if open {
		b.open = true
		c.conjoin(p, b)
		return b.some(and())
	}
	switch p.Op {
	case model.And:
		return and(c.formulas(p.Args, outer, false)...)
	case model.Exists:
		return c.witnessed(p)
	}
	return b.some(c.constraint(p, b))
}

func (c *clause) formulas(predicates []*model.Expr, outer *block, open bool) []*slog.Term {
	formulas := make([]*slog.Term, len(predicates))
	for i, p := range predicates {
		formulas[i] = c.formula(p, outer, open)
	}
	return formulas
}

// follow adds the steps of a quantifier or a comprehension to a block that is not open.
func (c *clause) follow(steps []*model.Expr, b *block) {
	for _, s := range steps {
		switch s.Op {
		case model.Each:
			set := c.term(s.Args[1], b)
			b.each(c.pattern(s.Args[0]), set)
		case model.Let:
			c.terms[s.Args[0].Symbol] = c.named(s.Args[1], s.Args[0].Symbol.Name, b)
		default:
			b.filter(c.formula(s, b, false))
		}
	}
}

func (c *clause) pattern(e *model.Expr) *slog.Term {
	if e.Op == model.Pair {
		return slog.ListOf(c.pattern(e.Args[0]), c.pattern(e.Args[1]))
	}
	return c.bind(e.Symbol)
}

// constraintName is the constraint of a comparison.
func constraintName(op model.Op) string {
	return [...]string{
		model.True: "true", model.False: "false", model.Equal: "=", model.NotEqual: "neq",
		model.Less: "<", model.LessEqual: "=<", model.Greater: ">", model.GreaterEqual: ">=",
		model.In: "in", model.NotIn: "nin", model.Subset: "subset", model.NotSubset: "nsubset",
	}[op]
}

// constraint encodes a comparison, adding to the block what its arguments need.
func (c *clause) constraint(p *model.Expr, b *block) *slog.Term {
	switch p.Op {
	case model.Equal, model.Becomes:
		return c.equation(p.Args[0], p.Args[1], b)
	case model.NotEqual:
		if isArithmetic(p.Args[0]) || isArithmetic(p.Args[1]) {
			return slog.Call(`=\=`, c.arithmetic(p.Args[0], b), c.arithmetic(p.Args[1], b))
		}
	case model.Less, model.LessEqual, model.Greater, model.GreaterEqual:
		return slog.Call(constraintName(p.Op), c.arithmetic(p.Args[0], b), c.arithmetic(p.Args[1], b))
	case model.IsFunction:
		return slog.Call("pfun", c.term(p.Args[0], b))
	case model.IsSequence:
		c.standard("is_sequence")
		return slog.Call("is_sequence", c.term(p.Args[0], b))
	case model.Holds:
		return c.callRule(p, b)
	case model.Not:
		if inner := p.Args[0]; inner.Op == model.IsFunction {
			return slog.Call("npfun", c.term(inner.Args[0], b))
		} else if inner.Op == model.IsSequence {
			return slog.Call("neg", c.constraint(inner, b))
		}
		return slog.Call("neg", c.formula(p.Args[0], b, false))
	}
	return slog.Call(constraintName(p.Op), c.termsOf(p.Args, b)...)
}

// equation lets the constraint that computes one side put its result straight into the other.
func (c *clause) equation(left, right *model.Expr, b *block) *slog.Term {
	if isArithmetic(left) && isArithmetic(right) {
		return slog.Call("=:=", c.arithmetic(left, b), c.arithmetic(right, b))
	}
	if !c.isDirect(right, b) && c.isDirect(left, b) || isArithmetic(left) {
		left, right = right, left
	}
	result := c.term(left, b)
	switch {
	case !c.isDirect(right, b):
		return slog.Call("=", result, c.term(right, b))
	case right.Op == model.Apply && !b.open:
		function := c.term(right.Args[0], b)
		return slog.Call("in", slog.ListOf(c.term(right.Args[1], b), result), function)
	}
	return c.definition(right, b).of(result)
}

// isDirect reports whether the constraint that computes e may stand as a formula in this block.
// In one that is not open, {log} must know its negation.
func (c *clause) isDirect(e *model.Expr, b *block) bool {
	if b.recall(e) != nil {
		return false
	}
	if op := operators[e.Op]; op.name != "" {
		return b.open || op.negatable
	}
	return isArithmetic(e) || e.Op == model.Apply || b.open && (e.Op == model.Conditional || e.Op == model.SetOf)
}
