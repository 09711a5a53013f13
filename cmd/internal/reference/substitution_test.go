package reference

import (
	"slices"

	"github.com/forgram/forgram/bparse"
)

// The kinds of conditions and of faults, in the manual's words.
const (
	kindAxioms         = "axioms"
	kindInitSat        = "init-sat"
	kindOperationSat   = "operation-sat"
	kindInvariance     = "invariance"
	kindInit           = "init"
	kindUndefined      = "well-definedness"
	kindPrecondition   = "precondition"
	kindAssertion      = "assertion"
	kindInvariant      = "invariant"
	kindDeadlock       = "deadlock"
	kindNoInitialState = "no-initial-state"
)

// Faults collect what went wrong on some run. A run ends at its first fault.
type faults struct {
	kinds []string
	// unspecified says that the manual leaves open how a run goes on: after an undefined expression or a faulty loop.
	unspecified bool
}

func (found *faults) add(kind string) {
	found.unspecified = found.unspecified || kind == kindUndefined
	if !slices.Contains(found.kinds, kind) {
		found.kinds = append(found.kinds, kind)
	}
}

// solve is frame.solve, with an undefined predicate as a fault.
func (found *faults) solve(f frame, unknowns []*symbol, predicate *bparse.Node) []*store {
	stores, isDefined := f.solve(unknowns, predicate)
	if !isDefined {
		found.add(kindUndefined)
	}
	return stores
}

// run gives the stores at the ends of all runs of a substitution, from each of the stores.
func (f frame) run(n *bparse.Node, found *faults, from ...*store) (after []*store) {
	for _, s := range from {
		f.project.evaluated[n.Text+" substitution"] = true
		if !defined(func() { after = append(after, f.at(s).step(n, found)...) }) {
			found.add(kindUndefined)
		}
	}
	return f.distinct(after)
}

func (f frame) step(n *bparse.Node, found *faults) (after []*store) {
	a := n.Args
	switch n.Text {
	case "skip":
		return []*store{f.store}
	case ":=":
		s := f.store
		for i, v := range f.values(a[1].Args) {
			s = s.with(f.assignment(a[0].Args[i], v))
		}
		return []*store{s}
	case "::":
		for _, v := range f.set(a[1]) {
			after = append(after, f.store.with(f.assignment(a[0].Args[0], v)))
		}
		return after
	case ":":
		return f.becomesSuchThat(a[0].Args, a[1], found)
	case ";":
		after = []*store{f.store}
		for _, part := range a {
			after = f.run(part, found, after...)
		}
		return after
	case "||":
		return f.parallel(a, found)
	case "PRE", "ASSERT":
		if !f.holds(a[0]) {
			found.add(map[string]string{"PRE": kindPrecondition, "ASSERT": kindAssertion}[n.Text])
			return nil
		}
		return f.run(a[1], found, f.store)
	case "CHOICE", "IF", "SELECT", "CASE":
		return f.branch(n, found)
	case "ANY", "LET":
		inner, unknowns := f.bind(a[0].Args)
		return inner.run(a[2], found, found.solve(inner, unknowns, a[1])...)
	case "VAR":
		inner, _ := f.bind(a[0].Args)
		return inner.run(a[1], found, f.store)
	case "WHILE":
		return f.loop(n, found)
	case "<--":
		return f.call(a[0].Args, f.in.callable[a[1].Text], f.values(a[2].Args), found)
	}
	panic(outside(n))
}

// assignment gives the variable that target := v changes, and its new value.
func (f frame) assignment(target *bparse.Node, v value) (*symbol, value) {
	if target.Kind == bparse.Name {
		return f.resolve(target.Text), v
	}
	var point value = element(target.Text)
	if target.Kind != bparse.Field {
		point = f.value(target.Args[1])
	}
	return f.assignment(target.Args[0], f.set(target.Args[0]).override(set{pair{point, v}}))
}

func (f frame) becomesSuchThat(names []*bparse.Node, predicate *bparse.Node, found *faults) (after []*store) {
	inner, unknowns := f.bind(names)
	for _, name := range names {
		inner.locals = &local{name.Text + "$0", f.resolve(name.Text), inner.locals}
	}
	for _, s := range found.solve(inner, unknowns, predicate) {
		for i, name := range names {
			s = s.with(f.resolve(name.Text), s.get(unknowns[i]))
		}
		after = append(after, s)
	}
	return after
}

// parallel runs each part from the store before. So a fault of one counts even where another cannot run.
func (f frame) parallel(parts []*bparse.Node, found *faults) []*store {
	var replay func(changes, onto *store) *store
	replay = func(changes, onto *store) *store {
		if changes == f.store {
			return onto
		}
		return replay(changes.older, onto).with(changes.symbol, changes.value)
	}
	after := []*store{f.store}
	for _, part := range parts {
		var merged []*store
		for _, changes := range f.run(part, found, f.store) {
			for _, s := range after {
				merged = append(merged, replay(changes, s))
			}
		}
		after = merged
	}
	return after
}

func (f frame) branch(n *bparse.Node, found *faults) (after []*store) {
	var open []*bparse.Node
	rest, guard := n.Args, f.holds
	switch n.Text {
	case "CHOICE":
		open, rest = rest, nil
	case "CASE":
		subject := f.value(rest[0])
		rest, guard = rest[1:], func(listed *bparse.Node) bool { return setOf(f.values(listed.Args)...).has(subject) }
	}
	for ; len(rest) >= 2; rest = rest[2:] {
		if (n.Text != "IF" || open == nil) && guard(rest[0]) {
			open = append(open, rest[1])
		}
	}
	if open == nil {
		open = rest // the ELSE
	}
	if len(open) == 0 && n.Text != "SELECT" {
		return []*store{f.store}
	}
	for _, body := range open {
		after = append(after, f.run(body, found, f.store)...)
	}
	return after
}

// loop checks the invariant in the states that it reaches, and the variant at each turn: the rule for a MACHINE.
func (f frame) loop(n *bparse.Node, found *faults) (after []*store) {
	condition, body, invariant, variant := n.Args[0], n.Args[1], n.Args[2], n.Args[3]
	check := func(ok bool) bool {
		if !ok {
			found.add(kindAssertion)
			found.unspecified = true
		}
		return ok
	}
	switch {
	case !check(f.holds(invariant)):
		return nil
	case !f.holds(condition):
		return []*store{f.store}
	case !check(f.integer(variant) >= 0):
		return nil
	}
	for _, s := range f.run(body, found, f.store) {
		if check(f.at(s).holds(invariant) && f.at(s).integer(variant) < f.integer(variant)) {
			after = append(after, f.run(n, found, s)...)
		}
	}
	return after
}

// call passes arguments and results by copy.
func (f frame) call(results []*bparse.Node, op operation, arguments []value, found *faults) (after []*store) {
	callee, inputs := f.project.frame(op.owner, f.store).bind(op.Inputs)
	callee, outputs := callee.bind(op.Outputs)
	for i, input := range inputs {
		callee.store = callee.store.with(input, arguments[i])
	}
	for _, s := range callee.run(op.Body, found, callee.store) {
		for i, result := range results {
			s = s.with(f.assignment(result, s.get(outputs[i])))
		}
		after = append(after, s)
	}
	return after
}
