package normalise

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// This file splits types from constraints. B types a name by a membership, which usually says more than the type.
// {log} wants the type in a declaration, and the rest as a constraint. With A a deferred set, the conjunct
//
//	f : A +-> NATURAL
//
// is split like this:
//
//  1. The checker has inferred the type, POW(A*INTEGER), and it is on the symbol f.
//  2. inSpace reads +-> as: f is a function, and each x |-> y in f has x : A and y : NATURAL.
//  3. isType says that the type of x already gives x : A, so that test goes. y : NATURAL becomes 0 <= y.
//  4. split records what remains: isFunction(f) & every(x |-> y in f | 0 <= y).
//
// Dropping a membership is sound only where {log}'s type has no more values than B's. BOOL, an enumerated set and a set
// with a carrier are restricted: membership in them is kept, and typing adds it for a name that no conjunct confines.

// split gives each conjunct of s what remains of it, and adds the typing that s leaves to inference.
func (n *normaliser) split(s model.Section, pol polarity) model.Section {
	s.Conjuncts = slices.Clone(s.Conjuncts)
	whole := model.All(model.Map(s.Conjuncts, func(c model.Conjunct) *model.Expr { return provided(!c.IsTheorem, c.Source) })...)
	for i, c := range s.Conjuncts {
		n.budget.At = c.Span
		s.Conjuncts[i].Remains = model.Truth
		if !c.IsTheorem && whole.Op != model.False {
			s.Conjuncts[i].Remains = n.accept(n.rewrite(c.Source, pol))
		}
	}
	if whole.Op == model.False {
		// A bfalse among the conjuncts stands for them all.
		s.Conjuncts = append(s.Conjuncts, model.Conjunct{Span: s.Span.Saying(""), Source: whole, Remains: whole})
	}
	for _, membership := range model.Conjuncts(n.typing(s.Declared, whole)) {
		symbol := membership.Args[0].Symbol
		s.Conjuncts = append(s.Conjuncts, model.Conjunct{
			Span:   symbol.Span.Saying(symbol.Name + " : " + symbol.Type.String()),
			Source: membership, Remains: n.accept(n.rewrite(membership, pol)),
		})
	}
	return s
}

// isType reports whether the type of a value says all there is to say about its membership in set.
func (n *normaliser) isType(set *model.Expr) bool { return set.IsWhole() && !n.isRestricted(set.Type) }

// isRestricted reports whether {log} lets a variable of this type have values that B does not.
// Its conditions forget that an enumeration is finite, and a carrier is only a part of its basic type.
func (n *normaliser) isRestricted(t *model.Type) bool {
	return t.Has(func(part *model.Type) bool {
		if part.IsDeferred() {
			return n.normal.Carriers[part.Given] != nil
		}
		return part.Kind == model.BoolKind || part.Kind == model.GivenKind
	})
}

// inSpace gives what the traits of a set of relations ask of e, beyond its type.
func (n *normaliser) inSpace(e, set *model.Expr) *model.Expr {
	is, from, to, pair := set.Op.Is, set.Args[0], set.Codomain(), e.Type.Member()
	testsFrom := !is(model.Total) && !is(model.OfSequences) && !n.isType(from)
	testsTo := !is(model.Surjective) && !n.isType(to)
	product := model.Value(model.Cartesian, e.Type, model.Whole(pair.Args[0]), to)
	if testsFrom {
		product.Args[0] = from
	}
	eachPair := n.forEachMember(e, product, func(member *model.Expr) *model.Expr {
		return model.All(provided(testsFrom, in(member.Args[0], from)), provided(testsTo, in(member.Args[1], to)))
	})
	inverse := model.Value(model.Inverse, model.SetType(model.PairType(pair.Args[1], pair.Args[0])), e)
	return model.All(
		provided(is(model.OfSequences), model.Test(model.IsSequence, e)),
		provided(is(model.Functional) && !is(model.OfSequences), model.Test(model.IsFunction, e)),
		provided(is(model.Total), equal(model.DomOf(e), from)),
		provided(is(model.Surjective), equal(model.RanOf(e), to)),
		provided(testsFrom || testsTo, eachPair),
		provided(is(model.Injective), model.Test(model.IsFunction, inverse)),
		provided(is(model.NonEmpty), notEmpty(e)))
}

func provided(wanted bool, p *model.Expr) *model.Expr {
	if wanted {
		return p
	}
	return model.Truth
}

