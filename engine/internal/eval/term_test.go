package eval

import (
	"context"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval/value"
)

// valueOfTerm gives the value of a term, with the members of each set in a fixed order and without repeats.
func valueOfTerm(ctx context.Context, term *core.Term, model core.Model, options Options) (result *core.Term, err error) {
	p := NewProgram(ctx, options)
	if err := p.assume(model, term); err != nil {
		return nil, err
	}
	defer value.Recover(&err)
	e := p.term(core.Refresh(term))
	p.frame.start()
	return p.frame.Export(p.Sort(term), e.get(p.frame)), nil
}
