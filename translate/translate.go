// Package translate turns a classical B machine into a typed {log} forgram.
package translate

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/check"
	"github.com/forgram/forgram/translate/internal/encode"
	"github.com/forgram/forgram/translate/internal/model"
)

// Options adjust a translation. The zero value gives the defaults.
type Options struct {
	// MinInt and MaxInt win over the machine's SET_PREF_ definitions, which win over 32 bits.
	MinInt, MaxInt *int64
	// SplitInvariant makes each conjunct of the INVARIANT an invariant of its own.
	SplitInvariant bool
	// SearchPath lists folders in which to look for a named machine that is not beside the file.
	SearchPath []string
}

// A Result is a translated machine.
type Result struct {
	// Text is the forgram.
	Text     string
	Warnings source.Errors
}

// Machine translates the machine in file, together with the machines that it names.
// Unless ctx ends first, an error is a source.Errors.
func Machine(ctx context.Context, file *source.File, options Options) (*Result, error) {
	m, warnings, err := check.Machine(ctx, file, options.SearchPath)
	if err != nil {
		return nil, err
	}
	text, err := run(ctx, m, options, func(budget *model.Budget, settled encode.Options) (string, error) {
		return encode.Machine(budget, m, settled)
	})
	if err != nil {
		return nil, err
	}
	return &Result{Text: text, Warnings: warnings}, nil
}

// Check applies B's rules of syntax, scope and types. It accepts a machine even if some construct has no encoding.
func Check(ctx context.Context, file *source.File, options Options) (warnings source.Errors, err error) {
	_, warnings, err = check.Machine(ctx, file, options.SearchPath)
	return warnings, err
}

// Formula translates one B expression or predicate about a machine. The formula may
// use the keys of elements as names for members of the deferred sets that they map to.
//
// The result is text to append to the machine's forgram. Its last rule has no solution where the
// formula is undefined. The head of that rule ends with the value, which is TRUE or FALSE for a
// predicate. Its other variables are the machine's own, or have a name note for an element or a deferred set.
func Formula(ctx context.Context, file *source.File, options Options, formula *source.File, elements map[string]string) (string, error) {
	m, _, err := check.Machine(ctx, file, options.SearchPath)
	if err != nil {
		return "", err
	}
	var extra []*model.Symbol
	for _, name := range slices.Sorted(maps.Keys(elements)) {
		if i := slices.IndexFunc(m.Sets, func(set *model.GivenSet) bool { return set.Name == elements[name] }); i >= 0 {
			extra = append(extra, &model.Symbol{Name: name, Role: model.Constant, Type: model.GivenType(m.Sets[i])})
		}
	}
	e, err := check.Formula(m, formula, extra...)
	if err != nil {
		return "", err
	}
	return run(ctx, m, options, func(budget *model.Budget, settled encode.Options) (string, error) {
		return encode.Formula(budget, m, settled, e)
	})
}

// run settles the options, and calls write within a budget of work.
func run(ctx context.Context, m *model.Machine, options Options, write func(*model.Budget, encode.Options) (string, error)) (text string, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case model.Exhausted:
			err = cause.Err
		default:
			panic(cause)
		}
	}()
	least, most := int64(math.MinInt32), int64(math.MaxInt32)
	return write(model.NewBudget(ctx, allowance(m)), encode.Options{
		MinInt:         *cmp.Or(options.MinInt, m.Settings.MinInt, &least),
		MaxInt:         *cmp.Or(options.MaxInt, m.Settings.MaxInt, &most),
		SplitInvariant: options.SplitInvariant,
	})
}

// allowance is the budget for a machine, which grows with the files that it comes from.
func allowance(m *model.Machine) int {
	// An ordinary machine takes about ten steps a byte.
	const base, perByte = 16_000_000, 100
	files := map[*source.File]bool{m.Pos.File: true}
	for _, symbol := range slices.Concat(m.Constants, m.Variables) {
		files[symbol.Pos.File] = true
	}
	steps := base
	for file := range files {
		if file != nil {
			steps += perByte * len(file.Text)
		}
	}
	return steps
}
