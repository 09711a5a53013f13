package reference

import (
	"fmt"
	"slices"

	"github.com/forgram/forgram/bparse"
)

// largestSet is the last size that is tried for a deferred set. A project must bound each by no more than this.
const largestSet = 3

// valuations lists the values of the sets, parameters and constants that meet CONSTRAINTS and PROPERTIES. Each
// inclusion is checked in turn, before the PROPERTIES that rest on it are assumed. The first fault ends the list.
// A deferred set has the size that sizes gives it, or else every size.
func (p *project) valuations(sizes map[*symbol]int, found *faults) []*store {
	stores := []*store{nil}
	for _, s := range p.deferred {
		stores = flatMap(stores, func(before *store) (after []*store) {
			var members set
			for size := 1; size <= largestSet; size++ {
				members = members.union(set{element(fmt.Sprint(s.name, size))})
				if sizes[s] == 0 || sizes[s] == size {
					after = append(after, before.with(s, members))
				}
			}
			return after
		})
	}
	// The bound on the size of a set rests on no inclusion.
	for _, in := range p.instances {
		for _, bound := range filter(conjuncts(in.Properties), in.boundsASet) {
			stores = filter(stores, func(s *store) bool { return p.frame(in, s).holds(bound) })
		}
	}
	for stage, included := range p.inclusions {
		stores = flatMap(stores, func(s *store) []*store { return p.passParameters(included, s, found) })
		for _, in := range p.instances {
			if in.propertiesStage == stage && found.kinds == nil {
				stores = flatMap(stores, func(s *store) []*store { return found.solve(p.frame(in, s), in.constants, in.Properties) })
			}
		}
		if found.kinds != nil {
			return nil
		}
	}
	return stores
}

// boundsASet holds of a conjunct such as card(S) <= 2, for a set that the machine declares.
func (in *instance) boundsASet(n *bparse.Node) bool {
	return len(n.Args) == 2 && n.Args[0].Text == "card" && n.Args[1].Kind == bparse.Number &&
		slices.ContainsFunc(in.Sets, func(s *bparse.Set) bool { return s.Name.Text == n.Args[0].Args[0].Text })
}

// passParameters assumes the CONSTRAINTS of the main machine, and checks those of any other.
func (p *project) passParameters(in *instance, s *store, found *faults) []*store {
	if in.parent == nil {
		return found.solve(p.frame(in, s), in.parameters, in.Constraints)
	}
	met := true
	isDefined := defined(func() {
		for i, argument := range p.frame(in.parent, s).values(in.inclusion.Arguments) {
			s = s.with(in.parameters[i], argument)
			met = met && (!isSetParameter(in.parameters[i]) || len(argument.(set)) > 0)
		}
		met = met && (in.Constraints == nil || p.frame(in, s).holds(in.Constraints))
	})
	switch {
	case !isDefined:
		found.add(kindUndefined)
	case !met:
		found.add(kindPrecondition)
	}
	return []*store{s}
}

// legalStates gives the variables of the instances all values that meet their invariants.
// Where they have values already, it keeps the stores that meet them.
func (p *project) legalStates(instances []*instance, found *faults, stores ...*store) []*store {
	for _, in := range instances {
		stores = flatMap(stores, func(s *store) []*store { return found.solve(p.frame(in, s), in.variables, in.Invariant) })
	}
	return stores
}

func (p *project) initialise(instances []*instance, found *faults, stores ...*store) []*store {
	for _, in := range instances {
		if in.Initialisation != nil {
			stores = p.frame(in, nil).run(in.Initialisation, found, stores...)
		}
	}
	return stores
}

func (p *project) checkAssertions(s *store, found *faults) {
	for _, in := range p.instances {
		for _, assertion := range in.Assertions {
			p.evaluated["ASSERTIONS"] = true
			holds := true
			if !defined(func() { holds = p.frame(in, s).holds(assertion) }) {
				found.add(kindUndefined)
			}
			if !holds {
				found.add(kindAssertion)
			}
		}
	}
}

// perform runs an operation of the main machine, whose outermost PRE is a guard, with all inputs.
// It gives a store for each transition: no two agree on the inputs, the outputs and the next state.
func (p *project) perform(op operation, s *store, found *faults) []*store {
	f, inputs := p.frame(op.owner, s).bind(op.Inputs)
	f, _ = f.bind(op.Outputs)
	body, from := op.Body, []*store{s}
	if body.Text == "PRE" {
		body, from = body.Args[1], found.solve(f, inputs, body.Args[0])
	}
	return f.run(body, found, from...)
}

func flatMap[A, B any](list []A, f func(A) []B) (all []B) {
	for _, item := range list {
		all = append(all, f(item)...)
	}
	return all
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}
