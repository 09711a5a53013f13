package check

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// This file puts the axioms of all machines into groups, so that each inclusion is checked on what does not rest on it.
// PROPERTIES that mention a parameter hold only under its CONSTRAINTS, and must not help to prove them:
//
//	MACHINE Top CONSTANTS k PROPERTIES k : 0..3 INCLUDES Ring(k)
//	MACHINE Ring(n) CONSTRAINTS n : NAT1 CONSTANTS start PROPERTIES start : 1..n
//
//	group 0    k : 0..3
//	group 1    n = k, then n : NAT1 is required, then start : 1..n
//
// Each conjunct goes into the first group in which all that it rests on is there. The order is sound whatever it is, since
// no requirement assumes what follows it; an early place only spares false alarms.

type grouping struct {
	groups  []model.AxiomGroup
	visited map[*instance]bool
	// groupOf gives the group of each inclusion that has one, and 0 for any other instance.
	groupOf map[*instance]int
	ownerOf map[*model.Symbol]*instance
	// completeIn gives the last group that describes a constant whose PROPERTIES have been placed.
	completeIn map[*model.Symbol]int
}

// axiomGroups takes the instances with each after those that it names, and so the main one last.
func axiomGroups(instances []*instance) []model.AxiomGroup {
	main := instances[len(instances)-1]
	g := &grouping{
		groups: []model.AxiomGroup{{Span: span(main.syntax.Name)}}, visited: map[*instance]bool{},
		groupOf: map[*instance]int{}, ownerOf: map[*model.Symbol]*instance{}, completeIn: map[*model.Symbol]int{},
	}
	for _, in := range instances {
		for _, symbol := range symbolsOf(slices.Concat(in.parameters, in.constants)) {
			g.ownerOf[symbol] = in
		}
	}
	g.order(main)
	for _, in := range instances {
		if in.includer == nil {
			g.groups[0].Conjuncts = append(g.groups[0].Conjuncts, in.constraints...)
		}
		g.place(in)
	}
	return g.groups
}

// order opens a group for each inclusion with arguments or CONSTRAINTS: after that of the includer and of the machines
// that the arguments mention, and before those of the machines that it names.
func (g *grouping) order(in *instance) {
	if in.includer != nil && !g.visited[in.includer] {
		g.order(in.includer)
	}
	if g.visited[in] {
		return
	}
	g.visited[in] = true
	for _, argument := range in.arguments {
		argument.Source.Walk(func(part *model.Expr) bool {
			if owner := g.ownerOf[part.Symbol]; owner != nil {
				g.order(owner)
			}
			return true
		})
	}
	if in.includer != nil && len(in.arguments)+len(in.constraints) > 0 {
		group := model.AxiomGroup{Included: in.model, Span: in.includedAt, Conjuncts: in.arguments}
		for _, constraint := range in.constraints {
			constraint.IsRequired = true
			group.Conjuncts = append(group.Conjuncts, constraint)
		}
		g.groupOf[in], g.groups = len(g.groups), append(g.groups, group)
	}
	for _, other := range in.named {
		g.order(other.instance)
	}
}

// place distributes the PROPERTIES of an instance.
func (g *grouping) place(in *instance) {
	if len(in.properties) == 0 {
		return
	}
	earliest := 0
	for _, other := range append([]link{{"USES", in}}, in.named...) {
		if other.clause == "USES" && g.groupOf[other.instance] > earliest &&
			firstFree(in.syntax.Properties, nameSet(other.syntax.Parameters)) != nil {
			earliest = g.groupOf[other.instance]
		}
	}
	last := earliest
	for _, c := range in.properties {
		group := earliest
		c.Source.Walk(func(part *model.Expr) bool {
			group = max(group, g.completeIn[part.Symbol])
			if part.Op.Is(model.Partial) {
				group = max(group, last) // it may be defined only by the conjuncts before it
			}
			return true
		})
		g.groups[group].Conjuncts = append(g.groups[group].Conjuncts, c)
		last = max(last, group)
	}
	for _, constant := range symbolsOf(in.constants) {
		g.completeIn[constant] = last
	}
}
