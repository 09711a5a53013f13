package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/cmd/internal/output"
	"github.com/forgram/forgram/cmd/internal/report"
	"github.com/forgram/forgram/cmd/internal/workspace"
	"github.com/forgram/forgram/engine"
)

// A job is one run of a command: its flags, where it reads and where it writes.
type job struct {
	*cli.Context
	ctx    context.Context
	stdout *output.Stream
	print  *report.Printer
	bugs   *internalErrors
	// plan protects whatever is read through files.
	plan  *output.Plan
	files *workspace.Workspace
}

// action makes a job of a command line.
func action(work func(*job) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		printer := &report.Printer{Out: screenOf(c.App.Writer), Err: screenOf(c.App.ErrWriter), JSON: c.Bool("json")}
		bugs := &internalErrors{print: printer}
		ctx := engine.WatchInternalErrors(c.Context, bugs.report)
		j := job{Context: c, ctx: ctx, stdout: c.App.Writer.(*output.Stream), print: printer, bugs: bugs}.afresh()
		return j.report(work(j)).worse(bugs.exitCode())
	}
}

// afresh gives a job that has read and written nothing yet, and so may replace what this one has.
func (j job) afresh() *job {
	j.plan = output.NewPlan(j.stdout, j.Bool("force"))
	j.plan.ReadsStream(j.App.Reader)
	j.files = &workspace.Workspace{Files: j.plan.Files(), Stdin: j.App.Reader, Options: j.translationOptions(), Warn: j.print.Warn}
	return &j
}

func (j *job) report(err error) exitCode { return conclude(err, j.print, j.stdout) }

// needOperands is the error for a command that was given the wrong number of arguments.
func (j *job) needOperands() error {
	return source.Misuse("usage: %s [options] %s", j.Command.HelpName, j.Command.ArgsUsage)
}

// load reads a state machine, in B or as a forgram, and prints the warnings about it.
func (j *job) load(path string) (*workspace.Document, error) {
	document, err := j.files.Load(j.ctx, path)
	if err == nil {
		j.print.Warn(document.Forgram.Warnings())
	}
	return document, err
}

// loadOnly loads the one FILE that a command takes.
func (j *job) loadOnly() (*workspace.Document, error) {
	if j.NArg() != 1 {
		return nil, j.needOperands()
	}
	return j.load(j.Args().First())
}

// operandFiles lists the files of a command that takes several, and protects them all before the first is read.
func (j *job) operandFiles() ([]string, error) {
	if j.NArg() == 0 {
		return nil, j.needOperands()
	}
	paths, err := j.files.Expand(j.Args().Slice())
	j.plan.Reads(paths...)
	return paths, err
}

// eachFile goes on after a bad file, and gives the gravest exit code.
func (j *job) eachFile(paths []string, work func(path string) error) exitCode {
	code := exitDone
	for _, path := range paths {
		if j.stdout.Failed() {
			return exitBadInput
		}
		code = code.worse(j.report(work(path)))
	}
	return code
}

// claimFlag claims the file that a flag names, and gives nil when the flag is absent.
// A file that goes to standard output has it to itself: what the command prints then goes to standard error.
func (j *job) claimFlag(flag string, format output.Format) (*output.File, error) {
	if !j.IsSet(flag) {
		return nil, nil
	}
	if j.String(flag) == "" {
		return nil, source.Misuse("--%s needs the name of a file", flag)
	}
	file, err := j.plan.Claim(j.String(flag), format, "the output of --"+flag)
	if file.IsStandard() {
		j.print.Out = j.print.Err
	}
	return file, err
}
