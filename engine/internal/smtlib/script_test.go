package smtlib

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
)

func TestArithmeticIsExact(t *testing.T) {
	n := core.NewVar("let", core.IntType)
	got := Script("two\nlines", true, decide.Problem{
		Hypotheses: []*core.Term{core.In(n, core.New(core.OpInterval, core.Int(-1), core.Int(3)))},
		Cases:      []*core.Term{core.New(core.OpLess, n, core.Int(0)), core.Eq(n, core.Int(7))},
	})
	const want = `; forgram condition two lines: sat means OK
; generator(forgram)
(set-logic ALL)
(declare-const let.1 Int)
(assert (<= (- 1) let.1 3))
(assert (or (< let.1 0) (= let.1 7)))
(check-sat)
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestApproximationsAreNamed(t *testing.T) {
	set := core.NewVar("größe|", core.SetType(core.BasicType("t")))
	got := Script("c", true, decide.Problem{Goal: core.Eq(core.New(core.OpCard, set), core.Int(2))})
	for _, want := range []string{Approximation + "finiteness", Approximation + "cardinality", "(declare-const gr__e_.1 (Array t.1 Bool))"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestTheFirstLineSaysWhichAnswerProvesNothing(t *testing.T) {
	ints := core.SetType(core.IntType)
	s, bound, n := core.NewVar("S", ints), core.NewVar("T", ints), core.NewVar("N", core.IntType)
	next := core.New(core.OpAdd, n, core.Int(1))
	endless := core.And(core.In(core.Int(0), s), core.Forall([]*core.Term{n}, core.In(n, s), core.In(next, s)))
	some := func(f *core.Term) *core.Term { return core.Exists([]*core.Term{s}, f) }
	const neither = "sat proves nothing, and unsat proves nothing"
	for _, c := range []struct {
		goal       *core.Term
		wantsModel bool
		want       string
	}{
		{core.Eq(n, next), false, "unsat means OK"},
		{core.Eq(n, next), true, "sat means OK"},
		{endless, false, "unsat means OK, but sat proves nothing"},
		{some(endless), true, "unsat means ERROR, but sat proves nothing"},
		{core.Not(some(endless)), false, neither},
		{core.Forall([]*core.Term{s}, core.True, core.Not(endless)), true, neither},
		{core.Not(some(core.And(core.New(core.OpSubset, bound, s), endless))), false, neither},
		{core.Not(some(core.And(core.New(core.OpSubset, s, bound), endless))), false, "unsat means OK, but sat proves nothing"},
	} {
		got, _, _ := strings.Cut(Script("c", c.wantsModel, decide.Problem{Goal: c.goal}), "\n")
		if got != "; forgram condition c: "+c.want {
			t.Errorf("%v starts %q, want %q", c.goal, got, c.want)
		}
	}
}
