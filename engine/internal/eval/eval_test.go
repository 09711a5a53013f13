package eval

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval/value"
)

var (
	num, op     = core.Int, core.New
	and, or     = core.And, core.Or
	eq, in, not = core.Eq, core.In, core.Not
	x, y, z     = integer("x"), integer("y"), integer("z")
	intRelation = core.RelationType(core.IntType, core.IntType)
)

func integer(name string) *core.Term         { return core.NewVar(name, core.IntType) }
func vars(list ...*core.Term) []*core.Term   { return list }
func less(a, b *core.Term) *core.Term        { return op(core.OpLess, a, b) }
func plus(a, b *core.Term) *core.Term        { return op(core.OpAdd, a, b) }
func minus(a, b *core.Term) *core.Term       { return op(core.OpSub, a, b) }
func times(a, b *core.Term) *core.Term       { return op(core.OpMul, a, b) }
func between(low, high int64) *core.Term     { return op(core.OpInterval, num(low), num(high)) }
func size(set *core.Term) *core.Term         { return op(core.OpCard, set) }
func pairIn(a, b, set *core.Term) *core.Term { return in(core.Tuple(a, b), set) }

func total(f, domain *core.Term) *core.Term {
	return and(op(core.OpFunction, f), eq(op(core.OpDom, f), domain))
}

// solutions lists what Solve finds within a small budget, sorted.
func solutions(t *testing.T, formula *core.Term, unknowns ...*core.Term) (found []string, complete bool) {
	t.Helper()
	complete, err := Solve(t.Context(), formula, unknowns, nil, Options{Steps: 1 << 22}, func(m core.Model) bool {
		texts := make([]string, len(unknowns))
		for i, v := range unknowns {
			texts[i] = m[v].String()
		}
		found = append(found, strings.Join(texts, ";"))
		return true
	})
	if err != nil {
		t.Errorf("%v: %v", formula, err)
	}
	slices.Sort(found)
	return found, complete
}

func wantSolutions(t *testing.T, want string, formula *core.Term, unknowns ...*core.Term) {
	t.Helper()
	if found, complete := solutions(t, formula, unknowns...); strings.Join(found, " ") != want || !complete {
		t.Errorf("%v gives %v (complete: %v), want %s", formula, found, complete, want)
	}
}

func TestPropagationBoundsIntegers(t *testing.T) {
	wantSolutions(t, "1;2 2;1", and(eq(plus(x, y), num(3)), less(num(0), x), less(num(0), y)), x, y)
	wantSolutions(t, "1;2;3", and(less(num(0), x), less(x, y), less(y, z), less(z, num(4))), x, y, z)
	wantSolutions(t, "-12 12", eq(times(x, x), num(144)), x)
	wantSolutions(t, "5;7", and(eq(times(x, y), num(35)), less(num(1), x), less(x, y)), x, y)
	wantSolutions(t, "1000000000001", eq(plus(times(num(3), x), num(1)), num(3000000000004)), x)
	wantSolutions(t, "0 1 7", and(in(x, between(0, 1<<40)), or(less(x, num(2)), eq(x, num(7)))), x)
	wantSolutions(t, "", and(less(num(5), x), less(plus(x, num(1)), num(0))), x)
}

func TestInfiniteRangesAreSampledAndSaySo(t *testing.T) {
	found, complete := solutions(t, less(num(10), x), x)
	if complete || len(found) != DefaultWindow || found[0] != "11" {
		t.Errorf("found %v, complete: %v", found, complete)
	}
	unreachable := core.Exists(vars(x), eq(op(core.OpMod, x, num(1000)), num(500)))
	for _, formula := range vars(unreachable, not(unreachable), eq(size(core.SetOf(vars(x), less(num(0), x), x)), num(1))) {
		if _, err := Holds(t.Context(), formula, nil, Options{}); !errors.Is(err, ErrUnbounded) {
			t.Errorf("%v: %v", formula, err)
		}
	}
	if holds, err := Holds(t.Context(), or(unreachable, core.Exists(vars(y), less(num(99), y))), nil, Options{}); !holds || err != nil {
		t.Errorf("a witness decides a disjunction, but: %v, %v", holds, err)
	}
}

