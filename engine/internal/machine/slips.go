package machine

import (
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// findSlips points at the next values in the head of an operation that belong to no state variable.
func (f *Forgram) findSlips() (slips source.Errors) {
	o, err := f.declared()
	if err != nil || o.generated {
		return nil
	}
	nextValues := lists.Map(o.Variables, func(v *slog.Term) string { return v.Name + "_" })
	for _, op := range o.Operations {
		for _, v := range op.Head.Args {
			if near := source.Nearest(v.Name, nextValues); near != "" && o.roles[v.Name] == localRole && strings.HasSuffix(v.Name, "_") {
				slips = append(slips, v.Errorf(source.Warning, "%s is the next value of no state variable; did you mean %s?", v, near))
			}
		}
	}
	return slips
}
