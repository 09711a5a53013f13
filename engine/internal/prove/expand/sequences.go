package expand

// Lengths without counting. Each function here works out, from the form of a relation, a condition under which it is a
// function on an interval. If s is one on 1..n and t on 1..m, then s \/ shift(t, n) is one on 1..n+m, and has n + m
// pairs. The condition goes into every formula that uses the segment, so one that is too strong only loses the short
// cut.

import (
	"cmp"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/prove/logic"
)

// A segment says that, when a condition holds, a relation is a function on
// low..high, and low is at most high + 1. The operators on sequences join and
// cut segments, so sizes follow by arithmetic, with no counting.
type segment struct{ when, low, high *logic.Term }

func (e *Expander) noSegment() segment { return segment{e.False, e.Integer(1), e.Integer(0)} }

func (e *Expander) length(s segment) *logic.Term { return e.Offset(e.Sub(s.high, s.low), 1) }

func (e *Expander) segmentOf(relation *core.Term) segment {
	relation = e.problem.Resolve(relation)
	if e.isOpaque(relation) {
		return segment{e.Sequence(e.scalar(relation)), e.Integer(1), e.count(relation)}
	}
	args := relation.Args
	switch relation.Op {
	case core.OpVar:
		if d := e.problem.definitions[relation]; d.length != nil {
			return segment{e.True, e.Integer(1), e.scalar(d.length)}
		}
	case core.OpSet:
		return e.listedSegment(relation)
	case core.OpShift:
		s, by := e.segmentOf(args[0]), e.scalar(args[1])
		return segment{s.when, e.Add(s.low, by), e.Add(s.high, by)}
	case core.OpUnion, core.OpOverride:
		return e.joined(e.segmentOf(args[0]), e.segmentOf(args[1]), relation.Op == core.OpOverride)
	case core.OpDomKeep, core.OpDomDrop:
		if part := e.intervalOf(args[0]); part.when != e.False {
			return e.cut(e.segmentOf(args[1]), part, relation.Op == core.OpDomKeep)
		}
	}
	if _, only := e.lookup(relation, e.fresh(core.IntType)); only {
		if s := e.intervalOf(core.New(core.OpDom, relation)); s.when != e.False {
			return s
		}
	}
	switch relation.Op {
	case core.OpSetOf:
		return e.renumbered(relation)
	case core.OpCompose:
		s := e.segmentOf(args[0])
		if s.when != e.False {
			losesNone := core.New(core.OpSubset, core.New(core.OpRan, args[0]), core.New(core.OpDom, args[1]))
			s.when = e.And(s.when, e.isFunction(args[1]), e.Formula(losesNone))
		}
		return s
	}
	return e.noSegment()
}

// renumbered recognises a comprehension that has one pair for each of a segment, with the index moved or mirrored.
// Before the index and the item it may bind values of functions.
func (e *Expander) renumbered(set *core.Term) (s segment) {
	e.under(set.Vars, func() *logic.Term {
		s = e.renumberedOver(set.Vars, set.Args[0].Conjuncts(), set.Args[1])
		return nil
	})
	return s
}

func (e *Expander) renumberedOver(vars, conjuncts []*core.Term, pair *core.Term) segment {
	if len(vars) != len(conjuncts)+1 || len(conjuncts) == 0 {
		return e.noSegment()
	}
	c := conjuncts[0]
	if c.Op != core.OpIn || c.Args[0].Op != core.OpTuple || len(c.Args[0].Args) != 2 || c.Args[1].Mentions(vars...) {
		return e.noSegment()
	}
	key, item, source := c.Args[0].Args[0], c.Args[0].Args[1], c.Args[1]
	if len(conjuncts) > 1 {
		if item != vars[0] || key.Mentions(vars...) {
			return e.noSegment()
		}
		value, only := e.lookup(source, e.Row(key))
		s := e.renumberedOver(vars[1:], conjuncts[1:], pair)
		put := func(t *logic.Term) *logic.Term { return e.Substitute(t, e.Row(item), value) }
		return segment{e.And(e.Truth(only), e.inDomain(source, e.Row(key)), put(s.when)), put(s.low), put(s.high)}
	}
	if key != vars[0] || item != vars[1] || !isIndexed(source) {
		return e.noSegment()
	}
	step, offset := e.Isolate(e.Row(pair)[0], e.scalar(key))
	if offset == nil || !step.IsUnit() || offset.Mentions(e.Row(item)...) {
		return e.noSegment()
	}
	s := e.segmentOf(source)
	if step.Sign() < 0 {
		return segment{s.when, e.Sub(offset, s.high), e.Sub(offset, s.low)}
	}
	return segment{s.when, e.Add(offset, s.low), e.Add(offset, s.high)}
}

