package query

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

var empty = Program{Forgram: &slog.Program{}, Types: func() *typing.Program { return typing.Infer(&slog.Program{}) }}

func read(t *testing.T, goal string) *slog.Term {
	t.Helper()
	term, err := slog.ReadGoal(source.NewFile("goal", goal))
	if err != nil {
		t.Fatal(err)
	}
	return term
}

// workers gives the stacks of the goroutines that are in a round of decide, or are suspended in one.
func workers() []string {
	dump := make([]byte, 1<<20)
	stacks := strings.Split(string(dump[:runtime.Stack(dump, true)]), "\n\n")
	return slices.DeleteFunc(stacks, func(stack string) bool {
		return !slices.ContainsFunc([]string{".Step(", ".runInTurn(", "Task).start"}, func(frame string) bool {
			return strings.Contains(stack, frame)
		})
	})
}

func bindings(answer rewrite.Answer) string {
	var equations []string
	for _, b := range answer.Bindings {
		equations = append(equations, b.Name+"="+b.Value.String())
	}
	return strings.Join(equations, " ")
}

// solve gives up to so many answers. The test fails if a goroutine is at work during an answer or afterwards.
func solve(ctx context.Context, t *testing.T, goal string, most int) (answers []string, outcome rewrite.Outcome) {
	t.Helper()
	left := []string(nil)
	outcome, err := empty.Solve(ctx, read(t, goal), rewrite.Options{}, func(answer rewrite.Answer) bool {
		answers, left = append(answers, bindings(answer)), append(left, workers()...)
		return len(answers) < most
	})
	left = append(left, workers()...)
	if err != nil || len(left) > 0 || strings.Contains(outcome.Reason, "internal error") {
		t.Fatalf("%s: %v %s\ngoroutines: %s", goal, err, outcome.Reason, left)
	}
	return answers, outcome
}

// pigeons puts each of count integers in one of so many holes, and no two in the same.
func pigeons(count, holes int) string {
	var conjuncts []string
	for i := range count {
		conjuncts = append(conjuncts, fmt.Sprintf("P%d in int(1,%d)", i, holes))
		for k := range i {
			conjuncts = append(conjuncts, fmt.Sprintf("P%d neq P%d", i, k))
		}
	}
	return strings.Join(conjuncts, " & ")
}

const transitive = "comp(R,R,R) & [X,Y] in R & [Y,Z] in R & [X,Z] nin R"

// rewriterAlone reports whether the rewriter settles a goal before a model of decide would be given.
func rewriterAlone(t *testing.T, goal string) (settled bool) {
	options := rewrite.Options{Pause: func(steps int64) bool { return steps < 2*modelDelay }}
	outcome, _ := rewrite.NewProgram(empty.Forgram, false).Solve(t.Context(), read(t, goal), options, func(rewrite.Answer) bool {
		settled = true
		return false
	})
	return settled || outcome.Complete
}

func TestTheRewriterAloneAnswersAnEasyGoal(t *testing.T) {
	program := Program{Forgram: empty.Forgram, Types: func() *typing.Program {
		t.Error("the goal was typed")
		return empty.Types()
	}}
	var answers []string
	outcome, err := program.Solve(t.Context(), read(t, "{X,Y} = {1,2}"), rewrite.Options{}, func(a rewrite.Answer) bool {
		answers = append(answers, bindings(a))
		return true
	})
	if err != nil || !outcome.Complete || !slices.Equal(answers, []string{"X=1 Y=2", "X=2 Y=1"}) {
		t.Errorf("got %q, %+v, %v", answers, outcome, err)
	}
}

func TestDecideRefutesWhatTheRewriterCannot(t *testing.T) {
	const goal = "subset(A,B) & size(A,N) & size(B,M) & N > M"
	if rewriterAlone(t, goal) {
		t.Fatal("the goal is too easy for this test")
	}
	if answers, outcome := solve(t.Context(), t, goal, 1); answers != nil || !outcome.Complete {
		t.Errorf("got %q, %+v", answers, outcome)
	}
}

