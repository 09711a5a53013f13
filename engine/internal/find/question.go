package find

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
)

// A question is a problem made ready for encoding. All its attempts share it.
type question struct {
	hypotheses []statement
	goal       statement
	cases      []statement
	// globals are the free variables of the problem as it was given.
	globals []unknown

	// names lists, for each basic type, the constants that the formulas mention.
	names map[string][]string
	// constantBits is the width of the largest integer that the formulas mention.
	constantBits int
	// defined marks the variables that are one side of an equation.
	defined  map[*core.Term]bool
	free     map[*core.Term][]*core.Term
	searches map[*core.Term][]*core.Term
}

// A statement is a formula whose outer existential variables have been made free.
type statement struct {
	original, open *core.Term
	witnesses      []unknown
}

// An unknown is a variable with conjuncts that hold wherever its value matters.
type unknown struct {
	variable *core.Term
	facts    []fact
}

type fact struct {
	formula *core.Term
	// hypothesis is the index of the one that this is part of, or noHypothesis.
	hypothesis int
}

const noHypothesis = -1

func newQuestion(p Problem) *question {
	q := &question{
		defined: map[*core.Term]bool{}, names: map[string][]string{}, free: map[*core.Term][]*core.Term{}, searches: map[*core.Term][]*core.Term{},
	}
	all := slices.Concat(p.Hypotheses, []*core.Term{p.Goal}, p.Cases)
	visited := map[*core.Predicate]bool{}
	for _, f := range all {
		q.noteConstants(f, visited)
	}
	positions := map[*core.Term]int{}
	for i, v := range core.FreeVars(slices.Concat(p.Vars, all)...) {
		positions[v] = i
		q.globals = append(q.globals, unknown{variable: v})
	}
	assume := func(s statement, hypothesis int) statement {
		for _, conjunct := range s.open.Conjuncts() {
			for _, v := range q.freeVars(conjunct) {
				if i, ok := positions[v]; ok {
					q.globals[i].facts = append(q.globals[i].facts, fact{conjunct, hypothesis})
				}
			}
		}
		return s
	}
	for i, h := range p.Hypotheses {
		q.hypotheses = append(q.hypotheses, assume(q.state(h), i))
	}
	q.goal = assume(q.state(p.Goal), noHypothesis)
	for _, c := range p.Cases {
		q.cases = append(q.cases, q.state(c))
	}
	if len(q.cases) == 1 {
		assume(q.cases[0], noHypothesis)
	}
	return q
}

func (q *question) noteConstants(t *core.Term, visited map[*core.Predicate]bool) {
	t.Walk(func(part *core.Term) bool {
		switch {
		case part.Op == core.OpInt:
			q.constantBits = max(q.constantBits, part.Int.BitLen())
		case part.Op == core.OpConst && !slices.Contains(q.names[part.Type.Name], part.Name):
			q.names[part.Type.Name] = append(q.names[part.Type.Name], part.Name)
		case part.Op == core.OpCall && !visited[part.Predicate]:
			visited[part.Predicate] = true
			q.noteConstants(part.Predicate.Body, visited)
		}
		return true
	})
}

func (q *question) state(f *core.Term) statement {
	s := statement{original: f}
	s.open = q.open(f, &s.witnesses)
	return s
}

// open pushes negations through the connectives, and frees each existential variable that it then reaches.
func (q *question) open(f *core.Term, witnesses *[]unknown) *core.Term {
	f = core.PushNegation(f)
	switch f.Op {
	case core.OpAnd, core.OpOr:
		return f.MapArgs(func(arg *core.Term) *core.Term { return q.open(arg, witnesses) })
	case core.OpExists:
		f = core.Refresh(f) // one binder may stand in several places
		first := len(*witnesses)
		*witnesses = append(*witnesses, make([]unknown, len(f.Vars))...)
		body := q.open(f.Args[0], witnesses)
		copy((*witnesses)[first:], q.unknowns(f.Vars, body.Conjuncts()))
		return body
	case core.OpEq:
		q.defined[f.Args[0]], q.defined[f.Args[1]] = true, true
	}
	return f
}

func (q *question) unknowns(vars, conjuncts []*core.Term) []unknown {
	unknowns := make([]unknown, len(vars))
	for i, v := range vars {
		unknowns[i].variable = v
		for _, conjunct := range conjuncts {
			if slices.Contains(q.freeVars(conjunct), v) {
				unknowns[i].facts = append(unknowns[i].facts, fact{conjunct, noHypothesis})
			}
		}
	}
	return unknowns
}

// search gives the conjuncts that a binder looks for solutions of. For a universal, those are its counterexamples.
func (q *question) search(binder *core.Term) []*core.Term {
	conjuncts, ok := q.searches[binder]
	if !ok {
		body := binder.Args[0]
		if binder.Op == core.OpForall {
			body = core.And(body, core.Not(binder.Args[1]))
		}
		conjuncts = flatten(body, nil)
		q.searches[binder] = conjuncts
	}
	return conjuncts
}

func flatten(f *core.Term, conjuncts []*core.Term) []*core.Term {
	if f = core.PushNegation(f); f.Op != core.OpAnd {
		return append(conjuncts, f.Conjuncts()...)
	}
	for _, arg := range f.Args {
		conjuncts = flatten(arg, conjuncts)
	}
	return conjuncts
}

func (q *question) freeVars(t *core.Term) []*core.Term {
	if len(t.Args) == 0 && t.Op != core.OpVar {
		return nil
	}
	vars, ok := q.free[t]
	if !ok {
		vars = core.FreeVars(t)
		q.free[t] = vars
	}
	return vars
}
