package conditions

import "github.com/forgram/forgram/engine/internal/smtlib"

// SMTScript writes the problem of a condition for an outside solver. Unless strict, an operation need only run, and
// need not change the state. The error is as that of Pose.
func (ps *Poser) SMTScript(c *Condition, strict bool) (string, error) {
	pose := ps.Pose
	if !strict && c.WantsChange(ps.outline) {
		pose = ps.PoseRunning
	}
	p, err := pose(c)
	if err != nil {
		return "", err
	}
	return smtlib.Script(c.Name, c.WantsModel(), p.Problem), nil
}
