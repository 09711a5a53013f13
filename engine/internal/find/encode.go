package find

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/find/symbolic"
)

type (
	wire   = symbolic.Wire
	value  = symbolic.Value
	member = symbolic.Member
)

// A sign says whether a formula is wanted true, wanted false, or has to be exact.
type sign int8

const (
	negative sign = iota - 1
	exact
	positive
)

// An encoder turns terms into a circuit. Constants of basic types and
// enumerations become numbers, and a constructor with fields becomes a tuple.
type encoder struct {
	*symbolic.Builder
	*question
	scope  scope
	values map[*core.Term]*value
	// atoms counts, for each basic type, the invented constants in use.
	atoms  map[string]int
	recent map[*core.Term]*outcome
	depth  int
	// supports lists the hypotheses that were relied on to bound a variable.
	supports map[*core.Term][]int

	// cutSize and cutBits say that the scope may have excluded a model.
	cutSize, cutBits bool
	// guessed says that some formula was left free to be true or false.
	guessed bool
	// hasTable says that some set or function is large enough for a pattern.
	hasTable bool
	// unsettled marks the variables that have no value, or one that may rest on a guess.
	unsettled map[*core.Term]bool
}

// An outcome is the last result of a costly term, which stands as long as its variables do.
type outcome struct {
	inputs []*value
	sign   sign
	truth  wire
	value  *value
}

func newEncoder(q *question, s scope) *encoder {
	e := &encoder{
		Builder: symbolic.NewBuilder(), question: q, scope: s,
		values: map[*core.Term]*value{}, atoms: map[string]int{}, recent: map[*core.Term]*outcome{}, supports: map[*core.Term][]int{},
		unsettled: map[*core.Term]bool{},
	}
	e.Slack = s.size + 1
	e.Restrict = func(condition wire) {
		if condition != symbolic.True {
			e.cut(&e.cutSize)
			e.Require(condition)
		}
	}
	return e
}

// cut records that models are about to be excluded, which the whole scope does not allow.
func (e *encoder) cut(dimension *bool) {
	if e.scope.whole {
		panic(symbolic.TooLarge{})
	}
	*dimension = true
}

// fits runs an encoding step, and is false if that had too many values to list.
func fits(step func()) (ok bool) {
	defer func() {
		if problem := recover(); problem != nil && problem != (symbolic.TooLarge{}) {
			panic(problem)
		}
	}()
	step()
	return true
}

// missing gives a free variable of t that has no value yet, or nil.
func (e *encoder) missing(t *core.Term) *core.Term {
	e.Spend(1)
	for _, v := range e.freeVars(t) {
		if e.values[v] == nil {
			return v
		}
	}
	return nil
}

func (e *encoder) formula(f *core.Term, s sign) wire {
	e.Spend(1)
	switch f.Op {
	case core.OpTrue:
		return symbolic.True
	case core.OpFalse:
		return symbolic.False
	case core.OpNot:
		return e.formula(f.Args[0], -s).Not()
	case core.OpAnd:
		all := symbolic.True
		for i := 0; i < len(f.Args) && all != symbolic.False; i++ {
			all = e.And(all, e.formula(f.Args[i], s))
		}
		return all
	case core.OpOr:
		some := symbolic.False
		for i := 0; i < len(f.Args) && some != symbolic.True; i++ {
			some = e.Or(some, e.formula(f.Args[i], s))
		}
		return some
	}
	return e.atomOrGuess(f, s)
}

// atomOrGuess leaves a formula free to be true or false if it is too large to encode, which loses no model.
func (e *encoder) atomOrGuess(f *core.Term, s sign) (truth wire) {
	encoded := false
	encode := func() { encoded = (len(f.Vars) > 0 || e.missing(f) == nil) && fits(func() { truth = e.atom(f, s) }) }
	if e.scope.hasty {
		e.Within(patience, encode)
	} else {
		encode()
	}
	if encoded {
		return truth
	}
	e.guessed = true
	return e.Input()
}

func (e *encoder) atom(f *core.Term, s sign) wire {
	switch f.Op {
	case core.OpExists:
		return e.recall(f, s, func(o *outcome) { o.truth = e.exists(f.Vars, e.search(f), s) }).truth
	case core.OpForall:
		return e.recall(f, s, func(o *outcome) { o.truth = e.exists(f.Vars, e.search(f), -s).Not() }).truth
	case core.OpCall:
		return e.call(f, s)
	case core.OpIn:
		return e.contains(f.Args[1], e.value(f.Args[0]), s)
	case core.OpFunction:
		return e.IsFunction(e.value(f.Args[0]))
	case core.OpIsSequence:
		return e.IsSequence(e.value(f.Args[0]))
	}
	a, b := e.value(f.Args[0]), e.value(f.Args[1])
	switch f.Op {
	case core.OpEq:
		return e.Equal(a, b)
	case core.OpLess:
		return e.AtMost(b, a).Not()
	case core.OpAtMost:
		return e.AtMost(a, b)
	case core.OpSubset:
		return e.Subset(a, b)
	}
	result := e.Apply(a, b)
	if result.When == symbolic.False {
		return symbolic.False
	}
	return e.And(result.When, e.Equal(result.Value, e.value(f.Args[2])))
}

// contains tests a comprehension without listing it, since it may be huge.
func (e *encoder) contains(set *core.Term, x *value, s sign) wire {
	if set.Op != core.OpSetOf {
		return e.Contains(e.value(set), x)
	}
	defer e.forget(set.Vars)
	matched, complete := e.match(set.Args[1], x, set.Vars)
	if !complete {
		e.forget(set.Vars)
		return e.Contains(e.value(set), x)
	}
	return e.And(matched, e.exists(e.unbound(set.Vars), e.search(set), s))
}

// call unfolds a recursive predicate, down to the depth of the scope.
func (e *encoder) call(f *core.Term, s sign) wire {
	const maxWholeDepth = 8
	if e.depth > e.scope.size+1 || e.scope.whole && e.depth > maxWholeDepth {
		e.cut(&e.cutSize)
		return symbolic.False
	}
	inner := make(map[*core.Term]*value, len(f.Args))
	for i, param := range f.Predicate.Params {
		inner[param] = e.value(f.Args[i])
	}
	outer := e.values
	defer func() { e.values, e.depth = outer, e.depth-1 }()
	e.values, e.depth = inner, e.depth+1
	return e.formula(f.Predicate.Body, s)
}

func (e *encoder) recall(t *core.Term, s sign, compute func(*outcome)) *outcome {
	vars := e.freeVars(t)
	inputs := make([]*value, len(vars))
	for i, v := range vars {
		inputs[i] = e.values[v]
	}
	// A variable without a value may stand for something else each time.
	if last := e.recent[t]; last != nil && last.sign == s && slices.Equal(last.inputs, inputs) && !slices.Contains(inputs, nil) {
		return last
	}
	o := &outcome{inputs: inputs, sign: s}
	compute(o)
	e.recent[t] = o
	return o
}
