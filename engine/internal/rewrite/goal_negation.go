package rewrite

// Negation is constructive wherever it can be: it is pushed inwards to constraints that have opposites. An operator
// that is a function is denied by computing it: nun(A,B,C) is un(A,B,D) & D neq C. The locals of a negated clause are
// universal, and are eliminated one conjunct at a time: "no X has X in S & X > 1" is foreach(X in S, X =< 1).
//
// What is left is negation as failure, which is sound only for a formula without unbound variables, and so waits for
// their values. An inner search that was cut off settles nothing, and cuts off the outer branch.

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
)

// negation pushes a negation inwards, as far as it goes before the arguments are known.
func negation(f *term) *term {
	//exhaustive:enforce
	switch f.kind {
	case andGoal:
		return or(lists.Map(f.args, negation)...)
	case orGoal:
		return and(lists.Map(f.args, negation)...)
	case notGoal, absentGoal:
		return f.args[0]
	case equalGoal:
		return goal(unequalGoal, f.args...)
	case unequalGoal:
		return goal(equalGoal, f.args...)
	case memberGoal:
		return goal(nonMemberGoal, f.args...)
	case nonMemberGoal:
		return goal(memberGoal, f.args...)
	case shapeGoal:
		return goal(mismatchGoal, f.args...)
	case mismatchGoal:
		return goal(shapeGoal, f.args...)
	case comparisonGoal:
		opposite := compare(f.args[0], comparisonNamed(f.name).opposite, f.args[1])
		return or(append([]*term{opposite}, divisionsByZero(f)...)...)
	case sortGoal:
		if name, ok := strings.CutPrefix(f.name, "n"); ok {
			return ofSort(name, f.args[0])
		}
		return ofSort("n"+f.name, f.args[0])
	case foreachGoal:
		return binding(existsGoal, f.name, f.binder, f.args[0], f.args[1], negation(f.args[2]))
	case existsGoal:
		return binding(foreachGoal, f.name, f.binder, f.args[0], f.args[1], negation(f.args[2]))
	case letGoal:
		return f.with([]*term{f.args[0], negation(f.args[1])}, nil)
	case typeGoal:
		return falsehood
	case someGoal, comprehensionGoal, gatherGoal, aggregateGoal, builtinGoal, callGoal, controlGoal:
		return goal(notGoal, f)
	case variableTerm, slotTerm, integerTerm, stringTerm, compoundTerm, setTerm, intervalTerm, productTerm:
	}
	panic(misplaced(f.kind))
}

// divisionsByZero lists the ways in which a comparison is false for want of a value.
func divisionsByZero(t *term) []*term {
	var ways []*term
	for _, arg := range t.args {
		ways = append(ways, divisionsByZero(arg)...)
	}
	if t.kind == compoundTerm && len(t.args) == 2 && isDivision(t.name) {
		if divisor := t.args[1]; divisor.kind != integerTerm || divisor.number.Sign() == 0 {
			ways = append(ways, compare(divisor, "=:=", zero))
		}
	}
	return ways
}

// deny posts the negation of a formula that negation leaves alone.
func (s *solver) deny(f *term) {
	switch f.kind {
	case builtinGoal:
		s.denyBuiltin(f)
	case callGoal:
		s.call(s.current.formula)
	case someGoal:
		s.post(s.noneOf(f.binder, f.args[0]))
	case comprehensionGoal:
		c := comprehensionOf(f)
		c.result = s.newVariable()
		s.post(c.goal(), unequal(c.result, f.args[0]))
	case aggregateGoal:
		actual := s.newVariable()
		s.post(ofSort("integer", f.args[1]), named(aggregateGoal, f.name, f.args[0], actual), unequal(actual, f.args[1]))
	default:
		// This is right for any formula, though it has to wait for the value of every variable.
		s.queue(goal(absentGoal, f))
	}
}

