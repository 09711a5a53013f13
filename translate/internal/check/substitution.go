package check

import (
	"cmp"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

func (c *checker) substitution(node *bparse.Node) *model.Subst {
	c.grow(1, span(node))
	s, parts := &model.Subst{Span: span(node)}, node.Args
	switch node.Text {
	case "skip":
		s.Kind = model.Skip
	case ":=":
		c.assignment(s, parts[0].Args, parts[1].Args)
	case "::":
		s.Kind, s.Targets = model.BecomesIn, model.Map(parts[0].Args, c.wholeTarget)
		s.Values = []*model.Expr{c.typed(parts[1], pow(c.tuple(s.Targets).Type), quote(span(parts[0]))+" ::")}
	case ":":
		c.becomesSuch(s, parts[0].Args, parts[1])
	case "<--":
		c.call(s, parts[0].Args, parts[1], parts[2].Args)
	case "||", ";", "CHOICE":
		s.Kind, s.Body = kinds[node.Text], model.Map(parts, c.substitution)
	case "PRE", "ASSERT":
		s.Kind, s.Pred, s.Body = kinds[node.Text], c.predicate(parts[0]), model.Map(parts[1:], c.substitution)
	case "IF", "SELECT":
		s.Kind = kinds[node.Text]
		c.branches(s, parts, c.predicate)
	case "CASE":
		c.cases(s, parts[0], parts[1:])
	case "ANY", "LET":
		c.choiceOfValues(s, node)
	case "VAR":
		s.Kind = model.Var
		s.Vars = c.within(parts[0].Args, model.Local, aLocal, func() { s.Body = model.Map(parts[1:], c.substitution) })
		c.useTypesWhenUnset(parts[0].Args, s.Vars)
	case "WHILE":
		s.Kind, s.Pred, s.Body = model.While, c.predicate(parts[0]), model.Map(parts[1:2], c.substitution)
		s.Values = []*model.Expr{c.predicateWithBefore(parts[2], c.assignable), c.typed(parts[3], integer, "VARIANT")}
	default:
		panic("translate: unknown substitution " + node.Text)
	}
	return s
}

var kinds = map[string]model.SubstKind{
	"||": model.Parallel, ";": model.Sequential, "CHOICE": model.Choice,
	"PRE": model.Pre, "ASSERT": model.Assert, "IF": model.If, "SELECT": model.Select,
}

func (c *checker) assignment(s *model.Subst, targets, values []*bparse.Node) {
	s.Kind, s.Targets, s.Values = model.Assign, model.Map(targets, c.target), model.Map(values, c.expression)
	if len(targets) != len(values) {
		c.errorf(s.Span, source.Type, "the assignment has %s but %s",
			source.Count(len(targets), "variable"), source.Count(len(values), "value"))
		return
	}
	for i, target := range s.Targets {
		c.require(s.Values[i], target.Type, func() string { return quote(target.Span) + " has type" })
	}
}

// target checks x, f(i) or r'field on the left of a substitution.
func (c *checker) target(node *bparse.Node) *model.Expr {
	switch {
	case node.Kind == bparse.Field:
		return c.field(node, c.target(node.Args[0]))
	case node.Kind == bparse.Operator && node.Text == "f()":
		return c.application(node, c.target(node.Args[0]))
	}
	return c.wholeTarget(node)
}

func (c *checker) wholeTarget(node *bparse.Node) *model.Expr {
	if node.Kind != bparse.Name {
		c.errorf(span(node), source.Syntax, "%s cannot be assigned here: a variable is needed", quote(span(node)))
		return c.invalid(node)
	}
	switch e := c.instance.names[node.Text]; {
	case e == nil:
	case c.assignable(node.Text) == nil:
		c.errorf(span(node), source.Scope, "%s is %s, and cannot be assigned", node.Text, article(e.what))
		return c.invalid(node)
	case e.owner != c.instance:
		c.errorf(span(node), source.Scope, "%s belongs to the machine %s, and only its operations may change it",
			node.Text, e.owner.syntax.Name.Text)
	}
	return c.name(node)
}

// assignable gives the symbol of a declared name, if it is of a kind that substitutions write.
func (c *checker) assignable(name string) *model.Symbol {
	symbol := c.instance.names[name].symbol
	if symbol != nil && (symbol.Role == model.Variable || symbol.Role == model.Output || symbol.Role == model.Local) {
		return symbol
	}
	return nil
}

func (c *checker) becomesSuch(s *model.Subst, targets []*bparse.Node, condition *bparse.Node) {
	s.Kind, s.Targets = model.BecomesSuch, model.Map(targets, c.wholeTarget)
	chosen := make(map[string]*model.Symbol, len(targets))
	for i, target := range targets {
		chosen[target.Text] = s.Targets[i].Symbol
	}
	s.Pred = c.predicateWithBefore(condition, func(name string) *model.Symbol { return chosen[name] })
	c.useTypesOf(targets, model.Symbols(s.Targets), []*model.Expr{s.Pred}, confining(&s.Pred))
}

func (c *checker) predicateWithBefore(node *bparse.Node, before func(name string) *model.Symbol) *model.Expr {
	c.region.before = before
	defer func() { c.region.before = nil }()
	return c.predicate(node)
}

// branches checks guards and bodies in turn, and a last body without a guard.
func (c *checker) branches(s *model.Subst, parts []*bparse.Node, guard func(*bparse.Node) *model.Expr) {
	for ; len(parts) >= 2; parts = parts[2:] {
		s.Guards, s.Body = append(s.Guards, guard(parts[0])), append(s.Body, c.substitution(parts[1]))
	}
	if len(parts) == 1 {
		s.Else = c.substitution(parts[0])
	}
}

func (c *checker) choiceOfValues(s *model.Subst, node *bparse.Node) {
	if node.Text == "LET" {
		c.requireOrder(node)
	}
	s.Kind = model.Any
	s.Vars = c.within(node.Args[0].Args, model.Bound, "variable of "+node.Text, func() {
		s.Pred, s.Body = c.predicate(node.Args[1]), model.Map(node.Args[2:], c.substitution)
	})
	c.useTypesOf(node.Args[0].Args, s.Vars, []*model.Expr{s.Pred}, confining(&s.Pred))
}

// cases checks a CASE, which B defines as a SELECT on memberships. Over distinct literals that is also an IF.
// Other values, such as constants, may turn out equal, and then either branch may run.
func (c *checker) cases(s *model.Subst, subjectNode *bparse.Node, parts []*bparse.Node) {
	s.Kind = model.If
	subject, size := c.measured(subjectNode, c.expression)
	listed := map[model.Literal]bool{}
	c.branches(s, parts, func(list *bparse.Node) *model.Expr {
		c.grow(size, span(list))
		values := model.Map(list.Args, func(node *bparse.Node) *model.Expr {
			value := c.typed(node, subject.Type, "CASE "+quote(subject.Span))
			literal := value
			if number := constantValue(node); number != nil { // as in -1
				literal = model.BigInt(number)
			}
			if !literal.IsLiteral() {
				s.Kind = model.Select
			} else if listed[literal.Literal()] {
				c.errorf(span(node), source.Scope, "the CASE lists the value of %s twice", quote(span(node)))
			}
			listed[literal.Literal()] = true
			return value
		})
		if len(values) == 1 {
			return build(list, model.Equal, nil, subject, values[0])
		}
		return build(list, model.In, nil, subject, build(list, model.Extension, pow(subject.Type), values...))
	})
	if s.Kind == model.Select {
		s.Else = cmp.Or(s.Else, &model.Subst{Kind: model.Skip})
	}
}
