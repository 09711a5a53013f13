package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A clauseLinter checks the names of one clause. It says at most one thing about each.
type clauseLinter struct {
	*linter
	Part
	*body
	// head lists the variables of the head.
	head   []string
	inHead map[string]bool
}

func (l *linter) checkClause(part Part) {
	c := &clauseLinter{linter: l, Part: part, body: l.bodyOf(part.Clause), inHead: map[string]bool{}}
	for _, v := range variablesOf(part.Head) {
		if !c.inHead[v.Name] && part.Kind == Operation && l.roles[v.Name] == undeclared {
			defer c.checkInputOrOutput(v)
		}
		c.head, c.inHead[v.Name] = append(c.head, v.Name), true
	}
	for _, name := range c.names {
		switch uses := c.uses[name]; {
		case c.inHead[name]:
		case l.roles[name] != undeclared && c.checkDeclared(uses):
		case isNext(uses[0].Term) && c.checkNextValue(uses):
		case !strings.HasPrefix(name, "_") && c.checkUsedOnce(uses):
		default:
			c.checkShared(uses)
		}
	}
	for _, constraint := range c.constraints {
		c.checkArithmetic(constraint)
	}
}

// absent lists the declared names of some roles that the head lacks.
func (c *clauseLinter) absent(roles ...role) []string {
	return slices.DeleteFunc(slices.Clone(c.declared), func(name string) bool {
		return c.inHead[name] || !slices.Contains(roles, c.roles[name])
	})
}

func (c *clauseLinter) unused(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return c.uses[name] != nil })
}

// checkInputOrOutput looks at a name in the head of an operation that no declaration gives a meaning.
func (c *clauseLinter) checkInputOrOutput(v *slog.Term) {
	const noNextValue = "%s is the next value of no state variable, so %s takes it for an input or output%s"
	stem, absent := strings.TrimSuffix(v.Name, "_"), c.absent(next)
	switch {
	case !isNext(v):
		c.checkUnmarked(v)
	case c.roles[stem] == parameter:
		c.slip(v, "%s is no next value: %s is a parameter, and only a state variable can change", v, stem)
	case resembling(v.Name, absent) != "":
		c.slip(v, noNextValue, v, c.Head.Name, didYouMean(resembling(v.Name, absent)))
	case c.inHead[stem] && c.roles[stem] == undeclared:
		c.slip(v, noNextValue, v, c.Head.Name, "; is "+stem+" missing from variables([..])?")
	case slices.ContainsFunc(absent, func(name string) bool { return c.inHead[strings.TrimSuffix(name, "_")] }):
		c.doubt(v, noNextValue, v, c.Head.Name, "")
	}
}

// checkUnmarked looks for a declared name behind an input or output without a final _.
func (c *clauseLinter) checkUnmarked(v *slog.Term) {
	const notDeclared = "%s is not declared, so %s takes it for an input or output%s"
	changes := slices.ContainsFunc(c.head, func(name string) bool { return c.roles[name] == next })
	before := strings.TrimRight(v.Name, "0123456789")
	switch near := mistyped(v.Name, c.absent(parameter, state)); {
	case v.Name[0] == '_' && c.roles[v.Name[1:]] == state && !c.inHead[v.Name[1:]+"_"]:
		c.slip(v, notDeclared, v, c.Head.Name, didYouMean(v.Name[1:]+"_"))
	case c.roles[before] == state && c.inHead[before] && !changes && c.strongest(c.uses[v.Name]) == computed:
		c.doubt(v, notDeclared, v, c.Head.Name, didYouMean(before+"_"))
	case near != "" && !isShort(v.Name) && c.uses[near] == nil && c.uses[v.Name] != nil:
		c.doubt(v, notDeclared, v, c.Head.Name, didYouMean(near))
	}
}

// checkDeclared looks at a declared name that is not in the head, and reports whether it said anything.
func (c *clauseLinter) checkDeclared(uses []*use) bool {
	v, r := uses[0].Term, c.roles[uses[0].Name]
	isPassed := func(u *use) bool { return u.passedAs.predicate != nil }
	switch {
	case c.Kind == helper, c.Kind == Theorem && r == next:
		return c.checkInHelper(uses)
	case c.Kind == Axiom && r != parameter:
		c.slip(v, "%s is a %s, but the axiom %s can speak only of parameters", v, r, c.Head.Name)
	case c.Kind == Operation || r != next:
		c.slip(v, notInHead, r, v, c.Head.Name)
	case c.inHead[strings.TrimSuffix(v.Name, "_")] && c.Kind != Initial && slices.ContainsFunc(uses, isPassed):
		return false // it says what an operation can do in this state
	default:
		c.slip(v, "%s is a next value, but %s is no operation%s", v, c.Head.Name, didYouMean(strings.TrimSuffix(v.Name, "_")))
	}
	return true
}

const notInHead = "the %s %s is not in the head of %s, so here it is a new variable; add it to the head"

