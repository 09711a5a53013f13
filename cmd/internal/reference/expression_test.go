package reference

import (
	"slices"
	"strconv"

	"github.com/forgram/forgram/bparse"
)

// longestSequence ends the listing of seq(S). The next conjunct must bound the size by no more than this.
const longestSequence = 2

func (f frame) integer(n *bparse.Node) int { return f.value(n).(int) }

func (f frame) set(n *bparse.Node) set { return f.value(n).(set) }

func (f frame) values(nodes []*bparse.Node) (values []value) {
	for _, n := range nodes {
		values = append(values, f.value(n))
	}
	return values
}

// value panics with undefined where B gives an expression no value.
func (f frame) value(n *bparse.Node) value {
	switch n.Kind {
	case bparse.Name:
		return f.read(n.Text)
	case bparse.Before:
		f.project.evaluated["$0"] = true
		return f.read(n.Text + "$0")
	case bparse.Number:
		number, _ := strconv.Atoi(n.Text)
		return number
	case bparse.Label:
		return pair{element(n.Text), f.value(n.Args[0])}
	case bparse.Field:
		f.project.evaluated["'"] = true
		return apply(f.set(n.Args[0]), element(n.Text))
	}
	f.project.evaluated[n.Text] = true
	if n.Kind == bparse.Binder {
		return f.binder(n)
	}
	a := n.Args
	switch n.Text {
	case "IF":
		if f.holds(a[0]) {
			return f.value(a[1])
		}
		return f.value(a[2])
	case "bool":
		if f.holds(a[0]) {
			return element("TRUE")
		}
		return element("FALSE")
	case "r[]":
		if a[0].Text == "closure" { // the identity may be infinite
			return f.set(a[0].Args[0]).transitiveClosure().image(f.set(a[1])).union(f.set(a[1]))
		}
	case "closure":
		return f.set(a[0]).transitiveClosure().union(f.carrier(a[0]).identity())
	case "iterate":
		r, times, power := f.set(a[0]), f.integer(a[1]), f.carrier(a[0]).identity()
		need(times >= 0)
		for range times {
			power = power.compose(r)
		}
		return power
	}
	return operate(n.Text, f.values(a)...)
}

func (f frame) read(name string) value {
	v := f.store.get(f.resolve(name))
	if v == nil {
		panic(name + " is read before it has a value")
	}
	return v
}

// carrier is the type of the elements of a relation: for a set parameter, the set that was passed.
// In place of type inference, the relation must be S <| r, or a name that this machine declares by r : S <-> S.
func (f frame) carrier(r *bparse.Node) set {
	if r.Text == "<|" {
		return f.set(r.Args[0])
	}
	for _, c := range slices.Concat(conjuncts(f.in.Properties), conjuncts(f.in.Invariant)) {
		if c.Text == ":" && c.Args[0].Text == r.Text {
			return f.set(c.Args[1].Args[0])
		}
	}
	panic(outside(r))
}

func (f frame) binder(n *bparse.Node) value {
	var tuples, terms []value
	for _, solution := range f.solutions(n.Args[0], n.Args[1]) {
		x := solution.value(n.Args[0].Args[0])
		for _, name := range n.Args[0].Args[1:] {
			x = pair{x, solution.value(name)}
		}
		tuples, terms = append(tuples, x), append(terms, solution.values(n.Args[2:])...)
	}
	switch n.Text {
	case "LET":
		return terms[0]
	case "{|}":
		return setOf(tuples...)
	case "%":
		return sequenceOf(tuples...).inverse().compose(sequenceOf(terms...))
	case "UNION":
		return fold(`\/`, set{}, terms)
	case "INTER":
		need(len(terms) > 0)
		return fold(`/\`, terms[0], terms)
	case "SIGMA":
		return fold("+", 0, terms)
	case "PI":
		return fold("*", 1, terms)
	}
	panic(outside(n))
}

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
