package logic

import "slices"

// In says that row is a member of set.
func (b *Bank) In(set *Term, row ...*Term) *Term {
	switch set.Op {
	case OpLambda:
		return b.Substitute(set.Args[0], set.Vars, row)
	case OpIf:
		return b.If(set.Args[0], b.In(set.Args[1], row...), b.In(set.Args[2], row...))
	}
	return b.intern(Term{Op: OpIn, Sort: b.Prop, Args: append([]*Term{set}, row...)})
}

// Lambda is the set of the rows vars that meet condition. They must be finitely many.
func (b *Bank) Lambda(vars []*Term, condition *Term) *Term {
	if condition.Op == OpIn && slices.Equal(condition.Args[1:], vars) && !condition.Args[0].Mentions(vars...) {
		return condition.Args[0]
	}
	return b.bind(OpLambda, b.SetSort(SortsOf(vars)), vars, condition)
}

// Subset says that x is included in y.
func (b *Bank) Subset(x, y *Term) *Term {
	row := b.NewVars(x.Sort.Columns)
	return b.Forall(row, b.Implies(b.In(x, row...), b.In(y, row...)))
}

// SameMembers is what the equality of two sets comes to.
func (b *Bank) SameMembers(x, y *Term) *Term { return b.And(b.Subset(x, y), b.Subset(y, x)) }

// Count is the number of rows vars that meet condition. They must be finitely many.
func (b *Bank) Count(vars []*Term, condition *Term) *Term {
	return b.Total(vars, condition, b.Integer(1))
}

// Total adds weight over the rows vars that meet condition. They must be finitely many.
func (b *Bank) Total(vars []*Term, condition, weight *Term) *Term {
	zero := b.Integer(0)
	switch {
	case condition == b.False || weight == zero:
		return zero
	case len(vars) == 0:
		return b.If(condition, weight, zero)
	case !weight.Mentions(vars...) && weight != b.Integer(1):
		return b.Mul(weight, b.Count(vars, condition))
	}
	// A column that the others determine does not change the number of rows.
	if i, value := b.definition(vars, condition.Conjuncts()); value != nil {
		v, values := vars[i:i+1], []*Term{value}
		return b.Total(Without(vars, i), b.Substitute(condition, v, values), b.Substitute(weight, v, values))
	}
	return b.bind(OpTotal, b.Int, vars, condition, weight)
}

// Chosen gives the rest of a row of set that starts with key, if there is one.
func (b *Bank) Chosen(set *Term, key []*Term) []*Term {
	args := append([]*Term{set}, key...)
	var rest []*Term
	for i := len(key); i < len(set.Sort.Columns); i++ {
		rest = append(rest, b.apply(b.Symbol(Symbol{Role: Choice, Result: set.Sort.Columns[i], Index: i, Name: set.Sort.String()}), args...))
	}
	return rest
}
