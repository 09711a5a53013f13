package encode

import (
	"slices"
	"strconv"
	"strings"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// writeSections writes the clauses in the order that {log} wants.
func (enc *encoder) writeSections() {
	m := enc.machine
	names := enc.predicateScope.TakeAll(model.Map(m.Operations, func(op model.Section) string { return naming.Predicate(op.Name) }))
	enc.nameSets()

	// {log} accepts no machine without a variable, and no axiom without a parameter.
	if len(m.Variables) == 0 {
		enc.variables = []*model.Symbol{model.Fresh("dummy", model.IntegerType)}
	}
	if len(m.Parameters) == 0 && slices.ContainsFunc(m.Axioms, saysSomething) {
		enc.parameters = []*model.Symbol{model.Fresh("unit", model.IntegerType)}
	}
	enc.budget.At = m.Span
	enc.nameGlobals()

	initial := enc.clauseName("Init")
	enc.writeAxioms(initial)
	enc.writeObligations(m.Invariant, enc.writeInvariants(m.Invariant), slog.Call("invariant"))
	enc.writeInitial(initial, m.Initialisation)
	enc.writeObligations(m.Initialisation, initial, slog.Call("initial"))
	for _, s := range m.SeenStates {
		enc.writeObligations(s, naming.Atom(s.Name)+"InitSeeing", slog.Call("seen_states"))
	}
	for i, op := range m.Operations {
		enc.writeOperation(names[i], op)
		enc.writeObligations(op, names[i], slog.Call("operation", slog.Call(names[i])))
	}
	if len(m.Operations) == 0 {
		c, name := enc.newMachineClause(), enc.clauseName("Idle")
		enc.add("operation", placeholder(true), c.rule(name, enc.variables[:1], and()))
	}
	for i, assertion := range m.Assertions {
		enc.writeObligations(assertion, naming.Atom(m.Name)+"Assertion"+strconv.Itoa(i+1), slog.Call("assertions"))
	}
}

var obligationSuffixes = map[string]string{
	model.WellDefinedness: "_wd", model.Precondition: "_pre", model.Assertion: "_assert", model.Init: "_inv",
}

// writeObligations writes those of a section, under names that start with that of its clause.
func (enc *encoder) writeObligations(s model.Section, owner string, place *slog.Term) {
	for _, o := range s.Obligations {
		enc.writeObligation(s, o, owner, place)
	}
}

func (enc *encoder) writeObligation(s model.Section, o model.Obligation, owner string, place *slog.Term) {
	enc.budget.At = o.Span
	c, b, name := enc.newMachineClause(), &block{open: true}, owner+obligationSuffixes[o.Kind]
	notes := []*slog.Term{slog.Call("obligation", slog.Call(o.Kind), place)}
	switch place.Name {
	case "initial":
		// Here a state variable is only a step on the way, and there is no state to show.
		c.isLocal = func(symbol *model.Symbol) bool { return enc.globals[symbol] == nil || symbol.Role == model.Variable }
	case "assertions":
		// An assertion has no clause but its obligation, which so takes its name and its note.
		name, notes = strings.TrimSuffix(name, obligationSuffixes[model.Assertion]), append(notes, enc.origin("from", s.Origin))
	}
	notes = append(notes, c.bindAll(s.Inputs)...)
	if o.NeedsAxioms {
		c.assumeAxioms(b)
	}
	body := c.body(o.Fault, b)
	enc.add("", notes, c.rule(enc.predicateScope.Take(naming.Predicate(name)), append(c.head(false), s.Inputs...), body))
}

// clauseName names a clause that the machine has no name for.
func (enc *encoder) clauseName(suffix string) string {
	return enc.predicateScope.Take(naming.Predicate(naming.Atom(enc.machine.Name) + suffix))
}

// add puts a rule into the forgram, after its helpers and under the declaration of that kind, if any.
func (enc *encoder) add(kind string, notes []*slog.Term, rule []*slog.Item) {
	items := enc.pending
	if kind == "" {
		rule[len(rule)-1].Notes = notes
	} else {
		items = append(items, &slog.Item{Term: slog.Call(kind, slog.Call(rule[0].Term.Args[0].Name)), Notes: notes})
	}
	enc.paragraphs, enc.pending = append(enc.paragraphs, layOut(append(items, rule...))), nil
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
