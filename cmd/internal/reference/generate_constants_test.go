package reference

import "strings"

// parameterise gives most machines the same names for their parameters.
func (g *generator) parameterise(isItemFree bool) {
	g.clause = "CONSTRAINTS"
	isMain, suffix := g.title == "Main", map[string]string{"User": "2"}[g.title]
	if g.oneIn(2) {
		set := map[bool]string{true: "ITEM", false: "ELEM"}[isItemFree] + suffix
		g.setParameter = &sort{base: g.title + "." + set, set: set, count: 2, local: true}
		g.givens = append(g.givens, g.setParameter)
		g.write("parameters", set)
		if isMain {
			g.write(g.clause, text("card(%s) = 2", set))
		} else if g.slip("argument") {
			g.write(g.clause, text("card(%s) > 1", set))
		}
		if g.oneIn(2) {
			return
		}
	}
	n := name{"n" + suffix, pick(g, ranges...), parameter}
	if g.setParameter != nil && g.oneIn(3) {
		n.sort = g.setParameter
	}
	g.names, g.parameters = append(g.names, n), append(g.parameters, n)
	g.write("parameters", n.text)
	switch {
	case isMain:
		g.room /= n.count
		g.write(g.clause, n.has(n.text))
	case n.isInteger() && n.literals[0] == "1" && g.oneIn(2):
		g.write(g.clause, text("%s : NATURAL1 & %[1]s <= %s", n.text, n.literals[n.count-1]))
	default:
		g.write(g.clause, n.has(n.text))
	}
	if g.oneIn(4) || g.hazard == "undefined in CONSTRAINTS" {
		g.write(g.clause, g.fact("argument"))
	}
}

// sets calls a deferred set ITEM where no other of that name is visible, or can become so.
func (g *generator) sets(isItemFree bool) {
	isItem := isItemFree && (g.title == "Context" || g.title == "Main")
	var given *sort
	switch {
	case isItem && g.oneIn(2) || g.oneIn(8):
		given = &sort{set: strings.ToUpper(g.title) + "_SET", count: pick(g, 2, 1, 3)}
		if isItem {
			given.set = "ITEM"
		}
		g.write("SETS", given.set)
		g.write("PROPERTIES", text("card(%s) %s %d", given.set, pick(g, "=", "<="), given.count))
	case g.oneIn(3):
		given = &sort{set: strings.ToUpper(g.title) + "_ENUM", count: 2 + g.below(2)}
		for i := range given.count {
			given.literals = append(given.literals, g.fresh("e", i))
		}
		g.write("SETS", text("%s = {%s}", given.set, strings.Join(given.literals, ", ")))
	default:
		return
	}
	given.base = g.title + "." + given.set
	g.givens, g.exportedGivens = append(g.givens, given), append(g.exportedGivens, given)
}

// constants either depend on a parameter, by the first of them, or have none in scope.
func (g *generator) constants() {
	g.clause = "PROPERTIES"
	sources := filter(g.names, func(n name) bool { return n.role == parameter || n.role == ownConstant })
	givens, role := g.givens, sharedConstant
	if (len(sources) > 0 || g.setParameter != nil) && !g.oneIn(4) {
		role = ownConstant
	} else {
		g.givens = filter(givens, func(s *sort) bool { return !s.local })
	}
	defer func() { g.givens = givens }()
	g.write("CONSTANTS", g.upTo(least(role == ownConstant), 2, func() string {
		c := name{g.fresh("c", len(g.declared)), nil, role}
		readable := func(n name) bool { return n.role == sharedConstant || role == ownConstant && isConstant(n) }
		g.write(g.clause, g.only(readable, func() string {
			if role == ownConstant && len(g.declared) == 0 {
				return g.dependentProperty(&c, sources)
			}
			return g.property(&c)
		}))
		g.declare(c)
		return c.text
	})...)
}

// dependentProperty names a parameter, or a constant that depends on one.
func (g *generator) dependentProperty(c *name, sources []name) string {
	if len(sources) == 0 {
		c.sort, g.room = g.setParameter, g.room/2
		return c.has(c.text)
	}
	source := sources[len(sources)-1-g.below(len(sources))]
	c.sort = source.sort
	// This has no solution where the argument is too small, and must not excuse it.
	masking := when(c.isInteger() && !c.local && (g.room > 1 || g.hazard == "argument"), func() string {
		g.room /= 2
		return text("%s : %s..%s", c.text, c.literals[0], source.text)
	})
	if masking != nil && g.hazard == "argument" {
		return masking()
	}
	return g.oneOf(
		func() string {
			if c.shape == relation {
				return and(c.has(c.text), text("%s = %s", c.text, source.text))
			}
			return text("%s = %s", c.text, source.text)
		},
		masking,
		when(c.isInteger(), func() string {
			c.sort = integers
			return text("%s = %s + 1", c.text, source.text)
		}),
		when(c.isInteger() && !c.local && c.literals[0] == "1", func() string {
			c.sort = integers
			return text("%s = 3 / %s", c.text, source.text)
		}),
	)
}

// property fixes a constant, or leaves it loose.
func (g *generator) property(c *name) string {
	c.sort = g.anySort(min(g.room, 9))
	if c.sort != nil && g.oneIn(2) {
		g.room /= c.size()
		member := g.member(c.sort)
		return and(c.has(c.text), g.with(*c, func() string { return g.restriction(c.text, member) }))
	}
	c.sort = g.anySort(16)
	e := g.fitting(c.sort, 1)
	if e == "" || g.hazard == "undefined in PROPERTIES" {
		c.sort = integers
		return text("%s = %s", c.text, g.total(integers, 1))
	}
	return and(c.has(c.text), text("%s = %s", c.text, e))
}
