// Package eval computes with core formulas: their truth and value under a
// model, and their solutions. An answer is exact; where that is out of reach
// there is an error, or the search says that it was not complete.
//
// Holds, Value and Solve answer one question. A Program compiles formulas to
// closures once, for Frames to run any number of times.
package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval/value"
)

// Reasons why there is no answer. A cancelled context gives its own error.
var (
	ErrUnbounded = errors.New("a variable ranges over infinitely many values, or too many to try")
	ErrBudget    = value.ErrBudget
	errTooDeep   = errors.New("the recursion goes too deep")
)

// Options bound an evaluation. The zero value is ready for use.
type Options struct {
	// Elements makes basic types finite: the type of that name has just these constants. All others are infinite.
	Elements map[string][]string
	// Window is how many values are tried for an unknown integer whose range is infinite or huge: those nearest to 0.
	Window int
	// Steps limits the work, at roughly one step for each value tried or member computed.
	Steps int64
	// Bytes limits the memory for values.
	Bytes int64
}

// What the zero Options stand for.
const (
	DefaultWindow = 8
	defaultSteps  = 1 << 26
	defaultBytes  = 1 << 28
)

// Holds gives the truth of a formula. The model gives every free variable a value.
func Holds(ctx context.Context, formula *core.Term, model core.Model, options Options) (bool, error) {
	p := NewProgram(ctx, options)
	if err := p.assume(model, formula); err != nil {
		return false, err
	}
	test, err := p.Test(formula)
	if err != nil {
		return false, err
	}
	return p.frame.Holds(test)
}

// Solve calls yield with each distinct solution for the unknowns, in a fixed order, until yield returns false.
// Free variables that are neither unknowns nor in the model are existential. Every solution is a true one;
// complete says that there is no other.
func Solve(ctx context.Context, formula *core.Term, unknowns []*core.Term, model core.Model, options Options,
	yield func(core.Model) bool) (complete bool, err error) {
	p := NewProgram(ctx, options)
	hidden := slices.DeleteFunc(core.FreeVars(formula), func(v *core.Term) bool {
		return model[v] != nil || slices.Contains(unknowns, v)
	})
	formula = core.Exists(hidden, formula)
	if err := p.assume(model, &core.Term{Op: core.OpExists, Vars: unknowns, Args: []*core.Term{formula}}); err != nil {
		return false, err
	}
	query, err := p.boundedQuery(ctx, formula, unknowns)
	if err != nil {
		return false, err
	}
	query.invents = true
	p.frame.onRow = func(row []value.Value) bool {
		solution := make(core.Model, len(row))
		for i, v := range unknowns {
			solution[v] = p.frame.Export(p.Sort(v), row[i])
		}
		return yield(solution)
	}
	_, complete, err = p.frame.Solve(query, value.MaxMembers)
	return complete, err
}

// assume gives the free variables of a term their values in the program's own frame.
func (p *Program) assume(model core.Model, t *core.Term) error {
	for _, v := range core.FreeVars(t) {
		if model[v] == nil {
			return fmt.Errorf("%s has no value", v.Name)
		}
		word, err := p.Import(model[v])
		if err != nil {
			return err
		}
		p.frame.Set(p.Slot(v), word)
	}
	return nil
}
