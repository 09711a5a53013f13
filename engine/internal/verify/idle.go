package verify

import (
	"context"

	"github.com/forgram/forgram/engine/internal/conditions"
)

// excuseIdle looks again at an operation that has been shown never to change the state. If it can run all the same, it
// is harmless, and gets only a warning. That is not so for {log}, whose failure stands under strict.
func excuseIdle(ctx context.Context, j judge, c *conditions.Condition, strict bool, verdict *Verdict) {
	const idle = "the operation assigns, but can never change the state"
	running := Verdict{Status: Unknown, Origin: verdict.Origin}
	j.decide(ctx, c.Running(), &running)
	switch {
	case running.Status == Failed:
		*verdict = running
		verdict.Reason = faultPhrases[c.Kind]
	case running.Status == OK && strict:
		verdict.Reason = idle
	case running.Status == OK:
		verdict.Status, verdict.Method, verdict.Reason, verdict.Warning = OK, running.Method, "", idle
	case strict:
		verdict.Reason = "the operation can never run and change the state"
	default:
		*verdict = running
		verdict.Reason = "the operation can never change the state, and may never run: " + running.Reason
	}
}
