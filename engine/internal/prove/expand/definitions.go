package expand

// Variable elimination. A fact v = t that is not circular is dropped, and v stands for t, so each use expands only in
// the direction that its polarity needs, and an unused one costs nothing. A fact that f is a function is dropped too,
// and f stands for {(x, F(x)) | x in D}, with a fresh set D and a fresh function symbol F. For a sequence, D is 1..n.
//
// Any model of the facts gives one of what is left: let D be the domain of f, and F agree with f on it.
// So "pfun(f) & (a,b) in f & (a,c) in f" becomes "a in D & b = F(a) & c = F(a)", which needs no instance.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
)

// A definition says what a variable stands for: a value, a function on a domain, or the result of an application.
type definition struct {
	value, domain *core.Term
	// length is set for a sequence.
	length *core.Term
	// yieldsFunctions says that all results of the function are functions, and yieldsSequences that they are sequences
	// too.
	yieldsFunctions, yieldsSequences bool
	// application is set instead for a variable that is the result of one.
	application *core.Term
	// vars are those of the value, domain or application.
	vars    []*core.Term
	sources []int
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
		losesFunction := functions[v] && value.Op == core.OpVar && !functions[value]
		return !isDomain(value) && !losesFunction && p.define(v, value, source)
	})
	p.takeFunctions(core.OpIsSequence)
	p.takeFunctions(core.OpFunction)
	p.takeEquations(func(left, value *core.Term, source int) bool {
		if !isDomain(left) || p.isOpen(value) {
			return false
		}
		d := p.function(left.Args[0])
		return d != nil && p.define(d.domain, value, source)
	})
	p.takeEquations(p.define)
	p.takeResultTypes(core.OpIsSequence)
	p.takeResultTypes(core.OpFunction)
	p.nameResults()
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
	// A set is written out at each use, so a chain of definitions can double at each link. Past this size the equation
	// stays a fact, and costs instances instead.
	const maxSize = 20_000
	if !p.isOpen(v) {
		return false
	}
	d := &definition{value: value, vars: core.FreeVars(value), sources: []int{source}}
	value.Walk(func(part *core.Term) bool {
		if inner := p.definitions[part]; inner != nil && part.Type.Kind == core.SetKind {
			d.size += inner.size
		}
		d.size++
		return true
	})
	if p.dependsOn(d.vars, v) || d.size > maxSize && value.Op != core.OpSet {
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
		d := &definition{domain: core.NewVar("dom_"+f.Name, core.SetType(f.Type.From())), sources: []int{fact.Source}}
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

// takeResultTypes finds the functions whose results are all sequences, or all functions.
// Each becomes a function of one more argument, about which there is then nothing to prove.
func (p *Problem) takeResultTypes(op core.Op) {
	p.Facts = slices.DeleteFunc(p.Facts, func(fact Fact) bool {
		f := fact.Formula
		if f.Op != core.OpForall || f.Args[1].Op != op || f.Args[0].Op != core.OpIn || f.Args[0].Args[0].Op != core.OpTuple {
			return false
		}
		pair, d := f.Args[0].Args[0], p.function(p.Resolve(f.Args[0].Args[1]))
		if d == nil || d.yieldsFunctions || pair.Args[1] != f.Args[1].Args[0] || !slices.Equal(pair.Leaves(), f.Vars) {
			return false
		}
		d.yieldsFunctions, d.yieldsSequences, d.sources = true, op == core.OpIsSequence, append(d.sources, fact.Source)
		return true
	})
}

// nameResults lets a set that is the result of an application stand for that result, whose form may say much. The fact
// stays.
func (p *Problem) nameResults() {
	for _, fact := range p.Facts {
		f := fact.Formula
		if f.Op != core.OpApplyTo || f.Args[2].Type.Kind != core.SetKind || !p.isOpen(f.Args[2]) {
			continue
		}
		vars := core.FreeVars(f.Args[:2]...)
		if !p.dependsOn(vars, f.Args[2]) {
			p.definitions[f.Args[2]] = &definition{application: f, vars: vars, sources: []int{fact.Source}}
		}
	}
}

// dependsOn reports whether the definitions of vars lead to v, which has none.
func (p *Problem) dependsOn(vars []*core.Term, v *core.Term) bool {
	return slices.Contains(p.Reach(vars), v)
}

// function gives the definition of a variable that is a function on a domain, or nil.
func (p *Problem) function(v *core.Term) *definition {
	if d := p.definitions[v]; d != nil && d.domain != nil {
		return d
	}
	return nil
}

// follow lists vars and the variables that their definitions lead to, each once.
func (p *Problem) follow(vars []*core.Term) (all []*core.Term) {
	seen := map[*core.Term]bool{}
	for pending := slices.Clone(vars); len(pending) > 0; {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if d := p.definitions[v]; !seen[v] {
			seen[v], all = true, append(all, v)
			if d != nil {
				pending = append(pending, d.vars...)
			}
		}
	}
	return all
}

// Reach lists the variables that the definitions of vars lead to, other than mere names for values.
func (p *Problem) Reach(vars []*core.Term) []*core.Term {
	if lists.All(vars, p.isOpen) {
		return vars
	}
	return slices.DeleteFunc(p.follow(vars), func(v *core.Term) bool { return !p.isOpen(v) && p.function(v) == nil })
}

// Sources lists the hypotheses from which the definitions of vars come.
func (p *Problem) Sources(vars []*core.Term) (sources []int) {
	for _, v := range p.follow(vars) {
		if d := p.definitions[v]; d != nil {
			sources = append(sources, d.sources...)
		}
	}
	return sources
}

// Values lists the terms in the definitions of vars.
func (p *Problem) Values(vars []*core.Term) (values []*core.Term) {
	for _, v := range p.follow(vars) {
		if d := p.definitions[v]; d != nil && d.value != nil {
			values = append(values, d.value)
		}
	}
	return values
}

// Resolve follows the equations that define a variable.
func (p *Problem) Resolve(t *core.Term) *core.Term {
	if d := p.definitions[t]; d != nil && d.value != nil {
		return p.Resolve(d.value)
	}
	return t
}
