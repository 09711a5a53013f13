// Package golden compares the translations of a folder of machines with reviewed forgrams.
// The reviewed forgrams of forgram's own corpus lie in this package's folder.
package golden

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate"
)

// Status says how a golden file stands to its machine.
type Status string

// The statuses of a Comparison.
const (
	Same     Status = "same"
	Changed  Status = "changed"
	Missing  Status = "missing"  // the machine has no golden file
	Orphaned Status = "orphaned" // the golden file has no machine
	Failed   Status = "failed"   // a file cannot be read or translated
)

// A Comparison is the result for one machine, or for one golden file that has none.
type Comparison struct {
	Status Status
	// Machine and Golden are paths. Machine is empty for an orphan.
	Machine, Golden string
	// Forgram is the present translation.
	Forgram string
	// Diff is a unified diff from the golden file to Forgram.
	Diff string
	// Err is why the comparison failed. It is of type source.Errors.
	Err error
}

// Compare translates each .mch file in and below the folder machines, and compares it with the .slog file of the
// same relative path in the folder golden, which need not exist. It changes no file. Orphans come last.
func Compare(ctx context.Context, machines, golden string, options translate.Options) ([]Comparison, error) {
	sources, err := list(machines, ".mch")
	if err != nil {
		return nil, unlistable(machines, err)
	}
	reviewed, err := list(golden, ".slog")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, unlistable(golden, err)
	}
	var comparisons []Comparison
	claimed := map[string]bool{}
	for _, name := range sources {
		forgram := strings.TrimSuffix(name, path.Ext(name)) + ".slog"
		claimed[forgram] = true
		c := Comparison{Machine: filepath.Join(machines, name), Golden: filepath.Join(golden, forgram)}
		c.Status, c.Err = c.compare(ctx, options)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		comparisons = append(comparisons, c)
	}
	for _, name := range reviewed {
		if !claimed[name] {
			comparisons = append(comparisons, Comparison{Status: Orphaned, Golden: filepath.Join(golden, name)})
		}
	}
	return comparisons, nil
}

func (c *Comparison) compare(ctx context.Context, options translate.Options) (Status, error) {
	machine, err := source.Read(c.Machine)
	if err != nil {
		return Failed, err
	}
	result, err := translate.Machine(ctx, machine, options)
	if err != nil {
		return Failed, err
	}
	c.Forgram = result.Text
	if _, err := os.Stat(c.Golden); errors.Is(err, fs.ErrNotExist) {
		return Missing, nil
	}
	reviewed, err := source.Read(c.Golden)
	if err != nil {
		return Failed, err
	}
	if reviewed.Text == c.Forgram {
		return Same, nil
	}
	c.Diff = unified(c.Golden, c.Machine+" (translated)", reviewed.Text, c.Forgram)
	return Changed, nil
}

// list gives the sorted relative paths of the files with an extension. Hidden files and folders are left out.
func list(folder, extension string) (names []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		hidden := name != "." && strings.HasPrefix(path.Base(name), ".")
		switch {
		case err != nil:
			return err
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && strings.EqualFold(path.Ext(name), extension):
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

func unlistable(folder string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return source.Errors{source.Errorf(source.Pos{File: source.NewFile(folder, "")}, source.IO, "cannot list the folder: %v", err)}
}
