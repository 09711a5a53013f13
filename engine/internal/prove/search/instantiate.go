package search

import (
	"github.com/forgram/forgram/engine/internal/prove/exact"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// instantiate offers the instances of universals that the model may break.
// One whose conclusion has a witness already is left out, which keeps most chains of witnesses from starting.
func (s *Search) instantiate() {
	s.model.mentions = s.model.mentions[:0]
	for _, universal := range s.model.universals {
		s.model.mentions = append(s.model.mentions, s.patternOf(universal).mentions...)
	}
	for _, universal := range s.model.universals {
		s.offerInstances(universal)
	}
}

func (s *Search) offerInstances(universal *term) {
	const perRound = 100
	p := s.patternOf(universal)
	for _, paths := range p.paths {
		if !s.matters(paths) {
			s.propose(universal, 0, s.named(paths))
		}
	}
	var made map[uint64]bool
	offered := 0
	m := matcher{Search: s, pattern: p, bindsAll: true}
	m.found = func(how match) bool {
		if made == nil {
			made = map[uint64]bool{}
			for _, row := range p.instances {
				made[s.identify(row)] = true
			}
		}
		row := s.boundRow(p.vars)
		if key := s.identify(row); !made[key] {
			made[key] = true
			offered++
			s.Meter.Spend(20)
			s.agenda.offer(lemma{how.cost(), how.generation + how.penalty + 1, func() { s.addInstance(universal, row) }})
		}
		return offered < perRound
	}
	m.solve([]*term{p.matrix}, match{generation: max(0, s.entry(universal).generation-1), extends: p.counts})
}

// named equates a ground set with a constant of its own.
func (s *Search) named(set *term) *term {
	return s.Link(set, s.Apply(s.Symbol(logic.Symbol{Name: "set", Index: int(set.ID), Result: set.Sort})))
}

// identify is a hash on which rows agree if the model makes them equal.
func (s *Search) identify(row []*term) (hash uint64) {
	for _, t := range row {
		if v := s.valueOf(t); v != unknown {
			hash = exact.Mix(hash, uint64(v))
		} else {
			hash = exact.Mix(^hash, uint64(t.ID))
		}
	}
	return hash
}

func (s *Search) addInstance(universal *term, row []*term) {
	e := s.entry(universal)
	instance := s.Not(s.Substitute(universal.Args[0], universal.Vars, row))
	e.pattern.instances, e.lemmas = append(e.pattern.instances, row), append(e.lemmas, instance)
	s.assert(e.lit, instance)
}
