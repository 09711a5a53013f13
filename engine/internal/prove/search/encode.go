package search

import (
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/prove/egraph"
	"github.com/forgram/forgram/engine/internal/prove/logic"
	"github.com/forgram/forgram/engine/internal/prove/simplex"
	"github.com/forgram/forgram/engine/internal/sat"
)

// An entry is what the search knows about a term. A formula shares one with its negation.
type entry struct {
	// lit is sat.True until the formula is encoded.
	lit sat.Lit
	// enforced says, for the formula and for its negation, whether clauses make the literal imply it.
	enforced    [2]bool
	node        egraph.Node
	variable    simplex.Var
	hasVariable bool
	generation  int
	// meaning is the instance of an existential at its witnesses, or an equality of sets in terms of members.
	meaning *term
	lemmas  []*term
	pattern *pattern

	// round is the last one in whose model the term mattered, and value what it was there.
	round int
	value value
	// binding is the term that a variable stands for while a pattern is matched.
	binding *term
}

func (s *Search) entry(t *term) *entry {
	at := int(t.ID / 2)
	if at >= len(s.entries) {
		s.entries = append(s.entries, make([]*entry, 64+at-len(s.entries))...)
	}
	if s.entries[at] == nil {
		if len(s.spare) == 0 {
			s.spare = make([]entry, min(len(s.entries)/4, 256))
			s.Meter.Retain(400 * len(s.spare))
		}
		s.entries[at], s.spare = &s.spare[0], s.spare[1:]
	}
	return s.entries[at]
}

func isSet(t *term) bool { return t.Sort.Kind == core.SetKind }

func isSetEquality(t *term) bool { return t.Op == logic.OpEq && isSet(t.Args[0]) }

// assert adds clauses that say "excuse or f", and the axioms of the terms that this brings in.
func (s *Search) assert(excuse sat.Lit, f *term) {
	s.sat.Rewind()
	s.addClauses(excuse, f)
	for len(s.undefined) > 0 {
		t := s.undefined[len(s.undefined)-1]
		s.undefined = s.undefined[:len(s.undefined)-1]
		axioms := s.axioms(t)
		if e := s.entry(t); axioms != s.True {
			e.lemmas = append(e.lemmas, axioms)
			s.addClauses(sat.False, axioms)
		}
	}
}

func (s *Search) addClauses(excuse sat.Lit, f *term) {
	for _, conjunct := range f.Conjuncts() {
		clause := append(make([]sat.Lit, 0, 8), excuse)
		if conjunct.IsOr() {
			for _, denied := range conjunct.Args[0].Args {
				clause = append(clause, s.require(s.Not(denied)))
			}
		} else {
			clause = append(clause, s.require(conjunct))
		}
		s.Meter.Spend(10 + 2*len(clause))
		s.Meter.Retain(32 + 8*len(clause))
		s.sat.Add(clause...)
	}
}

func signed(lit sat.Lit, positive bool) sat.Lit {
	if positive {
		return lit
	}
	return lit.Not()
}

// require gives a literal that implies f.
func (s *Search) require(f *term) sat.Lit {
	atom, positive := f.Atom()
	if atom == s.True {
		return signed(sat.True, positive)
	}
	e := s.entry(atom)
	isNew := e.lit == sat.True
	if isNew {
		s.Meter.Spend(30)
		e.generation = s.generation
		e.lit = s.newLiteral(atom, e)
	}
	lit := signed(e.lit, positive)
	if e.enforced[f.ID%2] {
		return lit
	}
	e.enforced[f.ID%2] = true
	switch {
	case atom.Op == logic.OpAnd:
		s.addClauses(lit.Not(), f)
	case atom.Op == logic.OpExists && positive:
		e.meaning = s.Substitute(atom.Args[0], atom.Vars, s.NewConstants("some", logic.SortsOf(atom.Vars)))
		s.addClauses(lit.Not(), e.meaning)
	case atom.Op == logic.OpExists:
	case s.needsMembers(f):
		s.addClauses(lit.Not(), s.byMembers(f))
	default:
		return lit
	}
	if isNew {
		// Nothing is gained by making a compound formula true before a clause asks for it.
		s.sat.Prefer(lit.Not())
	}
	return lit
}

