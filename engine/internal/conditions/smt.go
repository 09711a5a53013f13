package conditions

import "github.com/forgram/forgram/engine/internal/smtlib"

// SMTScript writes the problem of a condition for an outside solver. The error is as that of Pose.
func (ps *Poser) SMTScript(c *Condition) (string, error) {
	p, err := ps.Pose(c)
	if err != nil {
		return "", err
	}
	answer := "unsat"
	if c.WantsModel() {
		answer = "sat"
	}
	return smtlib.Script("forgram condition "+c.Name+": "+answer+" means OK", p.Problem), nil
}
