package eval

import (
	"math"

	"github.com/forgram/forgram/engine/internal/eval/plan"
	"github.com/forgram/forgram/engine/internal/eval/value"
)

// unbounded stands for a missing end of a range. It is no value.
const unbounded value.Value = math.MinInt64

func (p *Program) count(step plan.Step, how sampling, next Test) Test {
	const maxUnnarrowed = 12
	slot, lows, highs := p.Slot(step.Vars[0]), p.terms(step.Range.Lows), p.terms(step.Range.Highs)
	narrow := p.narrowing(step.Vars[0], step.Range)
	return func(f *Frame) bool {
		low, high := unbounded, unbounded
		for _, bound := range lows {
			low = f.raise(low, bound.get(f))
		}
		for _, bound := range highs {
			high = f.lower(high, bound.get(f))
		}
		if narrow != nil && !f.isWithin(low, high, maxUnnarrowed) {
			low, high = narrow(f, low, high)
		}
		return f.eachInteger(low, high, how, slot, next)
	}
}

func (f *Frame) raise(low, bound value.Value) value.Value {
	if low == unbounded || f.Less(low, bound) {
		return bound
	}
	return low
}

func (f *Frame) lower(high, bound value.Value) value.Value {
	if high == unbounded || f.Less(bound, high) {
		return bound
	}
	return high
}

// isWithin tells whether a range has at most limit members.
func (f *Frame) isWithin(low, high, limit value.Value) bool {
	return low != unbounded && high != unbounded && f.Less(f.Sub(high, low), limit)
}

func (f *Frame) eachInteger(low, high value.Value, how sampling, slot int, next Test) bool {
	if !f.isWithin(low, high, max(how.limit, value.Value(how.window))) {
		return f.sample(low, high, how.window, slot, next)
	}
	if f.Less(high, low) {
		return false
	}
	for i := range f.Sub(high, low) + 1 {
		f.Spend(1)
		if f.env[slot] = f.Add(low, i); next(f) {
			return true
		}
	}
	return false
}

// sample tries the integers of a range that are nearest to 0. The range has more than that.
func (f *Frame) sample(low, high value.Value, window, slot int, next Test) bool {
	inRange := func(v value.Value) bool { return f.raise(low, v) == v && f.lower(high, v) == v }
	centre := f.lower(high, f.raise(low, 0))
	for offset := value.Value(0); window > 0; {
		if v := f.Add(centre, offset); inRange(v) {
			window--
			f.Spend(1)
			if f.env[slot] = v; next(f) {
				return true
			}
		}
		if offset = -offset; offset >= 0 {
			offset++
		}
	}
	f.cuts++
	return false
}
