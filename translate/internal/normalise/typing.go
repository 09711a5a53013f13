package normalise

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// isRestricted reports whether {log} lets a variable of this type have values that B does not.
// Its conditions forget that an enumeration is finite, and a carrier is only a part of its basic type.
func (n *Normaliser) isRestricted(t *model.Type) bool {
	return t.Kind == model.BoolKind || t.Kind == model.GivenKind && (len(t.Given.Elements) > 0 || n.carriers[t.Given]) ||
		slices.ContainsFunc(t.Args, n.isRestricted)
}

// Typing gives the memberships that keep the symbols within their types, but for those that p implies.
func (n *Normaliser) Typing(symbols []*model.Symbol, p *model.Expr) *model.Expr {
	loose := map[*model.Symbol]bool{}
	for _, symbol := range symbols {
		if n.isRestricted(symbol.Type) && !n.IsInlined(symbol) {
			loose[symbol] = true
		}
	}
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
			memberships = append(memberships, model.Test(model.In, symbol.Ref(), model.Whole(symbol.Type)))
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
func (n *Normaliser) typed(p *model.Expr, polarity Polarity) *model.Expr {
	typing, body := n.predicate(n.Typing(p.Declared, p.Args[0]), polarity), n.predicate(p.Args[0], polarity)
	if typing.Op == model.True {
		return body
	}
	stated := map[*model.Symbol]bool{}
	for _, c := range unlabelled(body) {
		if isTypeMembership(c) {
			stated[c.Args[0].Symbol] = true
		}
	}
	missing := slices.DeleteFunc(model.Conjuncts(typing), func(c *model.Expr) bool { return isTypeMembership(c) && stated[c.Args[0].Symbol] })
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
func (n *Normaliser) confine(c *model.Expr, loose map[*model.Symbol]bool) {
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
func (n *Normaliser) confinesMembers(set *model.Expr) bool {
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
