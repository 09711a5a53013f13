package report

import (
	"fmt"

	"github.com/forgram/forgram/bparse/source"
)

// Error prints the reason why a file or a command was refused.
func (p *Printer) Error(err error) {
	if p.JSON {
		p.object(map[string]any{"errors": diagnosticsJSON(source.ErrorsOf(err))})
	} else {
		p.Warn(source.ErrorsOf(err))
	}
}

// Warn prints diagnostics for people, each with its source line.
func (p *Printer) Warn(diagnostics source.Errors) {
	for _, d := range diagnostics {
		headline, colour := d.Error(), p.Err.bad
		if d.Pos.File == nil {
			headline = "forgram: " + headline
		}
		if d.Kind == source.Warning {
			colour = p.Err.doubtful
		}
		fmt.Fprintln(p.Err, colour(headline))
		if excerpt := d.Excerpt(); excerpt != "" {
			fmt.Fprintln(p.Err, excerpt)
		}
	}
}

// InternalError prints a fault of the engine itself, beside JSON too.
func (p *Printer) InternalError(message string) {
	fmt.Fprintln(p.Err, p.Err.bad("forgram: "+message))
}

type diagnosticObject struct {
	File      string      `json:"file"`
	Line      int         `json:"line"`
	Column    int         `json:"column"`
	Kind      source.Kind `json:"kind"`
	Message   string      `json:"message"`
	EndLine   int         `json:"end_line"`
	EndColumn int         `json:"end_column"`
}

func diagnosticsJSON(diagnostics source.Errors) []diagnosticObject {
	list := make([]diagnosticObject, len(diagnostics))
	for i, d := range diagnostics {
		list[i] = diagnosticObject{
			Line: d.Pos.Line(), Column: d.Pos.Column(), Kind: d.Kind, Message: d.Message,
			EndLine: d.End().Line(), EndColumn: d.End().Column(),
		}
		if d.Pos.File != nil {
			list[i].File = d.Pos.File.Name
		}
	}
	return list
}
