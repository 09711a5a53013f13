package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/cmd/internal/interrupt"
	"github.com/forgram/forgram/cmd/internal/output"
	"github.com/forgram/forgram/cmd/internal/report"
	"github.com/forgram/forgram/engine"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:        "verify",
		Usage:       "generate the verification conditions, and prove or refute each",
		ArgsUsage:   "FILE|FOLDER...",
		Description: example("forgram verify Library.mch", "forgram verify --only 'lend_*' --timeout 1m --html report.html Library.mch"),
		Flags: machineFlags(append(conditionFlags(),
			timeoutFlag("each condition"),
			&cli.BoolFlag{Name: "verbose", Usage: "say how each condition was settled, and with which hypotheses", DisableDefaultText: true},
			&cli.StringFlag{Name: "html", Usage: "also write a report to read in a browser to `OUT`"},
			&cli.StringFlag{Name: "junit", Usage: "also write the verdicts as JUnit XML to `OUT`"},
			jsonFlag(),
		)...),
		Action: action(verifyFiles),
	}
}

func verifyFiles(j *job) error {
	options, err := j.verifyOptions()
	if err != nil {
		return err
	}
	paths, err := j.operandFiles()
	if err != nil {
		return err
	}
	junit, err := j.claimFlag("junit", output.JUnit)
	if err != nil {
		return err
	}
	html, err := j.claimFlag("html", output.HTML)
	if err != nil {
		return err
	}
	ctx, stop := interrupt.Context(j.ctx)
	defer stop()
	var files []report.VerifiedFile
	outcome := j.eachFile(paths, func(path string) error {
		if ctx.Err() != nil {
			return exitUnknown
		}
		file := verifyFile(ctx, j, path, options, len(paths) > 1)
		if html != nil || junit != nil {
			files = append(files, file)
		}
		if file.Err != nil {
			return file.Err
		}
		return exitCodeOf(file.Status)
	})
	if j.stdout.Failed() {
		// The verdicts were cut short, so an older report is better.
		return exitBadInput
	}
	return outcome.worse(j.report(writeReports(junit, html, files)))
}

func verifyFile(ctx context.Context, j *job, path string, options engine.VerifyOptions, amongSeveral bool) report.VerifiedFile {
	document, err := j.load(path)
	if err != nil {
		return report.VerifiedFile{Path: path, Err: err}
	}
	status := startStatusLine(j.print.Err.Writer)
	defer status.stop()
	options.Awaiting = status.awaiting
	needsHeading := amongSeveral
	options.Done = func(condition engine.Condition) {
		status.clear()
		if needsHeading {
			j.print.Heading(path)
			needsHeading = false
		}
		j.print.Verdict(condition, j.Bool("verbose"))
		for _, message := range condition.InternalErrors {
			j.bugs.report(message)
		}
	}
	verification, err := document.Forgram.Verify(ctx, options)
	if err == nil {
		j.print.Verification(path, verification)
	}
	return report.VerifiedFile{Path: path, Document: document, Verification: verification, Err: err}
}

// writeReports takes nil for a report that was not asked for.
func writeReports(junit, html *output.File, files []report.VerifiedFile) error {
	if junit != nil {
		if err := junit.Write(report.JUnit(files)); err != nil {
			return err
		}
	}
	if html == nil {
		return nil
	}
	page, err := report.HTML(files)
	if err != nil {
		return err
	}
	return html.Write(page)
}
