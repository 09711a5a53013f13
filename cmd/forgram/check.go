package main

import "github.com/urfave/cli/v2"

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "check the syntax, scope and types of machines and forgrams",
		ArgsUsage:   "FILE|FOLDER...",
		Description: example("forgram check Library.mch bank.slog"),
		Flags:       machineFlags(jsonFlag()),
		Action:      action(checkFiles),
	}
}

func checkFiles(j *job) error {
	paths, err := j.operandFiles()
	if err != nil {
		return err
	}
	return j.eachFile(paths, func(path string) error {
		file, err := j.files.Read(path)
		if err != nil {
			return err
		}
		warnings, err := j.files.Check(j.ctx, file)
		if err == nil {
			j.print.Checked(path, file, warnings)
		} else {
			j.print.Warn(warnings)
		}
		return err
	})
}
