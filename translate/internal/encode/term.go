package encode

import (
	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// signs spell the arithmetic that {log} evaluates in place.
var signs = [model.MaxOps]string{model.Negate: "-", model.Add: "+", model.Subtract: "-", model.Multiply: "*"}

func isArithmetic(e *model.Expr) bool { return signs[e.Op] != "" }

// arithmetic encodes an integer for a place where {log} evaluates it.
func (c *clause) arithmetic(e *model.Expr, b *block) *slog.Term {
	if !isArithmetic(e) {
		return c.term(e, b)
	}
	c.budget.Spend(termCost)
	return slog.Call(signs[e.Op], model.Map(e.Args, func(arg *model.Expr) *slog.Term { return c.arithmetic(arg, b) })...)
}

func (c *clause) termsOf(values []*model.Expr, b *block) []*slog.Term {
	return model.Map(values, func(value *model.Expr) *slog.Term { return c.term(value, b) })
}

// term encodes a normalised expression, adding to the block the steps that compute it.
func (c *clause) term(e *model.Expr, b *block) *slog.Term {
	c.budget.Spend(termCost)
	//exhaustive:enforce
	switch e.Op {
	case model.Name:
		return c.lookup(e.Symbol)
	case model.Number:
		return &slog.Term{Kind: slog.Integer, Name: e.Int.String()}
	case model.Text:
		return slog.Str(e.Text)
	case model.TrueValue:
		return c.truthValues()[0]
	case model.FalseValue:
		return c.truthValues()[1]
	case model.Pair, model.Record:
		return tuple(c.termsOf(e.Args, b))
	case model.Left, model.Right, model.Field:
		return c.parts(e.Args[0], b)[e.PartIndex()]
	case model.Extension:
		return slog.SetOf(c.termsOf(e.Args, b)...)
	case model.Interval:
		return slog.Call("int", c.termsOf(e.Args, b)...)
	case model.Cartesian:
		return slog.Call("cp", c.factor(e.Args[0], b), c.factor(e.Args[1], b))
	case model.Universe:
		return c.universe(e, b)
	case model.Negate, model.Add, model.Subtract, model.Multiply, model.Apply, model.Conditional, model.SetOf,
		model.TheMember, model.Union, model.Intersection, model.Difference, model.Card, model.Dom, model.Ran,
		model.Inverse, model.Identity, model.Compose, model.DomRestrict, model.DomSubtract, model.RanRestrict,
		model.RanSubtract, model.Image, model.Override, model.Min, model.Max, model.Divide, model.Modulo, model.Power,
		model.RangeSum, model.RangeProduct, model.Closure1, model.Repeat, model.Pow, model.Shift:
		return c.temporary(e, "", b)
	case model.True, model.False, model.Not, model.And, model.Or, model.Implies, model.Equivalent, model.ForAll,
		model.Exists, model.Equal, model.NotEqual, model.Less, model.LessEqual, model.Greater, model.GreaterEqual,
		model.In, model.NotIn, model.Subset, model.NotSubset, model.StrictSubset, model.NotStrictSubset, model.Before,
		model.BoolOf, model.MaxInt, model.MinInt, model.Sum, model.Product, model.Naturals, model.Naturals1, model.Ints,
		model.Nats, model.Nats1, model.Comprehension, model.Pow1, model.Fin, model.Fin1, model.UnionOfAll,
		model.InterOfAll, model.UnionOver, model.InterOver, model.Struct, model.Relations, model.PartialFunctions,
		model.TotalFunctions, model.PartialInjections, model.TotalInjections, model.PartialSurjections,
		model.TotalSurjections, model.PartialBijections, model.TotalBijections, model.Lambda, model.DirectProduct,
		model.ParallelProduct, model.Prj1, model.Prj2, model.Closure, model.Iterate, model.Fnc, model.Rel, model.Succ,
		model.Pred, model.Sequence, model.Seqs, model.Seqs1, model.ISeqs, model.ISeqs1, model.Perms, model.Size,
		model.First, model.Last, model.Front, model.Tail, model.Reverse, model.ConcatAll, model.Concat, model.Prepend,
		model.Append, model.Take, model.Drop, model.Becomes, model.Either, model.Together, model.Typed, model.Labelled,
		model.Action, model.Required, model.LetIn, model.CheckedBy, model.Asked, model.Hint, model.Fault, model.Holds,
		model.IsSequence, model.IsFunction, model.Every, model.Some, model.Each, model.Let, model.Sealed, model.Refused:
		// These are predicates, or have been rewritten by the normaliser.
	}
	panic(model.Unexpected(e))
}

// tuple makes a record with one field that field.
func tuple(parts []*slog.Term) *slog.Term {
	if len(parts) == 1 {
		return parts[0]
	}
	return slog.ListOf(parts...)
}

// factor names an interval, which cp does not take as it is.
func (c *clause) factor(set *model.Expr, b *block) *slog.Term {
	t := c.term(set, b)
	if t.Is("int", 2) {
		return c.alias(t, set.Type, "Range", b)
	}
	return t
}

func (c *clause) alias(value *slog.Term, t *model.Type, base string, b *block) *slog.Term {
	return c.computed(definition{value.String(), func(v *slog.Term) *slog.Term { return slog.Call("=", v, value) }}, t, base, b)
}

// named gives a variable for the value of e.
func (c *clause) named(e *model.Expr, name string, b *block) *slog.Term {
	base := naming.Variable(name)
	if isArithmetic(e) || operators[e.Op].name != "" || e.Op == model.SetOf || e.Op == model.Apply {
		return c.temporary(e, base, b)
	}
	t := c.term(e, b)
	if len(t.Args) > 0 {
		return c.alias(t, e.Type, base, b)
	}
	return t
}

// parts gives the components of a pair or a record.
func (c *clause) parts(e *model.Expr, b *block) []*slog.Term {
	whole := c.term(e, b)
	if len(e.Type.Args) == 1 {
		return []*slog.Term{whole}
	}
	if whole.Kind == slog.List {
		return whole.Args
	}
	type partsOf string
	if known := b.recall(partsOf(whole.Name)); known != nil {
		return known.Args
	}
	names := e.Type.Fields
	if names == nil {
		names = []string{"left", "right"}
	}
	if c.matched[whole] {
		// The pattern that binds the variable can take it apart, and so can every use, since all share this term.
		parts := model.Map(names, func(name string) *slog.Term { return c.patternVariable(naming.Variable(name)) })
		*whole = *slog.ListOf(parts...)
		return parts
	}
	vars := model.Zip(names, e.Type.Args, func(name string, t *model.Type) variable {
		return variable{c.fresh(naming.Variable(name)), c.typeOf(t)}
	})
	pattern := slog.ListOf(namesOf(vars)...)
	c.define(b, slog.Call("=", whole, pattern), vars...)
	return b.remember(partsOf(whole.Name), pattern).Args
}

// universe gives BOOL or a given set as a value.
func (c *clause) universe(e *model.Expr, b *block) *slog.Term {
	// A longer list is written once, in a clause of its own, so that the forgram stays linear.
	const longestListed = 12
	set := e.Type.Member().Given
	if set == nil {
		return slog.SetOf(c.truthValues()...)
	}
	if len(set.Elements) == 0 {
		return c.lookup(c.machine.Carriers[set])
	}
	if len(set.Elements) <= longestListed {
		return slog.SetOf(c.lookupAll(set.Elements)...)
	}
	if c.listings[set] == "" {
		h, all := c.newHelperClause(), model.Fresh(set.Name, e.Type)
		listing := slog.Call("=", h.bind(all), slog.SetOf(c.lookupAll(set.Elements)...))
		c.listings[set] = h.helper(naming.Predicate(c.typeNames[set].Name+"Values"), []*model.Symbol{all}, listing)
	}
	return c.computed(call(&slog.Term{Kind: slog.Compound, Name: c.listings[set]}), e.Type, naming.Variable(set.Name), b)
}
