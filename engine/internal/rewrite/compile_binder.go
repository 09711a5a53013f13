package rewrite

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

func binderOf(t *slog.Term) typing.Binder {
	b, ok := typing.BinderOf(t)
	if !ok {
		refuse(t, source.Type, "%s is malformed: see the forms of foreach, exists, let and ris", t.Name)
	}
	return b
}

// bind brings variables into scope as slots of b, and gives the function that takes them out again.
func (c *compiler) bind(b *binder, variables []*slog.Term) func() {
	hidden := lists.Map(variables, func(v *slog.Term) *term { return c.bound[v.Name] })
	for i, v := range variables {
		if !c.inRule || hidden[i] == nil && c.own[v.Name] == nil {
			c.bound[v.Name] = b.newSlot()
		}
	}
	return func() {
		for i, v := range slices.Backward(variables) {
			c.bound[v.Name] = hidden[i]
		}
	}
}

// pattern compiles what stands before "in", where each _ is one more slot of b.
func (c *compiler) pattern(b *binder, t *slog.Term) *term {
	outer := c.clause
	c.clause = b
	pattern := c.value(t)
	c.clause = outer
	if !isPattern(pattern) {
		refuse(t, source.Type, "%s cannot be bound: a pattern is a variable or a tuple of patterns", t)
	}
	return pattern
}

func (c *compiler) quantifier(t *slog.Term) *term {
	b := binderOf(t)
	name, negative := strings.CutPrefix(t.Name, "n")
	universal := name != "exists"
	// A negation keeps the definitions of a negative form, as its meaning, and those of any other on trust.
	keepsDefs := !b.DefsMayFail() && (universal || len(b.Ranges) > 0)
	trusts := keepsDefs && (c.inRule || c.program.Negation == AsWritten)
	inside := negative && keepsDefs && !trusts
	k := existsGoal
	if universal != inside {
		k = foreachGoal
	}
	f := c.ranged(k, b.Ranges, func() *term {
		locals := &binder{}
		defer c.bind(locals, b.Locals)()
		defs, body := c.formula(b.Defs), c.formula(b.Body)
		if inside {
			body = negation(body)
		}
		switch {
		case trusts && len(b.Locals) == 0:
			return given(defs, body)
		case trusts:
			return binding(letGoal, "", locals, defs, body)
		case len(b.Locals) == 0:
			return and(defs, body)
		}
		return binding(someGoal, "", locals, and(defs, body))
	})
	if negative && !inside {
		return negation(f)
	}
	return f
}

func (c *compiler) ranged(k kind, ranges []typing.Range, body func() *term) *term {
	if len(ranges) == 0 {
		return body()
	}
	return c.needing(func() *term {
		b, set := &binder{}, c.value(ranges[0].Set)
		defer c.bind(b, ranges[0].Bound())()
		f := binding(k, needsShape, b, c.pattern(b, ranges[0].Pattern), set, c.ranged(k, ranges[1:], body))
		if c.inRule || c.program.Negation == AsWritten {
			return f
		}
		return withShapes(f)
	})
}

func isComprehension(t *slog.Term) bool { return t.Name == "ris" && typing.IsBinder(t) }

func (c *compiler) comprehension(t *slog.Term, result *term) *term {
	b := binderOf(t)
	set := comprehension{binder: &binder{}, result: result}
	for _, r := range b.Ranges {
		source := c.value(r.Set)
		defer c.bind(set.binder, r.Bound())()
		set.ranges = append(set.ranges, member(c.pattern(set.binder, r.Pattern), source))
	}
	ranging := len(set.binder.slots)
	defer c.bind(set.binder, b.Locals)()
	outer := c.needs
	c.needs = &needs{binder: set.binder}
	set.pattern = set.ranges[0].args[0]
	if b.Pattern != b.Ranges[0].Pattern {
		set.pattern = c.value(b.Pattern)
	}
	var conjuncts []*term
	for _, conjunct := range and(c.formula(b.Defs), c.formula(b.Body), and(c.needs.conditions...)).operands(andGoal) {
		// A local that runs through a set may take several values for one member of the domain.
		if conjunct.kind == memberGoal && isPattern(conjunct.args[0]) && !conjunct.args[1].mentions(set.binder) &&
			slices.ContainsFunc(set.binder.slots[ranging:], conjunct.holds) {
			set.ranges = append(set.ranges, conjunct)
		} else {
			conjuncts = append(conjuncts, conjunct)
		}
	}
	c.needs = outer
	set.filter = and(conjuncts...)
	if len(set.binder.slots) > ranging {
		set.filter = binding(someGoal, "", set.binder, set.filter)
	}
	if slices.ContainsFunc(set.ranges, func(r *term) bool { return r.args[1].mentions(set.binder) }) {
		refuse(t, source.Unsupported, "one domain of this ris depends on another")
	}
	return set.goal()
}

// holds reports whether a slot occurs in t, outside the remainders of sets.
func (t *term) holds(slot *term) bool {
	return t == slot || slices.ContainsFunc(t.args, func(arg *term) bool { return arg.holds(slot) })
}

// inComprehension tests one member, and leaves the others alone.
func (c *compiler) inComprehension(t *slog.Term) *term {
	x := c.value(t.Args[0])
	set := comprehensionOf(c.comprehension(t.Args[1], x))
	if set.pattern.kind == slotTerm && set.pattern == set.ranges[0].args[0] && len(set.binder.slots) == 1 {
		passes := binding(existsGoal, needsShape, set.binder, set.pattern, singleton(x), set.filter)
		return and(member(x, set.ranges[0].args[1]), passes)
	}
	f := set.where(equal(x, set.pattern))
	for _, r := range slices.Backward(set.ranges) {
		f = binding(existsGoal, skipsOthers, set.binder, r.args[0], r.args[1], f)
	}
	return f
}

// isCollection tells {X : P} from the set of one constant, such as {t:a}.
func isCollection(t *slog.Term) bool {
	return len(t.Args) == 1 && t.Rest == nil && t.Args[0].Is(":", 2) &&
		t.Args[0].Args[0].Kind == slog.Variable && t.Args[0].Args[1].Kind == slog.Compound
}

func (c *compiler) collection(t *slog.Term) *term {
	b, name := &binder{}, c.needs.binder.newSlot()
	defer c.bind(b, t.Args[:1])()
	c.need(binding(controlGoal, collect, b, name, c.value(t.Args[0]), c.formula(t.Args[1])))
	return name
}
