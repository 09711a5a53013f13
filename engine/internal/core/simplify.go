package core

import "slices"

// Simplify gives an equivalent term. It folds constants, gives each
// existential variable its smallest scope, moves the premises of a universal
// into its range, and replaces variables by the terms that define them.
func Simplify(t *Term) *Term {
	if len(t.Args) == 0 {
		return t
	}
	t = t.MapArgs(Simplify)
	switch t.Op {
	case OpExists:
		return simplifyExists(t.Vars, t.Args[0])
	case OpForall:
		return simplifyForall(t.Vars, t.Args[0], t.Args[1])
	case OpSetOf:
		return simplifySetOf(t)
	}
	return fold(t)
}

func simplifyExists(vars []*Term, body *Term) *Term {
	if body.Op == OpExists {
		vars, body = append(vars[:len(vars):len(vars)], body.Vars...), body.Args[0]
	}
	if body.Op == OpOr {
		// The disjuncts of a simplified formula are simplified, so only the new binder needs work.
		owners := mentionedBy(vars, body.Args)
		branches := make([]*Term, len(body.Args))
		for i, branch := range body.Args {
			branches[i] = branch
			if len(owners[i]) > 0 {
				branches[i] = Refresh(simplifyExists(owners[i], branch))
			}
		}
		return fold(Or(branches...))
	}
	vars, conjuncts, _ := eliminate(vars, body.Conjuncts(), nil)
	if len(conjuncts) == 1 && (conjuncts[0].Op == OpOr || conjuncts[0].Op == OpExists) && len(vars) > 0 {
		return simplifyExists(vars, conjuncts[0])
	}
	return narrow(vars, conjuncts)
}

// narrow binds each variable around just the conjuncts that need it, keeping their order.
func narrow(vars, conjuncts []*Term) *Term {
	if len(vars) == 0 {
		return And(conjuncts...)
	}
	groups := Connected(vars, conjuncts)
	if len(groups) == 1 {
		return bindInBranches(groups[0].Vars, conjuncts)
	}
	parts := make([]*Term, len(groups))
	for i, group := range groups {
		members := make([]*Term, len(group.Members))
		for k, index := range group.Members {
			members[k] = conjuncts[index]
		}
		if parts[i] = And(members...); len(group.Vars) > 0 {
			parts[i] = simplifyExists(group.Vars, parts[i])
		}
	}
	return And(parts...)
}

// bindInBranches moves into a disjunction the variables that only it mentions, since each branch may define its own.
func bindInBranches(vars, conjuncts []*Term) *Term {
	if len(conjuncts) == 1 || !slices.ContainsFunc(conjuncts, func(c *Term) bool { return c.Op == OpOr }) {
		return Exists(vars, And(conjuncts...))
	}
	mentioned, users := mentionedBy(vars, conjuncts), map[*Term]int{}
	for _, v := range slices.Concat(mentioned...) {
		users[v]++
	}
	conjuncts = slices.Clone(conjuncts)
	moved := map[*Term]bool{}
	for i, c := range conjuncts {
		if own := slices.DeleteFunc(mentioned[i], func(v *Term) bool { return users[v] > 1 }); c.Op == OpOr && len(own) > 0 {
			conjuncts[i] = simplifyExists(own, c)
			for _, v := range own {
				moved[v] = true
			}
		}
	}
	return Exists(slices.DeleteFunc(slices.Clone(vars), func(v *Term) bool { return moved[v] }), And(conjuncts...))
}

// A Group is formulas that are tied together by variables.
type Group struct {
	Vars []*Term
	// Members are indices of the formulas, in order.
	Members []int
}