// intervalOf reads a set of integers as an interval.
func (e *Expander) intervalOf(set *core.Term) segment {
	x := e.NewVar(e.Int)
	member := e.member(set, row{x})
	if point := e.Solve(member, x); point != nil {
		return segment{e.True, point, point}
	}
	lows, highs, others := e.Bounds(member.Conjuncts(), x)
	if len(lows) != 1 || len(highs) != 1 || len(others) > 0 {
		return e.noSegment()
	}
	return segment{e.AtMost(lows[0], e.Offset(highs[0], 1)), lows[0], highs[0]}
}

func (e *Expander) listedSegment(literal *core.Term) segment {
	s := segment{e.True, e.Integer(1), e.Integer(0)}
	for i, member := range literal.Args {
		key := e.listed(member)[0]
		if i == 0 {
			s.low = key
		} else if key != e.Offset(s.high, 1) {
			return e.noSegment()
		}
		s.high = key
	}
	return s
}

func (e *Expander) either(condition *logic.Term, yes, no segment) segment {
	when := e.Or(e.And(condition, yes.when), e.And(e.Not(condition), no.when))
	return segment{when, e.If(condition, yes.low, no.low), e.If(condition, yes.high, no.high)}
}

func (e *Expander) contains(whole, part segment) *logic.Term {
	return e.And(e.AtMost(whole.low, part.low), e.AtMost(part.high, whole.high))
}

func (e *Expander) joined(a, b segment, overrides bool) segment {
	both := e.And(a.when, b.when)
	follows, precedes := e.Eq(e.Offset(a.high, 1), b.low), e.Eq(e.Offset(b.high, 1), a.low)
	switch {
	case precedes == e.True:
		return segment{both, b.low, a.high}
	case overrides:
		return e.either(follows, segment{both, a.low, b.high}, segment{e.And(both, e.contains(a, b)), a.low, a.high})
	}
	return segment{e.And(both, follows), a.low, b.high}
}

func (e *Expander) cut(whole, part segment, keeps bool) segment {
	fits := e.And(whole.when, part.when, e.contains(whole, part))
	if keeps {
		return segment{fits, part.low, part.high}
	}
	atEnd := e.Eq(part.high, whole.high)
	if atEnd == e.True {
		return segment{fits, whole.low, e.Offset(part.low, -1)}
	}
	return segment{e.And(fits, e.Eq(part.low, whole.low)), e.Offset(part.high, 1), whole.high}
}

func (e *Expander) isSequence(relation *core.Term) *logic.Term {
	relation = e.problem.Resolve(relation)
	if e.isOpaque(relation) {
		return e.segmentOf(relation).when
	}
	plainly := e.startsAtOne(e.segmentOf(relation))
	if plainly == e.True {
		return plainly
	}
	return e.Or(plainly, e.Sequence(e.scalar(relation)))
}

func (e *Expander) startsAtOne(s segment) *logic.Term {
	return e.And(s.when, e.Eq(s.low, e.Integer(1)))
}

// noteSegment records what the form of a relation says of set, which is its
// translation. The form is lost where set comes to stand for a variable, as in a function to sequences.
func (e *Expander) noteSegment(relation *core.Term, set *logic.Term) {
	if set.Op != logic.OpLambda || !set.IsGround() || !isIndexed(relation) || e.notes[set] != nil {
		return
	}
	e.notes[set] = e.True
	// A set may simplify to a ground one, such as {}, while its form still has a bound variable.
	if s := e.segmentOf(relation); s.when != e.False && s.when.IsGround() && s.low.IsGround() && s.high.IsGround() {
		size := e.Builtin(logic.Size, e.Int, set)
		e.notes[set] = e.And(e.Implies(e.startsAtOne(s), e.Sequence(set)), e.Implies(s.when, e.Eq(size, e.length(s))))
		if count := e.Count(set.Vars, set.Args[0]); count.Op == logic.OpTotal {
			e.notes[count] = e.Implies(s.when, e.Eq(count, e.length(s)))
		}
	}
}

func isIndexed(set *core.Term) bool {
	return set.Type.IsRelation() && set.Type.From().Kind == core.IntKind
}

// Note gives a valid formula about a ground term, which only its source shows.
func (e *Expander) Note(t *logic.Term) *logic.Term { return cmp.Or(e.notes[t], e.True) }
