package encode

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
	"github.com/forgram/forgram/translate/internal/normalise"
	"github.com/forgram/forgram/translate/internal/obligation"
	"github.com/forgram/forgram/translate/internal/relate"
)

// Beyond these sizes a head lists only what its clause uses, so that the forgram stays linear.
const (
	// mostListedVariables is the number of state variables.
	mostListedVariables = 32
	// mostListedParameters is the number of parameters times that of operations.
	mostListedParameters = 4096
)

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
	p.writeObligations(section{obligations: slices.Concat(s.axioms.obligations, theorems)}, p.writeAxioms(axioms), slog.Call("axioms"), nil)
	p.writeObligations(s.invariant, p.writeInvariants(s.invariant.predicate), slog.Call("invariant"), nil)
	p.writeObligations(s.initial, p.writeInitial(s.initial.predicate), slog.Call("initial"), nil)
	for i, op := range m.Operations {
		p.budget.At = op.Pos
		p.writeOperation(names[i], op, s.operations[i])
		p.writeObligations(s.operations[i], names[i], slog.Call("operation", slog.Call(names[i])), op.Inputs)
	}
	if len(m.Operations) == 0 {
		c, name := p.newMachineClause(), p.clauseName("Idle")
		p.add("operation", placeholder(true), c.rule(name, p.variables[:1], and()))
	}
	p.writeObligations(s.assertions, naming.Predicate(m.Name+"Assertion"), slog.Call("assertions"), nil)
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

// A conjunct is a normalised conjunct of the axioms or the invariant, with the note on where it comes from.
type conjunct struct {
	predicate *model.Expr
	note      *slog.Term
}

// conjuncts leaves out those that only give a type, and adds the typing that the machine leaves to inference.
func (p *program) conjuncts(predicate *model.Expr, symbols []*model.Symbol, polarity normalise.Polarity) (list []conjunct) {
	for _, c := range model.Conjuncts(predicate) {
		p.budget.At = cmp.Or(c.Span.Pos, p.machine.Pos)
		if normal := p.normal(c, polarity); normal.Op != model.True {
			list = append(list, conjunct{normal, p.origin("from", c.Span)})
		}
	}
	for _, c := range model.Conjuncts(p.normaliser.Typing(symbols, predicate)) {
		symbol := c.Args[0].Symbol
		list = append(list, conjunct{p.normal(c, polarity), p.placeNote("from", symbol.Pos, symbol.Name+" : "+symbol.Type.String())})
	}
	p.budget.At = p.machine.Pos
	return list
}

// axioms gives the conjuncts of the axioms. One that {log} can only deny,
// such as a law of all integers, may become an obligation instead.
func (p *program) axioms() (list []conjunct, theorems []fault) {
	for _, set := range p.machine.Sets {
		if p.carriers[set] != nil {
			whole := p.carrier(set).Ref()
			inhabited := model.Test(model.NotEqual, whole, model.Value(model.Extension, whole.Type))
			list = append(list, conjunct{inhabited, p.placeNote("from", set.Pos, set.Name+" /= {}")})
		}
	}
	assumed := slices.DeleteFunc(model.Conjuncts(p.machine.Axioms...), func(axiom *model.Expr) bool {
		if !p.normaliser.IsTheorem(axiom) {
			return false
		}
		denial := model.Mark(model.Fault, axiom.Span, model.Negation(axiom))
		theorems = append(theorems, fault{kind: relate.Assertion, predicate: denial, pos: axiom.Span.Pos, needsAxioms: true})
		return true
	})
	return append(list, p.conjuncts(model.All(assumed...), p.machine.Constants, normalise.Positive)...), theorems
}

// property encodes conjuncts that share no variable, with their notes and without.
func (c *clause) property(conjuncts []conjunct) (annotated, plain *slog.Term) {
	var with, without []*slog.Term
	for _, each := range conjuncts {
		formula := c.formula(each.predicate, nil, false)
		without = append(without, formula)
		// A note covers the conjuncts after it, so it goes on the first of a chain.
		parts := slices.Clone(formula.Operands("&"))
		if each.note != nil {
			parts[0] = noted(parts[0], each.note)
		}
		with = append(with, parts...)
	}
	return and(with...), and(without...)
}

func (p *program) writeAxioms(conjuncts []conjunct) string {
	name := p.clauseName("Axioms")
	if len(p.parameters) == 0 {
		return name
	}
	c := p.newMachineClause()
	body, _ := c.property(conjuncts)
	p.add("axiom", nil, c.rule(name, p.parameters, body))
	if len(conjuncts) > 0 {
		p.axiomCall = slog.Call(name, c.lookupAll(p.parameters)...)
	}
	return name
}

// writeInvariants gives the name of the invariant, or the stem of their names when it is split.
func (p *program) writeInvariants(predicate *model.Expr) string {
	conjuncts := p.conjuncts(predicate, p.machine.Variables, normalise.Negatable)
	stem := p.clauseName("Inv")
	if !p.SplitInvariant || len(conjuncts) <= 1 {
		p.writeInvariant(stem, conjuncts, true)
		return stem
	}
	for i := range conjuncts {
		p.writeInvariant(p.clauseName("Inv"+strconv.Itoa(i+1)), conjuncts[i:i+1], false)
	}
	return stem
}

func (p *program) writeInvariant(name string, conjuncts []conjunct, isWhole bool) {
	c := p.newMachineClause()
	body, plain := c.property(conjuncts)
	if isWhole {
		c.lookupAll(p.variables)
	}
	head := c.head(true)
	p.add("invariant", placeholder(len(p.machine.Invariants) == 0), c.rule(name, head, body))
	p.add("", nil, c.rule("n_"+name, head, slog.Call("neg", plain)))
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
	p.add("initial", placeholder(p.machine.Initialisation == nil), c.rule(name, c.head(true), body))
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

func (p *program) writeObligations(s section, owner string, place *slog.Term, inputs []*model.Symbol) {
	assertions := 0
	for _, f := range s.obligations {
		p.budget.At = f.pos
		predicate := p.normal(f.predicate, normalise.Obligation)
		if predicate.Op == model.False {
			continue
		}
		c := p.newMachineClause()
		if place.Is("initial", 0) {
			// Here a state variable is only a step on the way, and there is no state to show.
			c.isLocal = func(symbol *model.Symbol) bool { return p.globals[symbol] == nil || symbol.Role == model.Variable }
		}
		notes := []*slog.Term{slog.Call("obligation", slog.Call(f.kind), place)}
		name := owner + map[string]string{obligation.WellDefinedness: "_wd", relate.Precondition: "_pre", relate.Assertion: "_assert"}[f.kind]
		if place.Is("assertions", 0) {
			notes = append(notes, p.origin("from", f.span))
			if name = owner + strconv.Itoa(assertions+1); f.kind == relate.Assertion {
				assertions++
			} else {
				name += "_wd"
			}
		}
		notes = append(notes, c.bindAll(inputs)...)
		b := &block{open: true}
		if f.needsAxioms {
			c.assumeAxioms(b)
		}
		body := c.body(predicate, b)
		p.add("", notes, c.rule(p.predicateScope.Take(naming.Predicate(name)), append(c.head(false), inputs...), body))
	}
}