func TestQuantifiersOverAnInfiniteBasicTypeAreExact(t *testing.T) {
	a, b, c := core.NewVar("a", openType), core.NewVar("b", openType), core.NewVar("c", openType)
	known := core.Set(core.SetType(openType), core.Const(openType, "1"), core.Const(openType, "2"))
	for formula, want := range map[*core.Term]bool{
		core.Forall(vars(a), core.True, in(a, known)):                                                    false,
		core.Forall(vars(a, b), core.True, core.Exists(vars(c), and(not(eq(c, a)), not(eq(c, b))))):      true,
		core.Exists(vars(a), core.Forall(vars(b), not(in(b, known)), eq(a, b))):                          false,
		eq(core.SetOf(vars(a), not(core.Forall(vars(b), in(b, known), not(eq(a, b)))), a), known):        true,
		core.Exists(vars(a, b), and(not(eq(a, b)), not(in(a, known)), not(in(b, known)), not(eq(b, a)))): true,
	} {
		if got, err := Holds(t.Context(), formula, nil, Options{}); got != want || err != nil {
			t.Errorf("%v is %v, %v", formula, got, err)
		}
	}
	set := core.NewVar("s", known.Type)
	if found, complete := solutions(t, eq(size(set), num(3)), set); complete || !slices.Contains(found, "{open:1,open:2,open:3}") {
		t.Errorf("found %v, complete: %v", found, complete)
	}
}

func TestLargeSetsAreNotListed(t *testing.T) {
	huge, few := between(0, 1<<40), between(3, 5)
	square, evens := op(core.OpProduct, huge, huge), core.SetOf(vars(x), eq(op(core.OpMod, x, num(2)), num(0)), x)
	double := core.SetOf(vars(y), core.True, core.Tuple(y, plus(y, y)))
	for _, formula := range vars(
		eq(size(square), times(size(huge), size(huge))),
		in(op(core.OpProduct, few, few), op(core.OpPowerset, square)),
		eq(size(op(core.OpPowerset, between(1, 100))), op(core.OpPower, num(2), num(100))),
		eq(op(core.OpInter, evens, few), between(4, 4)),
		eq(op(core.OpInter, huge, between(-9, 1000)), op(core.OpUnion, between(0, 400), between(401, 1000))),
		op(core.OpApplyTo, double, num(21), num(42)),
		eq(size(op(core.OpImage, double, few)), num(3)),
		not(in(num(7), op(core.OpDiff, huge, between(7, 1<<30)))),
	) {
		if holds, err := Holds(t.Context(), formula, nil, Options{Steps: 10000}); !holds || err != nil {
			t.Errorf("%v is %v, %v", formula, holds, err)
		}
	}
}

func TestFunctionsAreSolvedPointByPoint(t *testing.T) {
	f := core.NewVar("f", intRelation)
	at := func(key, result *core.Term) *core.Term { return op(core.OpApplyTo, f, key, result) }
	wantSolutions(t, "{[1,1],[2,4],[3,9]}",
		and(total(f, between(1, 3)), core.Forall(vars(x), in(x, between(1, 3)), at(x, times(x, x)))), f)
	wantSolutions(t, "{[1,500],[2,-7]}", and(total(f, between(1, 2)), at(num(1), num(500)), pairIn(num(2), num(-7), f)), f)
	wantSolutions(t, "{[1,5],[2,6]} {[1,5]} {[1,6],[2,5]} {[1,6]} {}", and(op(core.OpIsSequence, f),
		op(core.OpFunction, op(core.OpInverse, f)), op(core.OpSubset, op(core.OpRan, f), between(5, 6))), f)

	// Trying all 8^8 functions would take far more than the budget.
	i, j := integer("i"), integer("j")
	peaceful := core.Forall(vars(i, x, j, y), and(pairIn(i, x, f), pairIn(j, y, f), less(i, j)),
		and(not(eq(x, y)), not(eq(plus(i, x), plus(j, y))), not(eq(minus(i, x), minus(j, y)))))
	queens := and(total(f, between(1, 8)), core.Forall(vars(i, z), pairIn(i, z, f), in(z, between(1, 8))), peaceful)
	if found, complete := solutions(t, queens, f); len(found) != 92 || !complete {
		t.Errorf("eight queens stand in %d ways, complete: %v", len(found), complete)
	}
	set := core.NewVar("s", core.SetType(core.IntType))
	if found, complete := solutions(t, and(op(core.OpSubset, set, between(1, 40)), eq(size(set), num(2))), set); len(found) != 780 || !complete {
		t.Errorf("%d pairs from 40, complete: %v", len(found), complete)
	}
}

