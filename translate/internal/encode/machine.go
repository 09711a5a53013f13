package encode

import (
	"slices"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// writeSections writes the clauses in the order that {log} wants. It may stop early when a carrier is missing.
func (p *program) writeSections(s *sections) {
	m := p.machine
	bases := make([]string, len(m.Operations))
	for i, op := range m.Operations {
		bases[i] = naming.Predicate(op.Name)
	}
	names := p.predicateScope.TakeAll(bases)
	p.nameSets()

	p.budget.At = m.Pos
	axioms, theorems := p.axioms()
	if len(axioms) > 0 && len(p.parameters) == 0 {
		// {log} accepts no axiom without a parameter.
		unit := model.Fresh("unit", model.IntegerType)
		p.parameters = append(p.parameters, unit)
		axioms = slices.Insert(axioms, 0, conjunct{predicate: model.Test(model.Equal, unit.Ref(), model.Int(0))})
	}
	p.nameGlobals()
	p.writeObligations(slices.Concat(s.axioms.obligations, theorems), p.writeAxioms(axioms), slog.Call("axioms"), nil)
	p.writeObligations(s.invariant.obligations, p.writeInvariants(s.invariant.predicate), slog.Call("invariant"), nil)
	if p.normaliser.LacksCarriers() {
		return
	}
	p.writeObligations(s.initial.obligations, p.writeInitial(s.initial.predicate), slog.Call("initial"), nil)
	for i, op := range m.Operations {
		p.budget.At = op.Pos
		p.writeOperation(names[i], op, s.operations[i])
		p.writeObligations(s.operations[i].obligations, names[i], slog.Call("operation", slog.Call(names[i])), op.Inputs)
	}
	if len(m.Operations) == 0 {
		c, name := p.newMachineClause(), p.clauseName("Idle")
		p.add("operation", placeholder(true), c.rule(name, p.variables[:1], and()))
	}
	p.writeAssertions(s.assertions)
}

// clauseName names a clause that the machine has no name for.
func (p *program) clauseName(suffix string) string {
	return p.predicateScope.Take(naming.Predicate(naming.Atom(p.machine.Name) + suffix))
}

// add puts a rule into the forgram, after its helpers and under the declaration of that kind, if any.
func (p *program) add(kind string, notes []*slog.Term, rule []*slog.Item) {
	items := p.pending
	if kind == "" {
		rule[len(rule)-1].Notes = notes
	} else {
		items = append(items, &slog.Item{Term: slog.Call(kind, slog.Call(rule[0].Term.Args[0].Name)), Notes: notes})
	}
	p.paragraphs, p.pending = append(p.paragraphs, layOut(append(items, rule...))), nil
}

// head lists the parameters and state variables in use, in the order of their declarations.
// {log} wants a state variable in most heads.
func (c *clause) head(needsState bool) []*model.Symbol {
	first := c.rank[c.variables[0]]
	if needsState && !slices.ContainsFunc(c.free, func(symbol *model.Symbol) bool { return c.rank[symbol] >= first }) {
		c.lookup(c.variables[0])
	}
	return slices.SortedFunc(slices.Values(c.free), func(a, b *model.Symbol) int { return c.rank[a] - c.rank[b] })
}
