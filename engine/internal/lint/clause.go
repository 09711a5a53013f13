package lint

import (
	"slices"
	"strings"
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
		c.head, c.inHead[v.Name] = append(c.head, v.Name), true
	}
	if part.Kind == Operation {
		for _, v := range part.Head.Args {
			if l.roles[v.Name] == undeclared {
				c.checkInputOrOutput(v)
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

// absent lists the declared names of some roles that the head lacks.
func (c *clauseLinter) absent(roles ...role) []string {
	return slices.DeleteFunc(slices.Clone(c.declared), func(name string) bool {
		return c.inHead[name] || !slices.Contains(roles, c.roles[name])
	})
}

func (c *clauseLinter) unused(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return c.uses[name] != nil })
}
