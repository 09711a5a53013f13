package encode

import (
	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

func isArithmetic(e *model.Expr) bool { return model.Negate <= e.Op && e.Op <= model.Multiply }

// arithmetic encodes an integer for a place where {log} evaluates it.
func (c *clause) arithmetic(e *model.Expr, b *block) *slog.Term {
	if !isArithmetic(e) {
		return c.term(e, b)
	}
	c.budget.Spend(termCost)
	operands := make([]*slog.Term, len(e.Args))
	for i, arg := range e.Args {
		operands[i] = c.arithmetic(arg, b)
	}
	return slog.Call([]string{"-", "+", "-", "*"}[e.Op-model.Negate], operands...)
}

func (c *clause) termsOf(values []*model.Expr, b *block) []*slog.Term {
	terms := make([]*slog.Term, len(values))
	for i, value := range values {
		terms[i] = c.term(value, b)
	}
	return terms
}

// term encodes a normalised expression, adding to the block the steps that compute it.
func (c *clause) term(e *model.Expr, b *block) *slog.Term {
	c.budget.Spend(termCost)
	switch e.Op {
	case model.Name:
		return c.lookup(e.Symbol)
	case model.Number:
		return &slog.Term{Kind: slog.Integer, Name: e.Int.String()}
	case model.Text:
		return slog.Str(e.Text)
	case model.TrueValue, model.FalseValue:
		return c.truthValues()[e.Op-model.TrueValue]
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
	}
	return c.temporary(e, "", b)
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
		parts := make([]*slog.Term, len(names))
		for i, name := range names {
			parts[i] = c.patternVariable(naming.Variable(name))
		}
		*whole = *slog.ListOf(parts...)
		return parts
	}
	vars := make([]variable, len(names))
	for i, name := range names {
		vars[i] = variable{c.fresh(naming.Variable(name)), c.typeOf(e.Type.Args[i])}
	}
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
		return c.lookup(c.carrier(set))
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
