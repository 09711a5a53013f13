package reference

import (
	"slices"
	"strings"
)

// A subject stands for all conditions, or all faults, of one kind and one operation.
type subject struct{ kind, operation string }

func (s subject) String() string { return strings.TrimSpace(s.kind + " " + s.operation) }

// wantsWitness tells the kinds that hold when they have a witness from those that fail then.
func (s subject) wantsWitness() bool {
	return s.kind == kindAxioms || s.kind == kindInitSat || s.kind == kindOperationSat
}

// A truth is what brute force says of the conditions of a project.
type truth struct {
	// witnessed has the subjects for which a solution, or a counterexample, was found.
	witnessed map[subject]bool
	// unspecified has the operations in which a fault leaves open what has no witness. Under "", it leaves all open.
	unspecified map[string]bool
	// axiomFaults are the kinds of fault of the first faulty inclusion or PROPERTIES. Nothing else is known then.
	axiomFaults []string
}

// verdict says whether the conditions about a subject all hold, and whether that is known.
func (t truth) verdict(s subject) (holds, known bool) {
	return t.witnessed[s] == s.wantsWitness(), t.witnessed[s] || !t.unspecified[""] && !t.unspecified[s.operation]
}

func (t truth) witness(kind, operation string, found bool) {
	t.witnessed[subject{kind, operation}] = t.witnessed[subject{kind, operation}] || found
}

func (t truth) record(operation string, found faults) {
	for _, kind := range found.kinds {
		t.witness(kind, operation, true)
	}
	t.unspecified[operation] = t.unspecified[operation] || found.unspecified
}

// verify decides every condition, by trying every valuation, legal state, input and run.
func (p *project) verify() truth {
	var inAxioms, found faults
	valuations := p.valuations(nil, &inAxioms)
	t := truth{map[subject]bool{}, map[string]bool{}, inAxioms.kinds}
	t.witness(kindAxioms, "", len(valuations) > 0)

	initial := p.initialise(p.instances, &found, valuations...)
	good := p.legalStates(p.instances, &found, initial...)
	t.witness(kindInitSat, "", len(good) > 0)
	t.witness(kindInit, "", p.breaks(p.instances, initial))
	for _, in := range p.instances {
		t.witness(kindInit, "", p.breaksFromSeenStates(in, valuations, &found))
	}

	legal := p.legalStates(p.instances, &found, valuations...)
	for _, s := range legal {
		p.checkAssertions(s, &found)
	}
	t.record("", found)

	for name, op := range p.main.offered {
		var found faults
		after := flatMap(legal, func(s *store) []*store { return p.perform(op, s, &found) })
		t.witness(kindOperationSat, name, len(after) > 0)
		t.witness(kindInvariance, name, p.breaks(p.instances, after))
		t.record(name, found)
	}
	return t
}

// breaks reports whether an invariant of the instances is defined and false in one of the states.
func (p *project) breaks(instances []*instance, states []*store) bool {
	return slices.ContainsFunc(filter(states, unseen(p.state)), func(s *store) bool {
		var found faults
		return len(p.legalStates(instances, &found, s)) == 0 && found.kinds == nil
	})
}

// breaksFromSeenStates initialises an instance, and those that it includes, from every legal state of the machines
// that they see.
func (p *project) breaksFromSeenStates(top *instance, valuations []*store, found *faults) bool {
	own := filter(p.instances, top.includes)
	seen := flatMap(own, func(in *instance) []*instance { return in.seen })
	for i := 0; i < len(seen); i++ {
		seen = slices.Concat(seen, seen[i].included, seen[i].seen, seen[i].used)
	}
	seen = filter(p.instances, func(in *instance) bool {
		return slices.Contains(seen, in) && !top.includes(in) && len(in.variables) > 0
	})
	return len(seen) > 0 && p.breaks(own, p.initialise(own, found, p.legalStates(seen, found, valuations...)...))
}