func TestDecideGivesEachSolutionOnceAndThenEnds(t *testing.T) {
	// The rewriter has to get through the first branch, which the finder refutes by propagation.
	const goal = "(subset(A,int(1,60)) & size(A,N) & N > 60 & X = 0 or A = {} & N = 0 & X in {1,2,3})"
	if rewriterAlone(t, goal) {
		t.Fatal("the goal is too easy for this test")
	}
	answers, outcome := solve(t.Context(), t, goal, 10)
	slices.Sort(answers)
	if want := []string{"A={} N=0 X=1", "A={} N=0 X=2", "A={} N=0 X=3"}; !slices.Equal(answers, want) || !outcome.Complete {
		t.Errorf("got %q, %+v", answers, outcome)
	}
	if first, outcome := solve(t.Context(), t, goal, 1); len(first) != 1 || outcome.Complete {
		t.Errorf("asked for one answer, got %q, %+v", first, outcome)
	}
}

func TestNoGoroutineOutlivesTheContext(t *testing.T) {
	goal := pigeons(20, 19)
	for _, after := range []time.Duration{time.Millisecond, 30 * time.Millisecond, 150 * time.Millisecond} {
		limited, release := context.WithTimeout(t.Context(), after)
		_, timedOut := solve(limited, t, goal, 1)
		release()
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(after, cancel)
		if _, cancelled := solve(ctx, t, goal, 1); cancelled.Complete || timedOut.Complete {
			t.Errorf("got %+v and %+v", timedOut, cancelled)
		}
	}
}

func TestCloseEndsTheRoundAndTheSuspendedProver(t *testing.T) {
	for _, isRunning := range []bool{false, true} {
		b := newBackgroundSolver(t.Context(), empty, read(t, pigeons(20, 19)))
		for b.await(); len(workers()) == 0; b.await() {
			if b.done {
				t.Fatal("the goal is too easy for this test")
			}
			b.startRound()
		}
		if isRunning {
			b.startRound()
		}
		b.close()
		if left := workers(); len(left) > 0 {
			t.Fatal(left)
		}
	}
}

// settle runs a background solver to its end. The test fails if a strategy panics.
func settle(t *testing.T, goal string) (*backgroundSolver, decide.Verdict) {
	t.Helper()
	b := newBackgroundSolver(t.Context(), empty, read(t, goal))
	defer b.close()
	for {
		verdict, done := b.await()
		if done {
			return b, verdict
		}
		b.startRound()
	}
}

func TestATypedRefutationCountsOnlyWhereTypingIsFaithful(t *testing.T) {
	for goal, want := range map[string]decide.Verdict{
		transitive:           decide.Unsat,
		"npfun({X})":         decide.Unknown, // X = 1 is a solution, and is ill-typed
		"X = 1 & X = {}":     decide.Unknown, // it has no typing
		"X in {1,2} & X > 1": decide.Sat,
	} {
		if _, got := settle(t, goal); got != want {
			t.Errorf("%s: got %v, want %v", goal, got, want)
		}
	}
}

func TestAModelIsWrittenInTheNotationOfTheGoal(t *testing.T) {
	for goal, want := range map[string]string{
		`X = [-3,{[a,"b c"]}]`:         `X=[-3,{[a,"b c"]}]`,
		"X in {city:rome}":             "X=city:rome",
		"X = int(1,5000)":              "X=int(1,5000)",
		"X neq n0 & X neq n1":          "X=n2",
		"X = {} & subset(X,{1,2,3,4})": "X={}",
	} {
		b, verdict := settle(t, goal)
		if verdict != decide.Sat {
			t.Fatalf("%s: got %v", goal, verdict)
		}
		if got := bindings(b.answer([]string{"X"})); got != want {
			t.Errorf("%s: got %s, want %s", goal, got, want)
		}
	}
}
