package engine

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/testgen"
)

// TestOptions choose the operations and limit the work. The zero value takes them all.
type TestOptions struct {
	// Timeout limits the search for each case. Zero means ten seconds.
	Timeout time.Duration
	// Only keeps the operations whose names match this pattern of path.Match.
	Only string
}

// A TestSuite has a case for each class of situations that can arise.
type TestSuite struct {
	Cases []TestCase
	// Dropped counts the classes that were proved to be empty.
	Dropped int
}

// A TestCase is a state that meets the invariant, inputs, and a result.
type TestCase struct {
	Operation string
	// Branch counts from 1; Guard describes it, and is empty for an operation with one branch.
	Branch int
	Guard  string
	// Partition is the case of the set operator Operator. Both are empty for a branch that has no such operator.
	Operator, Partition string
	// Unknown says why neither a case was found nor the class proved empty. If set, there are no values.
	Unknown                                   string
	Constants, Before, Inputs, Outputs, After []Value
	// OnlyResult says that no other result is allowed for this state and these inputs.
	OnlyResult bool
}

// A testClass is a class of situations, still to be solved.
type testClass struct {
	TestCase
	operation *machine.Operation
	formula   *core.Term
}

// Tests generates test cases for the operations of the forgram's state machine, on all cores.
func (f *Forgram) Tests(ctx context.Context, options TestOptions) (*TestSuite, error) {
	m, err := f.machine()
	if err != nil {
		return nil, err
	}
	var classes []testClass
	for _, op := range m.Operations {
		if !op.Placeholder && matches(options.Only, op.Label) {
			classes = append(classes, testClasses(m, op)...)
		}
	}
	if len(classes) == 0 && options.Only != "" {
		return nil, usageError("no operation matches %q", options.Only)
	}
	legal := decide.Problem{Vars: slices.Concat(m.Parameters, m.Variables)}
	for _, property := range slices.Concat(m.Axioms, m.Invariants) {
		for _, conjunct := range property.Conjuncts {
			legal.Hypotheses = append(legal.Hypotheses, conjunct.Formula)
		}
	}
	suite, empty := &TestSuite{}, make([]bool, len(classes))
	inOrder(len(classes), func(i int) {
		limited, cancel := context.WithTimeout(ctx, cmp.Or(options.Timeout, defaultConditionTimeout))
		defer cancel()
		empty[i] = !classes[i].solve(limited, m, legal)
	}, func(i int, await func()) {
		if await(); empty[i] {
			suite.Dropped++
		} else {
			suite.Cases = append(suite.Cases, classes[i].TestCase)
		}
	})
	return suite, nil
}

func testClasses(m *machine.Machine, op *machine.Operation) []testClass {
	var classes []testClass
	results := op.Results()
	for i, branch := range testgen.Branches(op, m.Notation) {
		class := testClass{TestCase: TestCase{Operation: op.Label, Branch: i + 1}, operation: op, formula: core.And(branch.Conjuncts...)}
		guards := slices.DeleteFunc(slices.Clone(branch.Choices), func(c *core.Term) bool { return c.Mentions(results...) })
		if len(guards) == 0 {
			guards = branch.Choices
		}
		if len(guards) > 0 {
			class.Guard = m.Notation.Describe(core.And(guards...))
		}
		cells := branch.Cells(m)
		if len(cells) == 0 {
			classes = append(classes, class)
		}
		for _, cell := range cells {
			narrower := class
			narrower.Operator, narrower.Partition = m.Notation.Describe(cell.Operator), m.Notation.Describe(cell.Condition)
			narrower.formula = core.And(class.formula, core.Simplify(cell.Condition))
			classes = append(classes, narrower)
		}
	}
	return classes
}

// solve fills in the values of the case. It fails when the class is empty.
func (c *testClass) solve(ctx context.Context, m *machine.Machine, problem decide.Problem) bool {
	op := c.operation
	problem.Vars, problem.Goal = slices.Concat(problem.Vars, op.Inputs, op.Results()), c.formula
	result := decide.Decide(ctx, problem)
	if result.Verdict != decide.Sat {
		c.Unknown = result.Reason
		return result.Verdict == decide.Unknown
	}
	model := result.Model
	c.Constants, c.Before, c.After = shown(m, m.Parameters, model), shown(m, m.Variables, model), shown(m, m.Variables, op.Next(model))
	c.Inputs, c.Outputs = shown(m, op.Inputs, model), shown(m, op.Outputs, model)

	given := maps.Clone(model)
	var differences []*core.Term
	for _, v := range op.Results() {
		differences = append(differences, core.Not(core.Eq(v, model[v])))
		delete(given, v)
	}
	c.OnlyResult = decideUnder(ctx, core.And(op.Body, core.Or(differences...)), given) == decide.Unsat
	return true
}
