package query

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/internal/undefined"
	"github.com/forgram/forgram/engine/slog"
)

// StrictAnswers is Answers, except that arithmetic without a value is an error, and not false.
//
// The solvers run conjuncts in any order, so they may meet a division before its guard, or refute a goal without
// meeting a faulty one. Package undefined has the last word: it is asked when the rewriter has met such arithmetic,
// and before a goal is said to have no answer.
func (p Program) StrictAnswers(ctx context.Context, goal *slog.Term, options Options, yield func(rewrite.Answer) bool) error {
	var met rewrite.Doubts
	var fault error
	options.Doubts, options.Warn = &met, nil
	checkDivisions := sync.OnceFunc(func() { fault = p.firstFault(ctx, goal, options, (*undefined.Program).Sites) })
	answered, wanted := false, true
	err := p.Answers(ctx, goal, options, func(answer rewrite.Answer) bool {
		if met.Undefined {
			checkDivisions()
		}
		answered, wanted = true, fault == nil && yield(answer)
		return wanted
	})
	if wanted && err == nil && (met.Undefined || !answered) {
		checkDivisions()
		if fault == nil && met.NonInteger && !answered {
			fault = p.firstFault(ctx, goal, options, (*undefined.Program).Operands)
		}
	}
	return cmp.Or(fault, err)
}

// firstFault gives the error of the first site at which the goal can be undefined. It is an *Undecided if that is open.
func (p Program) firstFault(
	ctx context.Context, goal *slog.Term, options Options, sitesOf func(*undefined.Program, *slog.Term) []undefined.Site,
) (undecided error) {
	rules := undefined.NewProgram(p.Forgram)
	for _, site := range sitesOf(rules, goal) {
		reached := rules.Reach(site, goal)
		if reached == nil {
			continue
		}
		found := false
		err := p.With(rules.Derived).answers(ctx, reached, Options{Timeout: options.Timeout}, func(rewrite.Answer) bool {
			found = true
			return false
		})
		if found {
			return source.Errors{site.Term.Errorf(source.Usage, "%s %s", site.Term, site.Reason)}
		}
		undecided = cmp.Or(undecided, err)
	}
	return undecided
}

// With is the program with the rules of more predicates.
func (p Program) With(items []*slog.Item) Program {
	types := p.Types
	p.Forgram = &slog.Program{Items: slices.Concat(p.Forgram.Items, items)}
	p.Types = sync.OnceValue(func() *typing.Program { return types().With(items) })
	return p
}
