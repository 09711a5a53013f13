package normalise

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// IsInlined reports whether each use of a constant is replaced by its definition.
func (n *Normaliser) IsInlined(constant *model.Symbol) bool { return n.definitions[constant] != nil }

// findDefinitions picks the constants that an equation makes infinite, or too large to write down.
func (n *Normaliser) findDefinitions(axioms []*model.Expr) {
	equations := append(pointwiseDefinitions(axioms), axioms...)
	for found := true; found; {
		found = false
		for _, e := range equations {
			if e.Op == model.Equal && (n.define(e.Args[0], e.Args[1]) || n.define(e.Args[1], e.Args[0])) {
				found = true
				n.forget()
			}
		}
	}
}

// pointwiseDefinitions gives "f = %x.(x : A | E)" for axioms "f : A --> B" and "!x.(x : A => f(x) = E)".
func pointwiseDefinitions(axioms []*model.Expr) (equations []*model.Expr) {
	domains := map[*model.Symbol]*model.Expr{}
	for _, axiom := range axioms {
		if axiom.Op == model.In && axiom.Args[0].Op == model.Name {
			if space, _ := model.SpaceOf(axiom.Args[1].Op); space.Total {
				domains[axiom.Args[0].Symbol] = axiom.Args[1].Args[0]
			}
		}
	}
	for _, axiom := range axioms {
		if axiom.Op != model.ForAll || axiom.Args[0].Op != model.Implies {
			continue
		}
		guard, equation := axiom.Args[0].Args[0], axiom.Args[0].Args[1]
		if equation.Op != model.Equal || equation.Args[0].Op != model.Apply {
			continue
		}
		f, point := equation.Args[0].Args[0], equation.Args[0].Args[1]
		if domain := domains[f.Symbol]; domain != nil && model.Same(point, model.Tuple(model.Refs(axiom.Vars))) &&
			slices.EqualFunc(factors(guard), factors(in(point, domain)), model.Same) {
			lambda := model.Bind(model.Lambda, f.Type, axiom.Vars, guard, equation.Args[1])
			lambda.Span = f.Span
			equations = append(equations, equal(f, lambda))
		}
	}
	return equations
}

// factors lists the conjuncts of p, with a membership in a product as one for each factor.
func factors(p *model.Expr) (conjuncts []*model.Expr) {
	for _, c := range model.Conjuncts(p) {
		if c.Op == model.In && c.Args[0].Op == model.Pair && c.Args[1].Op == model.Cartesian {
			pair, product := c.Args[0], c.Args[1]
			conjuncts = append(conjuncts, factors(model.All(in(pair.Args[0], product.Args[0]), in(pair.Args[1], product.Args[1])))...)
		} else {
			conjuncts = append(conjuncts, c)
		}
	}
	return conjuncts
}

func (n *Normaliser) define(name, value *model.Expr) bool {
	if name.Op != model.Name || name.Symbol.Role != model.Constant || n.IsInlined(name.Symbol) ||
		!n.isSymbolic(value) || n.reaches(value, func(part *model.Expr) bool { return part.Symbol == name.Symbol }) {
		return false
	}
	n.definitions[name.Symbol] = value
	return true
}

// IsClosed reports whether an axiom is simply true or false, whatever values the parameters have.
func (n *Normaliser) IsClosed(axiom *model.Expr) bool {
	return !n.reaches(axiom, func(part *model.Expr) bool {
		return part.Op == model.Name && part.Symbol.Role == model.Constant && !n.IsInlined(part.Symbol) ||
			part.Type != nil && holdsDeferred(part.Type)
	})
}

func holdsDeferred(t *model.Type) bool {
	return t.Kind == model.GivenKind && len(t.Given.Elements) == 0 || slices.ContainsFunc(t.Args, holdsDeferred)
}

// reaches reports whether some part of e, or of a definition that it uses, passes the test.
func (n *Normaliser) reaches(e *model.Expr, test func(*model.Expr) bool) bool {
	return e.Has(func(part *model.Expr) bool {
		n.budget.Spend(1)
		return test(part) || n.IsInlined(part.Symbol) && n.reaches(n.definitions[part.Symbol], test)
	})
}

// isSymbolic reports whether a value is better used by its rule than computed.
func (n *Normaliser) isSymbolic(e *model.Expr) bool {
	const manyIntegers = 1 << 16
	if !holdsSet(e.Type) {
		return false
	}
	if !n.isFinite(e) {
		return true
	}
	e = n.resolve(e)
	return isFamily(e) || n.isRuled(e) && e.Has(func(part *model.Expr) bool {
		return e.Op == model.Lambda && isFamily(part) || isMachineIntegers(part) && n.maxInt > manyIntegers
	})
}

func holdsSet(t *model.Type) bool {
	return t.Kind == model.SetKind || slices.ContainsFunc(t.Args, holdsSet)
}

func isMachineIntegers(e *model.Expr) bool { return model.Ints <= e.Op && e.Op <= model.Nats1 }

// isFamily holds of the sets of subsets, relations and sequences.
func isFamily(e *model.Expr) bool {
	_, isSpace := model.SpaceOf(e.Op)
	return isSpace || model.Pow <= e.Op && e.Op <= model.Fin1
}
