package encode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// An operator is a constraint whose last argument is the result of the others.
type operator struct {
	name string
	// result is the base for the name of a temporary that holds the result.
	result    string
	negatable bool
}

var operators = [model.Refused + 1]operator{
	model.Union:        {"un", "Union", true},
	model.Intersection: {"inters", "Common", true},
	model.Difference:   {"diff", "Rest", true},
	model.Card:         {"size", "Size", true},
	model.Dom:          {"dom", "Dom", true},
	model.Ran:          {"ran", "Ran", true},
	model.Inverse:      {"inv", "Inv", true},
	model.Identity:     {"id", "Id", true},
	model.Compose:      {"comp", "Comp", true},
	model.DomRestrict:  {"dres", "Kept", true},
	model.DomSubtract:  {"dares", "Kept", true},
	model.RanRestrict:  {"rres", "Kept", true},
	model.RanSubtract:  {"rares", "Kept", true},
	model.Image:        {"rimg", "Image", true},
	model.Override:     {"oplus", "Updated", true},
	model.Min:          {"smin", "Min", false},
	model.Max:          {"smax", "Max", false},
	model.Divide:       {"bdiv", "Quotient", false},
	model.Modulo:       {"bmod", "Remainder", false},
	model.Power:        {"bpower", "Power", false},
	model.Sum:          {"range_sum", "Sum", false},
	model.Product:      {"range_product", "Product", false},
	model.Closure1:     {"transitive_closure", "Closure", false},
	model.Repeat:       {"iteration", "Iterated", false},
	model.Pow:          {"powerset", "Subsets", false},
	model.Shift:        {"shifted", "Shifted", false},
}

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

// A definition makes the formula that gives a result its value.
type definition struct {
	// key is the same for definitions that are written alike. It is empty where that is not worth knowing.
	key string
	of  func(result *slog.Term) *slog.Term
}

// call is the definition by a constraint or a clause that lacks only its last argument.
func call(partial *slog.Term) definition {
	return definition{partial.String(), func(result *slog.Term) *slog.Term {
		return slog.Call(partial.Name, append(slices.Clip(partial.Args), result)...)
	}}
}

// temporary gives a variable for a value that takes a constraint to compute.
func (c *clause) temporary(e *model.Expr, base string, b *block) *slog.Term {
	if known := b.recall(e); known != nil {
		return known
	}
	if e.Op == model.Apply {
		return b.remember(e, c.application(e, base, b))
	}
	base = cmp.Or(base, temporaryName(e))
	if e.Op == model.TheMember && !b.open {
		set, member := c.term(e.Args[0], b), c.patternVariable(base)
		b.each(member, set)
		return b.remember(e, member)
	}
	return b.remember(e, c.computed(c.definition(e, b), e.Type, base, b))
}

// application gives a variable for f(x). A let must have a solution, so
// unless the block is open, a value that may not exist is found by a quantifier.
func (c *clause) application(e *model.Expr, base string, b *block) *slog.Term {
	function, argument := c.term(e.Args[0], b), c.term(e.Args[1], b)
	base = cmp.Or(base, valueName(function))
	if b.open {
		return c.computed(call(slog.Call("applyTo", function, argument)), e.Type, base, b)
	}
	key := applicationKey(function, argument)
	if known := b.recall(key); known != nil {
		return known
	}
	point, value := c.fresh("K"), c.patternVariable(base)
	b.each(slog.ListOf(point, value), function)
	b.filter(slog.Call("=", point, argument))
	return b.remember(key, value)
}

func applicationKey(function, argument *slog.Term) string {
	return slog.Call("applyTo", function, argument).String()
}

// valueName is the base for a variable that holds a value of the function.
func valueName(function *slog.Term) string {
	if function.Kind != slog.Variable {
		return "V"
	}
	return strings.TrimRight(function.Name, "_") + "At"
}

func temporaryName(e *model.Expr) string {
	switch {
	case isArithmetic(e):
		return "N"
	case e.Op == model.SetOf:
		return "Set"
	case operators[e.Op].name != "":
		return operators[e.Op].result
	}
	return "V"
}

func (c *clause) computed(d definition, t *model.Type, base string, b *block) *slog.Term {
	if known := b.recall(d.key); known != nil && d.key != "" {
		return known
	}
	result := c.fresh(base)
	c.define(b, d.of(result), variable{result, c.typeOf(t)})
	return b.remember(d.key, result)
}

// definition encodes the arguments of e. In a block that is not open it also
// adds the filter under which the result exists.
func (c *clause) definition(e *model.Expr, b *block) definition {
	switch {
	case isArithmetic(e):
		value := c.arithmetic(e, b)
		return definition{value.String(), func(result *slog.Term) *slog.Term { return slog.Call("is", result, value) }}
	case e.Op == model.SetOf:
		return call(c.builtSet(e))
	case e.Op == model.Conditional:
		yes, no := c.term(e.Args[1], b), c.term(e.Args[2], b)
		return definition{"", func(result *slog.Term) *slog.Term {
			return slog.Call("or", and(slog.Call("=", result, yes), c.formula(e.Args[0], b, false)),
				and(slog.Call("=", result, no), slog.Call("neg", c.formula(e.Args[0], b, false))))
		}}
	}
	arguments := c.termsOf(e.Args, b)
	if e.Op == model.TheMember {
		return definition{"", func(result *slog.Term) *slog.Term { return slog.Call("in", result, arguments[0]) }}
	}
	name := operators[e.Op].name
	if slog.Helper(name) != "" {
		c.standard(name)
	}
	d := call(slog.Call(name, arguments...))
	if !b.open && b.recall(d.key) == nil {
		b.filter(domain(e, arguments))
	}
	return d
}

// domain says when the constraint of an operator has a solution.
func domain(e *model.Expr, arguments []*slog.Term) *slog.Term {
	atLeast := func(i int, least int64) *slog.Term {
		if n := e.Args[i].Int; n != nil && n.Sign() >= int(least) {
			return and()
		}
		return slog.Call(">=", arguments[i], slog.Int(least))
	}
	switch e.Op {
	case model.Min, model.Max:
		if set := e.Args[0]; set.Op != model.Extension || set.IsEmptySet() {
			return slog.Call("neq", arguments[0], slog.SetOf())
		}
	case model.Divide:
		if n := e.Args[1].Int; n == nil || n.Sign() == 0 {
			return slog.Call("neq", arguments[1], slog.Int(0))
		}
	case model.Modulo:
		return and(atLeast(0, 0), atLeast(1, 1))
	case model.Power:
		return atLeast(1, 0)
	case model.Repeat:
		return atLeast(1, 1)
	}
	return and()
}
