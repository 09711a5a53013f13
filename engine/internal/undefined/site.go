package undefined

import (
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Site is a term that has no value for some values of its variables.
type Site struct {
	Term *slog.Term
	// Fault is the formula that holds for those values.
	Fault *slog.Term
	// Reason completes a sentence that starts with the Term.
	Reason string
}

// Sites lists the partial operations of a formula and of the predicates that it may call, operands first.
func (p *Program) Sites(formula *slog.Term) (sites []Site) {
	p.walk(formula, func(t *slog.Term, evaluated bool) {
		sites = append(sites, operationSites(t, evaluated)...)
		if p.Calls != nil {
			sites = append(sites, p.Calls(t)...)
		}
	})
	return sites
}

// walk visits the terms of a formula and of its callees, and tells which stand in an integer expression.
func (p *Program) walk(formula *slog.Term, visit func(t *slog.Term, evaluated bool)) {
	seen := map[*predicate]bool{}
	var descend func(t *slog.Term, evaluated bool)
	descend = func(t *slog.Term, evaluated bool) {
		inside := evaluated || isComparison(t)
		for _, part := range partsOf(t) {
			descend(part, inside)
		}
		visit(t, evaluated)
		if callee := p.callee(t); callee != nil && !seen[callee] {
			seen[callee] = true
			for _, rule := range callee.rules {
				descend(rule.Args[1], false)
			}
		}
	}
	descend(formula, false)
}

func isComparison(t *slog.Term) bool {
	constraint := typing.ConstraintOf(t)
	return constraint != nil && constraint.Evaluates()
}

// IsPartial reports whether a term would be a site in an integer expression.
func IsPartial(t *slog.Term) bool { return operationSites(t, true) != nil }

// operationSites takes div and mod for divisions wherever they stand, since a callee may evaluate its argument.
// The other operators also serve to build terms, as in the date 1/2/2030.
func operationSites(t *slog.Term, evaluated bool) []Site {
	if t.Kind != slog.Compound || len(t.Args) != 2 || !evaluated && t.Name != "div" && t.Name != "mod" {
		return nil
	}
	a, b := t.Args[0], t.Args[1]
	switch t.Name {
	case "div", "mod", "//", "rem":
		return ZeroDivisor(t, b)
	case "/":
		inexact := slog.Call("&", slog.Call(`=\=`, b, slog.Int(0)), slog.Call(`=\=`, slog.Call("mod", a, b), slog.Int(0)))
		return append(ZeroDivisor(t, b), Site{t, inexact, "is not an integer; div rounds a quotient down"})
	case "**", "^":
		if b.Kind != slog.Integer || b.Name[0] == '-' {
			return []Site{{t, slog.Call("<", b, slog.Int(0)), "has a negative exponent"}}
		}
	}
	return nil
}

// ZeroDivisor gives the site of a division, or none when its divisor is a number other than zero.
func ZeroDivisor(division, divisor *slog.Term) []Site {
	if divisor.Kind == slog.Integer && divisor.Name != "0" {
		return nil
	}
	return []Site{{division, slog.Call("=:=", divisor, slog.Int(0)), "divides by zero"}}
}

func partsOf(t *slog.Term) []*slog.Term {
	switch {
	case t.Is("dec", 2):
		return nil
	case t.Rest != nil:
		return append([]*slog.Term{t.Rest}, t.Args...)
	}
	return t.Args
}

// Operands lists, as sites, the comparisons of a formula and of its callees. The fault is that an operand is known, by
// then, to be no integer. One that is still unknown is no fault: the comparison makes it an integer.
func (p *Program) Operands(formula *slog.Term) (sites []Site) {
	p.walk(formula, func(t *slog.Term, _ bool) {
		if !isComparison(t) {
			return
		}
		evaluated := t.Args
		if t.Name == "is" {
			evaluated = t.Args[1:]
		}
		if fault := either(lists.Map(evaluated, nonInteger)...); fault != nil {
			sites = append(sites, Site{t, fault, "has an operand that is not an integer"})
		}
	})
	return sites
}

// nonInteger gives nil for an expression of numbers alone.
func nonInteger(t *slog.Term) *slog.Term {
	switch {
	case t.Kind == slog.Integer:
		return nil
	case t.Kind == slog.Variable:
		return slog.Call("&", slog.Call("ninteger", t), slog.Call("nonvar", t))
	case t.Kind == slog.Compound && typing.IsEvaluated(t.Name, len(t.Args)):
		return either(lists.Map(t.Args, nonInteger)...)
	}
	return slog.Call("true")
}
