package normalise

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// A plan runs through the solutions of a guard.
type plan struct {
	// steps have been rewritten, and bind every variable.
	steps []*model.Expr
	// body is what is asked of each solution. It is still to be rewritten.
	body *model.Expr
}

// A search turns the conjuncts of a guard into the steps of a plan.
type search struct {
	*Normaliser
	plan
	open      []*model.Symbol
	conjuncts []*model.Expr
	// given lists every predicate that has been added, whole or in parts.
	given []*model.Expr
	// cases counts down the plans that a guard may still be split into.
	cases *int
}

// maxCases bounds the splitting of disjunctions.
const maxCases = 256

// plans gives plans that together cover the solutions of the guard, or false when it finds no finite range.
func (n *Normaliser) plans(vars []*model.Symbol, guard, body *model.Expr) ([]plan, bool) {
	cases := maxCases
	s := &search{Normaliser: n, plan: plan{body: body}, open: slices.Clone(vars), cases: &cases}
	s.add(guard)
	return s.run()
}

func (s *search) isOpen(symbol *model.Symbol) bool {
	return symbol != nil && slices.Contains(s.open, symbol)
}

// isFixed reports whether the steps so far give e a value.
func (s *search) isFixed(e *model.Expr) bool {
	return !e.Has(func(part *model.Expr) bool {
		s.budget.Spend(1)
		return s.isOpen(part.Symbol)
	})
}

func (s *search) close(symbol *model.Symbol) {
	s.open = slices.DeleteFunc(s.open, func(other *model.Symbol) bool { return other == symbol })
}

// add takes a predicate apart into conjuncts, as far as that may bring a range to light.
func (s *search) add(p *model.Expr) {
	s.budget.Spend(1)
	var parts *model.Expr
	switch {
	case s.contradicts(p):
		p = model.Falsity
	case p.Op == model.And || p.Op == model.True:
		for _, c := range p.Args {
			s.add(c)
		}
		return
	case s.isFixed(p):
	case p.Op == model.Exists && p.Span.Pos.File == nil:
		// This package made it, for a set whose members come from its witnesses.
		// One that the author wrote is opened only when nothing else helps.
		vars, args := s.budget.Open(p)
		s.open, parts = append(s.open, vars...), args[0]
	case p.Op == model.Not:
		parts = pushNegation(p.Args[0])
	case p.Op == model.Implies:
		parts = model.AnyOf(model.Negation(p.Args[0]), p.Args[1])
	case p.Op == model.In:
		parts = s.partsOfMembership(p.Args[0], s.resolve(p.Args[1]))
	case p.Op == model.Equal && p.Args[0].Op == p.Args[1].Op && p.Args[0].Op == model.Pair:
		a, b := p.Args[0], p.Args[1]
		parts = model.All(equal(a.Args[0], b.Args[0]), equal(a.Args[1], b.Args[1]))
	case p.Op == model.NotIn && s.isRuled(p.Args[1]):
		parts = s.expand(p)
	}
	s.given = append(slices.Clip(s.given[max(0, len(s.given)-mostGiven):]), p)
	if parts != nil {
		s.add(parts)
	} else {
		s.conjuncts = append(s.conjuncts, p)
	}
}

// mostGiven is how many predicates back a search looks for a contradiction.
const mostGiven = 32

// contradicts reports whether the negation of p has been added. That is how an infinite set is found to include itself.
func (s *search) contradicts(p *model.Expr) bool {
	negation := model.Negation(p)
	return slices.ContainsFunc(s.given, func(known *model.Expr) bool { return model.Same(known, negation) })
}

// partsOfMembership is nil when the set can serve as a range as it is.
func (s *search) partsOfMembership(member, set *model.Expr) *model.Expr {
	switch {
	case set.Op == model.Universe, isFamily(set) && s.isOpen(member.Symbol) && s.isFinite(set):
		return nil
	case set.Op == model.Extension && len(set.Args) == 1, isMachineIntegers(set):
	case set.Op == model.Cartesian && member.Op == model.Pair:
	case set.Op == model.Interval && !s.isPattern(member):
	case set.Op == model.Union && s.isFixed(set) && s.isFinite(set):
		return nil
	case set.Op == model.Extension && s.isFinite(set), set.Op != model.Extension && !s.isRuled(set):
		return nil
	}
	return s.membership(member, set)
}

// run finishes the plan. Each rule below takes one step and reports whether it could.
func (s *search) run() ([]plan, bool) {
	for {
		if !s.filter() {
			return nil, true
		}
		switch {
		case len(s.open) == 0:
			return []plan{s.plan}, true
		case s.byEquation(), s.byMembership(false), s.byBounds(), s.dropUnused(), s.byFewValues(), s.bySplitting(), s.byMembership(true), s.bySubsets():
		default:
			if plans, ok := s.byCases(); ok {
				return plans, true
			}
			if !s.byWitness() && !s.byType() && !s.byDomain() {
				return nil, false
			}
		}
	}
}

