package engine

import (
	"path/filepath"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/vcg"
)

// ConditionsText writes the conditions that Verify would check as a {log}
// program, which consults the forgram's file from its own folder.
func (f *Forgram) ConditionsText(options VerifyOptions) (string, error) {
	outline, list, err := f.exported(options)
	if err != nil {
		return "", err
	}
	return vcg.Script(outline, list, options.Only, filepath.Base(f.loaded.File.Name)), nil
}

// An SMTScript is one condition in SMT-LIB 2.6. The first line of its Text says which of sat and unsat means that the
// condition is OK or, if the script only approximates it, which answer proves nothing.
type SMTScript struct{ Condition, Text string }

// SMTScripts writes each condition that Verify would check for an outside solver.
func (f *Forgram) SMTScripts(options VerifyOptions) ([]SMTScript, error) {
	outline, list, err := f.exported(options)
	if err != nil {
		return nil, err
	}
	m, err := f.loaded.Machine()
	if err != nil {
		return nil, err
	}
	poser, scripts := conditions.NewPoser(outline, m), make([]SMTScript, len(list))
	for i, c := range list {
		text, err := poser.SMTScript(c)
		if err != nil {
			return nil, err
		}
		scripts[i] = SMTScript{c.Name, text}
	}
	return scripts, nil
}

// exported lists the conditions for another solver. It can give no warning, so an operation need only run.
func (f *Forgram) exported(options VerifyOptions) (*machine.Outline, []*conditions.Condition, error) {
	outline, list, err := f.conditions(options)
	for i, c := range list {
		if !options.OwnHypotheses && c.WantsChange(outline) {
			list[i] = c.Running()
		}
	}
	return outline, list, err
}