func TestRecurrencesAreSolvedKeyByKey(t *testing.T) {
	f := core.NewVar("f", intRelation)
	base := and(total(f, between(0, 5)), pairIn(num(0), num(1), f))
	wantSolutions(t, "{[0,1],[1,1],[2,2],[3,6],[4,24],[5,120]}", and(base, core.Forall(vars(x), in(x, between(1, 5)),
		core.Exists(vars(y), and(pairIn(minus(x, num(1)), y, f), pairIn(x, times(x, y), f))))), f)
	r := integer("r")
	sums := core.Forall(vars(x), in(x, between(0, 3)), core.Exists(vars(y, z, r),
		and(pairIn(x, y, f), pairIn(plus(x, num(1)), z, f), pairIn(plus(x, num(2)), r, f), eq(r, plus(y, z)))))
	wantSolutions(t, "{[0,1],[1,50],[2,51],[3,101],[4,152],[5,253]}", and(base, pairIn(num(1), num(50), f), sums), f)
	if found, complete := solutions(t, and(base, sums), f); len(found) != DefaultWindow || complete {
		t.Errorf("with one result free there are %d solutions, complete: %v", len(found), complete)
	}
}

// A bound that the planner cannot read makes it use the recurrence; a plain one makes it list the candidates.
func TestRecurrencesLoseNoSolution(t *testing.T) {
	random, f := rand.New(rand.NewPCG(3, 4)), core.NewVar("f", intRelation)
	small := func(low, high int) *core.Term { return num(int64(low + random.IntN(high-low+1))) }
	for range 200 {
		facts := vars(total(f, between(0, 3)))
		for range 1 + random.IntN(2) {
			x, y, z := integer("x"), integer("y"), integer("z")
			link := op([]core.Op{core.OpEq, core.OpEq, core.OpLess}[random.IntN(3)], y, plus(times(z, small(-1, 2)), small(-1, 1)))
			facts = append(facts, core.Forall(vars(x), in(x, op(core.OpInterval, small(0, 2), small(1, 2))),
				core.Exists(vars(y, z), and(pairIn(plus(x, small(0, 1)), y, f), pairIn(plus(x, small(-1, 1)), z, f), link))))
		}
		bounded := func(bound *core.Term) *core.Term {
			return and(and(facts...), core.Forall(vars(x, y), pairIn(x, y, f), bound))
		}
		want, _ := solutions(t, bounded(in(y, between(0, 3))), f)
		got, _ := solutions(t, bounded(and(less(num(-1), y), less(op(core.OpMod, y, num(1000)), num(4)))), f)
		if !slices.Equal(got, want) {
			t.Fatalf("%v gives %v, want %v", and(facts...), got, want)
		}
	}
}

func TestRelationsMixPackedAndBoxedPairs(t *testing.T) {
	numbers := vars(num(-1<<62), num(-1<<19-1), num(-1<<19), num(0), num(1<<19-1), num(1<<19), num(1<<62))
	var pairs []*core.Term
	for i, key := range numbers {
		for _, result := range numbers[i:] {
			pairs = append(pairs, core.Tuple(key, result))
		}
	}
	for i, key := range numbers {
		if found, _ := solutions(t, pairIn(key, y, core.Set(intRelation, pairs...)), y); len(found) != len(numbers)-i {
			t.Errorf("%v has the image %v", key, found)
		}
	}
}

func TestSequencesAreBoundedByWhatTheyMake(t *testing.T) {
	a, b := core.NewVar("a", intRelation), core.NewVar("b", intRelation)
	whole := core.Set(intRelation, core.Tuple(num(1), num(70)), core.Tuple(num(2), num(80)))
	sequences := and(op(core.OpIsSequence, b), op(core.OpIsSequence, a))
	wantSolutions(t, "{[1,70],[2,80]};{} {[1,70]};{[1,80]} {};{[1,70],[2,80]}",
		and(sequences, eq(whole, op(core.OpUnion, a, op(core.OpShift, b, size(a))))), a, b)
	wantSolutions(t, "{[1,70],[2,80]} {[1,80],[2,70]}", core.Exists(vars(a),
		and(sequences, eq(op(core.OpRan, a), between(1, 2)), op(core.OpFunction, op(core.OpInverse, a)), eq(b, op(core.OpCompose, a, whole)))), b)
}

func TestWitnessesOfOneBranchAreNotGuessedForAll(t *testing.T) {
	wide := core.NewVar("w", core.SetType(colourType))
	var witnesses, branches []*core.Term
	for range 12 {
		w, c := core.NewVar("w", wide.Type), core.NewVar("c", colourType)
		witnesses, branches = append(witnesses, w, c), append(branches, and(eq(w, wide), in(c, w), not(in(c, wide))))
	}
	c := core.NewVar("c", colourType)
	wantSolutions(t, "", core.Exists(append(witnesses, c), or(append(branches, not(eq(c, c)))...)), wide)
}

