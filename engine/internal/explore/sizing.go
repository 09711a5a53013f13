package explore

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/lists"
)

// The sizes of the deferred sets are unknowns of a formula, and are fixed one by one, each as near to its wish as the
// others allow. Under card(T) = card(S) + 1, with a wish of 2 for both, S gets 2 and then T gets 3.
//
// That is done twice. Before a search, the formula is the arithmetic of the axioms, which is quick for sets of any
// size. Only if the machine then cannot start is it all of the axioms and the initial clause, for the model finder.
// No verdict rests on the choice but one: there is no initial state only if no choice gives one.

// A sizing is a formula about the sizes, to which each choice is added.
type sizing struct {
	// unknowns and wishes go by the names of the sets.
	unknowns map[string]*core.Term
	wishes   map[string]int
	facts    *core.Term
	// model meets the facts, once there is one.
	model core.Model
}

// arithmeticOf keeps the axioms about integers alone that bear on the size of a set.
func (s *Stepper) arithmeticOf(wishes map[string]int) *sizing {
	z, axioms := &sizing{unknowns: map[string]*core.Term{}, wishes: wishes}, s.axioms
	var linked []*core.Term
	for _, set := range s.machine.Sets {
		size := core.NewVar("size", core.IntType)
		if named := core.NameCard(axioms, set.Carrier, size); named != axioms {
			axioms, z.unknowns[set.Name], linked = named, size, append(linked, size)
		}
	}
	if len(linked) == 0 {
		return z
	}
	isInteger := func(v *core.Term) bool { return v.Type.Kind == core.IntKind }
	numeric := lists.Filter(axioms.Conjuncts(), func(f *core.Term) bool { return lists.All(core.FreeVars(f), isInteger) })
	for count := 0; count < len(linked); {
		count = len(linked)
		z.facts = core.And(lists.Filter(numeric, func(f *core.Term) bool { return f.Mentions(linked...) })...)
		linked = core.UnionOfVars(linked, core.FreeVars(z.facts))
	}
	return z
}

// startOf says that the machine starts, whatever the sizes of its flexible sets.
func (s *Stepper) startOf() *sizing {
	z := &sizing{unknowns: map[string]*core.Term{}, wishes: s.sizes}
	start := opened(core.Refresh(s.start()))
	facts := []*core.Term{start}
	for _, set := range s.machine.Sets {
		carrier := set.Carrier
		if carrier == nil {
			carrier = core.NewVar(set.Name, core.SetType(set.Type))
			for _, part := range slices.Concat(core.FreeVars(start), constantsOf(set, s.named[set.Type.Name])) {
				facts = append(facts, drawnFrom(part, carrier))
			}
		}
		if slices.Contains(s.flexible, set.Name) {
			z.unknowns[set.Name] = core.NewVar("size", core.IntType)
			facts = append(facts, core.Eq(z.unknowns[set.Name], core.New(core.OpCard, carrier)))
		} else {
			elements := constantsOf(set, s.options.Elements[set.Type.Name])
			facts = append(facts, core.Eq(carrier, core.Set(carrier.Type, elements...)))
		}
	}
	z.facts = core.And(facts...)
	return z
}

// opened frees the existential variables that are under no other quantifier and no negation.
func opened(f *core.Term) *core.Term {
	switch f.Op {
	case core.OpExists:
		return opened(f.Args[0])
	case core.OpAnd, core.OpOr:
		return f.MapArgs(opened)
	}
	return f
}

// drawnFrom says that a set has all the elements of its type that occur in a value.
func drawnFrom(value, carrier *core.Term) *core.Term {
	switch t := value.Type; {
	case t.Equal(carrier.Type.Member()):
		return core.In(value, carrier)
	case t.Kind == core.TupleKind:
		return core.And(lists.Generate(len(t.Parts), func(i int) *core.Term {
			return drawnFrom(core.Component(value, i), carrier)
		})...)
	case t.Kind == core.SetKind && holds(t, carrier.Type.Member()):
		member := core.NewVar("member", t.Member())
		return core.Forall([]*core.Term{member}, core.In(member, value), drawnFrom(member, carrier))
	}
	return core.True
}

