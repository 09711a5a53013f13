package find

import (
	"math/big"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/find/symbolic"
)

// A shape is what some conjuncts imply about a value, given the variables that have one already.
// It decides how the value is represented; the conjuncts themselves are encoded all the same.
type shape struct {
	exactly *value
	// among is a set that has the value.
	among *value
	// alternatives, if any, are shapes of which the value has at least one.
	alternatives []*shape
	lo, hi       *big.Int
	// parts are the shapes of a tuple's components, or of a set's members.
	parts []*shape

	card *shape
	// least is a hint only: the set is likely to need that many members.
	least int
	// domain is the set of all first components of a relation.
	domain                          *value
	functional, injective, sequence bool
	// pairs are members of a relation.
	pairs []*value
}

func (s *shape) part(i int) *shape {
	for len(s.parts) <= i {
		s.parts = append(s.parts, &shape{})
	}
	return s.parts[i]
}

func (s *shape) member() *shape { return s.part(0) }

func (s *shape) size() *shape {
	if s.card == nil {
		s.card = &shape{lo: new(big.Int)}
	}
	return s.card
}

func (s *shape) raise(lo *big.Int) {
	if s.lo == nil || lo.Cmp(s.lo) > 0 {
		s.lo = lo
	}
}

func (s *shape) lower(hi *big.Int) {
	if s.hi == nil || hi.Cmp(s.hi) < 0 {
		s.hi = hi
	}
}

func (s *shape) equal(v *value) {
	if s.exactly == nil || v.IsConstant() {
		s.exactly = v
	}
	if v.Form == symbolic.Number {
		s.raise(v.Lo)
		s.lower(v.Hi)
	}
}

// within records that the value is a member of set.
func (s *shape) within(set *value) {
	switch set.Form {
	case symbolic.Interval:
		s.raise(set.Parts[0].Lo)
		s.lower(set.Parts[1].Hi)
		return
	case symbolic.Product:
		for i, factor := range set.Parts {
			s.part(i).within(factor)
		}
		return
	case symbolic.Powerset:
		s.member().within(set.Parts[0])
		return
	case symbolic.Inter:
		s.within(set.Parts[0])
		s.within(set.Parts[1])
		return
	case symbolic.Diff:
		s.within(set.Parts[0])
		return
	}
	const maxListed = 1 << 14
	if set.Estimate() <= maxListed && (s.among == nil || set.Estimate() < s.among.Estimate()) {
		s.among = set
	}
}

// A need says how much better a shape could be if more variables had values.
type need uint8

const (
	needsNothing need = iota
	needsBound
	needsRange
	needsDefinition
)

// A survey gathers the shape of one variable.
type survey struct {
	*encoder
	shape *shape
	// places has the shapes of the variable, and of bound variables that run through its parts.
	places map[*core.Term]*shape
	// own are the variable and those bound around the current formula. It is no use waiting for them.
	own  []*core.Term
	need need
	// awaited are variables whose values would tell more.
	awaited []*core.Term
	// hasHugeDefinition says that the variable equals a term that is too large to encode.
	hasHugeDefinition bool
	// learned counts the facts that have gone into the shape.
	learned    int
	hypotheses []int
}

func (e *encoder) newSurvey(variable *core.Term) *survey {
	s := &survey{encoder: e, shape: &shape{}, own: []*core.Term{variable}}
	s.places = map[*core.Term]*shape{variable: s.shape}
	return s
}

func (e *encoder) shapeOf(u unknown) *survey {
	s := e.newSurvey(u.variable)
	for _, f := range u.facts {
		before := s.learned
		if f.formula.Op == core.OpOr {
			s.noteAlternatives(u.variable, f.formula)
		} else {
			s.note(f.formula)
		}
		if s.learned > before && f.hypothesis != noHypothesis {
			s.hypotheses = append(s.hypotheses, f.hypothesis)
		}
	}
	return s
}

