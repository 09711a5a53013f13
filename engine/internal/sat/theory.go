package sat

// A Theory gives literals a meaning. While the solver calls it, it may call
// Holds, NewLit, Prefer, Imply, Reject and Charge.
type Theory interface {
	// Propagate is given all true literals in the order in which they were
	// set. The theory remembers how many it has seen.
	Propagate(trail []Lit)
	// Push opens a decision level. The theory has seen the whole trail.
	Push()
	// Pop returns to the state in which that many levels were open.
	Pop(levels int)
	// Explain appends the literals that made the theory imply l. They were all true before l.
	Explain(l Lit, because []Lit) []Lit
	// Choose gives l or its opposite, as the literal to decide.
	Choose(l Lit) Lit
	// Complete is called when every variable has a value. The search goes on
	// if it rejects the trail or makes a variable.
	Complete()
}

// SetTheory must be called before the first Solve.
func (s *Solver) SetTheory(t Theory) { s.theory = t }

// Imply makes l true as a consequence of the trail. The opposite of l must not hold.
func (s *Solver) Imply(l Lit) {
	if s.values[l] == 0 {
		s.assign(l, theoryReason)
	}
}

// Reject says that these true literals cannot hold together.
func (s *Solver) Reject(culprits []Lit) {
	s.rejected, s.hasRejected = s.rejected[:0], true
	for _, l := range culprits {
		s.rejected = append(s.rejected, l.Not())
	}
}

// Charge counts work of the theory against the budget.
func (s *Solver) Charge(ticks int64) { s.ticks += ticks }
