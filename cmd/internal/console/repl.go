package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/cmd/internal/interrupt"
	"github.com/forgram/forgram/cmd/internal/report"
	"github.com/forgram/forgram/cmd/internal/workspace"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/engine/slog"
)

const (
	goalPrompt     = "{log}=> "
	furtherPrompt  = "        "
	solutionPrompt = "Another solution?  (y/n) "
)

// A REPL is one dialogue at the {log} prompt.
type REPL struct {
	files   *workspace.Workspace
	printer *report.Printer
	out     io.Writer
	// vcg writes the conditions of a file.
	vcg     func(path string) error
	input   Prompter
	options engine.QueryOptions
	// pending has been read, and is still to be run.
	pending    string
	halted     bool
	fileFailed bool

	// libraries outlast the next consult, and the other files do not. forgram joins them all.
	libraries, consulted []*source.File
	forgram              *engine.Forgram
}

// NewREPL starts with no clauses.
func NewREPL(files *workspace.Workspace, printer *report.Printer, options engine.QueryOptions, vcg func(path string) error) (*REPL, error) {
	r := &REPL{files: files, printer: printer, out: printer.Out, vcg: vcg, options: options}
	return r, r.replaceFiles(nil, nil)
}

// Converse solves goals until halt, the end of the input, or the end of the context.
func (r *REPL) Converse(ctx context.Context, input Prompter) error {
	r.input = input
	if input.Interactive() {
		fmt.Fprintln(r.out, "End each goal with a full stop. Type help. for the commands, and halt. to leave.")
	}
	for !r.halted && ctx.Err() == nil {
		text, err := r.nextGoal()
		if err != nil {
			return err
		}
		if text != "" {
			r.report(r.run(ctx, text))
			fmt.Fprintln(r.out)
		}
	}
	return nil
}

// FileFailed says that a file could not be loaded or written, so later answers may be about other clauses.
func (r *REPL) FileFailed() bool { return r.fileFailed }

// report names a type error as one, since the prompt has no exit code to tell it from an answer.
func (r *REPL) report(err error) {
	if err == nil {
		return
	}
	for _, fault := range source.ErrorsOf(err) {
		shown := *fault
		if shown.Kind == source.Type {
			shown.Message = "type error: " + shown.Message
		}
		r.printer.Warn(source.Errors{&shown})
	}
}

// nextGoal reads up to a full stop, or to the end of the input.
func (r *REPL) nextGoal() (string, error) {
	for prompt := goalPrompt; ; prompt = "" {
		goal, rest, closed := slog.CutGoal(r.pending)
		if closed {
			r.pending = rest
			r.input.Remember(strings.Join(strings.Split(strings.TrimSpace(goal), "\n"), " "))
			if !r.input.Interactive() {
				fmt.Fprintln(r.out, prompt)
			}
			return goal, nil
		}
		if r.input.Interactive() {
			prompt = furtherPrompt
			if goal == "" {
				prompt = goalPrompt
			}
		}
		line, err := r.input.Line(prompt)
		r.pending = goal + line + "\n"
		switch {
		case errors.Is(err, ErrLineDropped):
			r.pending = ""
		case errors.Is(err, io.EOF):
			r.halted = true
			fmt.Fprintln(r.out)
			return goal, nil
		case err != nil:
			return "", err
		}
	}
}

// run obeys the commands with which the text starts, and solves the rest.
func (r *REPL) run(ctx context.Context, text string) error {
	goal, err := ParseGoal(strings.TrimSpace(text))
	if err != nil {
		r.fileFailed = r.fileFailed || namesFileCommand(text)
		return err
	}
	if goal.Is("time", 1) && !r.defines(goal) {
		defer func(start time.Time) { fmt.Fprintf(r.out, "time: %.3f s\n", time.Since(start).Seconds()) }(time.Now())
		goal = goal.Args[0]
	}
	goal, err = afterCommands(goal, func(command *slog.Term) (bool, error) { return r.obey(ctx, command) })
	switch {
	case err != nil || r.halted:
		return err
	case goal == nil:
		fmt.Fprintln(r.out, "yes")
		return nil
	}
	return r.solve(ctx, goal)
}

func (r *REPL) solve(ctx context.Context, goal *slog.Term) error {
	ctx, stop := interrupt.Context(ctx)
	defer stop()
	for answer, err := range r.forgram.Query(ctx, goal, r.options) {
		switch unknown, isUnknown := errors.AsType[*engine.Undecided](err); {
		case isUnknown:
			fmt.Fprintln(r.out, "unknown:", unknown)
			return nil
		case err != nil:
			return err
		case answer.Last && len(answer.Bindings)+len(answer.Constraints) == 0:
			fmt.Fprintln(r.out, "yes")
			return nil
		}
		fmt.Fprint(r.out, report.Answer(answer), "\n\n")
		if !r.wantsAnother() {
			break
		}
	}
	fmt.Fprintln(r.out, "no")
	return nil
}

// wantsAnother takes a line that is no reply for the start of the next goal, so a script need not answer.
func (r *REPL) wantsAnother() bool {
	line, _ := r.input.Line(solutionPrompt)
	if !r.input.Interactive() {
		fmt.Fprintln(r.out)
	}
	switch strings.TrimSuffix(strings.ToLower(strings.TrimSpace(line)), ".") {
	case "y", "yes", ";":
		return true
	case "n", "no", "":
	default:
		r.pending += line + "\n"
	}
	return false
}

func (r *REPL) defines(goal *slog.Term) bool {
	return slices.ContainsFunc(r.forgram.Clauses(), func(clause *slog.Term) bool { return clause.Head().Is(goal.Name, len(goal.Args)) })
}

// Vocabulary has the words that are worth completing.
func (r *REPL) Vocabulary() []string {
	words := strings.Fields(builtInWords)
	for _, clause := range r.forgram.Clauses() {
		words = append(words, clause.Head().Name)
	}
	return words
}

const builtInWords = `
	consult add_lib assert abolish listing vcg type_check notype_check int_solver clpfd clpq groundsol nogroundsol
	timeout time help halt dec foreach exists implies labeling neg let ris inters diff sdiff subset ssubset disj size
	smin smax sum dom ran inv comp dres dares rres rares rimg oplus pfun apply applyTo slist head tail last front
	concat filter extract`
