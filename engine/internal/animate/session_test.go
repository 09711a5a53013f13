package animate

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/itf"
	"github.com/forgram/forgram/engine/internal/machine/machinetest"
	"github.com/forgram/forgram/translate"
)

const shelf = `MACHINE Shelf
SETS BOOK; READER
VARIABLES lent, limit
INVARIANT lent : BOOK +-> READER & limit : 0..2
INITIALISATION lent := {} || limit :: 1..2
OPERATIONS
  lend(book, reader) = PRE book : BOOK & reader : READER & book /: dom(lent) THEN lent(book) := reader END;
  raise(by) = PRE by : 1..2 THEN limit := limit + by END;
  share <-- divide(by) = PRE by : 0..2 THEN share := 6 / by END
END`

func sessionOf(t *testing.T, seed uint64) *Session {
	file := source.NewFile("Shelf.mch", shelf)
	m := machinetest.Must(machinetest.Load(machinetest.Must(translate.Machine(t.Context(), file, translate.Options{})).Text).Machine())
	clauses := func(ctx context.Context, formula *source.File, elements map[string]string) (string, error) {
		return translate.Formula(ctx, file, translate.Options{}, formula, elements)
	}
	return machinetest.Must(New(t.Context(), m, explore.Scope{}, seed, clauses))
}

func typed(text string) *source.File { return source.NewFile("typed", text) }

func stateOf(s *Session) string {
	return fmt.Sprint(s.Nicknamed().Vocabulary.Bindings(s.machine.Variables, s.state()))
}

// reply puts a call, or after ? a formula, and sums up what comes of it.
func reply(t *testing.T, s *Session, line string) string {
	if formula, isFormula := strings.CutPrefix(line, "?"); isFormula {
		value, err := s.Evaluate(t.Context(), typed(formula))
		if err != nil {
			return err.Error()
		}
		return value
	}
	switch outcome, err := s.Call(t.Context(), typed(line)); {
	case err != nil:
		return err.Error()
	case len(outcome.Faults) > 0:
		return fmt.Sprint("taken ", outcome.Taken(), ", ", outcome.Faults[0].Kind, " ", outcome.Faults[0].Origin.Text)
	case outcome.Failed():
		return fmt.Sprint("refused ", outcome.AskedInputs(), " ", outcome.Guard.Text)
	}
	return stateOf(s)
}

func converse(t *testing.T, s *Session, dialogue [][2]string) {
	t.Helper()
	for _, turn := range dialogue {
		if got := reply(t, s, turn[0]); got != turn[1] {
			t.Errorf("%s\ngot  %s\nwant %s", turn[0], got, turn[1])
		}
	}
}

func TestCallsAndFormulasInB(t *testing.T) {
	s := sessionOf(t, 0)
	converse(t, s, [][2]string{{"raise(1)", notStarted}, {"?limit", notStarted}})
	if start := s.Start(t.Context()); !start.Taken() || !start.Others {
		t.Fatalf("%+v", start)
	}
	converse(t, s, [][2]string{
		{"lend(emma, ann)", "[lent = {(emma|->ann)} limit = 1]"},
		{"lend(emma, _)", "refused [book = emma reader = _] book /: dom(lent)"},
		// The refused call must not use up an element for bob.
		{"lend(emma, bob)", "refused [book = emma reader = bob] book /: dom(lent)"},
		{"lend(kim, cy)", "[lent = {(emma|->ann),(kim|->cy)} limit = 1]"},
		{"?card(READER)", "2"},
		{"lend(ivanhoe, lent(emma))", "[lent = {(emma|->ann),(kim|->cy),(ivanhoe|->ann)} limit = 1]"},
		{"?lent~[{ann}]", "{emma,ivanhoe}"},
		{"?1 / (limit - 1)", "undefined"},
		{"lend(ann, ann)", "typed:1:6: book: ann is an element of READER, but one of BOOK is needed"},
		{"lend(kim)", "typed:1:1: lend takes 2 inputs, not 1"},
		{"lent(kim)", "typed:1:1: there is no operation lent; did you mean lend?"},
		{"raise(1", "typed:1:6: this bracket is not closed"},
		{"raise({})", "typed:1:7: by: a value of type INTEGER is needed"},
		{"divide(0)", "taken false, well-definedness 6 / by"},
		{"raise(limit + 1)", "taken true, invariant limit : 0..2"},
	})
}

func TestCallsAndGoalsOnAForgramWrittenByHand(t *testing.T) {
	m := machinetest.Must(machinetest.Load(`variables([N]). initial(start). start(N) :- N = 0.
operation(add). add(N,By,Old,N_) :- By > 0 & Old = N & N_ is N+By.`).Machine())
	s := machinetest.Must(New(t.Context(), m, explore.Scope{}, 0, nil))
	s.Start(t.Context())
	converse(t, s, [][2]string{
		{"add(2)", "[N = 2]"},
		{"add(0)", "refused [By = 0 Old = _] By > 0"},
		{"?M is N*N", "M = 4"},
		{"?N > 2", "no"},
		{"?N > 1", "yes"},
	})
}

func TestANumberIsGoodOnlyInTheStateThatOfferedIt(t *testing.T) {
	s := sessionOf(t, 0)
	if offers := s.Offers(t.Context(), 8); len(offers) != 1 || len(offers[0].Steps) != 2 || offers[0].More {
		t.Fatalf("%+v", offers)
	}
	machinetest.Must(s.Take(t.Context(), 2))
	if _, err := s.Take(t.Context(), 1); err == nil || stateOf(s) != "[lent = {} limit = 2]" {
		t.Errorf("%s, %v", stateOf(s), err)
	}
	offers := s.Offers(t.Context(), 3)
	if lend, raise := offers[0], offers[1]; !lend.More || raise.More || raise.First != 4 || len(offers[2].Faults) != 1 {
		t.Errorf("%+v", offers)
	}
	if !s.Back() || s.Back() {
		t.Error("there was one step to take back")
	}
	if _, err := s.Take(t.Context(), 1); err == nil {
		t.Error("a step of a state that was taken back")
	}
}

func TestTheSeedDecidesRandomSteps(t *testing.T) {
	run := func(seed uint64) string {
		s := sessionOf(t, seed)
		for range 12 {
			s.Random(t.Context())
		}
		return itf.Write(s.machine, s.Run())
	}
	if first := run(1); first != run(1) || first == run(2) {
		t.Error("a seed should give one run, and these two seeds different ones")
	}
}

func TestAReplayStopsAtTheFirstStepThatTheMachineRefuses(t *testing.T) {
	s := sessionOf(t, 0)
	s.Start(t.Context())
	reply(t, s, "lend(emma, ann)")
	reply(t, s, "lend(kim, ann)")
	trace, again := itf.Write(s.machine, s.Run()), sessionOf(t, 0)
	if outcomes := machinetest.Must(again.Replay(t.Context(), typed(trace))); len(outcomes) != 3 || stateOf(again) != stateOf(s) {
		t.Errorf("%d steps to %s", len(outcomes), stateOf(again))
	}
	// lend does not change the limit, so no step leads from another limit to the recorded one.
	edited := strings.Replace(trace, `"#bigint":"1"`, `"#bigint":"2"`, 1)
	if outcomes := machinetest.Must(again.Replay(t.Context(), typed(edited))); len(outcomes) != 2 || !outcomes[1].Failed() {
		t.Errorf("%+v", outcomes)
	}
}
