package eval

import (
	"context"
	"math"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/meter"
)

// A Solver is Solve for formulas that are asked again and again, as they are along a run. While the context stays
// the same it keeps each one compiled, and imports only the values that have changed. It is for one goroutine.
type Solver struct {
	options Options
	ctx     context.Context
	kept    map[*core.Term]*question
}

// A question is a formula that is compiled for some unknowns and some given variables.
type question struct {
	program  *Program
	query    *Query
	unknowns []*core.Term
	// values has the last value of each of the other free variables, or nil for an existential one.
	others, values []*core.Term
	// The question is kept while its store, which frees nothing, is within room.
	room int64
}

// NewSolver makes a Solver.
func NewSolver(options Options) *Solver { return &Solver{options: options} }

// Solve is as the function of that name.
func (s *Solver) Solve(ctx context.Context, formula *core.Term, unknowns []*core.Term, model core.Model,
	yield func(core.Model) bool) (complete bool, err error) {
	if ctx != s.ctx {
		s.ctx, s.kept = ctx, map[*core.Term]*question{}
	}
	// yield may ask about the same formula.
	q, kept := s.kept[formula], s.kept
	delete(kept, formula)
	if q != nil && q.fits(unknowns, model) {
		err = meter.Try(func() { q.assume(model) })
	} else {
		q, err = s.compile(formula, unknowns, model)
	}
	if err != nil {
		return false, err
	}
	p := q.program
	p.frame.onRow = func(row []value.Value) bool {
		solution := make(core.Model, len(row))
		for i, v := range unknowns {
			solution[v] = p.frame.Export(p.Sort(v), row[i])
		}
		return yield(solution)
	}
	_, complete, err = p.frame.Solve(q.query, value.MaxMembers)
	if err == nil && p.Bytes() < q.room {
		p.frame.onRow, kept[formula] = nil, q
	}
	return complete, err
}

// compile gives the planning about as many steps as the search, since for many unknowns it can cost more.
func (s *Solver) compile(formula *core.Term, unknowns []*core.Term, model core.Model) (q *question, err error) {
	// The allowance lets an ordinary formula be planned under the smallest of budgets.
	const allowance = 1 << 15
	// A store may grow so many times, and by so many bytes. More would compile less often, and hold more dead values.
	const growth, largeBytes = 4, 1 << 16
	defer meter.Catch(&err)
	p := NewProgram(s.ctx, s.options)
	q = &question{program: p, unknowns: unknowns, others: core.Without(core.FreeVars(formula), unknowns...)}
	q.values = make([]*core.Term, len(q.others))
	q.assume(model)
	budget := value.NewCalc(s.ctx, p.store)
	budget.Start(min(p.options.Steps, math.MaxInt64-allowance) + allowance)
	p.planner.Spend = func() { budget.Spend(1) }
	hidden := lists.Filter(q.others, func(v *core.Term) bool { return model[v] == nil })
	q.query, err = p.Query(core.Exists(hidden, formula), unknowns, maxEnumerated)
	if err != nil {
		return nil, err
	}
	q.query.invents = true
	// The strings of earlier questions would be sampled too, which only a large value is worth.
	isOpen := func(v *core.Term) bool { return model[v] != nil && len(openTypes(p.Sort(v))) > 0 }
	if p.Bytes() > largeBytes || !slices.ContainsFunc(q.others, isOpen) {
		q.room = growth*p.Bytes() + largeBytes
	}
	return q, nil
}

func (q *question) fits(unknowns []*core.Term, model core.Model) bool {
	isAlike := func(v, last *core.Term) bool { return (model[v] == nil) == (last == nil) }
	return slices.Equal(q.unknowns, unknowns) && slices.EqualFunc(q.others, q.values, isAlike)
}

func (q *question) assume(model core.Model) {
	for i, v := range q.others {
		if model[v] != q.values[i] {
			q.program.assume(model, q.others[i:i+1])
			q.values[i] = model[v]
		}
	}
}
