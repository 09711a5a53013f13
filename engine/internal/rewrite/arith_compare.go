package rewrite

// A comparison is evaluated if it can be. One with a single unknown becomes a binding or a bound, so 2*X < 7 is X =< 3.
// Any other is parked among the sums, where it propagates bounds (arith_bounds.go) and is checked together with the
// rest (arith_system.go).

import (
	"math/big"
	"slices"

	"github.com/forgram/forgram/engine/internal/interval"
	"github.com/forgram/forgram/engine/internal/rewrite/omega"
)

// A comparison says in which cases an operator holds: with its left side below, equal to or above its right.
type comparison struct {
	below, equal, above bool
	// opposite is the operator that holds in the other cases.
	opposite string
}

// comparisonNamed is the table of comparisons. It gives the zero value for any other name.
func comparisonNamed(name string) comparison {
	switch name {
	case "is", "=:=":
		return comparison{equal: true, opposite: `=\=`}
	case `=\=`:
		return comparison{below: true, above: true, opposite: "=:="}
	case "<":
		return comparison{below: true, opposite: ">="}
	case "=<":
		return comparison{below: true, equal: true, opposite: ">"}
	case ">":
		return comparison{above: true, opposite: "=<"}
	case ">=":
		return comparison{above: true, equal: true, opposite: "<"}
	}
	return comparison{}
}

// quickValue works out the commonest expressions, those of small known integers, without allocating.
func quickValue(t *term, depth int) (value int64, ok bool) {
	t = deref(t)
	if t.kind == integerTerm {
		return t.number.Int64(), t.number.BitLen() < 32
	}
	if t.kind != compoundTerm || len(t.args) != 2 || depth == 0 {
		return 0, false
	}
	a, ok := quickValue(t.args[0], depth-1)
	b, alsoOK := quickValue(t.args[1], depth-1)
	switch t.name {
	case "+":
		value = a + b
	case "-":
		value = a - b
	case "*":
		value = a * b
	default:
		return 0, false
	}
	return value, ok && alsoOK && value == int64(int32(value))
}

// quickDepth bounds the work that quickValue wastes on an expression with an unknown deep inside.
const quickDepth = 4

// quickVerdict is maybe unless both sides have a quickValue.
func quickVerdict(f *term) verdict {
	a, ok := quickValue(f.args[0], quickDepth)
	b, alsoOK := quickValue(f.args[1], quickDepth)
	if !ok || !alsoOK {
		return maybe
	}
	c := comparisonNamed(f.name)
	return verdictOf(a < b && c.below || a == b && c.equal || a > b && c.above)
}

func (s *solver) compare(f *term) {
	if holds := quickVerdict(f); holds != maybe {
		s.require(holds == yes)
		return
	}
	if result := deref(f.args[0]); f.name == "is" && result.kind == variableTerm {
		if value, ok := quickValue(f.args[1], quickDepth); ok {
			s.bind(result, small(int(value)))
			return
		}
	}
	r := linearReader{solver: s}
	sum, relation := r.row(f)
	if r.fault != "" {
		s.doubt(r.fault)
		if f.source != nil {
			s.warn(f.source, f.source.String()+" is taken as false: "+r.fault)
		}
		s.fail()
		return
	}
	// The common case, N is a value, needs no sort and no bounds.
	isOneUnknown := len(r.variables) == 1 && len(sum.addends) == 1 && sum.addends[0].factor == r.variables[0]
	if isOneUnknown && relation == omega.Zero && !r.partial {
		if value := sum.addends[0].given(interval.Point(sum.constant).Neg()); s.require(!value.IsEmpty()) {
			s.bind(r.variables[0], integer(value.Low()))
		}
		return
	}
	for _, v := range r.variables {
		s.restrict(v, integerSort)
	}
	if !s.failed && (r.partial || !s.absorbComparison(sum, relation)) {
		s.park(&s.sums, r.variables...)
		s.propagateBounds(sum, relation)
	}
}

// absorbComparison reports whether bindings and bounds can say all that a comparison says, and if so sets them.
func (s *solver) absorbComparison(sum linear, relation omega.Relation) bool {
	if len(sum.addends) == 0 {
		s.require(testRelation(sum.bounds(), relation) == yes)
		return true
	}
	first, last := sum.addends[0], sum.addends[len(sum.addends)-1]
	if len(sum.addends) > 2 || first.factor.kind != variableTerm || last.factor.kind != variableTerm {
		return false
	}
	if len(sum.addends) == 2 {
		areOpposite := new(big.Int).Neg(first.coefficient).Cmp(last.coefficient) == 0
		isRenaming := relation == omega.Zero && sum.constant.Sign() == 0 && areOpposite
		if isRenaming {
			s.post(equal(first.factor, last.factor))
		}
		return isRenaming
	}
	root := interval.Point(sum.constant).Neg()
	//exhaustive:enforce
	switch relation {
	case omega.NotNegative:
		s.narrow(first.factor, first.given(root.Add(interval.Natural)), true)
	case omega.Zero:
		s.narrow(first.factor, first.given(root), true)
	case omega.NotZero:
		excluded, stated := first.given(root), *first.factor.state.stated
		others, isAtAnEnd := beside(excluded, stated)
		if isAtAnEnd {
			s.narrow(first.factor, others, true)
		}
		return isAtAnEnd || excluded.Meet(stated).IsEmpty()
	}
	return true
}

// testRelation tests a relation on a value of which only the bounds are known.
func testRelation(value interval.Interval, relation omega.Relation) verdict {
	isZero := verdictOf(value.HasZero())
	if !value.IsPoint() {
		isZero = min(isZero, maybe)
	}
	//exhaustive:enforce
	switch relation {
	case omega.Zero:
		return isZero
	case omega.NotZero:
		return isZero.not()
	case omega.NotNegative:
		// An interval with a negative member reaches further only by way of zero.
		return max(verdictOf(value.IsNatural()), min(isZero, maybe))
	}
	panic(misplaced(relation))
}

func (s *solver) testComparison(f *term) verdict {
	if holds := quickVerdict(f); holds != maybe {
		return holds
	}
	r := linearReader{solver: s}
	sum, relation := r.row(f)
	switch {
	case r.hasSlot:
		return maybe
	case r.fault != "":
		s.doubt(r.fault)
		return no
	case r.partial || slices.ContainsFunc(r.variables, isFree):
		return min(maybe, testRelation(sum.bounds(), relation))
	}
	return testRelation(sum.bounds(), relation)
}
