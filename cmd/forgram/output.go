package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
)

func forceFlag() cli.Flag {
	return &cli.BoolFlag{Name: "force", Usage: "overwrite a file that forgram did not generate", DisableDefaultText: true}
}

// writeGenerated is writeOutput for a file that the user may have written by hand.
func writeGenerated(c *cli.Context, path, text string, isOurs func(*source.File) bool) error {
	if err := mayOverwrite(c, path, isOurs); err != nil {
		return err
	}
	return writeOutput(c, path, text)
}

// mayOverwrite refuses, without --force, an existing file of which isOurs does not hold.
func mayOverwrite(c *cli.Context, path string, isOurs func(*source.File) bool) error {
	if !c.Bool("force") && holdsOtherContent(path, isOurs) {
		return fileError(path, "forgram did not generate this file; use --force to overwrite it")
	}
	return nil
}

func holdsOtherContent(path string, isOurs func(*source.File) bool) bool {
	if info, err := os.Stat(path); path == standardInput || err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	existing, err := source.Read(path)
	return err != nil || !isOurs(existing)
}

// writeTrace replaces nothing but another trace.
func writeTrace(c *cli.Context, path string, trace *engine.Trace) error {
	if holdsOtherContent(path, func(file *source.File) bool { return strings.Contains(file.Text, `"states"`) }) {
		return fileError(path, "this file is not a trace; choose another name")
	}
	return writeOutput(c, path, trace.ITF())
}

// writeOutput writes a whole file or nothing. It never replaces one of the command's own arguments.
func writeOutput(c *cli.Context, path, text string) error {
	if path == standardInput {
		_, err := io.WriteString(c.App.Writer, text)
		return err
	}
	if target, err := os.Stat(path); err == nil && target.Mode().IsRegular() {
		for _, operand := range c.Args().Slice() {
			if info, err := os.Stat(operand); err == nil && os.SameFile(info, target) {
				return fileError(path, "the output would replace the input")
			}
		}
	}
	if err := replaceFile(path, text); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return fileError(path, "cannot write the file: "+err.Error())
	}
	return nil
}

func fileError(path, message string) error {
	return source.Errors{{Pos: source.Pos{File: source.NewFile(path, "")}, Kind: source.IO, Message: message}}
}

// replaceFile renames a complete new file over the old one, whose permissions and links it respects.
func replaceFile(path, text string) error {
	existing, err := os.Stat(path)
	if err == nil && !existing.Mode().IsRegular() {
		// A device or a pipe must not be renamed over.
		return os.WriteFile(path, []byte(text), 0o666)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".forgram-%016x", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary) }()
	if existing != nil {
		// Some file systems have no permissions to keep.
		_ = file.Chmod(existing.Mode().Perm())
	}
	if _, err = file.WriteString(text); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
