package core

// PushNegation moves a negation at the root one level down, where it can.
func PushNegation(f *Term) *Term {
	if f.Op != OpNot {
		return f
	}
	inner := f.Args[0]
	switch inner.Op {
	case OpAnd:
		return Or(negations(inner.Args)...)
	case OpOr:
		return And(negations(inner.Args)...)
	case OpForall:
		return Exists(inner.Vars, And(inner.Args[0], Not(inner.Args[1])))
	}
	return f
}

func negations(formulas []*Term) []*Term {
	negated := make([]*Term, len(formulas))
	for i, f := range formulas {
		negated[i] = Not(f)
	}
	return negated
}
