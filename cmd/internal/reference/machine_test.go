package reference

import (
	"fmt"
	"slices"
	"strings"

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
	for stage, included := range p.inclusions {
		stores = flatMap(stores, func(s *store) []*store { return p.passParameters(included, s, found) })
		for _, in := range p.instances {
			if found.kinds == nil {
				due := in.propertiesAt(stage)
				stores = flatMap(stores, func(s *store) []*store { return found.solve(p.frame(in, s), in.constants, due) })
			}
		}
		if found.kinds != nil {
			return nil
		}
	}
	return stores
}

// propertiesAt gives the conjuncts of PROPERTIES that may first be assumed after the inclusion of that stage.
// The whole clause rests on the parameters that it names. A conjunct also rests on what its constants do, and on the
// conjuncts before it if they may be what makes it defined.
func (in *instance) propertiesAt(stage int) *bparse.Node {
	earliest := 0
	parameters := flatMap(append([]*instance{in}, in.used...), func(owner *instance) []*symbol { return owner.parameters })
	for _, s := range in.basis {
		if slices.Contains(parameters, s) {
			earliest = max(earliest, s.stage)
		}
	}
	due, latest, typedAt := &bparse.Node{Text: "&"}, earliest, map[*symbol]int{}
	for _, conjunct := range conjuncts(in.Properties) {
		at := earliest
		if hasPartialOperator(conjunct) {
			at = latest
		}
		own := filter(in.mentioned(conjunct), func(s *symbol) bool { return slices.Contains(in.constants, s) })
		for _, s := range in.mentioned(conjunct) {
			if slices.Contains(own, s) {
				at = max(at, typedAt[s])
			} else {
				at = max(at, s.stage)
			}
		}
		for _, s := range own {
			typedAt[s] = max(typedAt[s], at)
		}
		latest = max(latest, at)
		if at == stage {
			due.Args = append(due.Args, conjunct)
		}
	}
	return due
}

var partialOperators = strings.Fields(`f() / mod ** min max inter INTER iterate size first last front tail rev conc ^ -> <- /|\ \|/`)

func hasPartialOperator(n *bparse.Node) bool {
	return slices.Contains(partialOperators, n.Text) || slices.ContainsFunc(n.Args, hasPartialOperator)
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
