package check

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

func span(node *bparse.Node) model.Span { return model.Span{Pos: node.Pos, End: node.End} }

func build(node *bparse.Node, op model.Op, typ *model.Type, args ...*model.Expr) *model.Expr {
	return &model.Expr{Op: op, Type: typ, Args: args, Span: span(node)}
}

// invalid stands for a formula that has been reported. It fits anywhere, so that no more errors follow from it.
func (c *checker) invalid(node *bparse.Node) *model.Expr {
	return build(node, model.Name, c.fresh(span(node)))
}

func isInvalid(e *model.Expr) bool {
	for e.Op == model.Apply {
		e = e.Args[0]
	}
	return e.Op == model.Name && e.Symbol == nil
}

func (c *checker) predicate(node *bparse.Node) *model.Expr {
	e := c.formula(node)
	if e.IsPredicate() {
		return e
	}
	if !isInvalid(e) {
		advice := ""
		if resolve(e.Type).Kind == model.BoolKind {
			advice = ": compare it with TRUE"
		}
		c.errorf(span(node), source.Type, "%s is an expression, but a predicate is needed%s", quote(span(node)), advice)
	}
	return build(node, model.True, nil)
}

func (c *checker) expression(node *bparse.Node) *model.Expr {
	e := c.formula(node)
	if e.IsPredicate() {
		c.errorf(span(node), source.Type, "%s is a predicate, but an expression is needed: bool(...) makes one of it", quote(span(node)))
		return c.invalid(node)
	}
	return e
}

func (c *checker) typed(node *bparse.Node, want *model.Type, user string) *model.Expr {
	e := c.expression(node)
	c.require(e, want, needs(user))
	return e
}

func (c *checker) formula(node *bparse.Node) *model.Expr {
	c.grow(1, span(node))
	//exhaustive:enforce
	switch node.Kind {
	case bparse.Number:
		e := build(node, model.Number, integer)
		e.Int, _ = new(big.Int).SetString(node.Text, 10)
		return e
	case bparse.String:
		e := build(node, model.Text, model.StringType)
		e.Text = node.Text
		return e
	case bparse.Field:
		return c.field(node, c.expression(node.Args[0]))
	case bparse.Binder:
		return c.binder(node)
	case bparse.Operator:
		return c.operator(node)
	case bparse.Name, bparse.Before:
		return c.name(node)
	case bparse.Label, bparse.List, bparse.Substitution:
	}
	panic("translate: " + node.Text + " is not a formula")
}

var connectives = ops{"&": model.And, "or": model.Or, "=>": model.Implies, "<=>": model.Equivalent, "not": model.Not}

func (c *checker) operator(node *bparse.Node) *model.Expr {
	if op, ok := connectives[node.Text]; ok {
		return build(node, op, nil, model.Map(node.Args, c.predicate)...)
	}
	switch node.Text {
	case "bool":
		return build(node, model.BoolOf, model.BoolType, c.predicate(node.Args[0]))
	case "-":
		return c.minus(node)
	case "*":
		return c.times(node)
	case "{}", "[]":
		return c.enumeration(node)
	case "rec", "struct":
		return c.record(node)
	case "IF":
		return c.conditional(node)
	case "f()":
		return c.application(node, c.expression(node.Args[0]))
	case "prj1", "prj2":
		if len(node.Args) == 1 {
			return c.signed(node, node.Text+"(pair)", c.expression(node.Args[0]))
		}
	case "<<->", "<->>", "<<->>":
		return c.coveringRelations(node)
	}
	return c.signed(node, node.Text, model.Map(node.Args, c.expression)...)
}

// signed applies an operator from the table of signatures.
func (c *checker) signed(node *bparse.Node, operator string, operands ...*model.Expr) *model.Expr {
	sig, ok := signatures()[operator]
	if !ok {
		panic("translate: unknown operator " + operator)
	}
	var types filling
	for i, operand := range operands {
		want := c.fill(sig.operands[i], &types, span(node))
		if c.unify(want, operand.Type, operand.Span) {
			continue
		}
		c.mismatch(operand, want, operandUser(operator, operands[:i]), operatorAdvice(operator, operands))
		if sig.result != nil {
			return c.invalid(node)
		}
		break
	}
	e := build(node, sig.op, nil, operands...)
	if sig.result != nil {
		e.Type = c.fill(sig.result, &types, span(node))
	}
	if e.Op == model.Closure || e.Op == model.Iterate {
		c.useIdentity(node, e)
	}
	return e
}