// Connected splits formulas into the smallest groups such that no variable of
// vars occurs in two groups. Groups come in the order of their first members.
func Connected(vars, formulas []*Term) []Group {
	leader := make([]int, len(formulas))
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	firstUse := map[*Term]int{}
	for i, mentioned := range mentionedBy(vars, formulas) {
		leader[i] = i
		for _, v := range mentioned {
			if earlier, ok := firstUse[v]; ok {
				a, b := find(earlier), find(i)
				leader[max(a, b)] = min(a, b)
			} else {
				firstUse[v] = i
			}
		}
	}
	var groups []Group
	groupOf := make([]int, len(formulas))
	for i := range formulas {
		if find(i) == i {
			groupOf[i] = len(groups)
			groups = append(groups, Group{})
		}
		group := &groups[groupOf[find(i)]]
		group.Members = append(group.Members, i)
	}
	for _, v := range vars {
		if i, ok := firstUse[v]; ok {
			group := &groups[groupOf[find(i)]]
			group.Vars = append(group.Vars, v)
		}
	}
	return groups
}

// mentionedBy lists, for each term, those of vars that occur in it.
func mentionedBy(vars, terms []*Term) [][]*Term {
	lastSeen := make(map[*Term]int, len(vars))
	for _, v := range vars {
		lastSeen[v] = -1
	}
	mentioned := make([][]*Term, len(terms))
	for i, t := range terms {
		t.Walk(func(part *Term) bool {
			if part.Op == OpVar {
				if seen, ok := lastSeen[part]; ok && seen != i {
					lastSeen[part] = i
					mentioned[i] = append(mentioned[i], part)
				}
			}
			return true
		})
	}
	return mentioned
}

func simplifyForall(vars []*Term, guard, body *Term) *Term {
	for {
		if body.Op == OpForall {
			vars = append(vars[:len(vars):len(vars)], body.Vars...)
			guard, body = And(guard, body.Args[0]), body.Args[1]
		} else if body.Op == OpOr && body.Args[0].Op == OpNot {
			guard, body = And(guard, body.Args[0].Args[0]), Or(body.Args[1:]...)
		} else {
			break
		}
	}
	vars, guard = hoistWitnesses(vars, guard)
	vars, conjuncts, body := eliminate(vars, guard.Conjuncts(), body)
	body = dropAssumed(body, conjuncts)
	guard = And(conjuncts...)
	return Forall(mentionedBy(vars, []*Term{Tuple(guard, body)})[0], guard, body)
}

// hoistWitnesses turns a range that is nothing but an existential into more bound variables.
func hoistWitnesses(vars []*Term, guard *Term) ([]*Term, *Term) {
	if guard.Op == OpExists {
		return append(vars[:len(vars):len(vars)], guard.Vars...), guard.Args[0]
	}
	return vars, guard
}

// dropAssumed removes from body the conjuncts that merely repeat an assumption.
func dropAssumed(body *Term, assumed []*Term) *Term {
	const maxComparisons = 400
	conjuncts := body.Conjuncts()
	if len(conjuncts)*len(assumed) > maxComparisons {
		return body
	}
	var kept []*Term
next:
	for _, c := range conjuncts {
		for _, a := range assumed {
			if Same(a, c) {
				continue next
			}
		}
		kept = append(kept, c)
	}
	return And(kept...)
}

func simplifySetOf(t *Term) *Term {
	vars, condition := hoistWitnesses(t.Vars, t.Args[0])
	vars, conjuncts, pattern := eliminate(vars, condition.Conjuncts(), t.Args[1])
	condition = And(conjuncts...)
	vars = mentionedBy(vars, []*Term{Tuple(condition, pattern)})[0]
	switch {
	case condition.Op == OpFalse:
		return Set(t.Type)
	case len(vars) == 0:
		return fold(New(OpIf, condition, Set(t.Type, pattern), Set(t.Type)))
	case condition.Op == OpIn && isPattern(pattern, vars) && Same(condition.Args[0], pattern) && !condition.Args[1].Mentions(vars...):
		return condition.Args[1]
	}
	return SetOf(vars, condition, pattern)
}

// isPattern reports whether t matches any value: it is made of tuples and of vars, each once.
func isPattern(t *Term, vars []*Term) bool {
	leaves, plain := 0, true
	t.Walk(func(part *Term) bool {
		if part.Op != OpTuple {
			leaves++
			plain = plain && part.Op == OpVar && part.Mentions(vars...)
		}
		return plain
	})
	return plain && leaves == len(FreeVars(t))
}