// noteAlternatives takes a disjunction into account if every branch says what the variable is, or lies in.
func (s *survey) noteAlternatives(variable, disjunction *core.Term) {
	var alternatives []*shape
	var awaited []*core.Term
	worst := needsNothing
	for _, branch := range disjunction.Args {
		if !slices.Contains(s.freeVars(branch), variable) {
			return
		}
		inner := s.shapeOf(s.unknowns([]*core.Term{variable}, branch.Conjuncts())[0])
		switch {
		case inner.shape.isPinned():
		case inner.need >= needsRange:
			worst, awaited = max(worst, inner.need), append(awaited, inner.awaited...)
		case inner.shape.among == nil && (inner.shape.lo == nil || inner.shape.hi == nil):
			return
		}
		alternatives = append(alternatives, inner.shape)
	}
	s.need, s.awaited = max(s.need, worst), append(s.awaited, awaited...)
	if worst == needsNothing && s.shape.alternatives == nil {
		s.shape.alternatives = alternatives
		s.learned++
	}
}

func (s *shape) isPinned() bool { return s.exactly != nil || s.alternatives != nil }

// known gives the value of t, or else nil after noting what it waits for.
func (s *survey) known(t *core.Term, n need) (v *value) {
	if missing := s.missing(t); missing != nil {
		if !s.mentions(t, s.own) {
			s.need, s.awaited = max(s.need, n), append(s.awaited, missing)
		}
		return nil
	}
	if fits(func() { v = s.value(t) }) {
		s.learned++
	} else if n == needsDefinition {
		s.hasHugeDefinition = true
	}
	return v
}

// place gives the shape that stands for t, if t is a part or a view of the variable. What is recorded of a
// view's members reaches the variable; its other fields are lost.
func (s *survey) place(t *core.Term) *shape {
	if len(t.Args) != 1 {
		return s.places[t]
	}
	inner := s.place(t.Args[0])
	if inner == nil {
		return nil
	}
	switch t.Op {
	case core.OpComponent:
		return inner.part(t.Index)
	case core.OpCard:
		return inner.size()
	case core.OpDom:
		return &shape{parts: []*shape{inner.member().part(0)}}
	case core.OpRan:
		return &shape{parts: []*shape{inner.member().part(1)}}
	case core.OpInverse:
		return &shape{parts: []*shape{{parts: []*shape{inner.member().part(1), inner.member().part(0)}}}}
	}
	return nil
}

func (s *survey) note(f *core.Term) {
	s.Spend(2)
	switch f.Op {
	case core.OpEq:
		s.noteEquation(f.Args[0], f.Args[1])
		s.noteEquation(f.Args[1], f.Args[0])
	case core.OpLess:
		s.noteOrder(f.Args[0], f.Args[1], 1)
	case core.OpAtMost:
		s.noteOrder(f.Args[0], f.Args[1], 0)
	case core.OpNot:
		if inner := f.Args[0]; inner.Op == core.OpLess {
			s.noteOrder(inner.Args[1], inner.Args[0], 0)
		} else if inner.Op == core.OpAtMost {
			s.noteOrder(inner.Args[1], inner.Args[0], 1)
		}
	case core.OpIn:
		s.noteMember(f.Args[0], f.Args[1])
		s.notePair(f.Args[1], f.Args[0])
	case core.OpSubset:
		s.noteSubset(f.Args[0], f.Args[1])
		s.noteSuperset(f.Args[1], f.Args[0])
	case core.OpApplyTo:
		s.noteApplication(f.Args[0], f.Args[1], f.Args[2])
		s.notePair(f.Args[0], core.Tuple(f.Args[1], f.Args[2]))
	case core.OpFunction, core.OpIsSequence:
		if p := s.place(f.Args[0]); p != nil {
			p.functional, p.sequence = true, p.sequence || f.Op == core.OpIsSequence
			s.learned++
		}
		if inverse := f.Args[0]; inverse.Op == core.OpInverse && s.place(inverse.Args[0]) != nil {
			s.place(inverse.Args[0]).injective = true
		}
	case core.OpForall:
		s.noteUniversal(f)
	}
}

