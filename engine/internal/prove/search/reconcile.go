package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/prove/exact"
	"github.com/forgram/forgram/engine/internal/prove/logic"
	"github.com/forgram/forgram/engine/internal/sat"
)

// The congruence closure and the arithmetic meet only in atoms x = y, which
// both enforce. Making one for every pair would cost too much, so a pair gets
// its atom when a model shows that the two disagree about it. In the same way
// two sets get one when they have the same members and still count as different.

// checkClass notes a clash if t is equal by congruence to an integer of another value.
func (s *Search) checkClass(t *term) {
	m, class := &s.model, s.graph.Root(s.entry(t).node)
	if first := m.firstOfClass[class]; first == nil {
		m.firstOfClass[class] = t
	} else if s.valueOf(first) != s.valueOf(t) {
		m.clashes = append(m.clashes, [2]*term{first, t})
	}
}

// tabulate enters an application or membership, and reports whether it is the first with those arguments.
// If an earlier one has another result, then the congruence closure has missed an equality of arguments.
func (s *Search) tabulate(t *term) bool {
	m := &s.model
	key, _ := s.signature(t)
	twin := m.table[key]
	if twin == nil {
		m.table[key] = t
		return true
	}
	if s.entry(twin).value != s.entry(t).value && len(twin.Args) == len(t.Args) {
		for i, arg := range t.Args {
			if other := twin.Args[i]; arg.Sort == s.Int && other.Sort == s.Int && s.graph.Root(s.node(arg)) != s.graph.Root(s.node(other)) {
				m.clashes = append(m.clashes, [2]*term{arg, other})
			}
		}
	}
	return false
}

// reconcile makes the atoms for the clashes, and reports whether there were any.
func (s *Search) reconcile() bool {
	made := false
	for _, clash := range s.model.clashes {
		if atom := s.Link(clash[0], clash[1]); s.entry(atom).lit == sat.True {
			s.sat.Rewind()
			s.require(atom)
			made = true
		}
	}
	return made
}

// compareSets offers extensionality for sets that are themselves members or arguments, and have the same members.
func (s *Search) compareSets() {
	const penalty = 1
	if !s.agenda.wants(penalty) {
		return
	}
	seen, alike := map[value]bool{}, map[uint64][]*term{}
	for _, user := range slices.Concat(s.model.memberships, s.model.calls, s.model.terms) {
		args := user.Args
		if user.Op == logic.OpIn || user.Is(logic.Choice) {
			args = args[1:]
		} else if user.Op != logic.OpApply || user.Is(logic.Size) || user.Is(logic.Sequence) {
			continue
		}
		for _, set := range args {
			if !isSet(set) || seen[s.valueOf(set)] {
				continue
			}
			seen[s.valueOf(set)] = true
			if set.Op == logic.OpLambda && user.Op == logic.OpIn {
				// A universal over sets finds members only in those that have a name.
				s.propose(set, 2*penalty, s.named(set))
			}
			key := s.contents(set)
			for _, other := range alike[key] {
				if other.Sort == set.Sort {
					s.decideEquality(set, other, penalty)
				}
			}
			alike[key] = append(alike[key], set)
		}
	}
}

func (s *Search) decideEquality(x, y *term, penalty int) {
	equal := s.Link(x, y)
	generation := max(s.entry(x).generation, s.entry(y).generation)
	if f := s.Implies(s.byMembers(equal), equal); !s.known[f] && !s.matters(equal) {
		s.agenda.offer(lemma{generation + penalty, generation + 1, func() { s.attach(x, f) }})
	}
}

// contents is a hash of the members that the model gives a set.
func (s *Search) contents(set *term) uint64 {
	hash := uint64(set.Sort.ID)
	for _, row := range s.rowsOf(set, 64) {
		hash += s.hashRow(1, row)
	}
	return hash
}

func (s *Search) hashRow(hash uint64, row []*term) uint64 {
	for _, t := range row {
		hash = exact.Mix(hash, uint64(s.valueOf(t)))
	}
	return hash
}
