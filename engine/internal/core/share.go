package core

import "slices"

// Share gives a value that equals value, and is built of the parts of an earlier one of its type where those are equal.
// So the states of a long run take room for what changes, and an unchanged value is known by its address.
// Earlier may be nil.
func Share(value, earlier *Term) *Term {
	switch {
	case earlier == nil || earlier == value:
		return value
	case Same(value, earlier):
		return earlier
	case value.Op == OpSet && earlier.Op == OpSet:
		// The evaluator lists members in order. In another order, fewer are shared.
		rest := earlier.Args
		return value.MapArgs(func(member *Term) *Term {
			for len(rest) > 0 && CompareValues(rest[0], member) < 0 {
				rest = rest[1:]
			}
			if len(rest) > 0 && Same(rest[0], member) {
				return rest[0]
			}
			return member
		})
	case value.Op == OpTuple:
		parts := slices.Clone(value.Args)
		for i := range parts {
			parts[i] = Share(parts[i], earlier.Args[i])
		}
		return value.WithArgs(parts)
	}
	return value
}
