package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/bparse/source"
)

func translateCommand() *cli.Command {
	return &cli.Command{
		Name:        "translate",
		Usage:       "write each B machine as a {log} forgram",
		ArgsUsage:   "MACHINE|FOLDER...",
		Description: example("forgram translate Library.mch", "forgram translate -o - --split-invariant Library.mch"),
		Flags: machineFlags(
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to the file or folder `OUT`; - prints", DefaultText: "NAME.slog beside the machine"},
			forceFlag(), jsonFlag(),
		),
		Action: translateFiles,
	}
}

func translateFiles(c *cli.Context) error {
	paths, err := operandFiles(c)
	if err != nil {
		return err
	}
	if output := c.String("output"); len(paths) > 1 && output != "" && !isFolder(output) {
		return usageError("with several machines, -o needs a folder that exists")
	}
	written := map[string]string{}
	return eachFile(c, paths, func(path string) error {
		target := forgramPath(path, c.String("output"))
		if earlier, taken := written[target]; taken && earlier != path {
			return fileError(path, target+" is already the forgram of "+earlier)
		}
		written[target] = path
		return translateFile(c, path, target)
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func forgramPath(machine, output string) string {
	switch {
	case output == "" && machine == standardInput:
		return standardInput
	case output == "":
		return withExtension(machine, ".slog")
	case output != standardInput && isFolder(output):
		return filepath.Join(output, withExtension(filepath.Base(machine), ".slog"))
	}
	return output
}

func translateFile(c *cli.Context, path, target string) error {
	machine, err := readSource(c, path)
	if err != nil {
		return err
	}
	text, err := translated(c, machine)
	if err != nil {
		return err
	}
	if c.Bool("json") && target == standardInput {
		printJSON(c.App.Writer, map[string]string{"file": path, "forgram": text})
		return nil
	}
	if err := writeGenerated(c, target, text, isTranslation); err != nil {
		return err
	}
	if c.Bool("json") {
		printJSON(c.App.Writer, map[string]string{"file": path, "output": target})
	} else if target != standardInput {
		fmt.Fprintln(c.App.Writer, "Wrote", target)
	}
	return nil
}

// isTranslation looks for the note with which the translator signs its output, among the opening comments.
func isTranslation(file *source.File) bool {
	return regexp.MustCompile(`^(\s*%.*\n)*\s*%@ *forgram\(\d+\)`).MatchString(file.Text)
}
