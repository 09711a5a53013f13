// Package eval computes with core formulas: their truth and value under a
// model, and their solutions. An answer is exact; where that is out of reach
// there is an error, or the search says that it was not complete.
package eval

import (
	"context"
	"errors"

	"github.com/forgram/forgram/engine/internal/core"
)

// Reasons why there is no answer. A cancelled context gives its own error.
var (
	ErrUnbounded = errors.New("a variable ranges over infinitely many values, or too many to try")
	ErrBudget    = errors.New("the evaluation takes too many steps")
)

// Options bound an evaluation. The zero value is ready for use.
type Options struct {
	// Sizes makes basic types finite: the type of that name has just the constants "1" to "n". All others are infinite.
	Sizes map[string]int
	// Window is how many values are tried for an unknown integer whose range is infinite or huge: those nearest to 0.
	Window int
	// Steps limits the work, at roughly one step for each value tried or member computed.
	Steps int64
}

// Holds gives the truth of a formula. The model gives every free variable a value.
func Holds(ctx context.Context, formula *core.Term, model core.Model, options Options) (holds bool, err error) {
	err = runNaive(ctx, model, options, func(n *naive) { holds = n.holds(formula) })
	return holds, err
}

// Value gives the value of a term, with the members of each set in a fixed order and without repeats.
func Value(ctx context.Context, term *core.Term, model core.Model, options Options) (result *core.Term, err error) {
	err = runNaive(ctx, model, options, func(n *naive) { result = n.value(term) })
	return result, err
}

// Solve calls yield with each distinct solution for the unknowns, in a fixed order, until yield returns false.
// Free variables that are neither unknowns nor in the model are existential. Every solution is a true one;
// complete says that there is no other.
func Solve(ctx context.Context, formula *core.Term, unknowns []*core.Term, model core.Model, options Options,
	yield func(core.Model) bool) (complete bool, err error) {
	err = runNaive(ctx, model, options, func(n *naive) {
		complete = !n.search(core.FreeVars(append([]*core.Term{formula}, unknowns...)...), formula.Conjuncts(), func() bool {
			solution := core.Model{}
			for _, v := range unknowns {
				solution[v] = n.model[v]
			}
			return !yield(solution)
		})
	})
	return complete, err
}
