package rewrite_test

import (
	"slices"
	"strconv"
	"strings"

	"github.com/forgram/forgram/engine/slog"
)

// A value is an integer, a pair or a set, for brute force. Equal values have one text.
type value struct {
	text  string
	n     int
	parts []value
}

func number(n int) value { return value{text: strconv.Itoa(n), n: n} }

func pair(a, b value) value {
	return value{text: "[" + a.text + "," + b.text + "]", parts: []value{a, b}}
}

func set(members ...value) value {
	members = slices.SortedFunc(slices.Values(members), func(a, b value) int { return strings.Compare(a.text, b.text) })
	members = slices.CompactFunc(members, value.is)
	texts := make([]string, len(members))
	for i, m := range members {
		texts[i] = m.text
	}
	return value{text: "{" + strings.Join(texts, ",") + "}", parts: members}
}

func valueOf(t *slog.Term) value {
	var parts []value
	for _, arg := range t.Args {
		parts = append(parts, valueOf(arg))
	}
	switch t.Kind {
	case slog.List:
		return pair(parts[0], parts[1])
	case slog.Set:
		return set(parts...)
	case slog.Compound:
		return interval(parts[0], parts[1])
	}
	n, _ := strconv.Atoi(t.Name)
	return number(n)
}

func (v value) is(w value) bool      { return v.text == w.text }
func (v value) has(w value) bool     { return slices.ContainsFunc(v.parts, w.is) }
func (v value) lacks(w value) bool   { return !v.has(w) }
func (v value) first() value         { return v.parts[0] }
func (v value) second() value        { return v.parts[1] }
func (v value) union(w value) value  { return set(slices.Concat(v.parts, w.parts)...) }
func (v value) within(w value) bool  { return v.keep(w.has).is(v) }
func (v value) dom() value           { return v.image(value.first) }
func (v value) ran() value           { return v.image(value.second) }
func (v value) isFunction() bool     { return len(v.dom().parts) == len(v.parts) }
func (v value) size() value          { return number(len(v.parts)) }
func (v value) isSequence() bool     { return v.dom().is(interval(number(1), v.size())) }
func (v value) all(f predicate) bool { return v.keep(f).is(v) }

type predicate = func(value) bool

func (v value) keep(wanted predicate) value {
	return set(slices.DeleteFunc(slices.Clone(v.parts), func(m value) bool { return !wanted(m) })...)
}

func (v value) keepFirst(wanted predicate) value {
	return v.keep(func(p value) bool { return wanted(p.first()) })
}

func (v value) keepSecond(wanted predicate) value {
	return v.keep(func(p value) bool { return wanted(p.second()) })
}

func (v value) image(change func(value) value) value {
	var members []value
	for _, m := range v.parts {
		members = append(members, change(m))
	}
	return set(members...)
}

func (v value) compose(w value) value {
	return product(v, w).keep(func(p value) bool { return p.first().second().is(p.second().first()) }).
		image(func(p value) value { return pair(p.first().first(), p.second().second()) })
}

func (v value) total() value {
	sum := 0
	for _, m := range v.parts {
		sum += m.n
	}
	return number(sum)
}

// squashed numbers the pairs from 1, in the order of their first components.
func (v value) squashed() value {
	return v.image(func(p value) value {
		return pair(v.keepFirst(func(i value) bool { return i.n <= p.first().n }).size(), p.second())
	})
}

func (v value) shifted(by int) value {
	return v.image(func(p value) value { return pair(number(p.first().n+by), p.second()) })
}

func interval(low, high value) value {
	var members []value
	for n := low.n; n <= high.n; n++ {
		members = append(members, number(n))
	}
	return set(members...)
}

func product(a, b value) value {
	var pairs []value
	for _, x := range a.parts {
		for _, y := range b.parts {
			pairs = append(pairs, pair(x, y))
		}
	}
	return set(pairs...)
}

func powerset(v value) value {
	subsets := set(set())
	for _, m := range v.parts {
		subsets = subsets.union(subsets.image(set(m).union))
	}
	return subsets
}
