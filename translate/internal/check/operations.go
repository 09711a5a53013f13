package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// An offer is an operation as other machines know it.
type offer struct {
	name      string
	operation *model.Operation
	// readOnly is set when the machine that holds the offer sees the operation's machine, and does not include it.
	readOnly bool
}

// A summary is what a caller needs to know of an operation's body.
type summary struct {
	size    int
	changes []*model.Symbol
}

func (c *checker) operation(syntax *bparse.Operation) *model.Operation {
	c.enter("OPERATIONS")
	op := &model.Operation{Name: c.instance.prefix + syntax.Name.Text, Span: span(syntax.Name)}
	c.requireDistinct(slices.Concat(syntax.Outputs, syntax.Inputs))
	for _, name := range slices.Concat(syntax.Outputs, syntax.Inputs) {
		if hidden := c.instance.names[name.Text]; hidden != nil && hidden.what == aVariable {
			c.warnf(span(name), "%s hides the variable of the same name in %s", name.Text, syntax.Name.Text)
		}
	}
	before := c.nodes
	op.Outputs = c.within(syntax.Outputs, model.Output, anOutput, func() {
		op.Inputs = c.within(syntax.Inputs, model.Input, anInput, func() { op.Body = c.substitution(syntax.Body) })
	})
	c.useTypesOfInputs(syntax.Inputs, op)
	c.useTypesWhenUnset(syntax.Outputs, op.Outputs)
	written, always := c.traceWrites(op.Body, op.Outputs).order, op.Body.AlwaysWritten()
	changes := model.Filter(written, func(symbol *model.Symbol) bool { return symbol.Role == model.Variable })
	c.summaries[op] = summary{size: c.nodes - before, changes: changes}
	for _, output := range op.Outputs {
		if !always[output] && !c.region.faulty && !isOpen(resolve(output.Type)) {
			c.warnf(output.Span, "%s can end without assigning its output %s", syntax.Name.Text, output.Name)
		}
	}
	return op
}

func (c *checker) call(s *model.Subst, results []*bparse.Node, name *bparse.Node, arguments []*bparse.Node) {
	targets, values := model.Map(results, c.target), model.Map(arguments, c.expression)
	callee := c.callee(name)
	if callee == nil {
		// What is left still writes the results, so that they are not reported as unassigned.
		s.Kind, s.Targets = model.Assign, targets
		return
	}
	s.Kind, s.Targets, s.Values, s.Callee = model.Call, targets, values, callee
	c.grow(c.summaries[callee].size, span(name))
	if len(values) != len(callee.Inputs) {
		c.errorf(span(name), source.Type, "%s takes %s, not %d", name.Text, source.Count(len(callee.Inputs), "argument"), len(values))
		return
	}
	if len(targets) != len(callee.Outputs) {
		c.errorf(span(name), source.Type, "%s gives %s, but the call has %s before <--",
			name.Text, source.Count(len(callee.Outputs), "result"), source.Count(len(targets), "variable"))
		return
	}
	for i, input := range callee.Inputs {
		c.require(values[i], input.Type, func() string { return "the input " + input.Name + " of " + name.Text + " has type" })
	}
	for i, output := range callee.Outputs {
		c.require(targets[i], output.Type, func() string { return "the output " + output.Name + " of " + name.Text + " has type" })
	}
}

func (c *checker) callee(name *bparse.Node) *model.Operation {
	callable := c.instance.callable
	switch offered := callable[name.Text]; {
	case offered != nil && offered.readOnly && len(c.summaries[offered.operation].changes) > 0:
		c.errorf(span(name), source.Scope, "%s changes %s, so only a machine that INCLUDES its machine may call it",
			name.Text, c.summaries[offered.operation].changes[0].Name)
	case offered != nil:
		return offered.operation
	case c.instance.hasOperation(name.Text):
		c.errorf(span(name), source.Scope,
			"a machine cannot call its own operation %s: move it to an included machine, or use a definition", name.Text)
	case c.instance.names[name.Text] != nil:
		c.errorf(span(name), source.Syntax, "%s is %s, not an operation: an assignment is written with :=",
			name.Text, article(c.instance.names[name.Text].what))
	default:
		c.errorf(span(name), source.Scope, "there is no operation %s to call%s",
			name.Text, suggestion(name.Text, append(slices.Sorted(maps.Keys(callable)), "skip")))
	}
	return nil
}

// operations checks the machine's own operations, and puts them after the promoted ones in its interface.
func (c *checker) operations() {
	in := c.instance
	c.enter("PROMOTES")
	places := map[string]model.Span{}
	for _, name := range in.syntax.Promotes {
		if offered := in.callable[name.Text]; offered == nil || offered.readOnly {
			advice := suggestion(name.Text, slices.Sorted(maps.Keys(in.callable)))
			c.errorf(span(name), source.Scope, "%s is not an operation of an included machine%s", name.Text, advice)
		} else if !slices.Contains(in.offers, offered) {
			in.offers = append(in.offers, offered)
		}
	}
	for _, promoted := range in.offers {
		places[promoted.name] = promoted.operation.Span
	}
	for _, syntax := range in.syntax.Operations {
		name := syntax.Name
		if earlier, taken := places[name.Text]; taken {
			c.errorf(span(name), source.Scope, "there is already an operation %s %s", name.Text, placeOf(earlier, span(name)))
		} else if strings.Contains(name.Text, ".") {
			c.errorf(span(name), source.Scope, "the name of an operation has no dot")
		}
		places[name.Text] = span(name)
		in.offers = append(in.offers, &offer{name: name.Text, operation: c.operation(syntax)})
	}
}

func (c *checker) initialisation(variables []declaration) {
	c.enter("INITIALISATION")
	body := &model.Subst{Kind: model.Skip}
	if syntax := c.instance.syntax.Initialisation; syntax != nil {
		body = c.substitution(syntax)
		c.instance.model.Initialisation = body
	}
	effects, always := c.traceWrites(body, symbolsOf(variables)), body.AlwaysWritten()
	for _, variable := range variables {
		switch _, written := effects.places[variable.symbol]; {
		case always[variable.symbol] || len(c.region.unknown) > 0 || c.instance.names[variable.name] != variable.entity:
		case written:
			c.warnf(variable.at, "the INITIALISATION can end without giving %s a value", variable.name)
		default:
			c.errorf(variable.at, source.Scope, "the variable %s is never initialised", variable.name)
		}
	}
}
