package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/translate"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "check the syntax, scope and types of machines and forgrams",
		ArgsUsage:   "FILE|FOLDER...",
		Description: example("forgram check Library.mch bank.slog"),
		Flags:       machineFlags(jsonFlag()),
		Action: func(c *cli.Context) error {
			paths, err := operandFiles(c)
			if err != nil {
				return err
			}
			return eachFile(c, paths, func(path string) error { return checkFile(c, path) })
		},
	}
}

func checkFile(c *cli.Context, path string) error {
	file, err := readSource(c, path)
	if err != nil {
		return err
	}
	warnings, err := checked(c, file)
	if err != nil {
		return err
	}
	if c.Bool("json") {
		printJSON(c.App.Writer, map[string]any{"file": path, "result": "ok", "warnings": diagnosticsJSON(warnings)})
		return nil
	}
	reporterOf(c).warn(warnings)
	fmt.Fprintf(c.App.Writer, "%s: %s\n", file.Name, paletteFor(c.App.Writer).good("OK"))
	return nil
}

func checked(c *cli.Context, file *source.File) (source.Errors, error) {
	if isMachine(file) {
		return translate.Check(c.Context, file, translationOptions(c))
	}
	forgram, err := engine.Load(file)
	if err != nil {
		return nil, err
	}
	return forgram.Check()
}
