package vcg

// The constraints in which {log} 4.9.9 is known to miss solutions, with no warning. A solution that it finds is real,
// but "no solution" proves nothing: A = int(0,2) & pfun(F) & dom(F,cp(A,{a,b})) has one, and {log} denies it.

import (
	"fmt"
	"slices"

	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// An occurrence is a term in a clause, which is nil for the goal. A variable is known by its name alone.
type occurrence struct {
	clause   *typing.Clause
	variable string
	term     *slog.Term
}

func occurrenceOf(clause *typing.Clause, t *slog.Term) occurrence {
	if t.Kind == slog.Variable {
		return occurrence{clause: clause, variable: t.Name}
	}
	return occurrence{clause: clause, term: t}
}

// A flow has the compound terms that a goal can reach, and links those that an equation or a call makes equal.
type flow struct {
	program *typing.Program
	terms   []occurrence
	links   map[occurrence][]occurrence
	seen    map[*typing.Clause]bool
}

// isSuspect holds of a term that each hazard needs.
func isSuspect(t *slog.Term) bool { return t.Is("cp", 2) || t.Is("sum", 2) || isComprehension(t) }

// hazardsIn gives the function that says why {log} may miss solutions of a goal, or gives "".
func hazardsIn(program *typing.Program) func(goal *slog.Term) string {
	suspect := false
	for _, predicate := range program.Predicates() {
		for _, clause := range predicate.Clauses {
			suspect = suspect || clause.Item.Term.Has(isSuspect)
		}
	}
	return func(goal *slog.Term) string {
		if !suspect {
			return ""
		}
		f := &flow{program: program, links: map[occurrence][]occurrence{}, seen: map[*typing.Clause]bool{}}
		f.visit(nil, goal)
		return f.hazard()
	}
}

func (f *flow) visit(clause *typing.Clause, body *slog.Term) {
	f.seen[clause] = true
	body.Walk(func(t *slog.Term) bool {
		if t.Kind == slog.Compound {
			f.terms = append(f.terms, occurrenceOf(clause, t))
		}
		if t.Is("=", 2) {
			f.link(occurrenceOf(clause, t.Args[0]), occurrenceOf(clause, t.Args[1]))
		}
		if predicate := f.program.Callee(t); predicate != nil {
			for _, callee := range predicate.Clauses {
				for i, arg := range t.Args {
					f.link(occurrenceOf(clause, arg), occurrenceOf(callee, callee.Head.Args[i]))
				}
				if !f.seen[callee] {
					f.visit(callee, slog.ListOf(slog.ListOf(callee.Head.Args...), callee.Body))
				}
			}
		}
		return !t.Is("dec", 2)
	})
}

func (f *flow) link(a, b occurrence) {
	f.links[a], f.links[b] = append(f.links[a], b), append(f.links[b], a)
}

func (f *flow) hazard() string {
	unlisted := f.holders(func(t *slog.Term) bool { return t.Is("int", 2) || t.Is("cp", 2) })
	comprehensions := f.holders(isComprehension)
	for _, o := range f.terms {
		t, c := o.term, typing.ConstraintOf(o.term)
		argument := func(i int) occurrence { return occurrenceOf(o.clause, t.Args[i]) }
		switch {
		case t.Is("cp", 2) && (unlisted[argument(0)] || unlisted[argument(1)]):
			return fmt.Sprintf("{log} can miss solutions with %s, a product of an interval or of a product", t)
		case c == nil:
		case c.Name == "sum":
			return fmt.Sprintf("{log} misses the solutions of %s that have a negative number", t)
		case slices.Contains([]string{"size", "dom", "pfun", "apply"}, c.Name) && comprehensions[argument(0)]:
			return fmt.Sprintf("{log} can miss solutions of %s, whose set is a ris", t)
		}
	}
	return ""
}

// holders gives the terms that pass a test, and the variables that may stand for one.
func (f *flow) holders(test func(*slog.Term) bool) map[occurrence]bool {
	found := map[occurrence]bool{}
	var add func(occurrence)
	add = func(o occurrence) {
		found[o] = true
		for _, next := range f.links[o] {
			if next.term == nil && !found[next] {
				add(next)
			}
		}
	}
	for _, o := range f.terms {
		if test(o.term) {
			add(o)
		}
	}
	return found
}
