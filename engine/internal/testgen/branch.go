// Package testgen splits an operation into the classes of situations that deserve a test each:
// its branches and, within a branch, the standard partition of each set operator.
package testgen

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Branch is one way through an operation. Its existential variables have become free.
type Branch struct {
	Conjuncts []*core.Term
	// Choices are the conjuncts that came from choosing a disjunct.
	Choices []*core.Term
}

// maxCombinations is the number of branches above which independent choices are no longer combined.
const maxCombinations = 32

// Branches gives the disjuncts of the operation's disjunctive normal form. Where
// those are too many, as with twenty IFs side by side, it takes each alternative
// of each choice once, and leaves the other choices open.
func Branches(op *machine.Operation, notation *machine.Notation) []Branch {
	return split(opened(op.Body, notation))
}

// opened frees the existential variables that stand outside every negation and universal.
func opened(formula *core.Term, notation *machine.Notation) *core.Term {
	switch formula.Op {
	case core.OpAnd, core.OpOr:
		return formula.MapArgs(func(part *core.Term) *core.Term { return opened(part, notation) })
	case core.OpExists:
		freed := map[*core.Term]*core.Term{}
		for _, v := range formula.Vars {
			freed[v] = core.NewVar(notation.Label(v), v.Type)
		}
		return opened(core.Substitute(formula.Args[0], freed), notation)
	}
	return formula
}

func split(formula *core.Term) []Branch {
	switch formula.Op {
	case core.OpOr:
		var branches []Branch
		for _, disjunct := range formula.Args {
			for _, branch := range split(disjunct) {
				branches = append(branches, Branch{Conjuncts: branch.Conjuncts, Choices: branch.Conjuncts})
			}
		}
		return branches
	case core.OpAnd:
		return splitConjunction(formula.Args)
	}
	return []Branch{{Conjuncts: []*core.Term{formula}}}
}

func splitConjunction(conjuncts []*core.Term) []Branch {
	alternatives, combinations := make([][]Branch, len(conjuncts)), 1
	for i, conjunct := range conjuncts {
		alternatives[i] = split(conjunct)
		combinations = min(combinations*len(alternatives[i]), maxCombinations+1)
	}
	if combinations > maxCombinations {
		return eachAlternativeOnce(conjuncts, alternatives)
	}
	branches := []Branch{{}}
	for _, options := range alternatives {
		var longer []Branch
		for _, start := range branches {
			for _, option := range options {
				longer = append(longer, Branch{slices.Concat(start.Conjuncts, option.Conjuncts), slices.Concat(start.Choices, option.Choices)})
			}
		}
		branches = longer
	}
	return branches
}

func eachAlternativeOnce(conjuncts []*core.Term, alternatives [][]Branch) []Branch {
	var branches []Branch
	for i, options := range alternatives {
		if len(options) > 1 {
			for _, option := range options {
				branches = append(branches, Branch{slices.Concat(conjuncts[:i], option.Conjuncts, conjuncts[i+1:]), option.Choices})
			}
		}
	}
	return branches
}
