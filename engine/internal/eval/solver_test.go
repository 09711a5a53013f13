package eval

import (
	"fmt"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
)

func TestASolverAnswersEachQuestionAfresh(t *testing.T) {
	x, y, z := core.NewVar("x", core.IntType), core.NewVar("y", core.IntType), core.NewVar("z", core.IntType)
	formula := core.And(core.In(x, core.New(core.OpInterval, num(1), num(2))), core.Eq(z, core.New(core.OpAdd, x, y)))
	solver := NewSolver(Options{})
	for _, c := range []struct {
		unknown *core.Term
		given   core.Model
		want    string
	}{
		{z, core.Model{x: num(1), y: num(10)}, "[11]"},
		{z, core.Model{x: num(2), y: num(10)}, "[12]"},
		{z, core.Model{x: num(3), y: num(10)}, "[]"},
		{z, core.Model{y: num(20)}, "[21 22]"},
		{z, core.Model{y: num(30)}, "[31 32]"},
		{y, core.Model{z: num(30)}, "[29 28]"},
	} {
		var found []*core.Term
		complete, err := solver.Solve(t.Context(), formula, []*core.Term{c.unknown}, c.given, func(m core.Model) bool {
			found = append(found, m[c.unknown])
			return true
		})
		if fmt.Sprint(found) != c.want || !complete || solver.kept[formula] == nil {
			t.Errorf("%v: %v (%v, %v), want %s", c.given, found, complete, err, c.want)
		}
	}
}
