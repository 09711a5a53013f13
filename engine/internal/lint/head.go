package lint

// The declarations reach a clause only through the names in its head. These checks find a name that misses them.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// checkMarked looks at an input or output of an operation that has the final _ of a next value.
func (c *clauseLinter) checkMarked(v *slog.Term) {
	const noNextValue = "%s is the next value of no state variable, so %s takes it for an input or output%s"
	stem, absent := strings.TrimSuffix(v.Name, "_"), c.absentNextValues()
	// These are likely meant, as the operation takes the value before.
	likely := slices.DeleteFunc(slices.Clone(absent), func(name string) bool { return !c.inHead[strings.TrimSuffix(name, "_")] })
	meant := cmp.Or(source.Nearest(v.Name, absent), resembling(v.Name, likely))
	switch {
	case c.roles[stem] == parameter:
		c.slip(v, "%s is no next value: %s is a parameter, and only a state variable can change", v, stem)
	case meant != "":
		c.slip(v, noNextValue, v, c.Head.Name, source.DidYouMean(meant))
	case c.inHead[stem] && c.roles[stem] == undeclared:
		c.slip(v, noNextValue, v, c.Head.Name, "; is "+stem+" missing from variables([..])?")
	case len(likely) > 0, resembling(v.Name, absent) != "":
		c.doubt(v, noNextValue, v, c.Head.Name, source.DidYouMean(resembling(v.Name, absent)))
	}
}

// checkUnmarked looks for a declared name behind an input or output without a final _.
func (c *clauseLinter) checkUnmarked(v *slog.Term) {
	const notDeclared = "%s is not declared, so %s takes it for an input or output%s"
	changes := slices.ContainsFunc(c.head, func(name string) bool { return c.roles[name] == next })
	before := strings.TrimRight(v.Name, "0123456789")
	near := mistyped(v.Name, c.declared)
	switch {
	case v.Name[0] == '_' && c.roles[v.Name[1:]] == state && !c.inHead[v.Name[1:]+"_"]:
		c.slip(v, notDeclared, v, c.Head.Name, source.DidYouMean(v.Name[1:]+"_"))
	case c.roles[before] == state && c.inHead[before] && !changes && c.strongest(c.uses[v.Name]) == computed:
		c.doubt(v, notDeclared, v, c.Head.Name, source.DidYouMean(before+"_"))
	case near != "" && c.roles[near] != next && !c.inHead[near] && !isShort(v.Name) && c.uses[near] == nil && c.uses[v.Name] != nil:
		c.doubt(v, notDeclared, v, c.Head.Name, source.DidYouMean(near))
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
		c.slip(v, "%s is a next value, but %s is no operation%s", v, c.Head.Name, source.DidYouMean(strings.TrimSuffix(v.Name, "_")))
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
	case m == unneeded, m == ignored, c.isStandardHelper():
		return false
	case m == witness && r == state && isShort(v.Name):
		c.doubt(v, notInHead+", or rename it", r, v, c.Head.Name)
	case m < chosen, slices.ContainsFunc(uses, isIdle):
		c.slip(v, notInHead, r, v, c.Head.Name)
	case r == next && c.isCalledWithout(v.Name), r != next && m != computed && !isShort(v.Name):
		c.doubt(v, notInHead+", or rename it", r, v, c.Head.Name)
	default:
		return false
	}
	return true
}

// isStandardHelper reports one that the translator writes, whatever names the machine has.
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
		meant = source.Nearest(v.Name, c.absentNextValues())
		if meant == "" && slices.ContainsFunc(uses, c.isSuspect) {
			meant = resembling(v.Name, c.absentNextValues())
		}
	}
	if alone := lists.Find(uses, (*use).isAlone); meant == "" && alone != nil {
		v, meant = alone.Term, mistyped(v.Name, candidates)
		if c.isSuspect(alone) {
			meant = cmp.Or(meant, source.Nearest(v.Name, candidates))
		}
	}
	if meant != "" {
		c.slip(v, "%s is not in the head of %s, so it is no next value%s", v, c.Head.Name, source.DidYouMean(meant))
	}
	return meant != ""
}
