package reference

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
)

// holds reads a predicate from left to right, so the left side of &, or and => protects the right.
func (f frame) holds(n *bparse.Node) bool {
	f.project.evaluated[n.Text] = true
	a := n.Args
	switch n.Text {
	case "&":
		return !slices.ContainsFunc(a, func(conjunct *bparse.Node) bool { return !f.holds(conjunct) })
	case "or":
		return slices.ContainsFunc(a, f.holds)
	case "=>":
		return !f.holds(a[0]) || f.holds(a[1])
	case "<=>":
		return f.holds(a[0]) == f.holds(a[1])
	case "not":
		return !f.holds(a[0])
	case "=", "/=":
		return equal(f.value(a[0]), f.value(a[1])) == (n.Text == "=")
	case "<":
		return f.integer(a[0]) < f.integer(a[1])
	case "<=":
		return f.integer(a[0]) <= f.integer(a[1])
	case ">":
		return f.integer(a[0]) > f.integer(a[1])
	case ">=":
		return f.integer(a[0]) >= f.integer(a[1])
	case ":", "/:":
		return f.membership(a[1])(f.value(a[0])) == (n.Text == ":")
	case "<:", "/<:":
		return f.set(a[0]).all(f.membership(a[1])) == (n.Text == "<:")
	case "<<:", "/<<:":
		small, large := f.set(a[0]), f.set(a[1])
		return (small.all(large.has) && len(small) < len(large)) == (n.Text == "<<:")
	case "#":
		return len(f.solutions(a[0], a[1])) > 0
	case "!":
		// The body must be defined for every value, even after one for which it is false.
		all := true
		for _, solution := range f.solutions(a[0], a[1].Args[0]) {
			all = solution.holds(a[1].Args[1]) && all
		}
		return all
	case "LET":
		return f.solutions(a[0], a[1])[0].holds(a[2])
	case "IF":
		if f.holds(a[0]) {
			return f.holds(a[1])
		}
		return f.holds(a[2])
	}
	panic(outside(n))
}

var (
	arrows       = strings.Fields("<-> +-> --> >+> >-> +->> -->> >->>")
	sequenceSets = strings.Fields("seq seq1 iseq iseq1 perm")
)

// membership gives the test for a set, which may be infinite.
func (f frame) membership(n *bparse.Node) func(value) bool {
	f.project.evaluated[n.Text] = true
	switch {
	case n.Text == "NATURAL":
		return func(v value) bool { return v.(int) >= 0 }
	case n.Text == "NATURAL1":
		return func(v value) bool { return v.(int) >= 1 }
	case slices.Contains(sequenceSets, n.Text):
		items := f.set(n.Args[0])
		arrow := map[byte]string{'s': "-->", 'i': ">->", 'p': ">->>"}[n.Text[0]]
		return func(v value) bool {
			s := v.(set)
			return fitsArrow(s, interval(1, len(s)), arrow, items) && (len(s) > 0 || !strings.HasSuffix(n.Text, "1"))
		}
	case slices.Contains(arrows, n.Text):
		from, to := f.set(n.Args[0]), f.set(n.Args[1])
		return func(v value) bool { return fitsArrow(v.(set), from, n.Text, to) }
	}
	return f.set(n).has
}

func fitsArrow(r, from set, arrow string, to set) bool {
	total, injective := !strings.ContainsAny(arrow, "+<"), arrow[0] == '>'
	return r.domain().all(from.has) && r.codomain().all(to.has) &&
		(arrow == "<->" || r.isFunction()) &&
		(!total || equal(r.domain(), from)) &&
		(!injective || r.inverse().isFunction()) &&
		(!strings.HasSuffix(arrow, ">>") || equal(r.codomain(), to))
}

// solutions gives a frame for each way to make a predicate true of new names. It must be defined for all their values.
func (f frame) solutions(names, predicate *bparse.Node) (frames []frame) {
	f, unknowns := f.bind(names.Args)
	stores, isDefined := f.solve(unknowns, predicate)
	need(isDefined)
	for _, s := range stores {
		frames = append(frames, f.at(s))
	}
	return frames
}

// solve extends the store in every way that makes a predicate true, and says whether it was defined on each try.
// The first conjunct that names an unknown x must be x : S, x <: S, x = E or x /: T /\ S, where T is the whole type.
func (f frame) solve(unknowns []*symbol, predicate *bparse.Node) (stores []*store, isDefined bool) {
	stores, isDefined = []*store{f.store}, true
	for _, conjunct := range conjuncts(predicate) {
		var next []*store
		for _, s := range stores {
			isDefined = defined(func() { next = append(next, f.at(s).extend(unknowns, conjunct)...) }) && isDefined
		}
		stores = next
	}
	return stores, isDefined
}

func (f frame) extend(unknowns []*symbol, conjunct *bparse.Node) (stores []*store) {
	var x *symbol
	if conjunct.Args[0].Kind == bparse.Name {
		x = f.resolve(conjunct.Args[0].Text)
	}
	if !slices.Contains(unknowns, x) || f.store.get(x) != nil {
		if f.holds(conjunct) {
			return []*store{f.store}
		}
		return nil
	}
	var candidates set
	switch conjunct.Text {
	case ":":
		candidates = f.set(conjunct.Args[1])
	case "<:":
		candidates = f.set(conjunct.Args[1]).subsets()
	case "/:":
		candidates = f.set(conjunct.Args[1].Args[0]).where(f.set(conjunct.Args[1]).lacks)
	case "=":
		candidates = set{f.value(conjunct.Args[1])}
	default:
		panic(outside(conjunct))
	}
	for _, v := range candidates {
		stores = append(stores, f.store.with(x, v))
	}
	return stores
}

func conjuncts(n *bparse.Node) (all []*bparse.Node) {
	if n == nil {
		return nil
	}
	if n.Text != "&" {
		return []*bparse.Node{n}
	}
	for _, arg := range n.Args {
		all = append(all, conjuncts(arg)...)
	}
	return all
}
