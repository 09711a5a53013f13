package reference

import "slices"

func fold(operator string, result value, operands []value) value {
	for _, operand := range operands {
		result = operate(operator, result, operand)
	}
	return result
}

// operate gives the meaning of an operator that needs the values of all its operands, and nothing else.
func operate(operator string, operands ...value) value {
	for _, meaning := range []func(string, []value) value{literal, arithmetic, onSets, onRelations, onSequences} {
		result := meaning(operator, operands)
		if result != nil {
			return result
		}
	}
	panic("the reference interpreter has no meaning for " + operator)
}

func apply(function set, argument value) value {
	results := function.image(set{argument})
	need(len(results) == 1)
	return results[0]
}

// Each of the functions below gives nil for an operator that is not its own.

func literal(operator string, v []value) value {
	switch operator {
	case "TRUE", "FALSE":
		return element(operator)
	case "BOOL":
		return booleans
	case "|->":
		return pair{v[0], v[1]}
	case "{}", "rec":
		return setOf(v...)
	case "[]":
		return sequenceOf(v...)
	case "struct":
		records := set{set{}}
		for _, field := range v {
			choices := set{field.(pair).left}.times(field.(pair).right.(set))
			records = records.times(choices).each(func(p value) value { return p.(pair).left.(set).union(set{p.(pair).right}) })
		}
		return records
	}
	return nil
}

func arithmetic(operator string, v []value) value {
	a, isInteger := v[0].(int)
	if !isInteger {
		return nil
	}
	b, _ := v[len(v)-1].(int)
	switch operator {
	case "+":
		return a + b
	case "-":
		if len(v) == 1 {
			return -a
		}
		return a - b
	case "*":
		return a * b
	case "/":
		need(b != 0)
		return a / b
	case "mod":
		need(a >= 0 && b > 0)
		return a % b
	case "**":
		need(b >= 0)
		power := 1
		for range b {
			power *= a
		}
		return power
	case "..":
		return interval(a, b)
	}
	return nil
}

func onSets(operator string, v []value) value {
	s, _ := v[0].(set)
	t, _ := v[len(v)-1].(set)
	switch operator {
	case `\/`:
		return s.union(t)
	case `/\`:
		return s.where(t.has)
	case "-":
		return s.where(t.lacks)
	case "*":
		return s.times(t)
	case "POW":
		return s.subsets()
	case "POW1":
		return s.subsets()[1:]
	case "union":
		return fold(`\/`, set{}, s)
	case "inter":
		need(len(s) > 0)
		return fold(`/\`, s[0], s)
	case "card":
		return len(s)
	case "min":
		need(len(s) > 0)
		return s[0]
	case "max":
		need(len(s) > 0)
		return s[len(s)-1]
	}
	return nil
}

func onRelations(operator string, v []value) value {
	s, _ := v[0].(set)
	t, _ := v[len(v)-1].(set)
	switch operator {
	case "f()":
		return apply(s, v[1])
	case "r[]":
		return s.image(t)
	case "dom":
		return s.domain()
	case "ran":
		return s.codomain()
	case "~":
		return s.inverse()
	case "id":
		return s.identity()
	case "<|":
		return t.whereLeft(s.has)
	case "<<|":
		return t.whereLeft(s.lacks)
	case "|>":
		return s.inverse().whereLeft(t.has).inverse()
	case "|>>":
		return s.inverse().whereLeft(t.lacks).inverse()
	case "<+":
		return s.override(t)
	case ";":
		return s.compose(t)
	case "><":
		return s.domain().times(s.codomain().times(t.codomain())).where(func(p value) bool {
			x, results := p.(pair).left, p.(pair).right.(pair)
			return s.has(pair{x, results.left}) && t.has(pair{x, results.right})
		})
	case "prj1":
		return s.times(t).each(func(p value) value { return pair{p, p.(pair).left} })
	case "prj2":
		return s.times(t).each(func(p value) value { return pair{p, p.(pair).right} })
	case "fnc":
		return s.domain().each(func(x value) value { return pair{x, s.image(set{x})} })
	case "closure1":
		return s.transitiveClosure()
	}
	if slices.Contains(arrows, operator) {
		return s.times(t).subsets().where(func(r value) bool { return fitsArrow(r.(set), s, operator, t) })
	}
	return nil
}

func onSequences(operator string, v []value) value {
	// items takes apart an operand, which must be a sequence of at least that size.
	items := func(operand, least int) (items []value) {
		s := v[operand].(set)
		need(s.isSequence() && 0 <= least && least <= len(s))
		for _, p := range s {
			items = append(items, p.(pair).right)
		}
		return items
	}
	switch operator {
	case "size":
		return len(items(0, 0))
	case "first":
		return items(0, 1)[0]
	case "last":
		return items(0, 1)[len(v[0].(set))-1]
	case "front":
		return sequenceOf(items(0, 1)[:len(v[0].(set))-1]...)
	case "tail":
		return sequenceOf(items(0, 1)[1:]...)
	case "rev":
		reversed := items(0, 0)
		slices.Reverse(reversed)
		return sequenceOf(reversed...)
	case "^":
		return sequenceOf(slices.Concat(items(0, 0), items(1, 0))...)
	case "conc":
		return fold("^", set{}, items(0, 0))
	case "<-":
		return sequenceOf(append(items(0, 0), v[1])...)
	case "->":
		return sequenceOf(slices.Insert(items(1, 0), 0, v[0])...)
	case `/|\`:
		return sequenceOf(items(0, v[1].(int))[:v[1].(int)]...)
	case `\|/`:
		return sequenceOf(items(0, v[1].(int))[v[1].(int):]...)
	case "seq":
		all := set{set{}}
		for range longestSequence {
			all = all.union(all.times(v[0].(set)).each(func(p value) value { return operate("<-", p.(pair).left, p.(pair).right) }))
		}
		return all
	}
	return nil
}

// longestSequence ends the listing of seq(S). The next conjunct must bound the size by no more than this.
const longestSequence = 2
