package lint

import (
	"slices"
	"strings"
	"sync"
)

// A clauseLinter checks the names of one clause. It says at most one thing about each.
type clauseLinter struct {
	*linter
	Part
	*body
	// head lists the variables of the head.
	head   []string
	inHead map[string]bool
	// inScope lists the names that a local may be a misspelling of.
	inScope, halfUsed func() []string
}

func (l *linter) checkClause(part Part) {
	c := &clauseLinter{linter: l, Part: part, body: l.bodyOf(part.Clause), inHead: map[string]bool{}}
	for _, v := range part.Head.Occurrences() {
		c.head, c.inHead[v.Name] = append(c.head, v.Name), true
	}
	c.halfUsed = sync.OnceValue(c.findHalfUsed)
	c.inScope = sync.OnceValue(func() []string { return slices.Concat(c.head, c.names, c.declared, c.boundNames()) })
	if part.Kind == Operation {
		for _, v := range part.Head.Args {
			switch {
			case l.roles[v.Name] != undeclared:
			case isNext(v):
				c.checkMarked(v)
			default:
				c.checkUnmarked(v)
			}
		}
	}
	for _, name := range c.names {
		switch uses := c.uses[name]; {
		case c.inHead[name]:
		case l.roles[name] != undeclared && c.checkDeclared(uses):
		case isNext(uses[0].Term) && c.checkNextValue(uses):
		case strings.HasPrefix(name, "_"), c.checkUsedOnce(uses), c.checkShared(uses):
		default:
			c.checkStandIn(uses)
		}
	}
	c.checkIdleBinders()
	for _, constraint := range c.constraints {
		c.checkArithmetic(constraint)
	}
}

// absentNextValues lists those that the head lacks.
func (c *clauseLinter) absentNextValues() []string {
	return slices.DeleteFunc(slices.Clone(c.declared), func(name string) bool { return c.inHead[name] || c.roles[name] != next })
}

func (c *clauseLinter) unused(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return c.uses[name] != nil })
}
