package rewrite

// An integer expression is read as a linear form over factors: 2*(X + X*Y) - X is X + 2*(X*Y), with the factors X and
// X*Y. Unlike an omega.Row it names its factors by terms, and keeps them in the order in which they were written.

import (
	"math/big"
	"slices"

	"github.com/forgram/forgram/engine/internal/interval"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/rewrite/omega"
	"github.com/forgram/forgram/engine/internal/typing"
)

// A linear is a sum of multiples of factors. A factor is a variable, or an
// operation that is not linear, whose operands are linears in turn.
type linear struct {
	addends  []addend
	constant *big.Int
}

type addend struct {
	factor      *term
	coefficient *big.Int
}

// maxBits keeps one multiplication short next to the time limit.
const maxBits = 1 << 22

// A linearReader turns integer expressions into linears.
type linearReader struct {
	*solver
	// variables are all that it met, even those that cancel.
	variables []*term
	// fault says why some expression has no value.
	fault string
	// hasSlot is set when an expression holds a slot.
	hasSlot bool
	// partial is set when whether an expression has a value depends on its variables.
	partial bool
}

const nonInteger = "an operand is not an integer"

// doubt passes a fault on to the caller. The values that a search for a model makes up are not the goal's.
func (s *solver) doubt(fault string) {
	switch {
	case s.options.Doubts == nil:
	case fault == nonInteger:
		s.options.Doubts.NonInteger = true
	case !s.modelling || s.refuting > 0:
		s.options.Doubts.Undefined = true
	}
}

func (r *linearReader) difference(a, b *term) linear { return r.add(r.read(a), r.read(b), minusOne) }

var minusOne = big.NewInt(-1)

func (r *linearReader) read(t *term) linear {
	r.spend(1)
	t = deref(t)
	switch {
	case t.kind == integerTerm:
		return linear{constant: t.number}
	case t.kind == variableTerm && t.state.sort != setSort:
		r.variables = append(r.variables, t)
	case t.kind == slotTerm:
		r.hasSlot = true
	case t.is("-", 1):
		return r.difference(zero, t.args[0])
	case t.is("+", 1):
		return r.read(t.args[0])
	case t.is("+", 2):
		return r.add(r.read(t.args[0]), r.read(t.args[1]), one.number)
	case t.is("-", 2):
		return r.difference(t.args[0], t.args[1])
	case t.kind == compoundTerm && typing.IsEvaluated(t.name, len(t.args)):
		return r.operation(t, lists.Map(t.args, r.read))
	default:
		r.fault = nonInteger
	}
	return linear{[]addend{{t, one.number}}, zero.number}
}

func isDivision(operator string) bool {
	return slices.Contains([]string{"div", "mod", "/", "//", "rem"}, operator)
}

func (r *linearReader) operation(t *term, operands []linear) linear {
	a, b := operands[0], operands[len(operands)-1]
	none := linear{constant: zero.number}
	switch {
	case isDivision(t.name) && len(b.addends) == 0 && b.constant.Sign() == 0:
		r.fault = "it divides by zero"
	case len(a.addends)+len(b.addends) == 0:
		return linear{constant: r.calculate(t.name, a.constant, b.constant)}
	case t.name == "*" && len(a.addends) == 0:
		return r.add(none, b, a.constant)
	case t.name == "*" && len(b.addends) == 0:
		return r.add(none, a, b.constant)
	case isDivision(t.name) && (len(b.addends) > 0 || t.name == "/"), t.name == "**", t.name == "^":
		r.partial = true
	}
	return linear{[]addend{{r.resolve(t), one.number}}, zero.number}
}

func (r *linearReader) calculate(operator string, a, b *big.Int) *big.Int {
	result := new(big.Int)
	r.spend((a.BitLen() + b.BitLen()) / 64)
	switch operator {
	case "abs":
		return result.Abs(a)
	case "sign":
		return result.SetInt64(int64(a.Sign()))
	case "min":
		return slices.MinFunc([]*big.Int{a, b}, (*big.Int).Cmp)
	case "max":
		return slices.MaxFunc([]*big.Int{a, b}, (*big.Int).Cmp)
	case "*":
		checkSize(big.NewInt(int64(a.BitLen() + b.BitLen())))
		return result.Mul(a, b)
	case "div":
		return interval.FloorDiv(a, b)
	case "mod":
		return result.Sub(a, result.Mul(b, interval.FloorDiv(a, b)))
	case "rem":
		return result.Rem(a, b)
	case "//", "/":
		if _, remainder := result.QuoRem(a, b, new(big.Int)); operator == "/" && remainder.Sign() != 0 {
			r.fault = "the quotient is not an integer; div rounds it down"
		}
		return result
	case "**", "^":
		if b.Sign() < 0 {
			r.fault = "the exponent is negative"
			return result
		}
		checkSize(new(big.Int).Mul(b, big.NewInt(int64(a.BitLen()-1))))
		return result.Exp(a, b, nil)
	}
	panic(misplaced(operator))
}

func checkSize(bits *big.Int) {
	if bits.Cmp(big.NewInt(maxBits)) > 0 {
		giveUp("an integer has grown beyond a million digits")
	}
}

// add gives a + times*b.
func (s *solver) add(a, b linear, times *big.Int) linear {
	s.spend(len(b.addends) * (1 + len(a.addends)/8))
	sum := linear{slices.Clone(a.addends), new(big.Int).Mul(b.constant, times)}
	sum.constant.Add(sum.constant, a.constant)
	for _, next := range b.addends {
		coefficient := new(big.Int).Mul(next.coefficient, times)
		isLike := func(old addend) bool { return s.sameFactor(old.factor, next.factor) }
		if i := slices.IndexFunc(sum.addends, isLike); i >= 0 {
			sum.addends[i].coefficient = coefficient.Add(coefficient, sum.addends[i].coefficient)
		} else {
			sum.addends = append(sum.addends, addend{next.factor, coefficient})
		}
	}
	sum.addends = slices.DeleteFunc(sum.addends, func(a addend) bool { return a.coefficient.Sign() == 0 })
	return sum
}

func (s *solver) sameFactor(a, b *term) bool {
	if a.kind != compoundTerm || b.kind != compoundTerm {
		return a == b
	}
	return s.same(a, b) == yes || a.is("*", 2) && s.same(compound("*", a.args[1], a.args[0]), b) == yes
}

// row reads a comparison as a linear that is zero, is not negative, or is not zero.
func (r *linearReader) row(f *term) (linear, omega.Relation) {
	a, b, c := f.args[0], f.args[1], comparisonNamed(f.name)
	switch {
	case c == comparison{}:
		panic(misplaced(f.name))
	case c.below && c.above:
		return r.difference(a, b), omega.NotZero
	case c.below:
		a, b = b, a
	case !c.above:
		return r.difference(a, b), omega.Zero
	}
	excess := r.difference(a, b)
	if !c.equal {
		excess.constant = new(big.Int).Sub(excess.constant, one.number)
	}
	return excess, omega.NotNegative
}