// typing gives the memberships that keep the symbols within their types, but for those that p implies.
func (n *normaliser) typing(symbols []*model.Symbol, p *model.Expr) *model.Expr {
	restricted := model.Filter(symbols, func(symbol *model.Symbol) bool { return n.isRestricted(symbol.Type) && !n.isInlined(symbol) })
	loose := model.Members(restricted)
	if len(loose) == 0 {
		return model.Truth
	}
	conjuncts := unlabelled(p)
	// A value that the predicate itself assigns may come from a loose symbol, and so confines nothing.
	if i := slices.IndexFunc(conjuncts, assigns); i >= 0 {
		conjuncts = conjuncts[:i]
	}
	// The second round serves conjuncts that come before those they depend on.
	for range 2 {
		for _, c := range conjuncts {
			if len(loose) > 0 {
				n.confine(c, loose)
			}
		}
	}
	var memberships []*model.Expr
	for _, symbol := range symbols {
		if loose[symbol] {
			memberships = append(memberships, in(symbol.Ref(), model.Whole(symbol.Type)))
		}
	}
	return model.All(memberships...)
}

func assigns(p *model.Expr) bool {
	return p.Has(func(part *model.Expr) bool {
		return part.Op == model.Becomes || part.Op == model.Typed || part.Op == model.Holds
	})
}

// typed rewrites a Typed. It leaves out a membership that turns up anyway once the predicate is rewritten.
func (n *normaliser) typed(p *model.Expr, pol polarity) *model.Expr {
	typing, body := n.predicate(n.typing(p.Declared, p.Args[0]), pol), n.predicate(p.Args[0], pol)
	if typing.Op == model.True {
		return body
	}
	stated := map[*model.Symbol]bool{}
	for _, c := range model.Filter(unlabelled(body), isTypeMembership) {
		stated[c.Args[0].Symbol] = true
	}
	isStated := func(c *model.Expr) bool { return isTypeMembership(c) && stated[c.Args[0].Symbol] }
	missing := slices.DeleteFunc(model.Conjuncts(typing), isStated)
	return orRefusal(model.All(append(missing, body)...))
}

func isTypeMembership(c *model.Expr) bool {
	return c.Op == model.In && c.Args[0].Op == model.Name && c.Args[1].Op == model.Universe
}

// conjunctsOf lists the conjuncts of p, with those of a negated disjunction or implication.
func conjunctsOf(p *model.Expr) (conjuncts []*model.Expr) {
	for _, c := range model.Conjuncts(p) {
		if c.Op == model.Not && (c.Args[0].Op == model.Implies || c.Args[0].Op == model.Or) {
			conjuncts = append(conjuncts, conjunctsOf(pushNegation(c.Args[0]))...)
		} else {
			conjuncts = append(conjuncts, c)
		}
	}
	return conjuncts
}

// unlabelled lists the conjuncts of p, looking through labels.
func unlabelled(p *model.Expr) (conjuncts []*model.Expr) {
	for _, c := range conjunctsOf(p) {
		if c.Op == model.Labelled || c.Op == model.Action {
			conjuncts = append(conjuncts, unlabelled(c.Args[0])...)
		} else {
			conjuncts = append(conjuncts, c)
		}
	}
	return conjuncts
}

// confine takes from loose each symbol that the conjunct keeps within its type.
func (n *normaliser) confine(c *model.Expr, loose map[*model.Symbol]bool) {
	isLoose := func(part *model.Expr) bool { return loose[part.Symbol] }
	switch c.Op {
	case model.In, model.Subset, model.StrictSubset:
		if !c.Args[1].Has(isLoose) && n.confinesMembers(c.Args[1]) {
			confinePattern(c.Args[0], loose)
		}
	case model.Equal:
		for i, side := range c.Args {
			if !side.Has(isLoose) {
				confinePattern(c.Args[1-i], loose)
			}
		}
	}
}

// confinesMembers is false where a test of membership may come down to any predicate at all.
func (n *normaliser) confinesMembers(set *model.Expr) bool {
	return !n.reaches(set, func(part *model.Expr) bool { return len(part.Vars) > 0 })
}

func confinePattern(pattern *model.Expr, loose map[*model.Symbol]bool) {
	pattern.Walk(func(part *model.Expr) bool {
		if part.Op == model.Name {
			delete(loose, part.Symbol)
		}
		return isComposite(part)
	})
}