// checkInHelper allows for a helper that was written without the machine in mind, and has a local of a declared name.
// Such a local is given a value, and then used.
func (c *clauseLinter) checkInHelper(uses []*use) bool {
	v, r, m := uses[0].Term, c.roles[uses[0].Name], c.strongest(uses)
	isIdle := func(u *use) bool { return u.isAlone() && c.modeOf(u) < matched }
	switch {
	case m == witness, m == ignored, m == factor && r != parameter && isShort(v.Name), c.isStandardHelper():
		return false
	case m < chosen, slices.ContainsFunc(uses, isIdle):
		c.slip(v, notInHead, r, v, c.Head.Name)
	case r == next && c.isCalledWithout(v.Name), r != next && m != computed && !isShort(v.Name):
		c.doubt(v, notInHead+", or rename it", r, v, c.Head.Name)
	default:
		return false
	}
	return true
}

func (c *clauseLinter) isStandardHelper() bool {
	return slog.Helper(c.Head.Name) != "" && !slices.ContainsFunc(c.names, func(name string) bool { return !c.inHead[name] && !c.typed[name] })
}

// isCalledWithout reports whether an operation that lacks a next value calls this clause.
func (c *clauseLinter) isCalledWithout(nextValue string) bool {
	without := slices.DeleteFunc(slices.Clone(c.Parts), func(p Part) bool { return p.Kind != Operation || countIn(p.Head, nextValue) > 0 })
	return slices.ContainsFunc(c.withCallees(without...), func(p Part) bool { return p.Clause == c.Clause })
}

// checkNextValue looks at a local with a final _, and reports whether it is a misspelt next value.
// One that names a state between two steps is used twice, and the true next value is used too.
func (c *clauseLinter) checkNextValue(uses []*use) bool {
	v := uses[0].Term
	candidates := slices.DeleteFunc(slices.Clone(c.head), func(name string) bool { return !strings.HasSuffix(name, "_") })
	meant := resembling(v.Name, c.unused(candidates))
	if meant == "" && c.Kind == Operation {
		meant = source.Nearest(v.Name, c.absent(next))
		if meant == "" && slices.ContainsFunc(uses, c.isSuspect) {
			meant = resembling(v.Name, c.absent(next))
		}
	}
	if alone := lists.Find(uses, (*use).isAlone); meant == "" && alone != nil {
		v, meant = alone.Term, mistyped(v.Name, candidates)
		if c.isSuspect(alone) {
			meant = cmp.Or(meant, source.Nearest(v.Name, candidates))
		}
	}
	if meant != "" {
		c.slip(v, "%s is not in the head of %s, so it is no next value%s", v, c.Head.Name, didYouMean(meant))
	}
	return meant != ""
}

// isSuspect reports a use that is alone where that makes its formula say little or nothing.
func (c *clauseLinter) isSuspect(u *use) bool {
	m := c.modeOf(u)
	return u.isAlone() && (m == read || m == chosen || m == computed || m == matched && u.negated)
}

// checkUsedOnce reports whether it found a local that stands alone for no good reason, or looks like another name.
func (c *clauseLinter) checkUsedOnce(uses []*use) bool {
	alone := cmp.Or(lists.Find(uses, c.isSuspect), lists.Find(uses, (*use).isAlone))
	// The translator gives a dec to a bound name of the machine, however often that is used.
	if alone == nil || c.Authors[alone.Pos.File] == Either && c.typed[alone.Name] {
		return false
	}
	others := slices.Concat(c.head, c.names, c.declared)
	meant := cmp.Or(mistyped(alone.Name, others), source.Nearest(alone.Name, c.unused(c.head)))
	switch {
	case c.isSuspect(alone):
		meant = cmp.Or(meant, source.Nearest(alone.Name, others))
	case mistyped(alone.Name, others) == "":
		return false
	}
	where := c.Head.Name
	if len(uses) > 1 {
		where = "this branch of " + where
	}
	c.doubt(alone.Term, "%s is used only once in %s, so it may be any value%s", alone.Term, where,
		cmp.Or(didYouMean(meant), "; if that is meant, write _"+alone.Name))
	return true
}

// checkShared looks for a local that a foreach computes for each member, but does not list.
func (c *clauseLinter) checkShared(uses []*use) {
	first := uses[0]
	isElsewhere := func(u *use) bool { return u.foreach != first.foreach }
	if m := c.strongest(uses); first.foreach != nil && !slices.ContainsFunc(uses, isElsewhere) && (m == computed || m == matched) {
		c.doubt(first.Term, "%s has one value for all members of this foreach; for one each, write foreach(X in A, [%[1]s], P, Definition)", first.Term)
	}
}

// checkArithmetic looks for an integer expression in a constraint that does not work it out.
func (c *clauseLinter) checkArithmetic(t *slog.Term) {
	if typing.ConstraintOf(t).Evaluates() {
		return
	}
	for i, arg := range t.Args {
		arg.Walk(func(part *slog.Term) bool {
			_, isArithmetic := typing.Arithmetic(part)
			switch {
			case !isArithmetic:
				return !typing.IsBinder(part) && !isComprehension(part)
			case slices.ContainsFunc(part.Args, isNoNumber):
			case t.Name == "=" && part == arg:
				c.doubt(t, "= does not work out %s in {log}; write %s is %[1]s", part, t.Args[1-i])
			case t.Name == "neq" && part == arg:
				c.doubt(t, `neq does not work out %s in {log}; write =\=`, part)
			default:
				c.doubt(part, "%s is not worked out here in {log}; name it first, as in N is %[1]s", part)
			}
			return false
		})
	}
}

func isNoNumber(t *slog.Term) bool {
	return t.Kind != slog.Variable && t.Kind != slog.Integer && t.Kind != slog.Compound
}
