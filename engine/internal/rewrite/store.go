package rewrite

// The store holds the variables and the goals that are parked on them. A goal that cannot go on is parked on the
// variables that block it, and runs again when one of them changes: X neq Y waits until either is bound or gets a sort.
// Backtracking undoes changes from a trail, which need only hold those to variables older than the last choice point.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/interval"
)

type sort uint8

const (
	anySort sort = iota
	setSort
	integerSort
)

// A variable is unbound while value is nil. Its lists only grow, so a copy of it restores it.
type variable struct {
	value *term
	sort  sort
	// probed is set once it is known whether the set can have only finitely many members.
	probed bool
	// members are those that a set must have. Watchers hold for each of its members, now and later.
	members  []element
	watchers []*parked
	// waiting goals run again when the variable changes.
	waiting []*parked
	// stated bounds come from constraints on this variable alone; bounds has what follows from the others too.
	stated, bounds *interval.Interval
}

// An element is a member of an open set. Its generation counts the witnesses that led to it.
type element struct {
	value      *term
	generation int
}

// An origin is what a goal inherits from the goal that gave rise to it.
type origin struct {
	// record is the constraint that stands for this goal in an answer. It is nil when the goal stands for itself.
	record *term
	// owner is the constraint of which this goal is a member-by-member consequence.
	owner      *parked
	caller     *activation
	generation int
	// repeated is set inside a foreach, where taking each witness at once might never end.
	repeated bool
}

// A parked goal waits in the store.
type parked struct {
	formula *term
	origin
	done bool
	// superseded is set once the goal has been computed outright, which makes its consequences needless.
	superseded bool
}

func (o *origin) obsolete() bool { return o.owner != nil && o.owner.superseded }

func (p *parked) live() bool { return !p.done && !p.obsolete() }

// A task is a goal that is ready to run.
type task struct {
	formula *term
	origin
	// element, if not nil, is the one member to which a watcher is to be applied.
	element *term
	// parked is set when the goal has run before.
	parked *parked
}

// An undo restores a variable or a flag.
type undo struct {
	target *variable
	saved  *variable
	flag   *bool
}

func deref(t *term) *term {
	for t.kind == variableTerm && t.state.value != nil {
		t = t.state.value
	}
	return t
}

func (s *solver) newVariable() *term {
	s.age++
	both := &struct {
		term
		variable
	}{}
	both.term = term{kind: variableTerm, index: s.age, state: &both.variable}
	return &both.term
}

// change gives the state of v, ready to be changed.
func (s *solver) change(v *term) *variable {
	if v.index <= s.protected {
		saved := *v.state
		s.trail = append(s.trail, undo{target: v.state, saved: &saved})
	}
	return v.state
}

func (s *solver) setFlag(flag *bool, value bool) {
	if *flag != value {
		*flag = value
		s.trail = append(s.trail, undo{flag: flag})
	}
}

func (s *solver) undoTo(length int) {
	for _, u := range slices.Backward(s.trail[length:]) {
		if u.flag != nil {
			*u.flag = !*u.flag
		} else {
			*u.target = *u.saved
		}
	}
	clear(s.trail[length:])
	s.trail = s.trail[:length]
}

// post schedules formulas, to run from left to right, as part of the current goal.
func (s *solver) post(formulas ...*term) {
	for _, formula := range slices.Backward(formulas) {
		s.ready = append(s.ready, task{formula: formula, origin: s.current.origin})
	}
}

func (s *solver) fail() { s.failed = true }

// require fails unless the condition holds, and reports whether the branch is still alive.
func (s *solver) require(condition bool) bool {
	s.failed = s.failed || !condition
	return !s.failed
}

// enlist parks a formula of the current goal in a list of the agenda.
func (s *solver) enlist(list *[]*parked, formula *term) *parked {
	p := &parked{formula: formula, origin: s.current.origin}
	*list = append(*list, p)
	return p
}

// park keeps the current goal until one of the variables changes.
func (s *solver) park(list *[]*parked, variables ...*term) {
	p := s.current.parked
	if p == nil {
		p = s.enlist(list, s.current.formula)
	}
	s.setFlag(&p.done, false)
	for _, v := range variables {
		waiting := v.state.waiting
		if s.current.parked == nil {
			waiting = waiting[max(len(waiting)-1, 0):]
		}
		s.spend(len(waiting) / 16)
		if !slices.Contains(waiting, p) {
			state := s.change(v)
			state.waiting = append(state.waiting, p)
		}
	}
}

// become replaces the current goal by one that says the same, for park to keep.
func (s *solver) become(formula *term) {
	s.current.formula, s.current.parked = formula, nil
}

func (s *solver) resume(goals []*parked) {
	s.spend(len(goals) / 4)
	for _, p := range slices.Backward(goals) {
		if p.live() {
			s.setFlag(&p.done, true)
			s.ready = append(s.ready, task{formula: p.formula, origin: p.origin, parked: p})
		}
	}
}

func (s *solver) wake(v *term) {
	if waiting := v.state.waiting; len(waiting) > 0 {
		s.change(v).waiting = nil
		s.resume(waiting)
	}
}

// restrict demands that t has a sort, and reports whether the branch is still alive.
func (s *solver) restrict(t *term, wanted sort) bool {
	t = deref(t)
	switch {
	case t.kind != variableTerm || t.state.sort != anySort:
		if !s.require(sortOf(t) == wanted) && wanted == integerSort {
			s.doubt(nonInteger)
		}
	case wanted == integerSort:
		state := s.change(t)
		state.sort, state.stated, state.bounds = wanted, &interval.All, &interval.All
		s.integers = append(s.integers, t)
		s.wake(t)
	default:
		s.change(t).sort = wanted
		s.sets = append(s.sets, t)
		s.wake(t)
	}
	return !s.failed
}

// sortOf is anySort for a variable of unknown sort, and for a value of neither sort.
func sortOf(t *term) sort {
	switch {
	case t.kind == variableTerm:
		return t.state.sort
	case t.kind == integerTerm:
		return integerSort
	case t.isSet():
		return setSort
	}
	return anySort
}

// isFree reports whether t may still take a value of any sort.
func isFree(t *term) bool {
	return t.kind == slotTerm || t.kind == variableTerm && t.state.sort == anySort
}

// variables lists the unbound variables of t, with those in the members of its open sets, in order of appearance.
func (s *solver) variables(t *term) []*term {
	var found []*term
	seen := map[*term]bool{}
	var visit func(*term)
	visit = func(t *term) {
		t = deref(t)
		if t.ground || seen[t] {
			return
		}
		s.spend(1)
		if t.kind == variableTerm {
			seen[t], found = true, append(found, t)
			for _, m := range t.state.members {
				visit(m.value)
			}
		}
		for _, arg := range t.args {
			visit(arg)
		}
		if t.rest != nil {
			visit(t.rest)
		}
	}
	visit(t)
	return found
}
