package lint

// A local variable may take any value that suits its clause. These checks find one that is likely not meant to.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
)

// isSuspect reports a use that is alone where that makes its formula say little or nothing.
func (c *clauseLinter) isSuspect(u *use) bool {
	m := c.modeOf(u)
	return u.isAlone() && (m == read || m == chosen || m == computed ||
		m == matched && (u.negated || isNext(u.Term) && u.passedAs.predicate == nil))
}

// mayBeTranslated reports a local that the translator may have written. It gives each a dec, however often it is used.
func (c *clauseLinter) mayBeTranslated(name string) bool {
	return c.Authors[c.Head.Pos.File] == Either && c.typed[name]
}

// checkUsedOnce reports whether it found a local that stands alone for no good reason, or looks like another name.
func (c *clauseLinter) checkUsedOnce(uses []*use) bool {
	alone := cmp.Or(lists.Find(uses, c.isSuspect), lists.Find(uses, (*use).isAlone))
	if alone == nil || c.mayBeTranslated(alone.Name) {
		return false
	}
	others := c.inScope()
	meant := mistyped(alone.Name, others)
	switch {
	case c.isSuspect(alone):
		meant = cmp.Or(meant, source.Nearest(alone.Name, c.unused(c.head)), source.Nearest(alone.Name, others))
	case meant == "":
		meant = confusable(alone.Name, c.halfUsed())
		if meant == "" {
			return false
		}
	}
	where := c.Head.Name
	if len(uses) > 1 {
		where = "this branch of " + where
	}
	c.doubt(alone.Term, "%s is used only once in %s, so it may be any value%s", alone.Term, where,
		cmp.Or(source.DidYouMean(meant), "; if that is meant, write _"+alone.Name))
	return true
}

func (c *clauseLinter) boundNames() []string {
	return lists.Map(c.bindings, func(b *binding) string { return b.Name })
}

// findHalfUsed lists the locals that are used but never given a value, and those that a binder defines but never uses.
func (c *clauseLinter) findHalfUsed() []string {
	names := slices.DeleteFunc(slices.Clone(c.names), func(name string) bool { return c.inHead[name] || c.strongest(c.uses[name]) != read })
	for _, b := range c.bindings {
		if b.isDefined && b.uses == 1 {
			names = append(names, b.Name)
		}
	}
	return names
}

// checkShared reports whether it found a local that a foreach computes for each member, but does not list.
func (c *clauseLinter) checkShared(uses []*use) bool {
	first, m := uses[0], c.strongest(uses)
	isElsewhere := func(u *use) bool { return u.foreach != first.foreach }
	if first.foreach == nil || slices.ContainsFunc(uses, isElsewhere) || m != computed && m != matched {
		return false
	}
	c.doubt(first.Term, "%s has one value for all members of this foreach; for one each, write foreach(X in A, [%[1]s], P, Definition)", first.Term)
	return true
}

// checkStandIn looks for a local that is used in place of an argument of a like name.
func (c *clauseLinter) checkStandIn(uses []*use) {
	v := uses[0].Term
	idle := slices.DeleteFunc(c.unused(c.head), func(name string) bool {
		return c.Kind != helper && c.roles[name] != undeclared || strings.HasPrefix(name, "_") || countIn(c.Head, name) > 1
	})
	if meant := confusable(v.Name, idle); meant != "" && !c.mayBeTranslated(v.Name) && (!isShort(v.Name) || c.strongest(uses) != computed) {
		c.doubt(v, "%s is not in the head of %s, and %s is only there%s", v, c.Head.Name, meant, source.DidYouMean(meant))
	}
}

// checkIdleBinders looks for a name that is bound and never used.
func (c *clauseLinter) checkIdleBinders() {
	for _, b := range c.bindings {
		if b.uses == 0 && !b.mayBeIdle && !strings.HasPrefix(b.Name, "_") && c.Authors[b.Pos.File] == User {
			c.doubt(b.Term, "%s is bound, but never used; if that is meant, write _%[1]s", b.Term)
		}
	}
}