func (s *survey) noteOrder(below, above *core.Term, gap int64) {
	if p := s.place(below); p != nil {
		if v := s.known(above, needsBound); v != nil {
			p.lower(new(big.Int).Sub(v.Hi, big.NewInt(gap)))
		}
	}
	if p := s.place(above); p != nil {
		if v := s.known(below, needsNothing); v != nil {
			p.raise(new(big.Int).Add(v.Lo, big.NewInt(gap)))
		}
	}
}

func (s *survey) noteEquation(t, other *core.Term) {
	switch t.Op {
	case core.OpVar, core.OpComponent, core.OpTuple:
		if s.reaches(t) {
			if v := s.known(other, s.needFor(other)); v != nil {
				s.distribute(t, v)
			}
		}
		return
	case core.OpCard:
		s.noteOrder(t, other, 0)
		s.noteOrder(other, t, 0)
		return
	case core.OpDom:
		if p := s.place(t.Args[0]); p != nil {
			if v := s.known(other, needsRange); v != nil {
				p.domain = v
			} else if isCountOf(other, t.Args[0]) {
				p.sequence = true
				s.learned++
			}
		}
	}
	if t.Type.Kind == core.SetKind {
		s.noteSubset(t, other)
		s.noteSuperset(t, other)
	}
}

// isCountOf recognises the interval from 1 to the size of set.
func isCountOf(t, set *core.Term) bool {
	return t.Op == core.OpInterval && core.Same(t.Args[0], core.Int(1)) && core.Same(t.Args[1], core.New(core.OpCard, set))
}

// needFor lets a set come before a function that is declared on it, unless the function is itself defined.
func (s *survey) needFor(definition *core.Term) need {
	if op := definition.Op; op == core.OpDom || op == core.OpRan || op == core.OpCard {
		if of := definition.Args[0]; of.Op == core.OpVar && !s.defined[of] {
			return needsNothing
		}
	}
	return needsDefinition
}

// reaches reports whether a pattern of tuples has a place among its leaves.
func (s *survey) reaches(pattern *core.Term) bool {
	return s.place(pattern) != nil || pattern.Op == core.OpTuple && slices.ContainsFunc(pattern.Args, s.reaches)
}

func (s *survey) distribute(pattern *core.Term, v *value) {
	if p := s.place(pattern); p != nil {
		p.equal(v)
	} else if pattern.Op == core.OpTuple {
		for i, arg := range pattern.Args {
			s.distribute(arg, v.Parts[i])
		}
	}
}

func (s *survey) noteApplication(function, argument, result *core.Term) {
	if s.reaches(argument) {
		s.noteMember(argument, core.New(core.OpDom, function))
	}
	if !s.reaches(result) {
		return
	}
	if f, x := s.known(function, needsDefinition), s.known(argument, needsDefinition); f != nil && x != nil {
		fits(func() {
			if applied := s.Apply(f, x); applied.Value != nil {
				s.distribute(result, applied.Value)
			}
		})
	}
}

// notePair records an entry of a table, such as f(a) = b, where that needs no waiting.
func (s *survey) notePair(relation, pair *core.Term) {
	if p := s.place(relation); p != nil && relation.Type.IsRelation() && s.missing(pair) == nil {
		if v := s.known(pair, needsNothing); v != nil {
			p.pairs = append(p.pairs, v)
		}
	}
}