func define(body func(self *core.Predicate) *core.Term, params ...*core.Term) *core.Predicate {
	p := &core.Predicate{Name: "p", Params: params}
	p.Body = body(p)
	return p
}

func TestRecursivePredicatesAreLeastRelations(t *testing.T) {
	r := integer("r")
	sum := define(func(p *core.Predicate) *core.Term {
		return or(and(eq(x, num(0)), eq(z, y)), and(less(num(0), x), core.Call(p, minus(x, num(1)), plus(y, x), z)))
	}, x, y, z)
	wantSolutions(t, "20000100000", core.Call(sum, num(200000), num(0), r), r)

	factorial := define(func(p *core.Predicate) *core.Term {
		return or(and(eq(x, num(0)), eq(y, num(1))),
			core.Exists(vars(z), and(less(num(0), x), core.Call(p, minus(x, num(1)), z), eq(y, times(x, z)))))
	}, x, y)
	wantSolutions(t, "15511210043330985984000000", core.Call(factorial, num(25), r), r)
	wantSolutions(t, "4", and(in(r, between(0, 9)), core.Call(factorial, r, num(24))), r)

	edges := core.Set(intRelation, core.Tuple(num(1), num(2)), core.Tuple(num(2), num(3)), core.Tuple(num(3), num(1)), core.Tuple(num(4), num(1)))
	for _, link := range []func(*core.Predicate) *core.Term{
		func(p *core.Predicate) *core.Term { return and(pairIn(x, z, edges), core.Call(p, z, y)) },
		func(p *core.Predicate) *core.Term { return and(core.Call(p, x, z), pairIn(z, y, edges)) },
		func(p *core.Predicate) *core.Term { return and(core.Call(p, x, z), core.Call(p, z, y)) },
	} {
		path := define(func(p *core.Predicate) *core.Term { return or(core.Exists(vars(z), link(p)), pairIn(x, y, edges)) }, x, y)
		wantSolutions(t, "1 2 3", core.Call(path, num(1), r), r)
		wantSolutions(t, "4", and(in(r, between(1, 4)), not(core.Call(path, r, r))), r)
	}
}

func TestLimitsGiveErrors(t *testing.T) {
	runaway := define(func(p *core.Predicate) *core.Term { return core.Call(p, plus(x, num(1))) }, x)
	long := core.Forall(vars(x), in(x, between(1, 1<<23)), not(eq(op(core.OpMod, x, num(1<<24)), num(0))))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx     context.Context
		formula *core.Term
		options Options
		want    error
	}{
		{t.Context(), core.Call(runaway, num(0)), Options{}, errTooDeep},
		{t.Context(), long, Options{Steps: 1000}, ErrBudget},
		{cancelled, long, Options{}, context.Canceled},
		{t.Context(), less(op(core.OpPower, num(3), num(1<<40)), num(0)), Options{}, value.ErrTooLarge},
		{t.Context(), op(core.OpFunction, op(core.OpIdentity, between(1, 1<<40))), Options{}, value.ErrTooLarge},
		{t.Context(), op(core.OpFunction, op(core.OpIdentity, between(1, 1<<16))), Options{Bytes: 1 << 16}, value.ErrMemory},
	} {
		if _, err := Holds(c.ctx, c.formula, nil, c.options); !errors.Is(err, c.want) {
			t.Errorf("%v gives %v, want %v", c.formula, err, c.want)
		}
	}
	if _, err := valueOfTerm(t.Context(), x, nil, Options{}); fmt.Sprint(err) != "x has no value" {
		t.Errorf("a free variable gives %v", err)
	}
}

func TestPlanningASearchIsBoundedLikeTheSearch(t *testing.T) {
	sets := make([]*core.Term, 80)
	var apart []*core.Term
	for i := range sets {
		sets[i] = core.NewVar("S", core.SetType(core.IntType))
		if i > 0 {
			apart = append(apart, core.Eq(core.New(core.OpInter, sets[i-1], sets[i]), core.Set(sets[i].Type)))
		}
	}
	s := Solver{options: Options{Steps: 1000}, ctx: t.Context()}
	if _, err := s.compile(core.And(apart...), sets, nil); !errors.Is(err, ErrBudget) {
		t.Errorf("got %v", err)
	}
}
