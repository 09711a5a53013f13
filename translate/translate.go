// Package translate turns a classical B machine into a typed {log} forgram.
package translate

import (
	"context"

	"github.com/forgram/forgram/bparse/source"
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
	return nil, source.Errors{source.Errorf(source.Pos{File: file}, source.Unsupported, "machines are not translated yet")}
}
