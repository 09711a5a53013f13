package normalise

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// Every set in a forgram is finite, but B lets a constant, an input or a bound variable be infinite.
// The rules that would turn that difference into a truth value ask here first: for a constant c <: NATURAL,
// c : FIN(INTEGER) is refused. They take a state variable to be finite, although B lets s :: POW(NATURAL) choose NATURAL.

// isSurelyFinite reports whether e, which can be computed, holds only finite sets in B too,
// given that the state variables do.
func (n *normaliser) isSurelyFinite(e *model.Expr) bool {
	return !n.reaches(e, func(part *model.Expr) bool {
		return part.Op == model.Name && part.Symbol.Role != model.Variable && n.mayBeInfinite(part.Symbol)
	})
}

// hasInfiniteConstant reports whether e uses a constant that the axioms leave free to be infinite.
func (n *normaliser) hasInfiniteConstant(e *model.Expr) bool {
	return n.reaches(e, func(part *model.Expr) bool {
		return part.Op == model.Name && part.Symbol.Role == model.Constant && n.mayBeInfinite(part.Symbol)
	})
}

func (n *normaliser) mayBeInfinite(symbol *model.Symbol) bool {
	if !holdsSet(symbol.Type) || isFiniteType(symbol.Type) || n.isInlined(symbol) {
		return false
	}
	if _, known := n.unbounded[symbol]; !known {
		// An axiom that leads back to the symbol does not bound it.
		n.unbounded[symbol] = true
		n.unbounded[symbol] = symbol.Role != model.Constant ||
			!slices.ContainsFunc(n.axioms, func(axiom *model.Expr) bool { return n.keepsFinite(axiom, symbol) })
	}
	return n.unbounded[symbol]
}

func (n *normaliser) keepsFinite(axiom *model.Expr, constant *model.Symbol) bool {
	n.budget.Spend(1)
	isBounded := func(e *model.Expr) bool { return n.isFinite(e) && n.isSurelyFinite(e) }
	if value := definitionOf(constant, axiom); value != nil {
		return isBounded(value)
	}
	if axiom.Op != model.In && axiom.Op != model.Subset && axiom.Op != model.StrictSubset || axiom.Args[0].Symbol != constant {
		return false
	}
	set := n.resolve(axiom.Args[1])
	if axiom.Op == model.In && set.Op.Is(model.Functional) {
		return set.Op.Is(model.OfSequences) || isBounded(set.Args[0])
	}
	return axiom.Op == model.In && (set.Op == model.Fin || set.Op == model.Fin1) || isBounded(set)
}
