package eval

import (
	"context"

	"github.com/forgram/forgram/engine/internal/core"
)

// plannedTooLong unwinds a compilation. It is no value.Fail, since what recovers from those goes on with the same planner.
type plannedTooLong struct{ err error }

// boundedQuery is Query for a Program that is dropped after an error. Planning a search for many unknowns can cost
// more than the search, so it gets about as many steps.
func (p *Program) boundedQuery(ctx context.Context, formula *core.Term, unknowns []*core.Term) (q *Query, err error) {
	const allowance, pollInterval = 1 << 15, 1 << 12
	spent := int64(0)
	p.planner.Spend = func() {
		switch spent++; {
		case spent-allowance > p.options.Steps:
			panic(plannedTooLong{ErrBudget})
		case spent%pollInterval == 0 && ctx.Err() != nil:
			panic(plannedTooLong{ctx.Err()})
		}
	}
	defer func() {
		p.planner.Spend = func() {}
		switch cause := recover().(type) {
		case nil:
		case plannedTooLong:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	return p.Query(formula, unknowns, maxEnumerated)
}