// filter makes a step of each conjunct that has no open variable. It is false when one of them is.
func (s *search) filter() bool {
	var waiting []*model.Expr
	for _, c := range s.conjuncts {
		if !s.isFixed(c) {
			waiting = append(waiting, c)
			continue
		}
		if c.Op == model.In && c.Args[1].IsWhole() {
			// What a step binds is always a value of its type.
			continue
		}
		switch test := s.Predicate(c, Negatable); test.Op {
		case model.False:
			return false
		case model.True:
		default:
			s.steps = append(s.steps, test)
		}
	}
	s.conjuncts = waiting
	return true
}

func (s *search) remove(i int) { s.conjuncts = slices.Delete(s.conjuncts, i, i+1) }

// replace writes value for a variable, and takes the conjuncts apart again.
func (s *search) replace(v *model.Symbol, value *model.Expr) {
	vars, values := []*model.Symbol{v}, []*model.Expr{value}
	s.close(v)
	s.body = s.budget.Substitute(s.body, vars, values)
	conjuncts := s.conjuncts
	s.conjuncts = nil
	for _, c := range conjuncts {
		s.add(s.budget.Substitute(c, vars, values))
	}
}

func (s *search) byEquation() bool {
	for i, c := range s.conjuncts {
		v, value := definition(c, s.isOpen)
		if v != nil && (isPlain(value) || s.isSymbolic(value)) {
			s.remove(i)
			s.replace(v, value)
			return true
		}
		if c.Op != model.Equal {
			continue
		}
		for k, side := range c.Args {
			other := c.Args[1-k]
			if !s.isPattern(side) || !s.isFixed(other) || !s.isFinite(other) {
				continue
			}
			s.remove(i)
			if side.Op == model.Pair {
				s.add(model.All(equal(side.Args[0], model.Part(other, 0)), equal(side.Args[1], model.Part(other, 1))))
			} else {
				s.close(side.Symbol)
				s.steps = append(s.steps, model.Test(model.Let, side, s.value(other)))
			}
			return true
		}
	}
	return false
}

// isPlain holds of names, literals and pairs of them, which cost nothing to repeat.
func isPlain(e *model.Expr) bool {
	return e.Op == model.Name || e.IsLiteral() || e.Op == model.Pair && isPlain(e.Args[0]) && isPlain(e.Args[1])
}

// isPattern reports whether matching e against a value gives some open variable its value.
func (s *search) isPattern(e *model.Expr) bool {
	return s.isOpen(e.Symbol) || e.Op == model.Pair && slices.ContainsFunc(e.Args, s.isPattern)
}

// byMembership takes the first set that can be a range: a family of sets if families is set, and else any other but a type.
func (s *search) byMembership(families bool) bool {
	for i, c := range s.conjuncts {
		if c.Op != model.In || !s.isPattern(c.Args[0]) || !s.isFixed(c.Args[1]) {
			continue
		}
		set := s.resolve(c.Args[1])
		if isFamily(set) != families || set.IsWhole() && !families || !s.isFinite(set) {
			continue
		}
		if space, _ := model.SpaceOf(set.Op); space.Function {
			// The membership stays as a filter, which an engine can solve without running through every subset.
			set = enclosure(set, space)
		} else {
			s.remove(i)
		}
		s.each(c.Args[0], set)
		return true
	}
	return false
}

// each runs a pattern through a set. A part of it that is no open variable gets a new one, and an equation.
func (s *search) each(pattern, set *model.Expr) {
	var equations []*model.Expr
	var bind func(*model.Expr) *model.Expr
	bind = func(part *model.Expr) *model.Expr {
		switch {
		case s.isOpen(part.Symbol):
			s.close(part.Symbol)
			return part
		case s.isPattern(part):
			return model.Maplet(bind(part.Args[0]), bind(part.Args[1]))
		}
		fresh := model.Fresh("z", part.Type).Ref()
		equations = append(equations, equal(fresh, part))
		return fresh
	}
	set = s.value(set)
	if isEmpty(set) {
		equations = append(equations, model.Falsity)
	}
	s.steps = append(s.steps, orRefusal(model.Test(model.Each, bind(pattern), set)))
	s.conjuncts = append(equations, s.conjuncts...)
}

func isEmpty(set *model.Expr) bool {
	return set.IsEmptySet() || set.Op == model.Interval && set.Args[0].Op == model.Number && set.Args[1].Op == model.Number &&
		set.Args[0].Int.Cmp(set.Args[1].Int) > 0
}

func (s *search) isUsed(v *model.Symbol) bool {
	return s.body.Mentions(v) || slices.ContainsFunc(s.conjuncts, func(c *model.Expr) bool {
		return c.Mentions(v) && (c.Op != model.In || !c.Args[1].IsWhole())
	})
}

