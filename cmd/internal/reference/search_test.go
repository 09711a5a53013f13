package reference

// A search is what a breadth-first visit of the reachable states finds. It does not go on from an illegal state.
type search struct {
	states, transitions, initialStates, depth int
	// steps has, for each fault, the length of the shortest run to it. The initialisation is a step.
	steps map[subject]int
	// unspecified says that a fault leaves open which states come after it.
	unspecified bool
	// inAxioms says that an inclusion or PROPERTIES has a fault. Nothing else is known then.
	inAxioms bool
}

func (r *search) record(operation string, steps int, found faults) {
	for _, kind := range found.kinds {
		_, known := r.steps[subject{kind, operation}]
		if !known {
			r.steps[subject{kind, operation}] = steps
		}
	}
	r.unspecified = r.unspecified || found.unspecified
}

func (p *project) explore(sizes map[*symbol]int) *search {
	r := &search{steps: map[subject]int{}}
	var found faults
	valuations := p.valuations(sizes, &found)
	r.inAxioms = found.kinds != nil
	initial := p.initialise(p.instances, &found, valuations...)
	if len(initial) == 0 && found.kinds == nil {
		found.add(kindNoInitialState)
	}
	r.record("", 0, found)

	isNew := unseen(p.state)
	level := filter(initial, isNew)
	r.initialStates = len(level)
	for steps := 1; len(level) > 0; steps++ {
		r.states, r.depth = r.states+len(level), steps-1
		level = filter(flatMap(level, func(s *store) []*store { return p.visit(r, s, steps) }), isNew)
	}
	return r
}

// visit checks a state, counts its transitions and gives its successors.
func (p *project) visit(r *search, s *store, steps int) (successors []*store) {
	var here faults
	defer func() { r.record("", steps, here) }()
	if len(p.legalStates(p.instances, &here, s)) == 0 {
		if here.kinds == nil {
			here.add(kindInvariant)
		}
		here.unspecified = true
		return nil
	}
	p.checkAssertions(s, &here)
	deadlock := len(p.main.offered) > 0
	for name, op := range p.main.offered {
		var found faults
		after := p.perform(op, s, &found)
		r.transitions += len(after)
		r.record(name, steps, found)
		successors, deadlock = append(successors, after...), deadlock && len(after) == 0 && found.kinds == nil
	}
	if deadlock {
		here.add(kindDeadlock)
	}
	return successors
}
