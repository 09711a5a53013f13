package conditions

import "github.com/forgram/forgram/engine/internal/smtlib"

// SMTScript writes the problem of a condition for an outside solver. The error is as that of Pose.
func (ps *Poser) SMTScript(c *Condition) (string, error) {
	p, err := ps.Pose(c)
	if err != nil {
		return "", err
	}
	return smtlib.Script(c.Name, c.WantsModel(), p.Problem), nil
}
