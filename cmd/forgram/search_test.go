package main

import (
	"strings"
	"testing"
)

func TestALongRunIsReportedWrittenAndReplayed(t *testing.T) {
	project(t, map[string]string{"Walk.mch": `MACHINE Walk CONSTANTS next PROPERTIES next = %i.(i : 1..3000 | i + 1)
		VARIABLES x INVARIANT x : 1..3000 INITIALISATION x := 1 OPERATIONS step = x := next(x) END`})
	forgram(t, "verify", "Walk.mch").expect(t, 1, "2 to 3001. step")
	forgram(t, "explore", "--trace", "walk.json", "Walk.mch").expect(t, 1, "3001. step")
	if count := strings.Count(contentOf(t, "walk.json"), `"next":`); count != 1 {
		t.Errorf("the constant is written %d times", count)
	}
	forgram(t, "animate", "--replay", "walk.json", "Walk.mch").expect(t, 1, "x = 3001\nThe invariant is false")
}

func TestAMachineWithoutOperationsHasADeadlockButNoFault(t *testing.T) {
	path := fileWith(t, "Hand.mch", "MACHINE Hand CONSTANTS hand PROPERTIES hand = 5 END")
	forgram(t, "explore", "--json", path).expect(t, 0, `"deadlock":true`, `"faults":[]`)
}

func TestASearchGivesNoVerdictOnAForgramWithASlip(t *testing.T) {
	path := fileWith(t, "count.slog", `variables([Count]). invariant(few). few(Count) :- Count < 3.
		initial(start). start(Count) :- Count = 0. operation(up). up(Count,Cuont_) :- Cuont_ is Count + 1.`)
	forgram(t, "explore", path).expect(t, 3, "No verdict")
	forgram(t, "explore", "--json", path).expect(t, 3, `"slips":[{`)
}

func TestTheAnimatorKeepsTheSizesThatTheFinderGave(t *testing.T) {
	path := fileWith(t, "Club.mch", `MACHINE Club SETS SEAT; NAME CONSTANTS best PROPERTIES best <: SEAT & card(best) = 9
		VARIABLES in INVARIANT in <: NAME INITIALISATION in := {} OPERATIONS
		add(n) = PRE n : NAME THEN in := in \/ {n} END; sit(s) = PRE s : best THEN skip END END`)
	forgramWithInput(t, "add(ann)\nadd(bob)\nadd(eve)\nsit(SEAT9)\n", "animate", path).expect(t, 0, "in = {ann,bob,eve}")
}

func TestANewNameIsNoAtomOfTheForgram(t *testing.T) {
	path := fileWith(t, "door.slog", `variables([Last]). invariant(notBarred). notBarred(Last) :- Last neq eve.
		initial(start). start(Last) :- Last = nobody. operation(enter). enter(Last,Who,Last_) :- Last_ = Who.`)
	forgramWithInput(t, "enter(ann)\n", "animate", path).expect(t, 0, "Last = ann")
}

func TestAReplaySaysWhatItLeavesOpenInItsLastState(t *testing.T) {
	for divisor, code := range map[string]int{"2 * a - 2 * b + 1": 0, "a*a*a + b*b*b - c*c*c": 3} {
		project(t, map[string]string{"Share.mch": `MACHINE Share VARIABLES n INVARIANT n : NAT INITIALISATION n := 0 OPERATIONS
			r <-- share(a, b, c) = PRE a : NATURAL1 & b : NATURAL1 & c : NATURAL1 THEN r := n / (` + divisor + `) END END`})
		forgram(t, "animate", "--save", "start.json", "Share.mch").expect(t, 0)
		forgram(t, "animate", "--replay", "start.json", "Share.mch").expect(t, code)
	}
}
