package reference

import (
	"slices"
	"strconv"

	"github.com/forgram/forgram/bparse"
)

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
