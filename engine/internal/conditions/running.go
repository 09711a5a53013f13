package conditions

// {log}'s condition that an operation is satisfiable asks for a step that changes the state, if the operation assigns.
// B asks for no such thing: "armed := TRUE" under the invariant "armed = TRUE" is harmless. This file has the weaker
// question, whether the operation can run at all.

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/machine"
)

// WantsChange reports whether the condition asks for a step that changes the state.
func (c *Condition) WantsChange(o *machine.Outline) bool {
	return c.form == operationSat && len(o.Changed(c.Action)) > 0
}

// PoseRunning is Pose for a condition that WantsChange, less the change.
func (ps *Poser) PoseRunning(c *Condition) (*Problem, error) {
	p, err := ps.Pose(c)
	p.Goal = p.Operation.Body
	return p, err
}

// Running gives a condition whose Goal is that of c, which WantsChange, less the change. It is not to be posed.
func (c *Condition) Running() *Condition {
	running := *c
	running.form, running.assumed = axiomsSat, append(slices.Clone(c.assumed), c.Action)
	return &running
}
