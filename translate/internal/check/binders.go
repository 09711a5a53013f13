package check

import (
	"slices"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

func (c *checker) binder(node *bparse.Node) *model.Expr {
	if node.Text == "LET" {
		return c.letFormula(node)
	}
	e := build(node, model.ForAll, nil)
	e.Vars = c.within(node.Args[0].Args, model.Bound, aBoundName, func() {
		e.Args = append([]*model.Expr{c.predicate(node.Args[1])}, model.Map(node.Args[2:], c.expression)...)
	})
	c.useTypesOfBinder(node, e)
	switch node.Text {
	case "!":
		if e.Args[0].Op == model.And && isMembershipOf(e.Args[0].Args[0], e.Vars) {
			c.warnf(span(node), "this ! claims its membership for every value of the type: the usual form is !x.(x : S => P)")
		}
	case "#":
		e.Op = model.Exists
		if e.Args[0].Op == model.Implies && isMembershipOf(e.Args[0].Args[0], e.Vars) {
			c.warnf(span(node), "any value outside the set satisfies this #: the usual form is #x.(x : S & P)")
		}
	case "{|}":
		e.Op, e.Type = model.Comprehension, pow(c.tupleType(e.Vars))
	case "%":
		e.Op, e.Type = model.Lambda, relation(c.tupleType(e.Vars), e.Args[1].Type)
	case "SIGMA", "PI":
		c.require(e.Args[1], integer, needs(node.Text))
		e.Op, e.Type = ops{"SIGMA": model.Sum, "PI": model.Product}[node.Text], integer
	case "UNION", "INTER":
		e.Op, e.Type = ops{"UNION": model.UnionOver, "INTER": model.InterOver}[node.Text], pow(c.member(e.Args[1], node.Text))
	default:
		panic("translate: unknown binder " + node.Text)
	}
	return e
}

// isMembershipOf says whether a predicate puts one of the symbols in a set that is less than its type.
func isMembershipOf(p *model.Expr, symbols []*model.Symbol) bool {
	return p.Op == model.In && slices.Contains(symbols, p.Args[0].Symbol) && p.Args[1].Op != model.Universe
}

func (c *checker) tupleType(symbols []*model.Symbol) *model.Type {
	c.limitType(maxTypeSize-2*len(symbols), symbols[0].Span)
	return model.Tuple(model.Refs(symbols)).Type
}

func nameSet(names []*bparse.Node) map[string]bool {
	return model.Members(model.Map(names, func(name *bparse.Node) string { return name.Text }))
}

// equations gives the conjuncts of the BE part of a LET, or nothing unless they define each of its names once.
func (c *checker) equations(let *bparse.Node) []*bparse.Node {
	undefined := nameSet(let.Args[0].Args)
	equations := conjuncts(nil, let.Args[1])
	for _, equation := range equations {
		isEquation := equation.Kind == bparse.Operator && equation.Text == "="
		if !isEquation || equation.Args[0].Kind != bparse.Name || !undefined[equation.Args[0].Text] {
			c.errorf(span(equation), source.Type, "after BE, each name of the LET is defined once, as name = expression")
			return nil
		}
		delete(undefined, equation.Args[0].Text)
	}
	for _, name := range let.Args[0].Args {
		if undefined[name.Text] {
			c.errorf(span(name), source.Type, "the LET has no equation %s = ... after BE", name.Text)
			return nil
		}
	}
	return equations
}

// requireOrder reports an equation of a LET whose value needs its own name or a later one.
func (c *checker) requireOrder(let *bparse.Node) {
	undefined := nameSet(let.Args[0].Args)
	for _, equation := range c.equations(let) {
		if use := firstFree(equation.Args[1], undefined); use != nil {
			c.errorf(span(use), source.Scope, "%s has no value yet: an equation of a LET may only use the names defined before it",
				use.Text)
		}
		delete(undefined, equation.Args[0].Text)
	}
}

// firstFree finds a use of one of the names that no binder in the formula hides.
func firstFree(formula *bparse.Node, names map[string]bool) *bparse.Node {
	if formula.Kind == bparse.Name && names[formula.Text] {
		return formula
	}
	if formula.Kind == bparse.Binder {
		for _, bound := range formula.Args[0].Args {
			if names[bound.Text] {
				names[bound.Text] = false
				defer func() { names[bound.Text] = true }()
			}
		}
	}
	for _, part := range formula.Args {
		if use := firstFree(part, names); use != nil {
			return use
		}
	}
	return nil
}

func conjuncts(list []*bparse.Node, predicate *bparse.Node) []*bparse.Node {
	if predicate.Kind != bparse.Operator || predicate.Text != "&" {
		return append(list, predicate)
	}
	for _, part := range predicate.Args {
		list = conjuncts(list, part)
	}
	return list
}

// letFormula puts the value of each name in its place.
func (c *checker) letFormula(node *bparse.Node) *model.Expr {
	c.requireDistinct(node.Args[0].Args)
	equations := c.equations(node)
	if equations == nil {
		return c.invalid(node)
	}
	var partial []*model.Expr
	for _, equation := range equations {
		name := equation.Args[0]
		value, size := c.measured(equation.Args[1], c.expression)
		defer c.hide(name.Text, &entity{value: value, size: size, what: aBoundName, at: span(name)})()
		if value.Has(func(part *model.Expr) bool { return part.Op.Is(model.Partial) }) {
			partial = append(partial, value)
		}
	}
	body := c.formula(node.Args[2])
	if len(partial) == 0 || isInvalid(body) {
		return body
	}
	c.model.HasLets = true
	if body.IsPredicate() { // the conjuncts of the body stay those of its clause
		return build(node, model.And, nil, build(node, model.LetIn, nil, slices.Insert(partial, 0, model.Truth)...), body)
	}
	return build(node, model.LetIn, body.Type, slices.Insert(partial, 0, body)...)
}

// measured checks a formula that the model will hold more than once, and gives its size in nodes.
func (c *checker) measured(node *bparse.Node, check func(*bparse.Node) *model.Expr) (*model.Expr, int) {
	before := c.nodes
	e := check(node)
	return e, c.nodes - before
}

// conditional checks IF in a formula. Between predicates it is two implications.
func (c *checker) conditional(node *bparse.Node) *model.Expr {
	condition, size := c.measured(node.Args[0], c.predicate)
	then := c.formula(node.Args[1])
	if isInvalid(then) {
		return then
	}
	if !then.IsPredicate() {
		otherwise := c.expression(node.Args[2])
		c.require(otherwise, then.Type, func() string { return "the branch before it has type" })
		return build(node, model.Conditional, then.Type, condition, then, otherwise)
	}
	c.grow(size, span(node))
	return build(node, model.And, nil,
		build(node, model.Implies, nil, condition, then),
		build(node, model.Implies, nil, build(node, model.Not, nil, condition), c.predicate(node.Args[2])))
}

// coveringRelations writes the total and the surjective relations as a comprehension.
func (c *checker) coveringRelations(node *bparse.Node) *model.Expr {
	all, size := c.measured(node, func(*bparse.Node) *model.Expr {
		return c.signed(node, node.Text, model.Map(node.Args, c.expression)...)
	})
	if isInvalid(all) {
		return all
	}
	c.grow(size, span(node))
	r := build(node, model.Name, all.Type.Member())
	r.Symbol = &model.Symbol{Name: "r", Role: model.Bound, Type: r.Type, Span: span(node)}
	conditions := []*model.Expr{build(node, model.In, nil, r, all)}
	for i, side := range []model.Op{model.Dom, model.Ran} {
		if node.Text == "<<->>" || i == slices.Index([]string{"<<->", "<->>"}, node.Text) {
			conditions = append(conditions, build(node, model.Equal, nil, build(node, side, all.Args[i].Type, r), all.Args[i]))
		}
	}
	e := build(node, model.Comprehension, all.Type, build(node, model.And, nil, conditions...))
	e.Vars = []*model.Symbol{r.Symbol}
	return e
}
