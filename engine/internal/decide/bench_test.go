package decide

import (
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
)

// BenchmarkEasy decides that adding to a subset keeps it one, and that it changes the set.
func BenchmarkEasy(b *testing.B) {
	person := core.BasicType("person")
	all, some, next := core.NewVar("All", core.SetType(person)), core.NewVar("Some", core.SetType(person)), core.NewVar("Some_", core.SetType(person))
	x := core.NewVar("X", person)
	step := Problem{
		Hypotheses: []*core.Term{core.New(core.OpSubset, some, all)},
		Goal:       core.And(core.In(x, all), core.Eq(next, core.New(core.OpUnion, some, core.Set(some.Type, x)))),
	}
	for want, c := range map[Verdict]*core.Term{Unsat: core.New(core.OpSubset, next, all), Sat: core.Eq(next, some)} {
		step.Cases = []*core.Term{core.Not(c)}
		b.Run(want.String(), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if got := Decide(b.Context(), step).Verdict; got != want {
					b.Fatal(got)
				}
			}
		})
	}
}
