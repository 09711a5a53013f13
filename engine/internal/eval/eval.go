// Package eval computes with core formulas: their truth and value under a
// model, and their solutions. An answer is exact; where that is out of reach
// there is an error, or the search says that it was not complete.
//
// Holds and Solve answer one question. A Program compiles formulas to
// closures once, for Frames to run any number of times.
//
// An unknown with an infinite or huge range is sampled, and the Frame counts that as a cut. The logic is then
// three-valued: a formula that is found true is true, and one that is not is false only if no cut was made on the way.
// So "exists x: x > 99" holds, while "exists x: x mod 1000 = 500" and its negation both give ErrUnbounded.
package eval

import (
	"context"
	"errors"
	"fmt"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/meter"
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

// What the zero Options stand for. A wider window finds more solutions, and multiplies them for each sampled unknown.
// The others trade answers against the time and the memory that a hopeless question takes.
const (
	DefaultWindow = 8
	defaultSteps  = 1 << 26
	defaultBytes  = 1 << 28
)

// Holds gives the truth of a formula. The model gives every free variable a value.
func Holds(ctx context.Context, formula *core.Term, model core.Model, options Options) (holds bool, err error) {
	defer meter.Catch(&err)
	p := NewProgram(ctx, options)
	p.assume(model, core.FreeVars(formula))
	test := p.formula(core.Refresh(formula))
	p.frame.start()
	return p.frame.decide(test), nil
}

// Solve calls yield with each distinct solution for the unknowns, in a fixed order, until yield returns false.
// Free variables that are neither unknowns nor in the model are existential. Every solution is a true one;
// complete says that there is no other.
func Solve(ctx context.Context, formula *core.Term, unknowns []*core.Term, model core.Model, options Options,
	yield func(core.Model) bool) (complete bool, err error) {
	return NewSolver(options).Solve(ctx, formula, unknowns, model, yield)
}

// assume gives variables their values in the program's own frame.
func (p *Program) assume(model core.Model, vars []*core.Term) {
	for _, v := range vars {
		if model[v] == nil {
			meter.Abandon(fmt.Errorf("%s has no value", v.Name))
		}
		word := p.literal(model[v])
		p.frame.Set(p.Slot(v), word)
	}
}
