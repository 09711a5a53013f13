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

// assumeAxioms starts a body with a call of the axioms, since {log}'s conditions do not assume them.
func (c *clause) assumeAxioms(b *block) {
	if c.axiomCall != nil {
		c.lookupAll(c.parameters)
		b.filter(c.axiomCall)
	}
}

func (p *program) writeInitial(predicate *model.Expr) string {
	c, b, name := p.newMachineClause(), &block{open: true}, p.clauseName("Init")
	if len(p.machine.Variables) == 0 {
		predicate = model.All(predicate, model.Test(model.Becomes, p.variables[0].Ref(), model.Int(0)))
	}
	c.assumeAxioms(b)
	c.lookupAll(p.variables)
	body := c.body(p.outermost(predicate), b)
	written := p.machine.Initialisation
	origin := p.placeNote("from", p.machine.Pos, p.machine.Name)
	if written != nil {
		origin = p.placeNote("from", written.Span.Pos, "INITIALISATION")
	}
	p.add("initial", append(placeholder(written == nil), origin), c.rule(name, c.head(true), body))
	return name
}

// bindAll names inputs or outputs, and gives the notes about them.
func (c *clause) bindAll(symbols []*model.Symbol) (notes []*slog.Term) {
	for _, symbol := range symbols {
		notes = append(notes, variableNotes(c.bind(symbol), symbol)...)
	}
	return notes
}

func (p *program) writeOperation(name string, op *model.Operation, s section) {
	c := p.newMachineClause()
	notes := slices.Concat([]*slog.Term{p.placeNote("from", op.Pos, op.Name)}, atomNote(slog.Call(name), op.Name),
		c.bindAll(op.Inputs), c.bindAll(op.Outputs))
	if len(op.Inputs) > 0 {
		notes = append(notes, slog.Call("inputs", slog.ListOf(c.lookupAll(op.Inputs)...)))
	}
	if len(op.Outputs) > 0 {
		notes = append(notes, slog.Call("outputs", slog.ListOf(c.lookupAll(op.Outputs)...)))
	}
	for v, next := range s.next {
		c.terms[next] = slog.Var(c.lookup(v).Name + "_")
	}
	c.top = &block{open: true}
	if len(p.parameters)*len(p.machine.Operations) <= mostListedParameters {
		c.assumeAxioms(c.top)
	}
	listsAll := len(p.machine.Variables) <= mostListedVariables
	if listsAll {
		c.lookupAll(p.machine.Variables)
	}
	body := c.body(p.outermost(s.predicate), c.top)

	before := c.head(true)
	var after []*model.Symbol
	for _, v := range before {
		if next := s.next[v]; next != nil {
			after = append(after, next)
		} else if listsAll && v.Role == model.Variable {
			after = append(after, v)
		}
	}
	head := slices.Concat(before, op.Inputs, after, op.Outputs)
	if len(s.next) == 0 {
		head = slices.Concat(before, op.Inputs, op.Outputs, after)
	}
	p.add("operation", notes, c.rule(name, head, body))
}
