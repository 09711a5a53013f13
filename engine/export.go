package engine

import (
	"fmt"
	"path/filepath"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/smtlib"
)

// ConditionsText writes the conditions that Verify would check as a {log}
// program, which consults the forgram's file from its own folder.
func (f *Forgram) ConditionsText(options VerifyOptions) (string, error) {
	list, err := f.conditions(options)
	if err != nil {
		return "", err
	}
	outline, _ := f.outline()
	return conditions.Script(outline, list, filepath.Base(f.file.Name)), nil
}

// An SMTScript is one condition in SMT-LIB 2.6. The first line of its Text says which answer means OK.
type SMTScript struct{ Condition, Text string }

// SMTScripts writes each condition that Verify would check for an outside solver.
func (f *Forgram) SMTScripts(options VerifyOptions) ([]SMTScript, error) {
	list, err := f.conditions(options)
	if err != nil {
		return nil, err
	}
	m, err := f.machine()
	if err != nil {
		return nil, err
	}
	outline, _ := f.outline()
	poser, scripts := conditions.NewPoser(outline, m), make([]SMTScript, len(list))
	for i, c := range list {
		problem, err := poser.Pose(c)
		if err != nil {
			return nil, err
		}
		answer := "unsat"
		if c.WantsModel() {
			answer = "sat"
		}
		scripts[i] = SMTScript{c.Name, smtlib.Script(fmt.Sprintf("forgram condition %s: %s means OK", c.Name, answer), problem.Problem)}
	}
	return scripts, nil
}