func (c *checker) application(node *bparse.Node, function *model.Expr) *model.Expr {
	if isInvalid(function) {
		model.Map(node.Args[1:], c.formula)
		return c.invalid(node)
	}
	return c.signed(node, "f()", function, c.tuple(model.Map(node.Args[1:], c.expression)))
}

// tuple makes pairs that nest to the left.
func (c *checker) tuple(parts []*model.Expr) *model.Expr {
	whole := parts[0]
	c.limitType(maxTypeSize-2*len(parts), whole.Span)
	for _, part := range parts[1:] {
		place := whole.Span
		if part.Span.Pos.File == place.Pos.File {
			place.End = max(place.End, part.Span.End)
		}
		whole = &model.Expr{Op: model.Pair, Type: pair(whole.Type, part.Type), Args: []*model.Expr{whole, part}, Span: place}
	}
	return whole
}

func (c *checker) minus(node *bparse.Node) *model.Expr {
	if len(node.Args) == 1 {
		return build(node, model.Negate, integer, c.typed(node.Args[0], integer, "-"))
	}
	operands := model.Map(node.Args, c.expression)
	if !c.require(operands[1], operands[0].Type, func() string { return operandUser("-", operands[:1]) }) {
		return c.invalid(node)
	}
	e := build(node, model.Subtract, operands[0].Type, operands...)
	c.whenKnown([]*model.Type{e.Type}, e.Type, func(known *model.Type) {
		if known.Kind == model.SetKind {
			e.Op = model.Difference
		} else {
			c.require(operands[0], integer, func() string { return "- needs a set or" })
		}
	})
	return e
}

func (c *checker) times(node *bparse.Node) *model.Expr {
	operands := model.Map(node.Args, c.expression)
	e := build(node, model.Multiply, c.fresh(span(node)), operands...)
	c.whenKnown([]*model.Type{operands[0].Type, operands[1].Type, e.Type}, e.Type, func(known *model.Type) {
		result := integer
		if known.Kind == model.SetKind {
			e.Op, result = model.Cartesian, relation(c.member(operands[0], "a product of sets"), c.member(operands[1], "a product of sets"))
		} else if !c.require(operands[0], integer, needs("a multiplication")) || !c.require(operands[1], integer, needs("a multiplication")) {
			return
		}
		c.require(build(node, e.Op, result), e.Type, needs("its place"))
	})
	return e
}

// member gives the type of the members of what must be a set.
func (c *checker) member(set *model.Expr, user string) *model.Type {
	member := c.fresh(set.Span)
	c.require(set, pow(member), needs(user))
	return member
}

func (c *checker) enumeration(node *bparse.Node) *model.Expr {
	element := c.fresh(span(node))
	elements := model.Map(node.Args, c.expression)
	alike := true
	for _, e := range elements {
		alike = c.require(e, element, func() string { return "the elements before it have type" }) && alike
	}
	if !alike {
		return c.invalid(node)
	}
	if node.Text == "[]" {
		return build(node, model.Sequence, sequence(element), elements...)
	}
	return build(node, model.Extension, pow(element), elements...)
}

// record checks rec and struct. The order in which fields are written does not matter.
func (c *checker) record(node *bparse.Node) *model.Expr {
	c.requireDistinct(node.Args)
	typ := &model.Type{Kind: model.RecordKind}
	e := build(node, model.Record, typ)
	if node.Text == "struct" {
		e.Op, e.Type = model.Struct, pow(typ)
	}
	byName := func(a, b *bparse.Node) int { return cmp.Compare(a.Text, b.Text) }
	for _, label := range slices.SortedStableFunc(slices.Values(node.Args), byName) {
		value := c.expression(label.Args[0])
		fieldType := value.Type
		if e.Op == model.Struct {
			fieldType = c.member(value, "a field of struct")
		}
		e.Args, typ.Fields, typ.Args = append(e.Args, value), append(typ.Fields, label.Text), append(typ.Args, fieldType)
	}
	return e
}

func (c *checker) field(node *bparse.Node, record *model.Expr) *model.Expr {
	e := build(node, model.Field, c.fresh(span(node)), record)
	e.Text = node.Text
	c.whenKnown([]*model.Type{record.Type}, e.Type, func(known *model.Type) {
		switch i := slices.Index(known.Fields, node.Text); {
		case known.Kind != model.RecordKind:
			c.errorf(span(node), source.Type, "%s has type %s, but only a record has fields", quote(record.Span), notation(record.Type))
		case i < 0:
			c.errorf(span(node), source.Type, "%s has type %s, which has no field %s%s",
				quote(record.Span), notation(known), node.Text, suggestion(node.Text, known.Fields))
		default:
			c.require(build(node, model.Field, known.Args[i]), e.Type, needs("its place"))
		}
	})
	return e
}