// dropUnused forgets a variable that nothing but its type constrains, since no type is empty.
func (s *search) dropUnused() bool {
	for _, v := range s.open {
		if !s.isUsed(v) {
			s.close(v)
			return true
		}
	}
	return false
}

// byFewValues runs a variable through BOOL or its given set.
func (s *search) byFewValues() bool {
	// A variable that an equation may yet define is taken last.
	for _, defined := range []bool{false, true} {
		for _, v := range s.open {
			if (v.Type.Kind == model.BoolKind || v.Type.Kind == model.GivenKind) && s.isDefined(v) == defined && (!defined || !s.hasOthers()) {
				s.each(v.Ref(), model.Whole(v.Type))
				return true
			}
		}
	}
	return false
}

// isDefined reports whether some conjunct gives v a value or a range once the other variables have theirs.
func (s *search) isDefined(v *model.Symbol) bool {
	return slices.ContainsFunc(s.conjuncts, func(c *model.Expr) bool {
		defined, _ := definition(c, func(other *model.Symbol) bool { return other == v })
		return defined != nil || c.Op == model.In && c.Args[0].Symbol == v && !s.isFixed(c.Args[1])
	})
}

// hasOthers reports whether some open variable does not wait for an equation.
func (s *search) hasOthers() bool {
	return slices.ContainsFunc(s.open, func(v *model.Symbol) bool { return !s.isDefined(v) })
}

// bySplitting replaces a pair or a record by a variable for each of its parts.
func (s *search) bySplitting() bool {
	for _, v := range s.open {
		op := model.Pair
		if v.Type.Kind == model.RecordKind {
			op = model.Record
		} else if v.Type.Kind != model.PairKind {
			continue
		}
		parts := make([]*model.Symbol, len(v.Type.Args))
		for i, t := range v.Type.Args {
			parts[i] = model.Fresh(v.Name, t)
		}
		s.open = append(s.open, parts...)
		s.replace(v, model.Value(op, v.Type, model.Refs(parts)...))
		return true
	}
	return false
}

func (s *search) bySubsets() bool {
	for _, c := range s.conjuncts {
		if (c.Op == model.Subset || c.Op == model.StrictSubset) && s.isOpen(c.Args[0].Symbol) && s.isFixed(c.Args[1]) && s.isFinite(c.Args[1]) {
			s.each(c.Args[0], model.Value(model.Pow, model.SetType(c.Args[1].Type), c.Args[1]))
			return true
		}
	}
	return false
}

// byCases makes a plan for each operand of the first disjunction for which that works.
func (s *search) byCases() ([]plan, bool) {
	for i, c := range s.conjuncts {
		if c.Op != model.Or || *s.cases < len(c.Args) {
			continue
		}
		*s.cases -= len(c.Args)
		if plans, ok := s.planCases(i); ok {
			return plans, true
		}
	}
	return nil, false
}

func (s *search) planCases(i int) (all []plan, ok bool) {
	for _, operand := range s.conjuncts[i].Args {
		branch := *s
		branch.open, branch.steps, branch.conjuncts = slices.Clone(s.open), slices.Clone(s.steps), slices.Clone(s.conjuncts)
		branch.remove(i)
		branch.add(operand)
		plans, ok := branch.run()
		if !ok {
			return nil, false
		}
		all = append(all, plans...)
	}
	return all, true
}

// byWitness opens an existential, in the hope that its witnesses bound the other variables.
func (s *search) byWitness() bool {
	i := slices.IndexFunc(s.conjuncts, func(c *model.Expr) bool { return c.Op == model.Exists })
	if i < 0 {
		return false
	}
	vars, args := s.budget.Open(s.conjuncts[i])
	s.remove(i)
	s.open = append(s.open, vars...)
	s.add(args[0])
	return true
}

func (s *search) byType() bool {
	i := slices.IndexFunc(s.open, func(v *model.Symbol) bool { return isFiniteType(v.Type) })
	if i >= 0 {
		s.each(s.open[i].Ref(), model.Whole(s.open[i].Type))
	}
	return i >= 0
}

// byDomain bounds a variable by the domain of a function that a comparison applies to it.
// Outside that domain the comparison is undefined, so either B never reads it there or an obligation fails.
func (s *search) byDomain() bool {
	var application *model.Expr
	for _, c := range s.conjuncts {
		c.Walk(func(part *model.Expr) bool {
			if application == nil && part.Op == model.Apply && s.isPattern(part.Args[1]) &&
				s.isFixed(part.Args[0]) && s.isFinite(part.Args[0]) {
				application = part
			}
			// Whatever is below a connective, a binder or a choice may go unread.
			return part == c && c.Op >= model.Equal || !part.IsPredicate() && len(part.Vars) == 0 && part.Op != model.Conditional
		})
	}
	if application != nil {
		s.each(application.Args[1], model.DomOf(application.Args[0]))
	}
	return application != nil
}