// needsMembers holds of a literal about whole sets, unless congruence alone can enforce it.
func (s *Search) needsMembers(literal *term) bool {
	atom, positive := literal.Atom()
	if !isSetEquality(atom) {
		return positive && atom.Is(logic.Sequence) && atom.Args[0].Op != logic.OpLambda
	}
	return !positive || atom.Args[0].Op != logic.OpApply || atom.Args[1].Op != logic.OpApply
}

// byMembers restates a literal about whole sets.
func (s *Search) byMembers(literal *term) *term {
	atom, positive := literal.Atom()
	e := s.entry(atom)
	if e.meaning == nil && atom.Is(logic.Sequence) {
		e.meaning = s.IsSequence(atom.Args[0])
	} else if e.meaning == nil {
		e.meaning = s.SameMembers(atom.Args[0], atom.Args[1])
	}
	if positive {
		return e.meaning
	}
	return s.Not(e.meaning)
}

const membership = 0

func (s *Search) newLiteral(atom *term, e *entry) sat.Lit {
	switch atom.Op {
	case logic.OpAnd, logic.OpExists:
		return s.sat.NewLit()
	case logic.OpAtMost:
		return s.arithmetic.AtMost(s.variable(atom.Args[0]), atom.Num)
	}
	args, lit := s.nodesOf(atom.Args), s.sat.NewLit()
	switch atom.Op {
	case logic.OpEq:
		e.node = s.graph.AddEquality(args[0], args[1], lit)
	case logic.OpIn:
		e.node = s.graph.Add(membership, args, lit)
	default:
		e.node = s.graph.Add(atom.Symbol.ID, args, lit)
	}
	s.watch(lit, e.node)
	if atom.Op == logic.OpEq && atom.Args[0].Sort == s.Int {
		x, y := atom.Args[0], atom.Args[1]
		below, above := s.require(s.AtMost(x, y)), s.require(s.AtMost(y, x))
		s.sat.Add(lit.Not(), below)
		s.sat.Add(lit.Not(), above)
		s.sat.Add(lit, below.Not(), above.Not())
	}
	return lit
}

func (s *Search) nodesOf(terms []*term) []egraph.Node {
	nodes := make([]egraph.Node, len(terms))
	for i, t := range terms {
		nodes[i] = s.node(t)
	}
	return nodes
}

// node enters a ground value in the congruence closure, and an integer in the arithmetic too.
func (s *Search) node(t *term) egraph.Node {
	e := s.entry(t)
	if e.node != 0 {
		return e.node
	}
	s.Meter.Spend(25)
	e.generation = s.generation
	switch {
	case t.IsValue():
		e.node = s.graph.AddValue()
	case t.Op == logic.OpApply:
		e.node = s.graph.Add(t.Symbol.ID, s.nodesOf(t.Args), sat.True)
	case t.Op == logic.OpLinear:
		s.nodesOf(t.Args)
		fallthrough
	default:
		e.node = s.graph.Add(0, nil, sat.True)
	}
	if t.Op != logic.OpLinear {
		if s.undefined = append(s.undefined, t); t.Sort == s.Int {
			e.variable, e.hasVariable = s.arithmetic.NewVar(), true
		}
	}
	return e.node
}

// variable gives the arithmetic's name for an integer term without a constant part.
func (s *Search) variable(t *term) simplex.Var {
	e := s.entry(t)
	switch {
	case e.hasVariable:
	case t.Op == logic.OpLinear:
		sum := make([]simplex.Summand, len(t.Args))
		for i, arg := range t.Args {
			sum[i] = simplex.Summand{Var: s.variable(arg), Coef: t.Coefs[i]}
		}
		e.variable, e.hasVariable = s.arithmetic.Define(sum), true
	default:
		s.node(t)
	}
	return e.variable
}
