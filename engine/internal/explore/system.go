package explore

import (
	"context"
	"slices"
	"sync"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A system is a machine compiled for a search.
type system struct {
	stepper *Stepper
	program *eval.Program
	// exporting guards the program after the search, when any goroutine may ask for the steps of a Run.
	exporting sync.Mutex
	effort    effort
	// The columns of a state are the parameters and then the variables.
	columns  []*core.Term
	columnOf map[*core.Term]int
	slots    []int
	// literals has the parameters that are written into the formulas, since they have only one value.
	literals core.Model
	// rules has the conjuncts of the invariants, then the obligations, and then the operations.
	rules                           []*rule
	firstObligation, firstOperation int
	// proofs has those of all obligations, the initial clause's too.
	proofs []*proof
}

// An effort limits the work on one rule in one state.
type effort struct {
	// A range of more than integers is sampled, and at most solutions are listed.
	integers, solutions int
	steps               int64
}

// A rule is a compiled operation or check. What it gives in a state depends only on the columns that it reads.
type rule struct {
	// Exactly one of operation and check is set.
	operation *machine.Operation
	check     *check
	// proof is nil unless the check is an obligation.
	proof *proof
	// query is nil if it cannot be compiled, and err then says why.
	query    *eval.Query
	err      error
	unknowns []*core.Term
	// The query stops at the first solution beyond limit.
	limit int
	// The last unknowns are the next values of the columns in writes.
	reads, writes []int
}

func newSystem(ctx context.Context, s *Stepper, e effort, memory int64) *system {
	options := s.options
	options.Steps, options.Bytes = e.steps, memory
	sys := &system{
		stepper: s, program: eval.NewProgram(ctx, options), effort: e, literals: joined(s.carriers),
		columns: slices.Concat(s.machine.Parameters, s.machine.Variables), columnOf: map[*core.Term]int{},
	}
	for column, v := range sys.columns {
		sys.columnOf[v], sys.slots = column, append(sys.slots, sys.program.Slot(v))
	}
	// Strings are sampled from those that have been named, so there must be some.
	for _, sample := range []string{"STRING1", "STRING2"} {
		_, _ = sys.program.Import(core.Const(core.StringType, sample))
	}
	return sys
}

// fix writes a parameter's one value into the rules to come, where it helps to plan them.
func (sys *system) fix(parameter *core.Term, word value.Value) {
	const maxSize = 400 // a larger literal slows the planning of every rule that mentions it
	literal, size := sys.program.Export(sys.program.Sort(parameter), word), 0
	literal.Walk(func(*core.Term) bool { size++; return true })
	if size <= maxSize {
		sys.literals[parameter] = literal
	}
}

func (sys *system) compile(formula *core.Term, unknowns []*core.Term, limit int) *rule {
	if special := core.Substitute(formula, sys.literals); special != formula {
		formula = core.Simplify(special)
	}
	r := &rule{unknowns: unknowns, limit: limit}
	for _, v := range core.FreeVars(formula) {
		if column, ok := sys.columnOf[v]; ok {
			r.reads = append(r.reads, column)
		}
	}
	r.query, r.err = sys.program.Query(formula, unknowns, sys.effort.integers)
	return r
}

// compileCheck takes a formula that implies the failure of a check.
func (sys *system) compileCheck(ctx context.Context, c *check, fails *core.Term) *rule {
	isColumn := func(v *core.Term) bool { _, found := sys.columnOf[v]; return found }
	locals := slices.DeleteFunc(core.FreeVars(fails), isColumn)
	r := sys.compile(fails, locals, 0)
	r.check = c
	if c.obligation != nil {
		r.proof = sys.stepper.newProof(ctx, c.obligation, fails)
		sys.proofs = append(sys.proofs, r.proof)
	}
	return r
}

func (sys *system) compileOperation(op *machine.Operation) *rule {
	r := sys.compile(op.Body, slices.Concat(op.Inputs, op.Results()), sys.effort.solutions)
	r.operation = op
	for _, update := range op.Updates {
		r.writes = append(r.writes, sys.columnOf[update.Before])
	}
	return r
}

// solve lists the rule's solutions in the state that the frame holds. Gap says why that may not be all of them.
func (r *rule) solve(f *eval.Frame) (rows *value.Rows, gap error) {
	if r.err != nil {
		return &value.Rows{}, r.err
	}
	rows, complete, err := f.Solve(r.query, r.limit)
	switch {
	case complete || r.check != nil && rows.Len() > 0:
		return rows, nil
	case err != nil:
		return rows, err
	case rows.Len() > r.limit:
		return rows, errTooMany
	}
	return rows, errSampled
}

// load gives a frame the first columns.
func (sys *system) load(f *eval.Frame, columns []value.Value) {
	for column, v := range columns {
		f.Set(sys.slots[column], v)
	}
}

// model gives the words of the first variables as terms.
func (sys *system) model(variables []*core.Term, words []value.Value) core.Model {
	model := make(core.Model, len(words))
	for i, word := range words {
		model[variables[i]] = sys.export(variables[i], word)
	}
	return model
}

func (sys *system) export(variable *core.Term, word value.Value) *core.Term {
	sys.exporting.Lock()
	defer sys.exporting.Unlock()
	return sys.program.Export(sys.program.Sort(variable), word)
}
