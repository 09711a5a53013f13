package lint

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// checkArithmetic looks for an integer expression in a constraint that does not work it out.
func (c *clauseLinter) checkArithmetic(t *slog.Term) {
	if typing.ConstraintOf(t).Evaluates() {
		return
	}
	for i, arg := range t.Args {
		arg.Walk(func(part *slog.Term) bool {
			_, isArithmetic := typing.Arithmetic(part)
			switch {
			case !isArithmetic:
				return !typing.IsBinder(part) && !isComprehension(part)
			case slices.ContainsFunc(part.Args, isNoNumber):
			case t.Name == "=" && part == arg:
				c.doubt(t, "= does not work out %s in {log}; write %s is %[1]s", part, t.Args[1-i])
			case t.Name == "neq" && part == arg:
				c.doubt(t, `neq does not work out %s in {log}; write =\=`, part)
			default:
				c.doubt(part, "%s is not worked out here in {log}; name it first, as in N is %[1]s", part)
			}
			return false
		})
	}
}

func isNoNumber(t *slog.Term) bool {
	return t.Kind != slog.Variable && t.Kind != slog.Integer && t.Kind != slog.Compound
}
