package explore

import (
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
)

const purse = `CONSTANTS most PROPERTIES most : 4..5 VARIABLES n INVARIANT n : NATURAL & n <= most INITIALISATION n :: 0..1
OPERATIONS
  add(k) = PRE k : 1..9 & n + k <= 6 THEN n := n + k END;
  r <-- summand(k) = PRE k : 0..2 THEN r := n / k END;
  r <-- echo(k) = PRE k : NATURAL THEN r := k END`

func TestInitialStatesComeWithTheirConstants(t *testing.T) {
	s := stepperOf(t, purse)
	for _, c := range []struct {
		fixed        core.Model
		limit, count int
		complete     bool
	}{
		{nil, 4, 4, true}, {nil, 3, 3, false}, {nil, 2, 2, false},
		{core.Model{s.machine.Parameters[0]: core.Int(5)}, 9, 2, true},
		{core.Model{s.machine.Parameters[0]: core.Int(5), s.machine.Variables[0]: core.Int(1)}, 9, 1, true},
		{core.Model{s.machine.Variables[0]: core.Int(2)}, 9, 0, true},
	} {
		if moves := s.Initial(t.Context(), c.fixed, c.limit); len(moves.Steps) != c.count || moves.Complete != c.complete {
			t.Errorf("%+v gave %+v", c, moves)
		}
	}
}

func TestStepsGuardsAndFaults(t *testing.T) {
	ctx, s := t.Context(), stepperOf(t, purse)
	add, share, echo := s.Operations()[0], s.Operations()[1], s.Operations()[2]
	start := s.Initial(ctx, nil, 1).Steps[0].Values
	moves := s.Transitions(ctx, add, start, nil, 99)
	if len(moves.Steps) != 6 || !moves.Complete {
		t.Fatalf("add has the moves %+v", moves)
	}
	if sampled := s.Transitions(ctx, echo, start, nil, 99); len(sampled.Steps) != s.Options().Window || sampled.Complete {
		t.Errorf("echo has the moves %+v", sampled)
	}
	if guard, _ := s.FalseGuard(ctx, add, start, core.Model{add.Inputs[0]: core.Int(7)}); guard.Text != "n + k <= 6" {
		t.Errorf("the false guard is %q", guard.Text)
	}
	if faults, _ := s.StateFaults(ctx, moves.Steps[5].Values); len(faults) != 1 || faults[0].Origin.Text != "n <= most" {
		t.Errorf("the full purse has the faults %+v", faults)
	}
	for k, want := range []int{1, 0} {
		if faults, _ := s.OperationFaults(ctx, share, start, core.Model{share.Inputs[0]: core.Int(int64(k))}); len(faults) != want {
			t.Errorf("summand(%d) has the faults %+v", k, faults)
		}
	}
}
