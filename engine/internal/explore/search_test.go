package explore

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/machine/machinetest"
)

// summary gives all that a result promises to keep the same.
func summary(m *machine.Machine, r *Result) string {
	parts := []string{fmt.Sprintf("%d states, %d transitions", r.States, r.Transitions)}
	for _, f := range r.Findings {
		part := strings.TrimSpace(f.Kind + " " + f.Origin.Text)
		if f.Run != nil {
			part += " after [" + calls(m, f.Run.Steps(context.Background())) + "]"
		}
		parts = append(parts, part)
	}
	for _, gap := range r.Gaps {
		parts = append(parts, "gap in "+gap.Origin.Text)
	}
	if r.Stopped != nil {
		return strings.Join(append(parts, r.Stopped.Error()), "; ")
	}
	for _, op := range r.NeverEnabled {
		parts = append(parts, "never "+op.Label)
	}
	return strings.Join(parts, "; ")
}

func counter(invariant, operations string) string {
	return "VARIABLES n INVARIANT " + invariant + " INITIALISATION n := 0 OPERATIONS " + operations
}

func TestSearch(t *testing.T) {
	const up = "up = PRE n < 3 THEN n := n + 1 END"
	for _, c := range []struct {
		name, clauses string
		limits        Limits
		want          string
	}{
		{"inputs and outputs tell transitions apart, and ways to one tuple do not",
			counter("n : NAT", "r <-- ask(k) = PRE k : 1..3 THEN ANY x WHERE x : 1..4 THEN r := x mod 2 END END"), Limits{},
			"1 states, 6 transitions"},
		{"the first fault stops it", counter("n : NAT & n /= 1 & n /= 2", up), Limits{},
			"3 states, 2 transitions; invariant n /= 1 after [up]; a fault was found"},
		{"going on finds each fault", counter("n : NAT & n /= 1 & n /= 2", up+"; idle = PRE n = 9 THEN skip END"), Limits{KeepGoing: true},
			"4 states, 3 transitions; invariant n /= 1 after [up]; invariant n /= 2 after [up up]; deadlock after [up up up]; never idle"},
		{"the trace is a shortest one", counter("n : 0..9 & n /= 7", "one = n := (n + 1) mod 10; six = n := (n + 6) mod 10"), Limits{KeepGoing: true},
			"10 states, 20 transitions; invariant n /= 7 after [one six]"},
		{"an undefined operation is no deadlock", counter("n : INTEGER", "halve = n := 1 / n"), Limits{},
			"1 states, 0 transitions; well-definedness 1 / n after []; never halve"},
		{"an invariant is undefined", counter("n : NAT & 6 / (2 - n) > 0", up), Limits{},
			"4 states, 3 transitions; well-definedness 6 / (2 - n) after [up up]; invariant 6 / (2 - n) > 0 after [up up]; a fault was found"},
		{"an invariant is undefined where that makes it true", counter("n : NAT & ({0 |-> 1}(n) = 2 => n = 9)", up), Limits{},
			"3 states, 2 transitions; well-definedness {0 |-> 1}(n) after [up]; a fault was found"},
		{"an assertion counts only where the invariant holds", "ASSERTIONS n < 2; n < 3 " + counter("n : 0..2", up), Limits{KeepGoing: true},
			"4 states, 3 transitions; assertion n < 2 after [up up]; invariant n : 0..2 after [up up up]; deadlock after [up up up]"},
		{"an initialisation is undefined", "CONSTANTS c PROPERTIES c : 0..1 VARIABLES n INVARIANT n : NAT INITIALISATION n := 1 / c", Limits{},
			"1 states, 0 transitions; well-definedness 1 / c; a fault was found"},
		{"a machine without operations has no deadlock fault", "CONSTANTS c PROPERTIES c : 0..1", Limits{}, "2 states, 0 transitions"},
		{"a property is undefined for one of many constants",
			"CONSTANTS f PROPERTIES f : 1..12 --> 0..1 & 1 / (SIGMA(i).(i : 1..12 | f(i) * 2 ** i) - 2730) = 0 & f = (1..12) * {0}", Limits{},
			"1 states, 0 transitions; well-definedness 1 / (SIGMA(i).(i : 1..12 | f(i) * 2 ** i) - 2730); a fault was found"},
		{"a property is undefined far from 0", "CONSTANTS c PROPERTIES c : NATURAL & 1 / (c - 999) = 0 & c = 1", Limits{},
			"1 states, 0 transitions; well-definedness 1 / (c - 999); a fault was found"},
		{"a property is proved to be defined", "CONSTANTS c, d PROPERTIES c : NATURAL & d : NATURAL & 1 / (2 * c - 2 * d + 1) = 1 & c = 1 & d = 1",
			Limits{}, "1 states, 0 transitions"},
		{"a property may be undefined",
			"CONSTANTS a, b, c PROPERTIES a : NATURAL1 & b : NATURAL1 & c : NATURAL1 & 1 / (a*a*a + b*b*b - c*c*c) = 1 & a = 1 & b = 1 & c = 1",
			Limits{}, "1 states, 0 transitions; gap in 1 / (a*a*a + b*b*b - c*c*c)"},
		{"no constants", "CONSTANTS c PROPERTIES c : 0..1 & c > 1 & c < 7", Limits{}, "0 states, 0 transitions; no-initial-state c > 1"},
		{"a sampled operation is no deadlock", counter("n : NAT", "far(k) = PRE k : NATURAL & k mod 1000 = 999 THEN skip END"), Limits{},
			"1 states, 0 transitions; gap in far; never far"},
		{"a sampled search ends by itself", counter("n : NATURAL", "add(k) = PRE k : NATURAL THEN n := n + k END"), Limits{},
			"100000 states, 800000 transitions; gap in add; the limit on states was reached"},
		{"an undecided invariant is not violated", counter("n : NAT & !k.(k : NAT => k mod 1000 /= 999 + n)", "stay = skip"), Limits{},
			"1 states, 1 transitions; gap in !k.(k : NAT => k mod 1000 /= 999 + n)"},
		{"an assertion that cannot be evaluated is proved", "ASSERTIONS !k.(k : NAT => k mod 1000 < 1000 + n) " + counter("n : 0..3", up+"; stay = skip"), Limits{},
			"4 states, 7 transitions"},
		{"a proof counts only where the invariant holds",
			counter("n : 0..2", up+"; r <-- far = ANY k WHERE k : NAT & k mod 1000 = 999 THEN r := k / (3 - n) END"), Limits{KeepGoing: true},
			"4 states, 3 transitions; invariant n : 0..2 after [up up up]; gap in far; gap in k / (3 - n); never far"},
		{"initial states beyond the limit", "CONSTANTS c PROPERTIES c : 0..9 OPERATIONS stay = skip", Limits{MaxStates: 4},
			"4 states, 4 transitions; the limit on states was reached"},
		{"all states within the limit are checked", counter("n : 0..1", up), Limits{MaxStates: 3},
			"3 states, 3 transitions; invariant n : 0..1 after [up up]; the limit on states was reached"},
		{"a limit that is just enough", counter("n : NAT", up+"; stay = skip"), Limits{MaxStates: 4}, "4 states, 7 transitions"},
		{"values outgrow every word", counter("n : INTEGER", "grow = PRE n < 2 ** 200 & n > -(2 ** 200) THEN n := 1 - 2 * n END; stay = skip"), Limits{},
			"203 states, 405 transitions"},
	} {
		s := stepperOf(t, c.clauses)
		if got := summary(s.machine, s.Search(t.Context(), c.limits)); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestLimitsEndAnEndlessSearch(t *testing.T) {
	s := stepperOf(t, counter("n : NATURAL", "up = n := n + 1"))
	const room = 1 << 20
	if r := s.Search(t.Context(), Limits{MaxBytes: room}); !errors.Is(r.Stopped, ErrMemory) || r.Bytes > room || r.States < 10_000 {
		t.Errorf("%d states in %d bytes, stopped by %v", r.States, r.Bytes, r.Stopped)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if r := s.Search(ctx, Limits{Progress: func(Counts) { cancel() }}); !errors.Is(r.Stopped, context.Canceled) || r.Complete() {
		t.Errorf("stopped by %v", r.Stopped)
	}
	growing := stepperOf(t, "VARIABLES s INVARIANT s : seq(BOOL) INITIALISATION s := [] OPERATIONS add = s := s <- TRUE")
	if r := growing.Search(t.Context(), Limits{MaxBytes: room}); !errors.Is(r.Stopped, ErrMemory) {
		t.Errorf("growing values are stopped by %v", r.Stopped)
	}
}

func TestAnUnfinishedProofIsClosed(t *testing.T) {
	s := stepperOf(t, "ASSERTIONS n * n /= 2 * (n + 1000003) * (n / 7) + 3 "+
		counter("n : NATURAL", "up = PRE n < 20000 THEN n := n + 1 END"))
	e := s.newExploration(t.Context(), Limits{KeepGoing: true}, effort{integers: 1, solutions: 1})
	e.run(t.Context(), s.checks)
	if len(e.proofs) != 1 || e.proofs[0].rounds == 0 || e.proofs[0].found {
		t.Fatalf("the test needs a proof that was begun and not found, and has %+v", e.proofs[0])
	}
	if e.proofs[0].portfolio != nil {
		t.Error("the proof is still suspended")
	}
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	s := stepperOf(t, `VARIABLES x, y, seen INVARIANT x : 0..99 & y : -40..40 & seen <: 0..99 & x + y /= 90 & card(seen) + x /= 70
		INITIALISATION x, y, seen := 0, 0, {}
		OPERATIONS
		  right(k) = PRE k : 1..3 & x + k < 100 THEN x := x + k END;
		  turn = PRE y > -40 & y < 40 THEN y :: {y - 1, y + 1} END;
		  mark = PRE x mod 40 = 9 THEN seen := seen \/ {x} END;
		  far(k) = PRE k : NATURAL & x = 80 & y = 3 THEN skip END`)
	for _, limits := range []Limits{{}, {KeepGoing: true}, {KeepGoing: true, MaxStates: 20_000}} {
		limits.Workers = 1
		want := summary(s.machine, s.Search(t.Context(), limits))
		for _, limits.Workers = range []int{2, 7} {
			if got := summary(s.machine, s.Search(t.Context(), limits)); got != want {
				t.Errorf("%+v:\n got %s\nwant %s", limits, got, want)
			}
		}
	}
}

// plainSearch uses the Stepper alone: no packing, no caches and no batches.
func plainSearch(t *testing.T, s *Stepper, maxStates int) (counts Counts, faults []machine.Origin, complete bool) {
	const many = 1 << 20
	var queue []core.Model
	seen, complete := map[string]bool{}, true
	visit := func(moves Moves) {
		complete = complete && moves.Complete
		for _, step := range moves.Steps {
			var key strings.Builder
			for _, v := range slices.Concat(s.machine.Parameters, s.machine.Variables) {
				fmt.Fprint(&key, step.Values[v], ";")
			}
			if !seen[key.String()] {
				seen[key.String()], queue = true, append(queue, step.Values)
			}
		}
	}
	note := func(found []Fault, _ []machine.Origin) {
		for _, fault := range found {
			faults = append(faults, fault.Origin)
		}
	}
	visit(s.Initial(t.Context(), nil, many))
	note(s.OperationFaults(t.Context(), s.machine.Initial, nil, nil))
	for ; counts.Checked < len(queue) && complete && len(queue) <= maxStates; counts.Checked++ {
		note(s.StateFaults(t.Context(), queue[counts.Checked]))
		for _, op := range s.Operations() {
			note(s.OperationFaults(t.Context(), op, queue[counts.Checked], nil))
			moves := s.Transitions(t.Context(), op, queue[counts.Checked], nil, many)
			counts.Transitions += len(moves.Steps)
			visit(moves)
		}
	}
	counts.States = len(queue)
	return counts, faults, complete && counts.Checked == counts.States
}

func TestSearchAgreesWithPlainStepsOnTheCorpus(t *testing.T) {
	const maxStates = 300
	compared := 0
	for _, path := range machinetest.Must(filepath.Glob("../../../corpus/*.mch")) {
		s := machinetest.Must(NewStepper(t.Context(), translated(t, machinetest.Must(source.Read(path))), Scope{}))
		want, faults, complete := plainSearch(t, s, maxStates)
		r := s.Search(t.Context(), Limits{KeepGoing: true, MaxStates: maxStates})
		if r.Complete() != complete || complete && r.Counts != want {
			t.Errorf("%s: %+v (complete: %v), want %+v (%v)", path, r.Counts, r.Complete(), want, complete)
		}
		if !complete {
			continue
		}
		compared++
		found := slices.DeleteFunc(r.Findings, func(f Finding) bool { return f.Kind == KindDeadlock || f.Kind == KindNoStart })
		if (len(found) > 0) != (len(faults) > 0) || slices.ContainsFunc(found, func(f Finding) bool { return !slices.Contains(faults, f.Origin) }) {
			t.Errorf("%s: %s, want faults at %v", path, summary(s.machine, r), faults)
		}
	}
	if compared < 20 {
		t.Errorf("only %d machines were compared", compared)
	}
}

func TestAForgramWrittenByHandKeepsItsConstants(t *testing.T) {
	m := forgramOf(`variables([Guests]).
		invariant(noEve). dec_p_type(noEve(set(name))). noEve(Guests) :- name:eve nin Guests.
		initial(nobody). dec_p_type(nobody(set(name))). nobody(Guests) :- Guests = {}.
		operation(invite). dec_p_type(invite(set(name),name,set(name))). invite(Guests,N,Guests_) :- Guests_ = {N/Guests}.`)
	r := machinetest.Must(NewStepper(t.Context(), m, Scope{SetSize: 3})).Search(t.Context(), Limits{KeepGoing: true})
	if got, want := summary(m, r), "8 states, 24 transitions; invariant name:eve nin Guests after [invite:name:eve]"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
