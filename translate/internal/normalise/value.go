package normalise

import (
	"cmp"
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// This file rewrites an expression into one that {log} can compute from finite sets, or refuses it. An operator that {log}
// has stays. Any other set is collected from its test of membership, by a range search: s /\ NATURAL becomes
// setOf(x in s, 0 <= x | x).

// isFinite reports whether e can be computed from finite sets.
func (n *normaliser) isFinite(e *model.Expr) bool { return n.value(e).Op != model.Refused }

var beingComputed = &model.Expr{Op: model.Refused, Text: "a set here" + onlyFiniteSets}

// value rewrites an expression.
func (n *normaliser) value(e *model.Expr) *model.Expr {
	if e.IsLiteral() || e.Op == model.Name && !n.isInlined(e.Symbol) {
		return e
	}
	result := n.values[e]
	if result == nil {
		n.budget.Spend(nodeCost)
		// A search for the members of a set may ask whether that very set is finite.
		n.values[e] = beingComputed
		if resolved := n.resolve(e); resolved != e {
			result = n.value(resolved)
		} else {
			result = n.compute(e)
		}
		result = place(result, e)
		n.values[e] = result
	}
	return result
}

// compute rewrites an expression whose operator is no abbreviation.
func (n *normaliser) compute(e *model.Expr) *model.Expr {
	//exhaustive:enforce
	switch e.Op {
	case model.MaxInt:
		return model.Int(n.normal.MaxInt)
	case model.MinInt:
		return model.Int(n.normal.MinInt)
	case model.Ints, model.Nats, model.Nats1:
		return n.machineInterval(e)
	case model.BoolOf:
		return n.conditional(model.Value(model.Conditional, e.Type, e.Args[0],
			model.Value(model.TrueValue, e.Type), model.Value(model.FalseValue, e.Type)))
	case model.Conditional:
		return n.conditional(e)
	case model.Comprehension, model.Lambda:
		return n.binder(e)
	case model.Sum:
		return orRefusal(model.Value(model.RangeSum, e.Type, n.binder(e)))
	case model.Product:
		return orRefusal(model.Value(model.RangeProduct, e.Type, n.binder(e)))
	case model.Reverse, model.ConcatAll:
		return n.rearranged(e)
	case model.Fin:
		return n.value(model.Value(model.Pow, e.Type, e.Args[0]))
	case model.Pow1, model.Fin1:
		empty := model.Empty(e.Args[0].Type)
		return n.value(model.Value(model.Difference, e.Type, model.Value(model.Pow, e.Type, e.Args[0]), model.Singleton(empty)))
	case model.Min, model.Max:
		if !n.isFinite(e.Args[0]) {
			if extreme := n.extremeOfHalfLine(e); extreme != nil {
				return n.value(extreme)
			}
		}
		return n.fromOperands(e)
	case model.Card:
		return cmp.Or(sizeByForm(n.value(e.Args[0])), n.fromOperands(e))
	case model.Universe, model.Naturals, model.Naturals1, model.Succ, model.Pred:
		if isPlainlyInfinite(e) {
			return refuse(e, "%s", infinite(e))
		}
		return e
	case model.Struct, model.Prj1, model.Prj2, model.DirectProduct, model.ParallelProduct, model.Fnc, model.Rel,
		model.UnionOfAll, model.InterOfAll, model.UnionOver, model.InterOver:
		return n.byRule(e)
	case model.Relations, model.PartialFunctions, model.TotalFunctions, model.PartialInjections, model.TotalInjections,
		model.PartialSurjections, model.TotalSurjections, model.PartialBijections, model.TotalBijections, model.Seqs,
		model.Seqs1, model.ISeqs, model.ISeqs1, model.Perms:
		return n.spaceValue(e)
	case model.Pair, model.Left, model.Right, model.Record, model.Field, model.Negate, model.Add, model.Subtract,
		model.Multiply, model.Divide, model.Modulo, model.Power, model.Extension, model.Interval, model.Union,
		model.Intersection, model.Difference, model.Cartesian, model.Pow, model.Apply, model.Image, model.Dom,
		model.Ran, model.Inverse, model.Identity, model.Compose, model.DomRestrict, model.DomSubtract,
		model.RanRestrict, model.RanSubtract, model.Override, model.Closure1, model.Shift, model.Repeat,
		model.TheMember:
		return n.fromOperands(e)
	case model.Refused:
		return e
	case model.True, model.False, model.Not, model.And, model.Or, model.Implies, model.Equivalent, model.ForAll,
		model.Exists, model.Equal, model.NotEqual, model.Less, model.LessEqual, model.Greater, model.GreaterEqual,
		model.In, model.NotIn, model.Subset, model.NotSubset, model.StrictSubset, model.NotStrictSubset, model.Name,
		model.Before, model.Number, model.Text, model.TrueValue, model.FalseValue, model.Closure, model.Iterate,
		model.Sequence, model.Size, model.First, model.Last, model.Front, model.Tail, model.Concat, model.Prepend,
		model.Append, model.Take, model.Drop, model.Becomes, model.Either, model.Together, model.Typed, model.Labelled,
		model.Action, model.Required, model.LetIn, model.CheckedBy, model.Asked, model.Hint, model.Fault, model.Holds,
		model.IsSequence, model.IsFunction, model.Every, model.Some, model.Each, model.Let, model.RangeSum,
		model.RangeProduct, model.SetOf, model.Sealed:
		// These are predicates, literals, abbreviations, or results of this pass.
	}
	panic(model.Unexpected(e))
}

// fromOperands keeps the operator of e, unless its operands can only be used by their rules.
func (n *normaliser) fromOperands(e *model.Expr) *model.Expr {
	if n.isBuiltByRule(e) {
		return n.byRule(e)
	}
	result := orRefusal(e.MapArgs(n.value))
	if result.Op == model.Refused && n.isRuled(e) && e.Op != model.Pow {
		if built := n.byRule(e); built.Op != model.Refused {
			return built
		}
	}
	return foldArithmetic(result)
}

// sizeByForm counts the members of a rewritten set without listing them, or gives nil.
func sizeByForm(set *model.Expr) *model.Expr {
	switch {
	case set.Op == model.Pow:
		return foldArithmetic(arithmetic(model.Power, model.Int(2), cmp.Or(sizeByForm(set.Args[0]), model.CardOf(set.Args[0]))))
	case set.Op == model.Extension && model.AreDistinctLiterals(set.Args):
		return model.Int(int64(len(set.Args)))
	case set.Op == model.Universe && set.Type.Member().Kind == model.BoolKind:
		return model.Int(2)
	case set.Op == model.Universe && len(set.Type.Member().Given.Elements) > 0:
		return model.Int(int64(len(set.Type.Member().Given.Elements)))
	}
	return nil
}

// isBuiltByRule reports whether a set is best computed by finding the values that pass its test of membership.
func (n *normaliser) isBuiltByRule(e *model.Expr) bool {
	switch e.Op {
	case model.Intersection, model.Dom, model.Ran, model.DomRestrict, model.Image, model.Extension:
		return n.isRuled(e)
	case model.Difference, model.RanRestrict, model.RanSubtract, model.Compose:
		return n.isRuled(e.Args[1]) && !n.isRuled(e.Args[0])
	case model.DomSubtract:
		return n.isRuled(e.Args[0])
	}
	return false
}

func (n *normaliser) byRule(set *model.Expr) *model.Expr {
	vars, member := n.anyValue(set.Type.Member(), nil)
	return n.collect(set, vars, n.membership(member, set), member)
}

// spaceValue picks a set of relations out of the subsets of a product.
func (n *normaliser) spaceValue(set *model.Expr) *model.Expr {
	if set.Op.Is(model.OfSequences) && !set.Op.Is(model.Injective) {
		return refuse(set, "%s", infinite(set))
	}
	all := n.value(enclosure(set))
	if !set.Op.Is(model.Functional) {
		return all
	}
	f := model.Fresh("f", set.Type.Member()).Ref()
	each, test := orRefusal(model.Test(model.Each, f, all)), n.predicate(n.membership(f, set), negatable)
	return orRefusal(model.Value(model.SetOf, set.Type, f, each, test))
}

// enclosure is a set of subsets that holds every member of a space. Sequences must be injective.
func enclosure(set *model.Expr) *model.Expr {
	from, to := set.Args[0], set.Codomain()
	if set.Op.Is(model.OfSequences) {
		from = interval(model.Int(1), model.CardOf(to))
	}
	return powerset(model.Value(model.Cartesian, set.Type.Member(), from, to))
}

// binder gives the set of the values of the variables, each paired with its term if the binder has one.
func (n *normaliser) binder(e *model.Expr) *model.Expr {
	vars, args := n.budget.Open(e)
	member := model.Tuple(model.Refs(vars))
	if e.Op != model.Comprehension {
		member = model.Maplet(member, args[1])
	}
	return n.collect(e, vars, args[0], member)
}

// collect gives the set of the values of member for which the guard holds.
func (n *normaliser) collect(origin *model.Expr, vars []*model.Symbol, guard, member *model.Expr) *model.Expr {
	t := model.SetType(member.Type)
	plans, ok := n.newRangeSearch(vars, guard, member).run()
	if !ok {
		return refuse(origin, "%s", infinite(origin))
	}
	set := model.Empty(t)
	for _, p := range plans {
		if part := n.valuesOf(p, t); set.IsEmptySet() {
			set = part
		} else {
			set = orRefusal(model.Value(model.Union, t, set, part))
		}
	}
	return set
}

// valuesOf gives the set of the values of the plan's body, without a rule where an operator will do.
func (n *normaliser) valuesOf(p plan, t *model.Type) *model.Expr {
	member := n.value(p.body)
	if len(p.steps) == 0 {
		return orRefusal(model.Singleton(member))
	}
	if only := p.steps[0]; len(p.steps) == 1 && only.Op == model.Each {
		pattern, set := only.Args[0], only.Args[1]
		if model.Same(pattern, member) {
			return set
		}
		isBound := func(part *model.Expr) bool { return part.Symbol != nil && pattern.Mentions(part.Symbol) }
		isMapping := member.Op == model.Pair && model.Same(pattern, member.Args[0])
		if isMapping && !member.Args[1].Has(isBound) && !n.isPartial(member.Args[1]) {
			return model.Value(model.Cartesian, t, set, model.Singleton(member.Args[1]))
		}
	}
	return orRefusal(model.Value(model.SetOf, t, append([]*model.Expr{member}, p.steps...)...))
}

// rearranged gives rev(s) or conc(s), by saying where each item goes.
func (n *normaliser) rearranged(e *model.Expr) *model.Expr {
	s := e.Args[0]
	i, item := model.Fresh("i", model.IntegerType), model.Fresh("x", s.Type.Member().Args[1])
	entry := in(model.Maplet(i.Ref(), item.Ref()), s)
	offset := model.Fresh("n", model.IntegerType)
	if e.Op == model.Reverse {
		return n.collect(e, []*model.Symbol{offset, i, item}, model.All(equal(offset.Ref(), model.CardOf(s)), entry),
			model.Maplet(arithmetic(model.Subtract, model.Plus(offset.Ref(), 1), i.Ref()), item.Ref()))
	}
	j, earlier := i.Copy(), item.Copy()
	before := model.Bind(model.Sum, model.IntegerType, []*model.Symbol{j, earlier},
		model.All(in(model.Maplet(j.Ref(), earlier.Ref()), s), model.Test(model.Less, j.Ref(), i.Ref())), model.CardOf(earlier.Ref()))
	k, inner := i.Copy(), model.Fresh("y", e.Type.Member().Args[1])
	return n.collect(e, []*model.Symbol{i, item, offset, k, inner},
		model.All(entry, equal(offset.Ref(), before), in(model.Maplet(k.Ref(), inner.Ref()), item.Ref())),
		model.Maplet(arithmetic(model.Add, offset.Ref(), k.Ref()), inner.Ref()))
}

// conditional keeps a choice between values that always exist. Otherwise each value is worked out under its guard.
func (n *normaliser) conditional(e *model.Expr) *model.Expr {
	condition := n.predicate(e.Args[0], negatable)
	switch condition.Op {
	case model.True:
		return n.value(e.Args[1])
	case model.False:
		return n.value(e.Args[2])
	}
	result := orRefusal(e.With(condition, n.value(e.Args[1]), n.value(e.Args[2])))
	if result.Op == model.Refused || !n.isPartial(result.Args[1]) && !n.isPartial(result.Args[2]) {
		return result
	}
	t := model.SetType(e.Type)
	yes := model.Value(model.SetOf, t, result.Args[1], condition)
	no := model.Value(model.SetOf, t, result.Args[2], model.Test(model.Not, condition))
	return model.Value(model.TheMember, e.Type, model.Value(model.Union, t, yes, no))
}

// isPartial takes a value that has been rewritten.
func (n *normaliser) isPartial(value *model.Expr) bool {
	n.budget.Spend(1)
	if value.Op == model.SetOf || value.Op == model.Conditional {
		return false
	}
	return value.Op.Is(model.Partial) || slices.ContainsFunc(value.Args, n.isPartial)
}
