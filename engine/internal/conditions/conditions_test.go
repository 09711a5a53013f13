package conditions

import (
	"fmt"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/machine/machinetest"
)

// pair has a condition of every form.
const pair = `parameters([Max]). variables([X,F]).
axiom(roomy). roomy(Max) :- Max > 0.
invariant(low). low(X,Max) :- X =< Max & Max < 9. n_low(X,Max) :- X > Max.
invariant(table). table(F) :- foreach(I in {1},[Y],Y > 0,applyTo(F,I,Y)).
initial(start). start(X,F) :- X = 0 & F = {[1,1]}.
operation(up). up(X,X_,Max) :- roomy(Max) & X_ is X+1.
theorem(bounded). bounded(X) :- X < 9.
%@ obligation(precondition,axioms)
early(Max) :- Max = 0.
%@ obligation(well_definedness,invariant)
stated(X) :- X = 0.
%@ obligation(assertion,initial)
first(Max) :- Max = 0.
%@ obligation(well_definedness,operation(up))
late(X,By) :- X = By.`

func listed(own bool) (*machine.Outline, []*Condition) {
	outline := machinetest.Must(machinetest.Load(pair).Outline())
	return outline, List(outline, own)
}

func goals(own bool) string {
	outline, list := listed(own)
	return strings.Join(lists.Map(list, func(c *Condition) string {
		wants := map[bool]string{true: "sat", false: "unsat"}[c.WantsModel()]
		return fmt.Sprintf("%s %s %s: %v", c.Name, c.Kind, wants, machine.Conjoin(c.Goal(outline)...))
	}), "\n")
}

func TestConditionsComeInSetlogsOrderWithTheirHypotheses(t *testing.T) {
	const want = `axioms_sat axioms sat: roomy(Max)
start_sat_low init-sat sat: roomy(Max) & start(X,F) & low(X,Max)
start_sat_table init-sat sat: roomy(Max) & start(X,F) & table(F)
up_is_sat operation-sat sat: roomy(Max) & low(X,Max) & table(F) & up(X,X_,Max) & X neq X_
table_is_wd_1 well-definedness unsat: roomy(Max) & low(X,Max) & exists(I in {1}, let([Y],true,dares({I},F,F)))
bounded assertion unsat: roomy(Max) & low(X,Max) & table(F) & neg(bounded(X))
up_pi_low invariance unsat: roomy(Max) & low(X,Max) & table(F) & up(X,X_,Max) & neg(low(X_,Max))
up_pi_table invariance unsat: neg(true)
start_establishes_low init unsat: roomy(Max) & start(X,F) & neg(low(X,Max))
start_establishes_table init unsat: roomy(Max) & start(X,F) & neg(table(F))
early precondition unsat: early(Max)
stated well-definedness unsat: roomy(Max) & stated(X)
first assertion unsat: roomy(Max) & first(Max)
late well-definedness unsat: roomy(Max) & low(X,Max) & table(F) & late(X,By)
n_low_negates_low negation unsat: roomy(Max) & (low(X,Max) & n_low(X,Max) or neg(low(X,Max)) & neg(n_low(X,Max)))`
	if got := goals(false); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestOwnHypothesesAreSetlogs(t *testing.T) {
	got := goals(true) + "\n"
	for _, want := range []string{
		"up_is_sat operation-sat sat: up(X,X_,Max) & X neq X_\n",
		"up_pi_low invariance unsat: low(X,Max) & up(X,X_,Max) & neg(low(X_,Max))\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %sin\n%s", want, got)
		}
	}
}

func posed(name string, own bool) *Problem {
	f := machinetest.Load(pair)
	outline := machinetest.Must(f.Outline())
	c := lists.Find(List(outline, own), func(c *Condition) bool { return c.Name == name })
	return machinetest.Must(NewPoser(outline, machinetest.Must(f.Machine())).Pose(c))
}

func TestTheFrameRuleLeavesOnlyTheConjunctsThatMayChange(t *testing.T) {
	for name, want := range map[string]string{
		"up_pi_low":             "[not((X_ =< Max))] [0 -1]",
		"up_pi_table":           "[] [-1]",
		"start_establishes_low": "[not((X =< Max)) not((Max < 9))] [0 1]",
	} {
		p := posed(name, false)
		if got := fmt.Sprint(p.Cases, lists.Map(p.Claims, func(c Claim) int { return c.Case })); got != want {
			t.Errorf("%s has the cases %s", name, got)
		}
		if (p.Goal == core.False) != (len(p.Cases) == 0) {
			t.Errorf("%s has the goal %v", name, p.Goal)
		}
	}
}

func TestProblemsAssumeWhatTheirGoalsDo(t *testing.T) {
	for _, c := range []struct {
		name       string
		own        bool
		hypotheses string
	}{
		{"early", false, "[]"},
		{"first", false, "[(0 < Max)]"},
		{"start_establishes_low", false, "[(0 < Max)]"},
		{"n_low_negates_low", false, "[(0 < Max)]"},
		// The operation calls the axiom, so it holds although {log} would not assume it.
		{"up_pi_low", true, "[(0 < Max) (X =< Max) (Max < 9)]"},
	} {
		if p := posed(c.name, c.own); fmt.Sprint(p.Hypotheses) != c.hypotheses || len(p.Assumed) != len(p.Hypotheses) {
			t.Errorf("%s assumes %v, from %v", c.name, p.Hypotheses, p.Assumed)
		}
	}
}

func TestAPlainNegationNeedsNoCondition(t *testing.T) {
	const start = "variables([S]). initial(s). s(S) :- S = {}. invariant(few). few(S) :- size(S,N) & N < 3. "
	for negative, want := range map[string]bool{
		"n_few(S) :- size(S,N) & neg(N < 3).": false,
		"n_few(S) :- neg(size(S,N) & N < 3).": true,
		"n_few(S) :- size(S,N) & neg(N < 4).": true,
	} {
		list := List(machinetest.Must(machinetest.Load(start+negative).Outline()), false)
		if got := list[len(list)-1].Kind == Negation; got != want {
			t.Errorf("%s is checked: %v", negative, got)
		}
	}
}

func TestAPatternMayNameTheOperation(t *testing.T) {
	c := &Condition{Name: "lift_up_pi_inv", Action: &machine.Part{Name: "lift_up", Label: "Up"}}
	for pattern, want := range map[string]bool{"": true, "lift_*": true, "Up": true, "Up_pi_*": true, "up": false, "[": false} {
		if c.Matches(pattern) != want {
			t.Errorf("%q matches: %v", pattern, !want)
		}
	}
}
