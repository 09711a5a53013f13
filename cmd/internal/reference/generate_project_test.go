package reference

import (
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// mostValuations, of all constants and variables together, trades richer projects against the time of brute force.
const mostValuations = 300

// projects makes the text of up to six machines, of which the last is the main one:
//
//	Main includes Inner, which includes Leaf; or Main includes Leaf; or both. Each may be included twice, under two prefixes.
//	User is included beside Leaf, and may use it or see it.
//	Context is seen by any of them, and may be included by Main. It may include Depot.
var projects = rapid.Custom(func(t *rapid.T) string {
	g := &generator{t: t}
	if g.below(4) > 0 {
		g.hazard = rapid.Permutation(hazards).Draw(t, "")[0] // unlike pick, this favours none
	}
	needsLeaf := g.hazard == "argument" || g.hazard == "undefined in INCLUDES" || g.hazard == "call"
	hasContext, hasLeaf := g.oneIn(2) || g.hazard == "seen", g.below(4) > 0 || needsLeaf
	var inners []string
	if hasLeaf && g.oneIn(2) {
		inners = pick(g, []string{""}, []string{"p.", "q."}, []string{"p."})
	}

	var texts []string
	var context []link
	room := float64(mostValuations)
	add := func(title string, copies int, hasParameters bool, links []link) *draft {
		share := int(math.Pow(room, 1/float64(copies)))
		if title != "Main" {
			share = min(share, pick(g, 4, 9, 20))
		}
		d := g.machine(title, share, hasParameters, links)
		room /= math.Pow(float64(share)/float64(max(d.room, 1)), float64(copies))
		texts = append(texts, d.String())
		return d
	}
	perhapsContext := func() []link {
		if context != nil && (g.oneIn(2) || g.hazard == "seen") {
			return slices.Clone(context)
		}
		return nil
	}
	include := func(d *draft, prefixes ...string) (links []link) {
		clause := pick(g, "INCLUDES", "EXTENDS")
		for _, prefix := range prefixes {
			links = append(links, link{clause, prefix, d})
		}
		return links
	}

	if hasContext {
		var depot []link
		if g.oneIn(5) {
			depot = include(add("Depot", 1, !g.oneIn(3), nil), "")
		}
		context = []link{{"SEES", "", add("Context", 1, false, depot)}}
	}
	var links, direct []link
	if hasLeaf {
		leaves, copies := pick(g, []string{""}, []string{"a."}, []string{"a.", "b."}), max(len(inners), 1)
		leaf := add("Leaf", copies*len(leaves), !g.oneIn(4) || needsLeaf, perhapsContext())
		links = include(leaf, leaves...)
		if inners != nil && g.oneIn(5) {
			direct, room = include(leaf, "c."), max(room/4, 1)
		}
		if g.oneIn(3) {
			beside := pick(g, []link{{"USES", leaves[0], leaf}}, []link{{"SEES", leaves[0], leaf}}, perhapsContext())
			links = append(links, link{links[0].clause, "", add("User", copies, g.oneIn(2), beside)})
			if g.oneIn(3) {
				slices.Reverse(links)
			}
		}
	}
	if inners != nil {
		links = include(add("Inner", len(inners), !g.oneIn(4), append(perhapsContext(), links...)), inners...)
		links = append(links, direct...)
	}
	switch {
	case hasContext && g.oneIn(4):
		links = append(include(context[0].draft, ""), links...)
	case !hasLeaf:
		links = append(context, links...)
	default:
		links = append(perhapsContext(), links...)
	}
	add("Main", 1, g.oneIn(3) || g.hazard == "argument" || g.hazard == "undefined in CONSTRAINTS", links)
	return strings.Join(texts, "")
})

// refer writes the reference to another machine, and brings what that gives into scope.
func (g *generator) refer(l link) {
	isIncluded := l.clause == "INCLUDES" || l.clause == "EXTENDS"
	if isIncluded && g.clauses["EXTENDS"] != nil {
		l.clause = "EXTENDS" // an argument may name the constants only of the machines before it in the text
	}
	reference, arguments := l.prefix+l.title, map[*sort]*sort{}
	switch {
	case isIncluded && l.clauses["parameters"] != nil:
		g.clause = "INCLUDES"
		// The constants of User may rest on the parameters of Leaf.
		readable := func(n name) bool { return isConstant(n) && (l.title != "Leaf" || !strings.HasPrefix(n.text, "uc")) }
		reference += g.only(readable, func() string { return g.arguments(l.draft, arguments) })
	case l.clause == "USES":
		if l.setParameter != nil {
			g.givens, arguments[l.setParameter] = append(g.givens, l.setParameter), l.setParameter
		}
		g.names = append(g.names, l.parameters...)
	}
	g.write(l.clause, reference)

	for _, given := range filter(l.exportedGivens, func(s *sort) bool { return !slices.Contains(g.givens, s) }) {
		g.givens = append(g.givens, given)
		if isIncluded {
			g.exportedGivens = append(g.exportedGivens, given)
		}
	}
	for _, n := range l.exported {
		n.sort = n.seenAs(g.givens, arguments)
		if n.role == ownConstant && l.title == "Context" {
			n.role = sharedConstant // there is only one Context
		}
		if n.role != sharedConstant {
			n.text = l.prefix + n.text
		}
		if n.sort == nil || slices.ContainsFunc(g.names, func(known name) bool { return known.text == n.text }) {
			continue
		}
		g.names = append(g.names, n)
		switch {
		case isIncluded:
			g.exported = append(g.exported, n)
		case l.clause == "SEES" && n.role == variable:
			g.seen = append(g.seen, n.text)
		}
	}

	var routines []routine
	for _, r := range l.routines {
		r.text = l.prefix + r.text
		promoted := l.clause == "EXTENDS"
		if l.clause == "INCLUDES" && g.oneIn(3) {
			g.write("PROMOTES", r.text)
			promoted = true
		}
		if r.variable != "" {
			r.variable = l.prefix + r.variable
		}
		known := true
		for _, s := range []**sort{&r.input, &r.output} {
			if *s != nil {
				*s = (*s).seenAs(g.givens, arguments)
				known = known && *s != nil
			}
		}
		if known {
			routines = append(routines, r)
		}
		if known && promoted {
			g.routines = append(g.routines, r)
		}
	}
	if isIncluded {
		g.targets = append(g.targets, target{routines: routines})
	} else {
		g.queries = append(g.queries, filter(routines, func(r routine) bool { return r.query })...)
	}
}

// arguments meet the CONSTRAINTS, but for a slip. The set that is passed goes into sorts.
func (g *generator) arguments(d *draft, sorts map[*sort]*sort) string {
	var texts []string
	if d.setParameter != nil {
		sorts[d.setParameter] = g.setArgument()
		texts = append(texts, sorts[d.setParameter].set)
	}
	for _, p := range d.parameters {
		s, positive := p.seenAs(nil, sorts), g.namesWithin(oneToThree)
		switch {
		case g.slip("argument"):
			texts = append(texts, g.oneOf(when(s.isInteger(), func() string { return g.fitting(s, 0) + " - 1" }),
				func() string { return g.total(s, 1) }))
		case g.hazard == "undefined in INCLUDES" && s.isInteger():
			texts = append(texts, text("max({%s, min({%s, %s})})", s.literals[0], s.literals[len(s.literals)-1], g.total(s, 1)))
		case len(positive) > 0 && p.isInteger() && g.oneIn(2):
			texts = append(texts, text("%s + 1 / %s", s.literals[0], pick(g, positive...).text)) // defined only by the hypotheses
		default:
			texts = append(texts, g.fitting(s, 1))
		}
	}
	return "(" + strings.Join(texts, ", ") + ")"
}

// setArgument has one or two members, or by a slip none. It is often less than its type.
func (g *generator) setArgument() *sort {
	sorts := []*sort{boolean, oneToTwo}
	for _, given := range g.givens {
		if given.count <= 2 && g.canWrite(given) {
			sorts = append(sorts, given)
		}
		if given.literals != nil {
			some := given.literals[1:]
			sorts = append(sorts, &sort{base: given.base, set: "{" + strings.Join(some, ", ") + "}", literals: some, count: len(some)})
		}
	}
	limit := oneToTwo
	if g.slip("argument") {
		limit = zeroToTwo
	}
	for _, n := range g.namesWithin(limit) {
		sorts = append(sorts, &sort{base: "INTEGER", set: "(1.." + n.text + ")", literals: []string{"1"}, local: true, count: 2})
	}
	return sorts[len(sorts)-1-g.below(len(sorts))]
}
