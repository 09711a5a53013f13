package encode

import (
	"slices"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

func saysSomething(s model.Section) bool { return len(s.Remaining()) > 0 }

// writeAxioms writes a clause for each group of axioms that says something, and after it the group's obligations.
// Those name the clause, to assume all that comes before it. CONSTRAINTS count as a precondition of the initial clause.
func (enc *encoder) writeAxioms(initial string) {
	groups := enc.machine.Axioms
	// Where there are parameters, {log} wants an axiom, even if it says nothing.
	first := max(slices.IndexFunc(groups, saysSomething), 0)
	firstName := enc.clauseName("Axioms")
	for i, s := range groups {
		enc.budget.At = s.Span
		name, place := firstName, slog.Call("axioms")
		if i != first {
			name = enc.predicateScope.Take(naming.Predicate(naming.Atom(s.Name) + "Axioms"))
		}
		if len(enc.axiomCalls) > 0 && len(s.Obligations) > 0 {
			place = slog.Call("before", slog.Call(name))
		}
		if len(enc.parameters) > 0 && (i == first || saysSomething(s) || place.Name == "before") {
			enc.writeAxiom(name, s, i == first)
		}
		for _, o := range s.Obligations {
			if o.Kind == model.Precondition {
				enc.writeObligation(s, o, initial, place)
			} else {
				enc.writeObligation(s, o, name, place)
			}
		}
	}
}

// writeAxiom gives the first clause all parameters, and the others those that they use.
func (enc *encoder) writeAxiom(name string, s model.Section, isFirst bool) {
	c, conjuncts := enc.newMachineClause(), s.Remaining()
	if isFirst && len(enc.machine.Parameters) == 0 {
		conjuncts = slices.Insert(conjuncts, 0, model.Conjunct{Remains: model.Test(model.Equal, enc.parameters[0].Ref(), model.Int(0))})
	}
	body, _ := c.property(conjuncts)
	if isFirst {
		c.lookupAll(enc.parameters)
	} else if len(c.free) == 0 {
		c.lookup(enc.parameters[0])
	}
	var notes []*slog.Term
	if !s.IsAbsent {
		notes = append(notes, enc.origin("from", s.Origin))
	}
	head := c.head(false)
	enc.add("axiom", notes, c.rule(name, head, body))
	if len(conjuncts) > 0 {
		enc.axiomCalls = append(enc.axiomCalls, slog.Call(name, c.lookupAll(head)...))
	}
}

// assumeAxioms starts a body with calls of the axioms, since {log}'s conditions do not assume them.
func (c *clause) assumeAxioms(b *block) {
	if len(c.axiomCalls) > 0 {
		c.lookupAll(c.parameters)
	}
	for _, call := range c.axiomCalls {
		b.filter(call)
	}
}
