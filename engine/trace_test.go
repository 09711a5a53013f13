package engine

import (
	"context"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

func TestATraceWithAGrowingVariable(t *testing.T) {
	forgram, err := Load(source.NewFile("log.slog", `variables([Log]). initial(start). start(Log) :- Log = {}.
		invariant(short). short(Log) :- size(Log,N) & N < 500.
		operation(add). add(Log,Log_) :- size(Log,N) & M is N + 1000000000 & K is 2 * M & Log_ = {K/Log}.`))
	if err != nil {
		t.Fatal(err)
	}
	result, err := forgram.Explore(t.Context(), ExploreOptions{})
	if err != nil {
		t.Fatal(err)
	}
	trace := result.Findings[0].Trace()
	for _, i := range []int{1, 499, 500} {
		state, listed := trace.State(i), trace.Steps[i].State
		if strings.Count(state[0].Text, ",") != i-1 || (listed == nil) != (i == 499) || listed != nil && listed[0] != state[0] {
			t.Errorf("step %d has %.40v, and its state is %.40v", i, listed, state)
		}
	}
	animation, err := forgram.Animate(t.Context(), AnimateOptions{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	moves, err := animation.Replay(ctx, source.NewFile("log.json", trace.ITF()))
	if err != nil || len(moves) != 1 || moves[0].Status != StatusUnknown {
		t.Errorf("an interrupted replay gives %d moves and %v", len(moves), err)
	}
}
