package core

import "slices"

// Walk visits t and its subterms, parents first. It skips what is below a term
// for which visit is false, and the bodies of recursive predicates.
func (t *Term) Walk(visit func(*Term) bool) {
	if visit(t) {
		for _, arg := range t.Args {
			arg.Walk(visit)
		}
	}
}

// Leaves takes nested tuples apart. Any other term is its own leaf.
func (t *Term) Leaves() (all []*Term) {
	if t.Op != OpTuple {
		return []*Term{t}
	}
	for _, arg := range t.Args {
		all = append(all, arg.Leaves()...)
	}
	return all
}

// MapArgs applies change to each argument. It returns t itself when none changes.
func (t *Term) MapArgs(change func(*Term) *Term) *Term {
	var args []*Term
	for i, arg := range t.Args {
		if changed := change(arg); changed != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = changed
		}
	}
	if args == nil {
		return t
	}
	return t.WithArgs(args)
}

// FreeVars lists the free variables of the terms, in order of first occurrence.
func FreeVars(terms ...*Term) []*Term {
	var free []*Term
	hidden := map[*Term]bool{}
	var collect func(*Term)
	collect = func(t *Term) {
		if t.Op == OpVar && !hidden[t] {
			hidden[t] = true
			free = append(free, t)
		}
		var bound []*Term
		for _, v := range t.Vars {
			if !hidden[v] {
				hidden[v] = true
				bound = append(bound, v)
			}
		}
		for _, arg := range t.Args {
			collect(arg)
		}
		for _, v := range bound {
			delete(hidden, v)
		}
	}
	for _, t := range terms {
		collect(t)
	}
	return free
}

// A FreeCache remembers the free variables of terms and of all their subterms.
type FreeCache map[*Term][]*Term

// Of is FreeVars for one term. The caller must not change the list.
func (c FreeCache) Of(t *Term) []*Term {
	if len(t.Args) == 0 && t.Op != OpVar {
		return nil
	}
	free, ok := c[t]
	if ok {
		return free
	}
	if t.Op == OpVar {
		free = []*Term{t}
	}
	for _, arg := range t.Args {
		free = UnionOfVars(free, c.Of(arg))
	}
	if len(t.Vars) > 0 {
		free = Without(free, t.Vars...)
	}
	c[t] = free
	return free
}

// UnionOfVars gives a, and then what only b has. It changes neither list, but may share with one.
func UnionOfVars(a, b []*Term) []*Term {
	if len(a) == 0 {
		return b
	}
	a = slices.Clip(a)
	for _, v := range b {
		if !slices.Contains(a, v) {
			a = append(a, v)
		}
	}
	return a
}

// Without gives a new list that lacks the dropped terms. It compares addresses.
func Without(list []*Term, dropped ...*Term) []*Term {
	return slices.DeleteFunc(slices.Clone(list), func(t *Term) bool { return slices.Contains(dropped, t) })
}

// Mentions reports whether any of vars occurs in t.
func (t *Term) Mentions(vars ...*Term) bool {
	if t.Op == OpVar {
		return slices.Contains(vars, t)
	}
	return slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Mentions(vars...) })
}

// Calls reports whether t calls p, directly or through other predicates.
func (t *Term) Calls(p *Predicate) bool { return t.calls(p, map[*Predicate]bool{}) }

func (t *Term) calls(p *Predicate, seen map[*Predicate]bool) (found bool) {
	t.Walk(func(part *Term) bool {
		if callee := part.Predicate; callee != nil && !seen[callee] {
			seen[callee] = true
			found = found || callee == p || callee.Body.calls(p, seen)
		}
		return !found
	})
	return found
}

// Substitute replaces free variables. The binders inside each inserted term get
// fresh variables, so that none comes to bind what is already in scope.
func Substitute(t *Term, values map[*Term]*Term) *Term {
	if t.Op != OpVar {
		return t.MapArgs(func(arg *Term) *Term { return Substitute(arg, values) })
	}
	if value, ok := values[t]; ok {
		return Refresh(value)
	}
	return t
}

// NameCard writes the variable size for each card(set) in t.
func NameCard(t, set, size *Term) *Term {
	if t.Op == OpCard && t.Args[0] == set {
		return size
	}
	return t.MapArgs(func(arg *Term) *Term { return NameCard(arg, set, size) })
}

// Refresh gives every binder in t new variables.
func Refresh(t *Term) *Term { return refresh(t, nil) }

func refresh(t *Term, renamed map[*Term]*Term) *Term {
	if fresh, ok := renamed[t]; ok {
		return fresh
	}
	if len(t.Vars) > 0 {
		if renamed == nil {
			renamed = map[*Term]*Term{}
		}
		binder := *t
		binder.Vars = make([]*Term, len(t.Vars))
		for i, v := range t.Vars {
			binder.Vars[i] = NewVar(v.Name, v.Type)
			renamed[v] = binder.Vars[i]
		}
		t = &binder
	}
	return t.MapArgs(func(arg *Term) *Term { return refresh(arg, renamed) })
}

// Same reports whether a and b are one term, up to the names of bound variables.
func Same(a, b *Term) bool { return same(a, b, nil) }

// same takes the variables bound so far as pairs, a's first.
func same(a, b *Term, bound []*Term) bool {
	if a.Op != b.Op || len(a.Args) != len(b.Args) || len(a.Vars) != len(b.Vars) {
		return false
	}
	switch a.Op {
	case OpVar:
		for i := len(bound) - 2; i >= 0; i -= 2 {
			if bound[i] == a || bound[i+1] == b {
				return bound[i] == a && bound[i+1] == b
			}
		}
		return a == b
	case OpInt:
		return a.Int.Cmp(b.Int) == 0
	}
	if a.Name != b.Name || a.Index != b.Index || a.Predicate != b.Predicate || !a.Type.Equal(b.Type) {
		return false
	}
	for i, v := range a.Vars {
		if !v.Type.Equal(b.Vars[i].Type) {
			return false
		}
		bound = append(bound, v, b.Vars[i])
	}
	return slices.EqualFunc(a.Args, b.Args, func(x, y *Term) bool { return same(x, y, bound) })
}
