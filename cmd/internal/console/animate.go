package console

import (
	"context"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/cmd/internal/output"
	"github.com/forgram/forgram/cmd/internal/report"
	"github.com/forgram/forgram/engine"
)

// An Animator carries out the user's commands on an animation.
type Animator struct {
	run     *engine.Animation
	traces  Traces
	printer *report.Printer
	show    *report.Animation
	// listed says that the numbers of the steps in this state are known.
	listed bool
	// status is the worst of the moves so far.
	status engine.Status
}

// Traces reads and writes the files of the commands load and save.
type Traces struct {
	Read  func(path string) (*source.File, error)
	Claim func(path string) (*output.File, error)
}

// NewAnimator takes a run that has not begun.
func NewAnimator(run *engine.Animation, traces Traces, printer *report.Printer) *Animator {
	return &Animator{run: run, traces: traces, printer: printer, show: printer.Animation(run), status: engine.StatusOK}
}

// End closes the report, and says whether any move failed or was not decided.
func (a *Animator) End(path string) engine.Status {
	a.show.End(path, a.status)
	return a.status
}

// report prints a move, and tells whether all is well.
func (a *Animator) report(move engine.Move) bool {
	a.show.Move(move)
	a.listed = a.listed && !move.Taken
	a.note(move.Status)
	return move.Taken && move.Status != engine.StatusFailed
}

func (a *Animator) note(status engine.Status) {
	if status != engine.StatusOK && a.status != engine.StatusFailed {
		a.status = status
	}
}

// Reset starts by itself where there is no choice to make.
func (a *Animator) Reset(ctx context.Context) {
	a.rewind(-1)
	if offer := a.run.Offers(ctx, 2)[0]; len(offer.Choices) > 1 {
		a.list(ctx, usualChoices)
	} else {
		a.start(ctx)
	}
}

// start takes the first initial state, unless the run has begun.
func (a *Animator) start(ctx context.Context) bool {
	if a.show.Begun() {
		return true
	}
	move := a.run.Start(ctx)
	a.report(move)
	return move.Taken
}

func (a *Animator) list(ctx context.Context, limit int) {
	a.show.Offers(a.run.Offers(ctx, limit))
	a.listed = true
}

func (a *Animator) take(ctx context.Context, number int) error {
	if !a.listed {
		a.run.Offers(ctx, usualChoices)
	}
	move, err := a.run.Take(ctx, number)
	if err == nil {
		a.report(move)
	}
	return err
}

func (a *Animator) call(ctx context.Context, text string) error {
	if !a.start(ctx) {
		return nil
	}
	move, err := a.run.Call(ctx, source.NewFile(fragmentName, text))
	if err == nil {
		a.report(move)
	}
	return err
}

func (a *Animator) evaluate(ctx context.Context, formula string) error {
	if !a.start(ctx) {
		return nil
	}
	value, err := a.run.Evaluate(ctx, source.NewFile(fragmentName, formula))
	if err == nil {
		a.show.Value(formula, value)
	}
	return err
}

func (a *Animator) random(ctx context.Context, n int) {
	if !a.show.Begun() {
		n++
	}
	for ; n > 0 && ctx.Err() == nil; n-- {
		if !a.report(a.run.Random(ctx)) {
			return
		}
	}
}

func (a *Animator) back(ctx context.Context, n int) {
	a.rewind(n)
	if a.show.Begun() {
		a.show.State()
	} else {
		a.Reset(ctx)
	}
}

// rewind takes back n steps or, if n is negative, all.
func (a *Animator) rewind(n int) {
	for n != 0 && a.run.Back() {
		n--
	}
	a.listed = false
	a.show.Continue(a.run.Trace().Steps)
}

func (a *Animator) showState(ctx context.Context) {
	if a.start(ctx) {
		a.show.State()
	}
}

func (a *Animator) saveAs(_ context.Context, path string) error {
	file, err := a.traces.Claim(path)
	if err != nil {
		return err
	}
	return a.Save(file)
}

// Save writes the run as an ITF trace.
func (a *Animator) Save(file *output.File) error {
	trace := a.run.Trace()
	if len(trace.Steps) == 0 {
		return source.Misuse("there is nothing to save: no initial state has been chosen")
	}
	return file.Write(trace.ITF())
}

// Follow replays a trace, and ends with what is wrong in its last state, which is why explore writes one.
func (a *Animator) Follow(ctx context.Context, path string) error {
	file, err := a.traces.Read(path)
	if err != nil {
		return err
	}
	moves, err := a.run.Replay(ctx, file)
	if err != nil {
		return err
	}
	a.listed = false
	a.show.Continue(nil)
	sound := true
	for _, move := range moves {
		sound = a.report(move) && sound
	}
	if sound {
		a.note(a.show.Obstacles(a.run.Offers(ctx, 1)))
	}
	return nil
}
