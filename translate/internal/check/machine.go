package check

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/translate/internal/model"
)

// machine checks the current instance. The arguments are nil unless it is being included.
func (c *checker) machine(arguments []*model.Expr) {
	in, syntax := c.instance, c.instance.syntax
	c.enter("MACHINE")
	c.parameters(arguments)
	sets, isFirst := c.staticNames()
	variables := c.symbols(syntax.Variables, in.prefix, model.Variable, aVariable)
	for _, variable := range variables {
		c.export(variable.name, variable.entity, variable.at)
	}
	c.references()

	c.model.Sets = append(c.model.Sets, sets...)
	c.model.Constants = slices.Concat(c.model.Constants, symbolsOf(in.parameters), symbolsOf(in.constants))
	in.model.Variables = symbolsOf(variables)
	c.model.Variables = append(c.model.Variables, in.model.Variables...)
	in.constraints = c.typingClause("CONSTRAINTS", syntax.Constraints, in.parameters)
	if isFirst {
		in.properties = c.typingClause("PROPERTIES", syntax.Properties, in.constants)
		c.useTypesInClause(syntax.Constants, in.constants, &in.properties)
	}
	in.invariant = c.typingClause("INVARIANT", syntax.Invariant, variables)
	c.useTypesInClause(syntax.Variables, variables, &in.invariant)
	c.useTypesWhenUnset(syntax.Variables, in.model.Variables)
	c.model.HasInvariant = c.model.HasInvariant || syntax.Invariant != nil
	c.enter("ASSERTIONS")
	c.model.Assertions = append(c.model.Assertions, model.Map(model.Map(syntax.Assertions, c.predicate), c.owned)...)
	c.initialisation(variables)
	c.operations()
}

func (c *checker) symbols(names []*bparse.Node, prefix string, role model.Role, what string) []declaration {
	return model.Map(names, func(name *bparse.Node) declaration {
		return declaration{name.Text, c.newSymbol(name, prefix, role, what)}
	})
}

func symbolsOf(declarations []declaration) (symbols []*model.Symbol) {
	for _, d := range declarations {
		if d.symbol != nil {
			symbols = append(symbols, d.symbol)
		}
	}
	return symbols
}

// owned makes a conjunct of a predicate that the current instance wrote.
func (c *checker) owned(p *model.Expr) model.Conjunct {
	return model.Conjunct{Owner: c.instance.model, Span: p.Span, Source: p}
}

// typingClause checks the predicate that should give the declared names their types.
func (c *checker) typingClause(clause string, predicate *bparse.Node, declared []declaration) (conjuncts []model.Conjunct) {
	c.enter(clause)
	for _, d := range declared {
		d.typedIn = c.region
	}
	if predicate != nil {
		conjuncts = model.Map(model.Conjuncts(c.predicate(predicate)), c.owned)
	}
	if c.region.faulty {
		return conjuncts
	}
	for _, d := range declared {
		if d.symbol != nil && !d.mentioned && !d.blamed && isOpen(resolve(d.symbol.Type)) {
			c.blameUntyped(d)
		}
	}
	return conjuncts
}

func isSetParameter(name string) bool {
	return name == strings.ToUpper(name) && name != strings.ToLower(name)
}

// parameters declares the machine's parameters. A set parameter is a type of its own
// unless some machine includes this one, and so supplies the set.
func (c *checker) parameters(arguments []*model.Expr) {
	in := c.instance
	for i, name := range in.syntax.Parameters {
		var e *entity
		switch isSet := isSetParameter(name.Text); {
		case isSet && !c.isIncluded[in.instanceKey]:
			set := c.givenSet(name, in.prefix)
			c.model.Sets = append(c.model.Sets, set)
			e = setEntity(set)
		case isSet && i < len(arguments) && arguments[i].Op == model.Universe:
			e = &entity{value: arguments[i], what: aSet, at: span(name)}
		default:
			e = c.newSymbol(name, in.prefix, model.Constant, aParameter)
			if isSet {
				e.symbol.Type = pow(e.symbol.Type)
			}
			if isSet && i < len(arguments) {
				c.unify(e.symbol.Type, arguments[i].Type, span(name)) // a mismatch is reported when the argument is passed
			}
		}
		in.parameters = append(in.parameters, declaration{name.Text, e})
		c.declare(name.Text, e, span(name))
	}
}

func (c *checker) givenSet(name *bparse.Node, prefix string) *model.GivenSet {
	return &model.GivenSet{Name: prefix + name.Text, Span: span(name), Scope: c.scopeOf(name.Text)}
}
