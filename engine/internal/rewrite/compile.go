package rewrite

// The compiler turns {log}'s syntax into terms. It reduces the connectives to and, or and negation, and gives each
// variable a slot. What a value takes for granted becomes a condition beside its constraint, which a negation keeps:
// X in {1/R} needs set(R), and so does X nin {1/R}.

import (
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A compiler turns one clause into terms.
type compiler struct {
	program *Program
	clause  *binder
	// own are the clause's variables, and names lists those that an answer shows. bound are those of the binders in
	// scope.
	own, bound map[string]*term
	names      []string
	// decs are those of the clause's own variables, which hold wherever they stand.
	decs []*slog.Term
	// needs is what the values of the constraint being compiled take for granted.
	needs          *needs
	inRule, inGoal bool
}

// needs are the sorts of remainders and bounds, and the definitions of sets that are given a name.
type needs struct {
	binder     *binder
	conditions []*term
}

func newCompiler(p *Program) *compiler {
	b := &binder{}
	return &compiler{program: p, clause: b, own: map[string]*term{}, bound: map[string]*term{}, needs: &needs{binder: b}}
}

// parsed reads the text of a rule.
func parsed(text string) *slog.Term {
	t, err := slog.ReadGoal(source.NewFile("built-in", text))
	if err != nil {
		panic(err)
	}
	return t
}

func (c *compiler) rule(t *slog.Term) *clause {
	head, body := t.Head(), t.Body()
	params := lists.Map(head.Args, c.value)
	return &clause{binder: c.clause, head: params, body: c.body(and(and(c.needs.conditions...), c.formula(body)))}
}

// body completes that of a clause or a goal, and puts the types of its variables first.
func (c *compiler) body(body *term) *term {
	if c.program.Negation == Complement {
		body = total(body)
	}
	return and(append(lists.Map(c.decs, func(dec *slog.Term) *term {
		return goal(typeGoal, c.value(dec.Args[0]), c.typeExpression(dec.Args[1]))
	}), body)...)
}

// typeExpression gives nothing to check for a type variable.
func (c *compiler) typeExpression(t *slog.Term) *term {
	switch t.Kind {
	case slog.Variable:
		return wildcard
	case slog.List:
		return listOf(lists.Map(t.Args, c.typeExpression), emptyList)
	}
	return compound(t.Name, lists.Map(t.Args, c.typeExpression)...)
}

func (c *compiler) formula(t *slog.Term) *term {
	if t.Kind == slog.Variable {
		f := named(controlGoal, callValue, c.value(t))
		f.source = t
		return f
	}
	if !t.IsCallable() {
		refuse(t, source.Type, "%s is a value, but a formula is needed here", t)
	}
	if parts, ok := typing.Subformulas(t); ok {
		return connective(t.Name, lists.Map(parts, c.formula))
	}
	switch {
	case t.Is("dec", 2):
		return c.dec(t)
	case t.Is("true", 0), typing.IsSolverSwitch(t) && !c.program.defines(t):
		return truth
	case (t.Is("false", 0) || t.Is("fail", 0)) && !c.program.defines(t):
		return falsehood
	case t.Is(",", 2), t.Is(";", 2):
		refuse(t, source.Syntax, "formulas are joined with & and or, not with %q", t.Name)
	case typing.IsBinder(t) && t.Name != "ris":
		return c.quantifier(t)
	}
	return c.needing(func() *term { return c.constraint(t) })
}

func connective(name string, parts []*term) *term {
	switch name {
	case "&":
		return and(parts...)
	case "or":
		return or(parts...)
	case "implies":
		return or(negation(parts[0]), parts[1])
	case "nimplies":
		return and(parts[0], negation(parts[1]))
	case "neg", "cneg":
		return negation(parts[0])
	case "naf", "!":
		return named(controlGoal, name, parts...)
	case "call", "solve", "p_t_solve", "t_solve", "delay":
		return parts[0]
	}
	panic(misplaced(name))
}

// needing compiles a formula under what its values need.
func (c *compiler) needing(compile func() *term) *term {
	outer := c.needs
	c.needs = &needs{binder: &binder{}}
	f, needed := compile(), c.needs
	c.needs = outer
	if len(needed.binder.slots) > 0 {
		return binding(letGoal, "", needed.binder, and(needed.conditions...), f)
	}
	return given(and(needed.conditions...), f)
}

func (c *compiler) dec(t *slog.Term) *term {
	variables := t.Args[:1]
	if t.Args[0].Kind == slog.List {
		variables = t.Args[0].Args
	}
	var local []*term
	for _, v := range variables {
		switch {
		case !c.program.typed:
		case c.bound[v.Name] != nil:
			local = append(local, goal(typeGoal, c.bound[v.Name], c.typeExpression(t.Args[1])))
		default:
			c.decs = append(c.decs, slog.Call("dec", v, t.Args[1]))
		}
	}
	return and(local...)
}

func (c *compiler) constraint(t *slog.Term) *term {
	switch {
	case t.Is("bool", 2):
		value, f := c.value(t.Args[0]), c.formula(t.Args[1])
		return or(and(f, equal(value, atom("true"))), and(negation(f), equal(value, atom("false"))))
	case (t.Is("=", 2) || t.Is("is", 2)) && isComprehension(t.Args[1]):
		return c.comprehension(t.Args[1], c.value(t.Args[0]))
	case t.Is("in", 2) && isComprehension(t.Args[1]):
		return c.inComprehension(t)
	case t.Is("nin", 2) && isComprehension(t.Args[1]):
		return negation(c.inComprehension(t))
	}
	args := lists.Map(t.Args, c.value)
	f := c.builtin(t, args)
	if f == nil {
		f = named(callGoal, t.Name, args...)
		if !c.program.defines(t) && (observesOrder(t) || isUnsupported(t) || t.Is("labeling", 1)) {
			f.kind = controlGoal
		}
	}
	if !c.inRule {
		f.source = t
	}
	if f.kind == callGoal && c.inGoal && !c.program.defines(t) {
		c.program.refuseUndefined(f)
	}
	return f
}

// builtin gives nil when t is no built-in constraint.
func (c *compiler) builtin(t *slog.Term, args []*term) *term {
	isFixed := typing.IsConstraint(t)
	if !isFixed && !c.inRule && c.program.defines(t) {
		return nil
	}
	if f := positiveConstraint(t.Name, args, isFixed); f != nil {
		return f
	}
	for _, prefix := range []string{"n_", "n"} {
		name, ok := strings.CutPrefix(t.Name, prefix)
		if ok && (isFixed || !c.program.defines(slog.Call(name, t.Args...))) {
			if f := positiveConstraint(name, args, isFixed); f != nil {
				return negation(f)
			}
		}
	}
	return nil
}

func positiveConstraint(name string, args []*term, isFixed bool) *term {
	switch {
	case name != productName && len(args) > 0 && len(rules[name].params) == len(args):
		return builtin(name, args...)
	case !isFixed:
		return nil
	case name == "=", name == "eq":
		return equal(args[0], args[1])
	case name == "in":
		return member(args[0], args[1])
	case name == "set", name == "integer":
		return ofSort(name, args[0])
	case name == "pair":
		return isPair(args[0])
	case name == "size", name == "sum":
		return named(aggregateGoal, name, args...)
	case comparisonNamed(name) != comparison{}:
		return compare(args[0], name, args[1])
	}
	return nil
}
