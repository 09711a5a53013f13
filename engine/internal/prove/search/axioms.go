package search

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// fewConstructors is the size up to which every term of an enumeration is split into its cases at once.
const fewConstructors = 8

// axioms gives what is said of a ground value as soon as it appears.
func (s *Search) axioms(t *term) *term {
	switch {
	case t.Op == logic.OpIf:
		return s.branches(t, t)
	case t.Op == logic.OpTotal:
		return s.And(s.signOfTotal(t), s.asSize(t), s.Note(t))
	case t.Op != logic.OpApply:
		return s.Note(t)
	}
	meaning := s.meaningOfSymbol(t)
	if t.Sort.IsEnumeration() && len(t.Sort.Constructors) <= fewConstructors {
		return s.And(meaning, s.isConstructed(t))
	}
	return meaning
}

// branches says that t equals the branch that choice selects. A chain of choices, as from a table, needs no names between.
func (s *Search) branches(t, choice *term) *term {
	condition, yes, no := choice.Args[0], choice.Args[1], choice.Args[2]
	equals := func(branch, other *term) *term {
		if branch.Op == logic.OpIf && other.Op != logic.OpIf {
			return s.branches(t, branch)
		}
		return s.Link(t, branch)
	}
	return s.And(s.Implies(condition, equals(yes, no)), s.Or(condition, equals(no, yes)))
}

func (s *Search) meaningOfSymbol(t *term) *term {
	switch t.Symbol.Role {
	case logic.Value, logic.Constructor:
		if t.Sort.HasFields {
			return s.fieldsOf(t)
		}
	case logic.Product:
		// Congruence goes by position, so it needs both orders.
		if len(t.Args) == 2 && t.Args[0].ID < t.Args[1].ID {
			return s.Link(t, s.Builtin(logic.Product, s.Int, t.Args[1], t.Args[0]))
		}
	case logic.Quotient:
		return s.meaningOfQuotient(t)
	case logic.Remainder:
		return s.Link(t, s.Sub(t.Args[0], s.Mul(t.Args[1], s.Div(t.Args[0], t.Args[1]))))
	case logic.Length:
		return s.AtMost(s.Integer(0), t)
	case logic.Multiply:
		return s.signOfProduct(t)
	case logic.Power:
		return s.signOfPower(t)
	case logic.Least, logic.Greatest:
		return s.meaningOfExtreme(t)
	case logic.Choice:
		set, key := t.Args[0], t.Args[1:]
		rest := s.NewVars(set.Sort.Columns[len(key):])
		some := s.Exists(rest, s.In(set, slices.Concat(key, rest)...))
		return s.Implies(some, s.In(set, slices.Concat(key, s.Chosen(set, key))...))
	case logic.Closure:
		return s.meaningOfClosure(t)
	}
	return s.True
}

// isConstructed says that some constructor makes t.
func (s *Search) isConstructed(t *term) *term {
	if t.IsValue() || t.Is(logic.Constructor) {
		return s.True
	}
	cases := make([]*term, len(t.Sort.Constructors))
	for i, constructor := range t.Sort.Constructors {
		fields := make([]*term, len(constructor.Selectors))
		for k, selector := range constructor.Selectors {
			fields[k] = s.Apply(selector, t)
		}
		cases[i] = s.Eq(t, s.Apply(constructor, fields...))
	}
	return s.Or(cases...)
}

// fieldsOf makes constructors injective and different, by naming their inverses and their numbers.
func (s *Search) fieldsOf(t *term) *term {
	tag := s.Symbol(logic.Symbol{Name: "tag of " + t.Sort.String(), Result: s.Int})
	facts := []*term{s.Eq(s.Apply(tag, t), s.Integer(int64(t.Symbol.Index)))}
	for i, selector := range t.Symbol.Selectors {
		facts = append(facts, s.Eq(s.Apply(selector, t), t.Args[i]))
	}
	return s.And(facts...)
}

func (s *Search) meaningOfExtreme(t *term) *term {
	set, x := t.Args[0], s.NewVars([]*logic.Sort{s.Int})
	beyond := s.Less(x[0], t)
	if t.Is(logic.Greatest) {
		beyond = s.Less(t, x[0])
	}
	member := s.In(set, x...)
	isEmpty := s.Not(s.Exists(x, member))
	return s.And(s.Not(s.Exists(x, s.And(member, beyond))), s.Or(s.In(set, t), s.And(isEmpty, s.Eq(t, s.Integer(0)))))
}

// unfoldApplications offers the axioms that are too large, or bring in too many terms, to be added unasked.
func (s *Search) unfoldApplications() {
	for _, t := range s.model.calls {
		s.unfoldPredicate(t)
	}
	constructed := map[value]bool{}
	for _, t := range s.model.terms {
		if t.Sort.Kind == core.EnumKind && (t.IsValue() || t.Is(logic.Constructor)) {
			constructed[s.valueOf(t)] = true
		}
	}
	for _, t := range s.model.terms {
		switch {
		case t.Is(logic.Prefix):
			s.stepSeries(t)
		case t.Op != logic.OpApply || !s.wants(t, 1):
		case t.Is(logic.Iterate):
			s.propose(t, 1, s.meaningOfIterate(t))
		case t.Is(logic.Power):
			s.refinePower(t)
		case t.Is(logic.Multiply):
			s.takeFactor(t)
		case t.Sort.Kind == core.EnumKind && !constructed[s.valueOf(t)]:
			s.propose(t, 1, s.isConstructed(t))
		}
	}
}

// unfoldPredicate offers the meaning of a call, or of a claim about a sequence that its form has not settled.
func (s *Search) unfoldPredicate(t *term) {
	penalty, meaning := 1, s.Unfold
	if t.Is(logic.Sequence) {
		penalty, meaning = 3, s.byMembers
	}
	switch {
	case !s.wants(t, penalty):
	case !s.holds(t):
		s.propose(t, penalty, s.Implies(meaning(t), t))
	case !s.needsMembers(t):
		s.propose(t, penalty, s.Implies(t, meaning(t)))
	}
}
