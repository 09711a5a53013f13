package encode

import (
	"slices"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
)

// Beyond these sizes a head lists only what its clause uses, so that the forgram stays linear.
const (
	// mostListedVariables is the number of state variables.
	mostListedVariables = 32
	// mostListedParameters is the number of parameters times that of operations.
	mostListedParameters = 4096
)

func (enc *encoder) writeInitial(name string, s model.Section) {
	c, b := enc.newMachineClause(), &block{open: true}
	if len(enc.machine.Variables) == 0 {
		s.Relation = model.All(s.Relation, model.Test(model.Becomes, enc.variables[0].Ref(), model.Int(0)))
	}
	c.assumeAxioms(b)
	c.lookupAll(enc.variables)
	body := c.body(s.Relation, b)
	enc.add("initial", append(placeholder(s.IsAbsent), enc.origin("from", s.Origin)), c.rule(name, c.head(true), body))
}

// bindAll names inputs or outputs, and gives the notes about them.
func (c *clause) bindAll(symbols []*model.Symbol) (notes []*slog.Term) {
	for _, symbol := range symbols {
		notes = append(notes, variableNotes(c.bind(symbol), symbol)...)
	}
	return notes
}

func (enc *encoder) writeOperation(name string, op model.Section) {
	enc.budget.At = op.Span
	c := enc.newMachineClause()
	notes := slices.Concat([]*slog.Term{enc.origin("from", op.Origin)}, atomNote(slog.Call(name), op.Name),
		c.bindAll(op.Inputs), c.bindAll(op.Outputs))
	if len(op.Inputs) > 0 {
		notes = append(notes, slog.Call("inputs", slog.ListOf(c.lookupAll(op.Inputs)...)))
	}
	if len(op.Outputs) > 0 {
		notes = append(notes, slog.Call("outputs", slog.ListOf(c.lookupAll(op.Outputs)...)))
	}
	for v, next := range op.Next {
		c.terms[next] = slog.Var(c.lookup(v).Name + "_")
	}
	c.top = &block{open: true}
	if len(enc.parameters)*len(enc.machine.Operations) <= mostListedParameters {
		c.assumeAxioms(c.top)
	}
	listsAll := len(enc.machine.Variables) <= mostListedVariables
	if listsAll {
		c.lookupAll(enc.machine.Variables)
	}
	body := c.body(op.Relation, c.top)

	before := c.head(true)
	var after []*model.Symbol
	for _, v := range before {
		if next := op.Next[v]; next != nil {
			after = append(after, next)
		} else if listsAll && v.Role == model.Variable {
			after = append(after, v)
		}
	}
	head := slices.Concat(before, op.Inputs, after, op.Outputs)
	if len(op.Next) == 0 {
		head = slices.Concat(before, op.Inputs, op.Outputs, after)
	}
	enc.add("operation", notes, c.rule(name, head, body))
}

func (enc *encoder) writeFormula(s model.Section) {
	enc.budget.At = s.Span
	c := enc.newHelperClause()
	notes := c.bindAll(s.Outputs)
	body := c.body(s.Relation, &block{open: true})
	for _, symbol := range c.free {
		if enc.globals[symbol] == nil {
			notes = append(notes, slog.Call("name", c.lookup(symbol), slog.Str(symbol.Name)))
		}
	}
	enc.add("", notes, c.rule(enc.clauseName("Formula"), append(c.free, s.Outputs...), body))
}
