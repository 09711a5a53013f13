package eval

import (
	"math"

	"github.com/forgram/forgram/engine/internal/core"
)

// A span is an interval of integers. An end is infinite, or a whole number that a float64 holds exactly.
type span struct{ low, high float64 }

var (
	everything = span{math.Inf(-1), math.Inf(1)}
	natural    = span{0, math.Inf(1)}
	nothing    = span{math.Inf(1), math.Inf(-1)}
)

// rounded widens an end that may have lost precision.
func (s span) rounded() span {
	const exact = 1 << 52
	if s.low < -exact {
		s.low = everything.low
	}
	if s.high > exact {
		s.high = everything.high
	}
	return span{min(s.low, exact), max(s.high, -exact)}
}

func (s span) meet(t span) span  { return span{max(s.low, t.low), min(s.high, t.high)} }
func (s span) hull(t span) span  { return span{min(s.low, t.low), max(s.high, t.high)} }
func (s span) plus(t span) span  { return span{s.low + t.low, s.high + t.high}.rounded() }
func (s span) minus(t span) span { return s.plus(span{-t.high, -t.low}) }
func (s span) hasZero() bool     { return s.low <= 0 && 0 <= s.high }

// mirrored holds every integer that is no larger in magnitude than one of s.
func (s span) mirrored() span { return s.hull(span{-s.high, -s.low}) }

func (s span) times(t span) span {
	product := nothing
	for _, x := range [...]float64{s.low, s.high} {
		for _, y := range [...]float64{t.low, t.high} {
			corner := 0.0
			if x != 0 && y != 0 {
				corner = x * y
			}
			product = product.hull(span{corner, corner})
		}
	}
	return product.rounded()
}

// factor holds every x for which x*y lies in s, for some y of t.
func (s span) factor(t span) span {
	switch {
	case t.hasZero() && s.hasZero():
		return everything
	case t.hasZero():
		return s.mirrored()
	case t.high < 0:
		return span{-s.high, -s.low}.factor(span{-t.high, -t.low})
	}
	over := func(x float64) (float64, float64) {
		if math.IsInf(x, 0) {
			return x, x
		}
		return x / t.low, x / t.high
	}
	return span{math.Ceil(min2(over(s.low))), math.Floor(max2(over(s.high)))}
}

func min2(a, b float64) float64 { return min(a, b) }
func max2(a, b float64) float64 { return max(a, b) }

// forwards holds every result of an arithmetic operator.
func forwards(op core.Op, a, b span) span {
	switch op {
	case core.OpAdd:
		return a.plus(b)
	case core.OpSub:
		return a.minus(b)
	case core.OpMul:
		return a.times(b)
	case core.OpMod:
		if b.low > 0 {
			return span{0, b.high - 1}
		}
	case core.OpDiv, core.OpQuotient:
		if a.low >= 0 && b.low >= 0 {
			return span{0, a.high}
		}
		return a.mirrored()
	case core.OpPower:
		if a.low >= 0 {
			return natural
		}
	}
	return everything
}

// backwards holds the operands with which an arithmetic operator gives a result in s.
func backwards(op core.Op, s, a, b span) (span, span) {
	switch op {
	case core.OpAdd:
		return s.minus(b), s.minus(a)
	case core.OpSub:
		return s.plus(b), a.minus(s)
	case core.OpMul:
		return s.factor(b), s.factor(a)
	case core.OpDiv, core.OpQuotient:
		if b.low > 0 {
			return s.times(b).plus(span{1 - b.high, b.high - 1}), everything
		}
	case core.OpPower:
		if a.low >= 2 {
			return everything, span{everything.low, math.Ceil(math.Log2(max(s.high, 1)))}
		}
		if b.low >= 1 {
			return s.mirrored(), everything
		}
	}
	return everything, everything
}
