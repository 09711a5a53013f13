package encode

import (
	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// follow adds the steps of a quantifier or a comprehension to a block that is not open.
func (c *clause) follow(steps []*model.Expr, b *block) {
	for _, s := range steps {
		switch s.Op {
		case model.Each:
			c.each(s.Args[0], s.Args[1], b)
		case model.Let:
			c.terms[s.Args[0].Symbol] = c.named(s.Args[1], s.Args[0].Symbol.Name, b)
		default:
			c.require(s, b)
		}
	}
}

// each runs through the pairs of a relation in place of its domain or its range.
// Wherever f(x) is defined, it is then the other half of the pair.
func (c *clause) each(pattern, set *model.Expr, b *block) {
	if set.Op != model.Dom && set.Op != model.Ran {
		members := c.term(set, b)
		b.each(c.pattern(pattern), members)
		return
	}
	relation, member := c.term(set.Args[0], b), c.pattern(pattern)
	if set.Op == model.Ran {
		b.each(slog.ListOf(c.patternVariable("K"), member), relation)
		return
	}
	value := b.remember(applicationKey(relation, member), c.patternVariable(valueName(relation)))
	b.each(slog.ListOf(member, value), relation)
}

func (c *clause) pattern(e *model.Expr) *slog.Term {
	if e.Op == model.Pair {
		return slog.ListOf(c.pattern(e.Args[0]), c.pattern(e.Args[1]))
	}
	c.terms[e.Symbol] = c.patternVariable(naming.Variable(e.Symbol.Name))
	return c.terms[e.Symbol]
}

func (c *clause) patternVariable(base string) *slog.Term {
	v := c.fresh(base)
	if c.matched == nil {
		c.matched = map[*slog.Term]bool{}
	}
	c.matched[v] = true
	return v
}
