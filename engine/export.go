package engine

import (
	"path/filepath"

	"github.com/forgram/forgram/engine/internal/conditions"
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