// choose gives all sizes, or the wishes unless the verdict on the facts is Sat. The sets that are not flexible
// have the first choice, and the others then rather grow than shrink.
func (z *sizing) choose(ctx context.Context, order, flexible []string) (map[string]int, decide.Verdict) {
	order = lists.Filter(order, func(name string) bool { return z.unknowns[name] != nil })
	var wished, positive, grown []*core.Term
	for _, name := range order {
		size, wish := z.unknowns[name], core.Int(int64(z.wishes[name]))
		wished, positive = append(wished, core.Eq(size, wish)), append(positive, atLeast(size, 1))
		if slices.Contains(flexible, name) {
			grown = append(grown, atLeast(size, z.wishes[name]))
		}
	}
	if len(order) == 0 || z.require(ctx, core.And(wished...)) == decide.Sat {
		return z.wishes, decide.Sat
	}
	if verdict := z.require(ctx, core.And(positive...)); verdict != decide.Sat {
		return z.wishes, verdict
	}
	sizes := maps.Clone(z.wishes)
	for i, name := range order {
		if i == len(order)-len(grown) {
			z.require(ctx, core.And(grown...))
		}
		sizes[name] = z.fix(ctx, z.unknowns[name], z.wishes[name])
	}
	return sizes, decide.Sat
}

// fix takes the least size from the wish on, or else the greatest, by bisection.
func (z *sizing) fix(ctx context.Context, size *core.Term, wish int) int {
	found := func() int {
		if n := z.model[size].Int; n.IsInt64() {
			return int(min(n.Int64(), math.MaxInt32))
		}
		return math.MaxInt32
	}
	allows := func(low, high int) bool {
		return z.try(ctx, core.And(atLeast(size, low), core.Not(atLeast(size, high+1)))) == decide.Sat
	}
	if found() >= wish || z.try(ctx, atLeast(size, wish)) == decide.Sat {
		// The first look is at the wish itself.
		for low, middle := wish, wish; low < found(); middle = low + (found()-1-low)/2 {
			if !allows(low, middle) {
				low = middle + 1
			}
		}
	} else {
		for high := wish - 1; found() < high; {
			if middle := (found() + high + 1) / 2; !allows(middle, high) {
				high = middle - 1
			}
		}
	}
	z.facts = core.And(z.facts, core.Eq(size, z.model[size]))
	return found()
}

func atLeast(size *core.Term, n int) *core.Term {
	return core.New(core.OpAtMost, core.Int(int64(n)), size)
}

// require adds a fact, unless there is then no model.
func (z *sizing) require(ctx context.Context, fact *core.Term) decide.Verdict {
	verdict := z.try(ctx, fact)
	if verdict == decide.Sat {
		z.facts = core.And(z.facts, fact)
	}
	return verdict
}

// try looks for a model that meets one more fact, and keeps it. The evaluator goes first, as it is quicker to set up.
func (z *sizing) try(ctx context.Context, fact *core.Term) decide.Verdict {
	formula, verdict := core.And(z.facts, fact), decide.Unknown
	sizes := lists.Map(slices.Sorted(maps.Keys(z.unknowns)), func(name string) *core.Term { return z.unknowns[name] })
	complete, _ := eval.Solve(ctx, formula, sizes, nil, eval.Options{Steps: briefSteps}, func(model core.Model) bool {
		z.model, verdict = model, decide.Sat
		return false
	})
	switch {
	case verdict == decide.Sat:
		return verdict
	case complete:
		return decide.Unsat
	}
	result := attempt(ctx, decide.Problem{Vars: sizes, Hypotheses: formula.Conjuncts()})
	if result.Verdict == decide.Sat {
		z.model = result.Model
	}
	return result.Verdict
}
