package typing

import (
	"cmp"
	"math"
	"slices"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// callGroups lists the strongly connected components of the call graph, callees
// first, and marks the recursive predicates. This is Tarjan's algorithm.
func (p *Program) callGroups() (groups [][]*Predicate) {
	var stack []*Predicate
	const finished = math.MaxInt
	depth := map[*Predicate]int{}
	var visit func(*Predicate) int
	visit = func(caller *Predicate) int {
		if d, seen := depth[caller]; seen {
			return d
		}
		own := len(stack)
		depth[caller] = own
		stack = append(stack, caller)
		lowest := finished
		for _, callee := range p.callees(caller) {
			lowest = min(lowest, visit(callee))
		}
		caller.Recursive = lowest <= own
		if lowest < own {
			return lowest
		}
		group := slices.Clone(stack[own:])
		for _, member := range group {
			depth[member] = finished
		}
		groups, stack = append(groups, group), stack[:own]
		return finished
	}
	for _, predicate := range p.inOrder {
		visit(predicate)
	}
	return groups
}

func (p *Program) callees(caller *Predicate) []*Predicate {
	var callees []*Predicate
	for _, clause := range caller.Clauses {
		clause.Body.Walk(func(t *slog.Term) bool {
			if callee := p.Callee(t); callee != nil && !callee.inferred {
				callees = append(callees, callee)
			}
			return !t.Is("dec", 2)
		})
	}
	return callees
}

// inferGroup types predicates that call one another. Inside the group an undeclared predicate has one type only.
func (p *Program) inferGroup(group []*Predicate) {
	for _, predicate := range group {
		if predicate.declaration == nil {
			predicate.inferring = true
			predicate.params = lists.Generate(predicate.arity, func(int) *node { return unknown() })
		}
	}
	for _, predicate := range group {
		for _, clause := range predicate.Clauses {
			clause.params = predicate.params
			c := &checker{program: p, types: p.types, clause: clause, report: &p.Report, owner: predicate}
			c.checkClause()
			for _, member := range group {
				member.Fault = cmp.Or(member.Fault, c.fault)
			}
		}
	}
	for _, predicate := range group {
		predicate.inferring, predicate.inferred = false, true
	}
}
