package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// ends makes variables for the two ends of a pair of a relation on one set.
func (s *Search) ends(relation *term) (x, y []*term) {
	columns := relation.Sort.Columns[:len(relation.Sort.Columns)/2]
	return s.NewVars(columns), s.NewVars(columns)
}

func (s *Search) compose(first, second *term) *term {
	x, y := s.ends(first)
	via, _ := s.ends(first)
	return s.Lambda(slices.Concat(x, y), s.Exists(via, s.And(s.In(first, slices.Concat(x, via)...), s.In(second, slices.Concat(via, y)...))))
}

// meaningOfClosure says that paths join, and that each has a first and a last step.
// That there are no other paths is beyond first-order logic; see induce.
func (s *Search) meaningOfClosure(paths *term) *term {
	steps, pair := paths.Args[0], s.NewVars(paths.Sort.Columns)
	ends := s.And(s.In(s.compose(steps, paths), pair...), s.In(s.compose(paths, steps), pair...))
	return s.And(
		s.Subset(steps, paths),
		s.Subset(s.compose(paths, paths), paths),
		s.Forall(pair, s.Implies(s.In(paths, pair...), s.Or(s.In(steps, pair...), ends))),
	)
}

func (s *Search) meaningOfIterate(t *term) *term {
	steps, times, one := t.Args[0], t.Args[1], s.Integer(1)
	fewer := s.Builtin(logic.Iterate, t.Sort, steps, s.Offset(times, -1))
	none := s.Lambda(s.NewVars(t.Sort.Columns), s.False)
	return s.And(
		s.Implies(s.Less(times, one), s.Subset(t, none)),
		s.Implies(s.Eq(times, one), s.SameMembers(t, steps)),
		s.Implies(s.Less(one, times), s.SameMembers(t, s.compose(fewer, steps))),
	)
}

// induce offers instances of induction over paths, with the sets of the problem as the claims.
func (s *Search) induce() {
	const penalty = 2
	closures := slices.DeleteFunc(slices.Clone(s.model.terms), func(t *term) bool { return !t.Is(logic.Closure) })
	for _, paths := range closures {
		if !s.wants(paths, 1) {
			continue
		}
		steps := paths.Args[0]
		x, y := s.ends(paths)
		pair := slices.Concat(x, y)
		for _, other := range closures {
			if other != paths && other.Sort == paths.Sort {
				s.propose(paths, 1, s.leavesBy(paths, other))
			}
		}
		for _, repeated := range s.model.uses[s.Symbol(logic.Symbol{Role: logic.Iterate, Result: paths.Sort})] {
			s.propose(paths, 1, s.Implies(s.Subset(repeated.Args[0], paths), s.Subset(repeated, paths)))
		}
		s.propose(paths, penalty+2, s.comesToEnd(paths))
		for _, claim := range s.landmarkSets() {
			keeps := func(relation *term, from, to []*term) *term {
				return s.Forall(pair, s.Implies(s.And(s.In(claim, from...), s.In(relation, pair...)), s.In(claim, to...)))
			}
			switch {
			case claim == paths:
			case claim.Sort == paths.Sort:
				s.propose(paths, penalty, s.Implies(s.And(s.Subset(steps, claim), s.Subset(s.compose(claim, steps), claim)), s.Subset(paths, claim)))
			case slices.Equal(claim.Sort.Columns, logic.SortsOf(x)):
				s.propose(paths, penalty, s.Implies(keeps(steps, x, y), keeps(paths, x, y)))
				s.propose(paths, penalty+1, s.Implies(keeps(steps, y, x), keeps(paths, y, x)))
			}
		}
	}
}

// leavesBy says that a path that another closure lacks has a first step that it lacks, and a last.
// This is how adding or removing steps changes a closure.
func (s *Search) leavesBy(paths, other *term) *term {
	x, y := s.ends(paths)
	from, to := s.ends(paths)
	pair, step := slices.Concat(x, y), slices.Concat(from, to)
	reaches := func(closure *term, a, b []*term) *term {
		return s.Or(s.EqRows(a, b), s.In(closure, slices.Concat(a, b)...))
	}
	between := func(before, after *term) *term {
		return s.Exists(step, s.And(s.In(paths.Args[0], step...), s.Not(s.In(other, step...)), reaches(before, x, from), reaches(after, to, y)))
	}
	return s.Forall(pair, s.Implies(s.And(s.In(paths, pair...), s.Not(s.In(other, pair...))), s.And(between(other, paths), between(paths, other))))
}

// comesToEnd says that, since there are finitely many steps, every path leads on to a dead end or a cycle.
func (s *Search) comesToEnd(paths *term) *term {
	x, y := s.ends(paths)
	end, next := s.ends(paths)
	stops := s.Or(s.In(paths, slices.Concat(end, end)...), s.Not(s.Exists(next, s.In(paths.Args[0], slices.Concat(end, next)...))))
	return s.Forall(slices.Concat(x, y), s.Implies(s.In(paths.Args[0], slices.Concat(x, y)...), s.Exists(end, s.And(s.In(paths, slices.Concat(x, end)...), stops))))
}

func (s *Search) landmarkSets() []*term {
	if s.landmarks == nil {
		seen := map[*term]bool{}
		s.landmarks = slices.DeleteFunc(s.Landmarks(), func(set *term) bool {
			repeated := seen[set]
			seen[set] = true
			return repeated
		})
	}
	return s.landmarks
}
