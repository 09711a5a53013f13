// Package search refutes ground and quantified first-order formulas.
//
// It works in rounds. Clause learning, congruence closure and the simplex
// method find a model of the ground clauses. Each technique then looks for a
// valid lemma that this model breaks, and the cheapest are added. Lemmas are
// valid whatever the model, so only their choice rests on reading it rightly.
package search

import (
	"math"
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/egraph"
	"github.com/forgram/forgram/engine/internal/prove/expand"
	"github.com/forgram/forgram/engine/internal/prove/logic"
	"github.com/forgram/forgram/engine/internal/prove/simplex"
	"github.com/forgram/forgram/engine/internal/sat"
)

type term = logic.Term

// A Search works on the formulas of one expander.
type Search struct {
	*expand.Expander
	sat *sat.Solver
	theory
	// entries are indexed by half the ID of a term.
	entries []*entry
	spare   []entry

	// roots are the facts, and the lemmas that belong to no term.
	roots       []*term
	assumptions []sat.Lit
	// undefined are new terms whose axioms are still to be added.
	undefined []*term
	// generation is given to new terms. It counts the lemmas that lie between a term and the goal.
	generation int
	known      map[*term]bool
	landmarks  []*term
	counting   counting
	// solutions and edges are those of a comparison, for one of its variables.
	solutions map[[2]*term]*term
	edges     map[[2]*term][]*term

	// CountsEarly brings in the sizes of sets before the search turns to cases, as a pigeonhole argument needs.
	CountsEarly bool

	round  int
	model  model
	agenda agenda
	// charged is how many ticks of the propositional solver the meter has been told of.
	charged int64
}

// New makes a search without facts.
func New(expander *expand.Expander) *Search {
	s := &Search{Expander: expander, sat: sat.New(), known: map[*term]bool{}, model: newModel(), counting: newCounting()}
	s.solutions, s.edges = map[[2]*term]*term{}, map[[2]*term][]*term{}
	s.theory = theory{graph: egraph.New(s.sat), arithmetic: simplex.New(s.sat, s.Meter)}
	s.sat.SetTheory(&s.theory)
	return s
}

// Assume adds a fact. Instances on the terms of the goal are tried first.
func (s *Search) Assume(f *logic.Term, isGoal bool) {
	if s.generation = 1; isGoal {
		s.generation = 0
	}
	guard := s.sat.NewLit()
	s.assumptions, s.roots = append(s.assumptions, guard), append(s.roots, f)
	s.assert(guard.Not(), f)
}

// Refute searches until the meter stops it. It returns the indices of facts
// that have no model, or false once no lemma is left to add.
func (s *Search) Refute() (used []int, refuted bool) {
	for s.solve() == sat.Satisfiable {
		s.round++
		s.readModel()
		if s.reconcile() {
			continue
		}
		if !s.addLemmas() {
			return nil, false
		}
	}
	return s.core(), true
}

// Fewer drops those of the used facts, from the index first on, that the lemmas at hand can do without.
func (s *Search) Fewer(used []int, first int) []int {
	const ticksEach = 5000
	for _, candidate := range slices.Backward(slices.Clone(used)) {
		if candidate < first || !slices.Contains(used, candidate) {
			continue
		}
		var others []sat.Lit
		for _, i := range used {
			if i != candidate {
				others = append(others, s.assumptions[i])
			}
		}
		if s.solveWithin(ticksEach, others) == sat.Unsatisfiable {
			used = s.core()
		}
	}
	return used
}

func (s *Search) core() (used []int) {
	inCore := map[sat.Lit]bool{}
	for _, lit := range s.sat.Core() {
		inCore[lit] = true
	}
	for i, lit := range s.assumptions {
		if inCore[lit] {
			used = append(used, i)
		}
	}
	return used
}

func (s *Search) solve() sat.Result {
	for {
		if result := s.solveWithin(s.Meter.Left(), s.assumptions); result != sat.Unknown {
			return result
		}
	}
}

func (s *Search) solveWithin(budget int64, assumptions []sat.Lit) sat.Result {
	result := s.sat.Solve(s.Meter.Context(), budget, assumptions...)
	ticks := s.sat.Ticks() - s.charged
	if s.charged += ticks; result != sat.Unsatisfiable {
		s.Meter.Spend(int(ticks))
		s.Meter.Check()
	}
	return result
}

// addLemmas asks every technique for lemmas, and adds the cheapest. It is false when there are none.
func (s *Search) addLemmas() bool {
	// Whatever is cheap enough is admitted too, more as rounds pass, so that no endless supply starves the rest.
	const roundsPerCost = 32
	s.agenda = agenda{floor: s.round / roundsPerCost, ceiling: math.MaxInt, lemmas: s.agenda.lemmas[:0]}
	s.decomposeTotals()
	s.unfoldApplications()
	s.instantiate()
	s.compareSets()
	s.compareTotals()
	s.refineProducts()
	s.induce()
	for _, l := range s.agenda.lemmas {
		if l.cost <= s.agenda.ceiling {
			s.generation = l.generation
			l.add()
		}
	}
	return len(s.agenda.lemmas) > 0
}

// An agenda collects the lemmas of one round.
type agenda struct {
	// ceiling is the least cost offered so far, or floor if that is more.
	floor, ceiling int
	lemmas         []lemma
}

type lemma struct {
	cost, generation int
	add              func()
}

func (a *agenda) wants(cost int) bool { return cost <= a.ceiling }

func (a *agenda) offer(l lemma) {
	if a.wants(l.cost) {
		a.ceiling = max(a.floor, l.cost)
		a.lemmas = append(a.lemmas, l)
	}
}

// propose offers a valid formula about owner, unless the model meets it. Its cost is penalty more than the owner's generation.
func (s *Search) propose(owner *term, penalty int, f *term) {
	generation := s.entry(owner).generation
	if cost := generation + penalty; s.agenda.wants(cost) && !s.known[f] && s.truth(f) != yes {
		s.agenda.offer(lemma{cost, generation + min(penalty, 1), func() { s.attach(owner, f) }})
	}
}

// wants reports whether a lemma about owner with this penalty could be among the cheapest.
func (s *Search) wants(owner *term, penalty int) bool {
	return s.agenda.wants(s.entry(owner).generation + penalty)
}

// attach adds a valid formula, which matters whenever owner does.
func (s *Search) attach(owner, f *term) {
	if s.known[f] {
		return
	}
	s.known[f] = true
	if owner == s.True {
		s.roots = append(s.roots, f)
	} else {
		e := s.entry(owner)
		e.lemmas = append(e.lemmas, f)
	}
	s.assert(sat.False, f)
}
