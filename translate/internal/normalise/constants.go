package normalise

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// A constant that an axiom equates with an infinite set cannot be a parameter, so each use is replaced by that set.
// After evens = {x | x mod 2 = 0}, the test n : evens becomes n mod 2 = 0. This is the one-point rule: the equation is an
// axiom, and its right side does not lead back to the constant.

// isInlined reports whether each use of a constant is replaced by its definition.
func (n *normaliser) isInlined(constant *model.Symbol) bool {
	return n.normal.Definitions[constant] != nil
}

// declareConstants inlines those that an equation makes infinite, or too large to write down. The rest are parameters.
func (n *normaliser) declareConstants() {
	equations := slices.Concat(n.axioms, n.pointwiseDefinitions(n.axioms))
	for found := true; found; {
		found = false
		for _, e := range equations {
			if e.Op == model.Equal && (n.define(e.Args[0], e.Args[1]) || n.define(e.Args[1], e.Args[0])) {
				found = true
				n.forget()
			}
		}
	}
	n.normal.Parameters = append(n.normal.Parameters, slices.DeleteFunc(slices.Clone(n.spec.Constants), n.isInlined)...)
}

func (n *normaliser) define(name, value *model.Expr) bool {
	if name.Op != model.Name || name.Symbol.Role != model.Constant || n.isInlined(name.Symbol) ||
		!n.isSymbolic(value) || n.reaches(value, func(part *model.Expr) bool { return part.Symbol == name.Symbol }) {
		return false
	}
	n.normal.Definitions[name.Symbol] = value
	return true
}

// withTheorems makes an obligation of each axiom that {log} can deny but not state, such as a law of all integers.
func (n *normaliser) withTheorems(axioms model.Section) model.Section {
	axioms.Conjuncts, axioms.Obligations = slices.Clone(axioms.Conjuncts), slices.Clone(axioms.Obligations)
	for i, c := range axioms.Conjuncts {
		if n.isTheorem(c.Source) {
			axioms.Conjuncts[i].IsTheorem = true
			denial := model.Mark(model.Fault, c.Span, model.Negation(c.Source))
			axioms.Obligations = append(axioms.Obligations,
				model.Obligation{Kind: model.Assertion, Span: c.Span, Fault: denial, NeedsAxioms: true})
		}
	}
	return axioms
}

// isTheorem reports whether an axiom has no encoding, but can be proved in place of being assumed.
// It must be about no parameter, or say to which set a constant with a definition belongs.
func (n *normaliser) isTheorem(axiom *model.Expr) bool {
	isParameter := func(part *model.Expr) bool {
		return part.Op == model.Name && part.Symbol.Role == model.Constant && !n.isInlined(part.Symbol) ||
			part.Type != nil && part.Type.Has((*model.Type).IsDeferred)
	}
	isTyping := (axiom.Op == model.In || axiom.Op == model.Subset) && n.isInlined(axiom.Args[0].Symbol)
	return (isTyping || !n.reaches(axiom, isParameter)) && n.predicate(axiom, positive).Op == model.Refused
}

// reaches reports whether some part of e, or of a definition that it uses, passes the test.
func (n *normaliser) reaches(e *model.Expr, test func(*model.Expr) bool) bool {
	return e.Has(func(part *model.Expr) bool {
		n.budget.Spend(1)
		return test(part) || n.isInlined(part.Symbol) && n.reaches(n.normal.Definitions[part.Symbol], test)
	})
}

// isSymbolic reports whether a value is better used by its rule than computed.
func (n *normaliser) isSymbolic(e *model.Expr) bool {
	const manyIntegers = 1 << 16 // up to which MAXINT a rule over NAT is stored, and so can be shown as a value
	if !holdsSet(e.Type) {
		return false
	}
	if !n.isFinite(e) {
		return true
	}
	e = n.resolve(e)
	return isFamily(e) || n.isRuled(e) && e.Has(func(part *model.Expr) bool {
		return e.Op == model.Lambda && isFamily(part) || part.Op.Is(model.MachineIntegers) && n.normal.MaxInt > manyIntegers
	})
}

func holdsSet(t *model.Type) bool {
	return t.Has(func(part *model.Type) bool { return part.Kind == model.SetKind })
}

// isFamily holds of the sets of subsets, relations and sequences.
func isFamily(e *model.Expr) bool { return e.Op.Is(model.Space) || e.Op.Is(model.Powerset) }
