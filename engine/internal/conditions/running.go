package conditions

// {log}'s condition that an operation is satisfiable asks for a step that changes the state, if the operation assigns.
// B asks for no such thing: "armed := TRUE" under the invariant "armed = TRUE" is harmless. This file has the weaker
// question, whether the operation can run at all.

import "github.com/forgram/forgram/engine/internal/machine"

// WantsChange reports whether the condition asks for a step that changes the state.
func (c *Condition) WantsChange(o *machine.Outline) bool {
	return c.form == operationSat && len(o.Changed(c.Action)) > 0
}

// Running gives a condition that WantsChange, less the change.
func (c *Condition) Running() *Condition {
	running := *c
	running.form = operationRuns
	return &running
}
