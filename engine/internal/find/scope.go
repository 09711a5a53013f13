package find

// A scope bounds what the formulas leave unbounded.
type scope struct {
	// size is the number of constants of a basic type, of members of a set, and of nested calls.
	size int
	// bits is the width of an integer.
	bits int
	// whole bounds nothing. A variable with too many values then gets none.
	whole bool
	// hasty guesses each formula that takes more than patience steps to encode.
	hasty   bool
	pattern pattern
}

const patience = 1 << 16

// plan lists the scopes to try, given the width of the largest integer in the formulas.
// Large sets go with narrow integers and wide integers with small sets, until the end.
func plan(constantBits int) []scope {
	wide := max(constantBits+1, 8)
	return []scope{
		{size: 2, bits: 2}, {size: 16, whole: true}, {size: 3, bits: wide}, {size: 4, bits: 4}, {size: 6, bits: wide}, {size: 9, bits: 5},
		{size: 3, bits: 11}, {size: 14, bits: wide}, {size: 22, bits: 6}, {size: 2, bits: 2 * wide}, {size: 34, bits: wide}, {size: 64, bits: 8},
		{size: 3, bits: 4 * wide}, {size: 128, bits: wide}, {size: 2, bits: 16 * wide}, {size: 260, bits: 9}, {size: 1030, bits: wide},

		{size: 2, bits: 2, hasty: true, pattern: ascending}, {size: 2, bits: 2, hasty: true, pattern: uniform},
		{size: 2, bits: 2, hasty: true, pattern: descending}, {size: 2, bits: 2, hasty: true}, {size: 16, whole: true, hasty: true},
		{size: 3, bits: wide, hasty: true, pattern: uniform}, {size: 3, bits: wide, hasty: true, pattern: ascending}, {size: 4, bits: wide, hasty: true},
	}
}

// covers reports whether s is a bounded scope with no model that the encoder's lacks.
func (e *encoder) covers(s scope) bool {
	return !s.whole && (!e.scope.hasty || s.hasty && e.scope.pattern == s.pattern) &&
		(!e.cutSize || s.size <= e.scope.size) && (!e.cutBits || s.bits <= e.scope.bits)
}

// repeats reports whether s would give the same circuit. A smaller scope is worth a try, since it is easier to solve.
func (e *encoder) repeats(s scope) bool {
	if e.scope.whole || e.guessed || e.scope.hasty != s.hasty || e.scope.pattern != s.pattern {
		return false
	}
	if s.whole {
		return e.isComplete()
	}
	return e.covers(s) && s.bits >= e.scope.bits && (!e.cutSize || s.size == e.scope.size)
}

// isComplete reports whether no model was excluded, so that having none is a proof.
func (e *encoder) isComplete() bool { return !e.cutSize && !e.cutBits }
