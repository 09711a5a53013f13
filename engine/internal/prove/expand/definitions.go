package expand

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

// A definition says what a variable stands for: a value, or else a function on a domain.
type definition struct {
	value, domain *core.Term
	// length is set for a sequence.
	length *core.Term
	// vars are those of the value or domain.
	vars   []*core.Term
	source int
	// size is that of the value once other definitions are written out.
	size int
}

// A Problem is facts, some of which have been taken as definitions.
type Problem struct {
	// Facts are the others.
	Facts       []Fact
	definitions map[*core.Term]*definition
}

// NewProblem finds the definitions among facts, and prefers the earlier ones.
func NewProblem(facts []Fact) *Problem {
	p := &Problem{Facts: slices.Clone(facts), definitions: map[*core.Term]*definition{}}
	functions := map[*core.Term]bool{}
	for _, fact := range facts {
		if f := fact.Formula; f.Op == core.OpFunction || f.Op == core.OpIsSequence {
			functions[f.Args[0]] = true
		}
	}
	isDomain := func(t *core.Term) bool { return t.Op == core.OpDom && functions[t.Args[0]] }
	p.takeEquations(func(v, value *core.Term, source int) bool {
		return !isDomain(value) && !(functions[v] && value.Op == core.OpVar && !functions[value]) && p.define(v, value, source)
	})
	p.takeFunctions(core.OpIsSequence)
	p.takeFunctions(core.OpFunction)
	p.takeEquations(func(left, value *core.Term, source int) bool {
		if !isDomain(left) || p.isOpen(value) {
			return false
		}
		d := p.definitions[left.Args[0]]
		return d != nil && d.domain != nil && p.define(d.domain, value, source)
	})
	p.takeEquations(p.define)
	return p
}

func (p *Problem) takeEquations(take func(left, right *core.Term, source int) bool) {
	p.Facts = slices.DeleteFunc(p.Facts, func(fact Fact) bool {
		f := fact.Formula
		return f.Op == core.OpEq && (take(f.Args[0], f.Args[1], fact.Source) || take(f.Args[1], f.Args[0], fact.Source))
	})
}

func (p *Problem) isOpen(v *core.Term) bool { return v.Op == core.OpVar && p.definitions[v] == nil }

// define refuses a circular definition, and a set whose expansion would be out of proportion.
func (p *Problem) define(v, value *core.Term, source int) bool {
	const maxSize = 20_000
	if !p.isOpen(v) {
		return false
	}
	d := &definition{value: value, vars: core.FreeVars(value), source: source}
	value.Walk(func(part *core.Term) bool {
		if inner := p.definitions[part]; inner != nil && part.Type.Kind == core.SetKind {
			d.size += inner.size
		}
		d.size++
		return true
	})
	if reached, _ := p.Reach(d.vars); slices.Contains(reached, v) || d.size > maxSize && value.Op != core.OpSet {
		return false
	}
	p.definitions[v] = d
	return true
}

func (p *Problem) takeFunctions(op core.Op) {
	var lengths []Fact
	p.Facts = slices.DeleteFunc(p.Facts, func(fact Fact) bool {
		if fact.Formula.Op != op || !p.isOpen(fact.Formula.Args[0]) {
			return false
		}
		f := fact.Formula.Args[0]
		d := &definition{domain: core.NewVar("dom_"+f.Name, core.SetType(f.Type.From())), source: fact.Source}
		if op == core.OpIsSequence {
			d.length = core.NewVar("size_"+f.Name, core.IntType)
			d.domain = core.New(core.OpInterval, core.Int(1), d.length)
			lengths = Facts(lengths, core.New(core.OpAtMost, core.Int(0), d.length), fact.Source)
		}
		d.vars = core.FreeVars(d.domain)
		p.definitions[f] = d
		return true
	})
	p.Facts = append(p.Facts, lengths...)
}

// Reach follows definitions from vars. It lists the variables that it meets,
// other than mere names for values, and the hypotheses that the definitions come from.
func (p *Problem) Reach(vars []*core.Term) (reached []*core.Term, sources []int) {
	seen := map[*core.Term]bool{}
	for pending := slices.Clone(vars); len(pending) > 0; {
		v := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[v] {
			continue
		}
		seen[v] = true
		d := p.definitions[v]
		if d == nil || d.value == nil {
			reached = append(reached, v)
		}
		if d != nil {
			pending, sources = append(pending, d.vars...), append(sources, d.source)
		}
	}
	return reached, sources
}

// Resolve follows the equations that define a variable.
func (p *Problem) Resolve(t *core.Term) *core.Term {
	for t.Op == core.OpVar {
		d := p.definitions[t]
		if d == nil || d.value == nil {
			break
		}
		t = d.value
	}
	return t
}
