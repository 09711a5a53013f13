package explore

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strconv"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Scope makes a machine finite. The zero value is ready for use.
type Scope struct {
	// SetSize is for the deferred sets that the machine does not size itself.
	SetSize int
	// SetSizes go by the sets' names, and win over all else.
	SetSizes map[string]int
	// Window is how many values are tried for an integer whose range is infinite or huge.
	Window int
}

const (
	defaultSetSize = 2
	maxSetSize     = 1 << 16
	maxWindow      = 1 << 20
	// briefSteps limits an evaluation that a search can do without. More would settle more, and delay the start.
	briefSteps = 1 << 16
)

// sizeSets gives each deferred set its elements. It takes a wish only where the arithmetic of the axioms allows it.
func (s *Stepper) sizeSets(ctx context.Context, scope Scope, formulas []*core.Term) error {
	m, wishes := s.machine, map[string]int{}
	if scope.Window < 0 || scope.Window > maxWindow {
		return fmt.Errorf("the window must be from 1 to %d", maxWindow)
	}
	given := slices.Sorted(maps.Keys(scope.SetSizes))
	for _, name := range given {
		if !slices.ContainsFunc(m.Sets, func(set machine.DeferredSet) bool { return set.Name == name }) {
			return fmt.Errorf("%s has no deferred set %s", m.Name, name)
		}
	}
	var scoped []string
	for _, set := range m.Sets {
		listed := listedSize(s.axioms, set)
		switch size, isGiven := scope.SetSizes[set.Name]; {
		case isGiven:
			wishes[set.Name] = size
		case listed == 0 && set.Scope > 0:
			wishes[set.Name], scoped = set.Scope, append(scoped, set.Name)
		default:
			wishes[set.Name] = cmp.Or(listed, s.usualSize(set, scope, formulas))
			s.flexible = append(s.flexible, set.Name)
		}
	}
	if err := checkSizes(wishes); err != nil {
		return err
	}
	sizes, _ := s.arithmeticOf(wishes).choose(ctx, slices.Concat(given, scoped, s.flexible), s.flexible)
	maps.Copy(sizes, scope.SetSizes)
	if err := checkSizes(sizes); err != nil {
		return err
	}
	s.setSizes(sizes)
	return nil
}

// usualSize is the wish for a set that has no size of its own.
func (s *Stepper) usualSize(set machine.DeferredSet, scope Scope, formulas []*core.Term) int {
	m, spare := s.machine, 1
	size := cmp.Or(scope.SetSize, m.DefaultScope, defaultSetSize)
	if _, isOfB := m.Vocabulary.Sets[set.Type.Name]; isOfB || size < 1 {
		return size
	}
	if scope.SetSize == 0 {
		spare = spareElements(set.Type, slices.Concat(m.Parameters, m.Variables), formulas)
	}
	return max(size, len(s.named[set.Type.Name])+spare)
}

func checkSizes(sizes map[string]int) error {
	for _, name := range slices.Sorted(maps.Keys(sizes)) {
		if size := sizes[name]; size < 1 || size > maxSetSize {
			return fmt.Errorf("%s would have %d elements; the size of a set must be from 1 to %d", name, size, maxSetSize)
		}
	}
	return nil
}

// impossibleAxiom takes axioms without a solution, and points at a conjunct with which the last one is lost.
func (s *Stepper) impossibleAxiom(ctx context.Context) machine.Origin {
	var conjuncts []machine.Conjunct
	for _, axiom := range s.machine.Axioms {
		conjuncts = append(conjuncts, axiom.Conjuncts...)
	}
	return conjuncts[sort.Search(len(conjuncts)-1, func(last int) bool {
		return s.isImpossible(ctx, (&machine.Property{Conjuncts: conjuncts[:last+1]}).Formula(), briefSteps)
	})].Origin
}

// isImpossible tells whether a formula certainly has no solution. Zero steps stand for the usual limit.
func (s *Stepper) isImpossible(ctx context.Context, f *core.Term, steps int64) bool {
	options := s.options
	options.Steps = steps
	// A search that is stopped at its first solution is not complete.
	complete, _ := eval.Solve(ctx, f, nil, s.carriers, options, func(core.Model) bool { return false })
	return complete
}

// setSizes numbers the elements from 1, after any that the forgram names.
func (s *Stepper) setSizes(sizes map[string]int) {
	s.sizes, s.carriers, s.options.Elements = map[string]int{}, core.Model{}, map[string][]string{}
	for _, set := range s.machine.Sets {
		names := slices.Clone(s.named[set.Type.Name])
		for n := 1; len(names) < sizes[set.Name]; n++ {
			if name := strconv.Itoa(n); !slices.Contains(s.named[set.Type.Name], name) {
				names = append(names, name)
			}
		}
		s.sizes[set.Name], s.options.Elements[set.Type.Name] = len(names), names
		if set.Carrier != nil {
			s.carriers[set.Carrier] = core.Set(set.Carrier.Type, constantsOf(set, names)...)
		}
	}
	s.solver = eval.NewSolver(s.options)
}

// Elements lists all those of a set, and those of them that the forgram does not mention.
func (s *Stepper) Elements(set machine.DeferredSet) (all, unnamed []*core.Term) {
	all = constantsOf(set, s.options.Elements[set.Type.Name])
	return all, all[len(s.named[set.Type.Name]):]
}

func constantsOf(set machine.DeferredSet, names []string) []*core.Term {
	return lists.Map(names, func(name string) *core.Term { return core.Const(set.Type, name) })
}

// namedConstants lists, for each basic type, the constants that occur in the formulas.
func namedConstants(formulas []*core.Term) map[string][]string {
	named, seen := map[string][]string{}, map[*core.Predicate]bool{}
	var visit func(*core.Term) bool
	visit = func(t *core.Term) bool {
		if t.Op == core.OpConst && !slices.Contains(named[t.Type.Name], t.Name) {
			named[t.Type.Name] = append(named[t.Type.Name], t.Name)
		}
		if t.Op == core.OpCall && !seen[t.Predicate] {
			seen[t.Predicate] = true
			t.Predicate.Body.Walk(visit)
		}
		return true
	}
	for _, f := range formulas {
		f.Walk(visit)
	}
	return named
}

// listedSize reads an axiom S = {a, b}, or gives 0.
func listedSize(axioms *core.Term, set machine.DeferredSet) int {
	for _, f := range axioms.Conjuncts() {
		for side := 0; f.Op == core.OpEq && side < 2; side++ {
			if f.Args[side] == set.Carrier && f.Args[1-side].Op == core.OpSet {
				return len(f.Args[1-side].Args)
			}
		}
	}
	return 0
}
