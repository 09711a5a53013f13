package machine

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// topLevel lists the conjuncts of a body, through brackets, and the from note at which each B conjunct starts.
func topLevel(body *slog.Term) (terms []*slog.Term, starts map[*slog.Term]*slog.Term) {
	starts = map[*slog.Term]*slog.Term{}
	var pending *slog.Term
	var visit func(*slog.Term)
	visit = func(t *slog.Term) {
		if note := findNote(t.Notes, "from"); note != nil {
			pending = note
		}
		switch {
		case t.Kind == slog.Compound && t.Name == "&":
			for _, arg := range t.Args {
				visit(arg)
			}
		case !t.Is("dec", 2):
			terms = append(terms, t)
			starts[t], pending = pending, nil
		}
	}
	visit(body)
	return terms, starts
}

// property splits a clause into groups of constraints that share no local variable. The locals are existential, and
// an existential distributes over groups that do not share it. So "dom(F,D) & subset(D,A) & pfun(F)" has two
// conjuncts: that dom(F) is within A, and pfun(F).
func (r *reader) property(part *Part) *Property {
	frame := r.open(r.bind(part))
	terms, starts := topLevel(part.Body)
	lowered := frame.Conjuncts(terms)
	formulas, notes := make([]*core.Term, len(lowered)), make([]*slog.Term, len(lowered))
	for i, c := range lowered {
		formulas[i], notes[i] = c.Formula, starts[c.Source]
		if notes[i] == nil && i > 0 {
			notes[i] = notes[i-1]
		}
	}
	p := &Property{}
	for _, group := range core.Connected(frame.Locals(), formulas) {
		// Temporaries come first, so the last member is the one that makes the claim.
		origin, noted := r.origin(notes[group.Members[len(group.Members)-1]])
		if !noted && r.generated {
			origin = part.Origin
		} else if !noted {
			origin = OriginIn(lists.Map(group.Members, func(i int) *slog.Term { return lowered[i].Source })...)
		}
		claim := core.Exists(group.Vars, core.And(group.Of(formulas)...))
		for _, formula := range core.Simplify(claim).Conjuncts() {
			p.Conjuncts = append(p.Conjuncts, Conjunct{Formula: formula, Origin: origin})
		}
	}
	r.properties[part] = p
	return p
}

func (r *reader) operation(part *Part) *Operation {
	b := r.bind(part)
	op := &Operation{Label: part.Label, Origin: part.Origin, Placeholder: part.Placeholder}
	op.OutputsAmongInputs = !r.generated
	for _, name := range r.Changed(part) {
		op.Updates = append(op.Updates, Update{Before: r.values[name], After: b.own[name+"_"]})
	}
	var outputs []*slog.Term
	if note := findNote(part.notes, "outputs"); note != nil && len(note.Args) == 1 {
		outputs = note.Args[0].Args
	}
	for _, name := range r.named(part, localRole) {
		if slices.ContainsFunc(outputs, func(v *slog.Term) bool { return v.Name == name }) {
			op.Outputs = append(op.Outputs, b.own[name])
		} else {
			op.Inputs = append(op.Inputs, b.own[name])
		}
	}
	terms, starts := topLevel(part.Body)
	terms = slices.DeleteFunc(terms, func(t *slog.Term) bool {
		axiom := r.calledAxiom(part, t)
		if axiom != nil {
			op.Calls = append(op.Calls, axiom)
		}
		return axiom != nil
	})
	frame := r.open(b)
	op.Body = frame.Close(frame.Formula(Conjoin(terms...)))
	op.Guards = onDemand(r, func() []Conjunct { return r.guards(op, b, terms, starts) })
	r.operations[part] = op
	return op
}

// calledAxiom gives the axiom that t calls on the machine's own parameters, or nil.
func (r *reader) calledAxiom(caller *Part, t *slog.Term) *Property {
	isCalled := func(axiom *Part) bool {
		return t.Is(axiom.Name, len(axiom.Head.Args)) && slices.EqualFunc(t.Args, axiom.Head.Args, sameVariable) &&
			lists.All(t.Args, caller.takes)
	}
	return r.properties[lists.Find(r.Axioms, isCalled)]
}

func sameVariable(a, b *slog.Term) bool {
	return a.Kind == slog.Variable && b.Kind == slog.Variable && a.Name == b.Name
}

func (p *Part) takes(v *slog.Term) bool {
	return slices.ContainsFunc(p.Head.Args, func(arg *slog.Term) bool { return sameVariable(arg, v) })
}

// guards takes the conjuncts that speak of neither the next state nor an output.
func (r *reader) guards(op *Operation, b binding, terms []*slog.Term, starts map[*slog.Term]*slog.Term) []Conjunct {
	results, frame := op.Results(), r.open(b)
	var guards []Conjunct
	var soFar []*core.Term
	for _, c := range frame.Conjuncts(terms) {
		if c.Formula.Mentions(results...) {
			continue
		}
		soFar = append(soFar, c.Formula)
		if origin, noted := r.origin(starts[c.Source]); noted {
			guards = append(guards, Conjunct{Origin: origin})
		} else if !r.generated {
			guards = append(guards, Conjunct{Origin: OriginIn(c.Source)})
		}
		if len(guards) > 0 {
			guards[len(guards)-1].Formula = frame.Close(core.And(soFar...))
		}
	}
	return guards
}

func (r *reader) obligation(part *Part) *Obligation {
	b := r.bind(part)
	frame := r.open(b)
	r.obligations[part] = &Obligation{
		Kind: part.Kind, Place: part.Place, Origin: part.Origin, Operation: r.operations[part.Operation],
		Given:  lists.Map(part.Given, r.machine.Property),
		Locals: b.locals(r),
		Body:   frame.Close(frame.Formula(part.Body)),
		Faults: onDemand(r, func() []Conjunct { return r.faults(b) }),
	}
	if o := r.obligations[part]; part.Derived {
		// Its head is that of the clause that divides, and has results that come after the fault.
		o.Locals = lists.Filter(o.Locals, func(v *core.Term) bool { return o.Body.Mentions(v) })
	}
	return r.obligations[part]
}

// faults lowers the obligation once for each fault, with all the others made false.
func (r *reader) faults(b binding) []Conjunct {
	var faults []Conjunct
	b.part.Body.Walk(func(fault *slog.Term) bool {
		origin, noted := r.origin(findNote(fault.Notes, "fault"))
		if noted {
			frame := r.open(b)
			frame.Skip = func(t *slog.Term) bool { return t != fault && findNote(t.Notes, "fault") != nil }
			faults = append(faults, Conjunct{Formula: frame.Close(frame.Formula(b.part.Body)), Origin: origin})
		}
		return !noted
	})
	return faults
}

// Conjoin makes the conjunction of any number of formulas.
func Conjoin(terms ...*slog.Term) *slog.Term {
	switch len(terms) {
	case 0:
		return slog.Call("true")
	case 1:
		return terms[0]
	}
	return slog.Call("&", terms...)
}