func (s *survey) noteMember(pattern, set *core.Term) {
	if p := s.place(pattern); p != nil {
		s.noteWithin(p, set)
		return
	}
	if pattern.Op != core.OpTuple || !s.reaches(pattern) {
		return
	}
	if set.Op == core.OpProduct {
		s.noteMember(pattern.Args[0], set.Args[0])
		s.noteMember(pattern.Args[1], set.Args[1])
		return
	}
	v := s.known(set, needsRange)
	if v == nil {
		return
	}
	fits(func() {
		if len(pattern.Args) == 2 && !s.reaches(pattern.Args[0]) {
			if key := s.known(pattern.Args[0], needsRange); key != nil {
				s.noteAmong(pattern.Args[1], s.Related(v, key))
				return
			}
		}
		s.noteAmong(pattern, s.Members(v))
	})
}

func (s *survey) noteAmong(pattern *core.Term, members []member) {
	if len(members) == 1 {
		s.distribute(pattern, members[0].Value)
	} else if p := s.place(pattern); p != nil {
		p.within(s.Set(members))
	} else if pattern.Op == core.OpTuple {
		for i, arg := range pattern.Args {
			s.noteAmong(arg, each(members, func(m member) member { return member{When: m.When, Value: m.Value.Parts[i]} }))
		}
	}
}

// noteWithin records that a place is a member of set, or as much of that as is known.
func (s *survey) noteWithin(p *shape, set *core.Term) {
	if s.missing(set) != nil {
		switch set.Op {
		case core.OpInterval:
			if v := s.known(set.Args[0], needsBound); v != nil {
				p.raise(v.Lo)
			}
			if v := s.known(set.Args[1], needsRange); v != nil {
				p.lower(v.Hi)
			}
			return
		case core.OpProduct:
			s.noteWithin(p.part(0), set.Args[0])
			s.noteWithin(p.part(1), set.Args[1])
			return
		case core.OpPowerset:
			s.noteWithin(p.member(), set.Args[0])
			return
		case core.OpDiff:
			s.noteWithin(p, set.Args[0])
			return
		}
	}
	if v := s.known(set, needsRange); v != nil {
		p.within(v)
	}
}

func (s *survey) noteSubset(t, superset *core.Term) {
	switch t.Op {
	case core.OpUnion:
		s.noteSubset(t.Args[0], superset)
		s.noteSubset(t.Args[1], superset)
	case core.OpSet:
		for _, element := range t.Args {
			s.noteMember(element, superset)
		}
	default:
		if p := s.place(t); p != nil {
			s.noteWithin(p.member(), superset)
		}
	}
}

// noteSuperset makes room in t for a subset of known size.
func (s *survey) noteSuperset(t, subset *core.Term) {
	const maxHint = 1 << 12
	if t.Op == core.OpDom || t.Op == core.OpRan {
		t = t.Args[0]
	}
	p := s.place(t)
	if p == nil || s.missing(subset) != nil || s.scope.whole {
		return
	}
	fits(func() {
		if v := s.value(subset); v.Estimate() <= maxHint {
			p.least = max(p.least, s.CertainSize(v))
		}
	})
}

// noteUniversal learns about the members of a set from what is said of them all.
func (s *survey) noteUniversal(f *core.Term) {
	guard := f.Args[0]
	if guard.Op != core.OpIn {
		return
	}
	set := s.place(guard.Args[1])
	if set == nil {
		return
	}
	// The body says nothing of the places outside, since the set may be empty.
	outer, own := s.places, s.own
	defer func() { s.places, s.own = outer, own }()
	s.places, s.own = map[*core.Term]*shape{}, slices.Concat(own, f.Vars)
	if s.locate(guard.Args[0], set.member(), f.Vars) {
		for _, conjunct := range f.Args[1].Conjuncts() {
			s.note(conjunct)
		}
	}
}

// locate gives places to the leaves of a pattern. It is false unless the pattern matches every value.
func (s *survey) locate(pattern *core.Term, p *shape, vars []*core.Term) bool {
	if pattern.Op == core.OpTuple {
		for i, arg := range pattern.Args {
			if !s.locate(arg, p.part(i), vars) {
				return false
			}
		}
		return true
	}
	if !slices.Contains(vars, pattern) || s.places[pattern] != nil {
		return false
	}
	s.places[pattern] = p
	return true
}
