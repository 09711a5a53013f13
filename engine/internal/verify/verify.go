// Package verify judges verification conditions, and explains those that fail.
//
// A condition is a formula that must have a model (the axioms are consistent, an operation can run) or must have none
// (a step from a legal state to an illegal one). Package decide says which it is, or the rewriter for a machine that has
// no typing. This package turns that answer into a verdict, and a model into the source line and the values at fault.
// Whatever is neither a model nor a refutation, a time limit above all, leaves the verdict unknown.
package verify

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/bug"
	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/workers"
)

// DefaultTimeout is what a zero limit on one condition stands for. It trades hard conditions left unknown
// against the wait for those that nothing decides.
const DefaultTimeout = 10 * time.Second

// A Status says whether a condition holds.
type Status string

// The statuses, best first.
const (
	OK      Status = "ok"
	Unknown Status = "unknown"
	Failed  Status = "failed"
)

// Worse gives the status of two conditions together.
func (s Status) Worse(other Status) Status {
	if s == Failed || other == OK {
		return s
	}
	return other
}

// A Method says how a condition was shown to hold: by one of these, or by a decide.Method.
type Method string

// The methods that are no refutation by package decide.
const (
	Translation Method = "translation"
	Witness     Method = "witness"
	Rewriter    Method = "rewriter"
)

// A Verdict is what became of a condition.
type Verdict struct {
	Status Status
	// Method is empty unless the Status is OK.
	Method  Method
	Elapsed time.Duration
	// Origin is what is false or undefined, or else what the condition is about.
	Origin machine.Origin
	// Reason says what went wrong, or why the Status is Unknown.
	Reason string
	// Warning says what is doubtful about a condition that is OK.
	Warning string
	// InternalErrors are those that were met on the way, whatever the Status.
	InternalErrors []string
	// Used lists the hypotheses of a refutation.
	Used           []machine.Origin
	Conjuncts      []Conjunct
	Counterexample *Counterexample
}

// A judge fills in the verdict on a condition, which starts as unknown. It is called from several goroutines.
type judge interface {
	decide(ctx context.Context, c *conditions.Condition, verdict *Verdict)
}

// Options say how to judge.
type Options struct {
	// Timeout limits each condition.
	Timeout time.Duration
	// Strict fails an operation that assigns but can never change the state, as {log} does.
	Strict bool
}

// Start judges conditions of the forgram on all cores. Each channel gives the verdict on its condition.
// When ctx ends, those that remain are unknown. The error is a source.Errors.
func Start(ctx context.Context, f *machine.Forgram, list []*conditions.Condition, o Options) ([]chan Verdict, error) {
	outline, err := f.Outline()
	if err != nil {
		return nil, err
	}
	j, err := judgeOf(f, outline)
	if err != nil {
		return nil, err
	}
	return workers.Map(list, func(c *conditions.Condition) Verdict {
		start, verdict := time.Now(), Verdict{Status: Unknown, Origin: c.Origin}
		limited, cancel := context.WithTimeout(ctx, cmp.Or(o.Timeout, DefaultTimeout))
		defer cancel()
		verdict.InternalErrors = internalErrorsOf(limited, func(ctx context.Context) {
			j.decide(ctx, c, &verdict)
			if verdict.Status == Failed && c.WantsChange(outline) {
				excuseIdle(ctx, j, c, o.Strict, &verdict)
			}
		})
		switch {
		case verdict.Status == Unknown && ctx.Err() != nil:
			verdict.Reason = "interrupted"
		case verdict.Status == Unknown && verdict.InternalErrors != nil:
			verdict.Reason = "no verdict after an internal error"
		case verdict.Status == OK && c.IsSettled():
			verdict.Method = Translation
		}
		verdict.Elapsed = time.Since(start)
		return verdict
	}), nil
}

// internalErrorsOf calls work, and lists the different internal errors that it meets. A panic is one too.
func internalErrorsOf(ctx context.Context, work func(context.Context)) (messages []string) {
	var lock sync.Mutex
	ctx = bug.Watch(ctx, func(message string) {
		lock.Lock()
		defer lock.Unlock()
		messages = append(messages, message)
	})
	bug.Try(ctx, func() { work(ctx) })
	slices.Sort(messages)
	return slices.Compact(messages)
}

// judgeOf falls back on the rewriter only where the lack of a typing is all that is wrong, and no fault of the author's.
func judgeOf(f *machine.Forgram, outline *machine.Outline) (judge, error) {
	m, err := f.Machine()
	if err == nil {
		return checkingInference(f, outline, typedJudge{machine: m, poser: conditions.NewPoser(outline, m)}), nil
	}
	isOfScope := func(e *source.Error) bool { return e.Kind == source.Scope }
	if f.ClaimsTypes() || slices.ContainsFunc(source.ErrorsOf(err), isOfScope) {
		return nil, err
	}
	return newUntypedJudge(f.Program, outline), nil
}