// noneOf says that no values of the binder's slots meet the formula. It turns a
// conjunct that limits or defines a slot into a foreach or a definition. Where there
// is none, only a search for the values can tell.
func (s *solver) noneOf(b *binder, f *term) *term {
	again := func(parts ...*term) *term { return negation(binding(someGoal, "", b, and(parts...))) }
	if !f.mentions(b) {
		return negation(f)
	}
	if f.kind == orGoal {
		return and(lists.Map(f.args, func(part *term) *term { return again(part) })...)
	}
	parts := lists.Filter(f.operands(andGoal), func(c *term) bool { return c.kind != typeGoal })
	if i := slices.IndexFunc(parts, func(part *term) bool { return !part.mentions(b) }); i >= 0 {
		first := parts[i]
		return or(negation(first), and(first, again(slices.Delete(parts, i, i+1)...)))
	}
	for _, eliminate := range []elimination{s.byEquation, s.byDefinition, s.byRange, s.byUnfolding} {
		for i, part := range parts {
			rest := func(instead *term) *term { return again(slices.Replace(slices.Clone(parts), i, i+1, instead)...) }
			if result := eliminate(b, part, rest); result != nil {
				return result
			}
		}
	}
	return goal(absentGoal, binding(someGoal, "", b, f))
}

// An elimination rewrites a noneOf by means of one conjunct f, or gives nil. rest gives the same noneOf with
// something else in the place of f.
type elimination func(b *binder, f *term, rest func(instead *term) *term) *term

func (s *solver) byEquation(b *binder, f *term, rest func(*term) *term) *term {
	for side := 0; side < 2 && f.kind == equalGoal; side++ {
		if result := s.byRange(b, member(f.args[side], singleton(f.args[1-side])), rest); result != nil {
			return result
		}
	}
	return nil
}

func (s *solver) byRange(b *binder, f *term, rest func(*term) *term) *term {
	if f.kind != memberGoal || !isPattern(f.args[0]) || f.args[1].mentions(b) {
		return nil
	}
	return binding(foreachGoal, skipsOthers, b, f.args[0], f.args[1], rest(truth))
}

func (s *solver) byDefinition(b *binder, f *term, rest func(*term) *term) *term {
	result, undefined := s.definedBy(f)
	if result < 0 || f.args[result].kind != slotTerm || f.args[result].binder != b ||
		compound("", slices.Delete(slices.Clone(f.args), result, result+1)...).mentions(b) {
		return nil
	}
	in := b.instance()
	in.values[f.args[result].index] = s.newVariable()
	return or(s.substitute(and(f, rest(truth)), in), undefined)
}

// definedBy gives the argument that is a function of the others, or -1, and when that function has no value.
func (s *solver) definedBy(f *term) (result int, undefined *term) {
	switch {
	case f.kind == comparisonGoal && f.name == "is":
		return 0, or(divisionsByZero(f)...)
	case f.kind == comprehensionGoal:
		return 0, falsehood
	case f.kind == aggregateGoal:
		return 1, falsehood
	case f.kind == builtinGoal && s.program.definition(f.name).guard != nil:
		return len(f.args) - 1, negation(s.guard(f))
	}
	return -1, nil
}

// byUnfolding opens a conjunct, so that its parts can be tried.
func (s *solver) byUnfolding(b *binder, f *term, rest func(*term) *term) *term {
	switch {
	case f.kind == orGoal:
		return and(lists.Map(f.args, rest)...)
	case f.kind == letGoal && f.binder == nil:
		return rest(f.args[1])
	case f.kind == builtinGoal && s.program.definition(f.name).guard == nil:
		if meaning := s.meaning(f); meaning.kind == andGoal && meaning.mentions(b) {
			return rest(meaning)
		}
	}
	return nil
}

// maxNesting bounds the searches that run inside one another, each on the Go stack.
const maxNesting = 2000

// absent checks by search that a formula has no solution. With open variables that is a
// constraint on them, and waits for their values.
func (s *solver) absent(f *term) {
	if variables := s.variables(f); len(variables) > 0 {
		s.park(&s.leftovers, variables...)
		return
	}
	s.refute(f.args[0], agenda{})
}

// refute fails if the formula has a solution together with the goals of an agenda.
func (s *solver) refute(f *term, others agenda) {
	found := yes
	s.refuting++
	s.tentatively(func() {
		s.agenda = others
		s.ordered = nil
		s.post(f)
		found = s.findModel(nil)
	})
	s.refuting--
	s.require(found == no)
}
