package vcg

// Goals that {log} negates rightly. It takes n_p for neg(p), unchecked. Without an n_p it leaves the local variables of
// p existential, or negates by failure. So each negation is pushed inwards here, down to the parts whose neg is right,
// and a predicate that this changes is written again under another name. Beside "n_small(N) :- N > 5",
//
//	small(N) :- N =< 3.                  gives   not_small(N) :- neg(N =< 3).
//	wait(N) :- neg(small(N)) & N < 9.    gives   vc_wait(N) :- not_small(N) & N < 9.
//
// A negation that cannot be written is a gap, and false stands in its place. No negation is left above it, so the goal
// can only lose solutions: one that is found is real, and finding none proves nothing. A goal with a gap is thus a
// search for examples, and its recursions are cut off too, so that it ends.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

const (
	unbounded = -1
	// searchDepth is how many recursive calls a goal with a gap may nest. More would find larger examples, in a file
	// and a search that grow with each.
	searchDepth = 4
)

const (
	recursionGap = "{log} cannot negate %s, which is recursive"
	filterGap    = "{log} cannot negate the filter of a ris safely"
)

// A version is a goal, or a predicate in one polarity, as the script has it.
type version struct {
	subject string
	// head is nil where the forgram's own clauses serve.
	head   *slog.Term
	bodies []*slog.Term
	// renamed says that callers must use the head. They need not for an n_ clause, which neg finds.
	renamed bool
	uses    []*version
	// gap says what is left out.
	gap string
	// changes counts the places where {log} would go wrong on the original, and steps the work on them.
	changes, steps int
	variables
}

type versionKey struct {
	predicate *typing.Predicate
	negated   bool
	depth     int
}

// A goalWriter rewrites the goals of one script, which share their versions of predicates.
type goalWriter struct {
	program *typing.Program
	// derived are the clauses of the program that the forgram lacks.
	derived []*slog.Item
	// recurses says that some predicate does. It may need the number that a division gives, and not only its bounds.
	recurses bool
	// untyped says that a value may be of another sort than a constraint takes.
	untyped  bool
	versions map[versionKey]*version
	names    map[string]bool
	// version is the one being written, and depth the recursive calls that it may still nest.
	*version
	depth int
}

// goal rewrites the conjuncts of a condition, which are the bodies of the result.
func (w *goalWriter) goal(conjuncts []*slog.Term) *version {
	write := func(depth int) *version {
		w.version, w.depth = &version{subject: "a formula", variables: variables{}}, depth
		_, apart := w.instance(nil, slog.ListOf(conjuncts...), nil)
		w.bodies = lists.Map(apart.Args, func(t *slog.Term) *slog.Term { return w.formula(t, false) })
		return w.version
	}
	exact := write(unbounded)
	open := lists.Find(exact.needs(nil), func(v *version) bool { return v.gap != "" })
	if open == nil {
		return exact
	}
	search := write(searchDepth)
	search.gap = open.gap
	return search
}

// needs adds a version to the list, and all that it calls.
func (v *version) needs(list []*version) []*version {
	if slices.Contains(list, v) {
		return list
	}
	list = append(list, v)
	for _, used := range v.uses {
		list = used.needs(list)
	}
	return list
}

func (w *goalWriter) leaveOut(format string, args ...any) *slog.Term {
	w.gap = cmp.Or(w.gap, fmt.Sprintf(format, args...))
	return w.changed(falsehood)
}

func (w *goalWriter) changed(t *slog.Term) *slog.Term {
	w.changes++
	return t
}

// formula gives t or its negation, with the text of t wherever that serves.
func (w *goalWriter) formula(t *slog.Term, negated bool) *slog.Term {
	before := w.changes
	rewritten := w.rewrite(t, negated)
	if w.changes == before {
		return signed(t, negated)
	}
	return rewritten
}

func (w *goalWriter) rewrite(t *slog.Term, negated bool) *slog.Term {
	if parts, ok := typing.Subformulas(t); ok {
		return w.connective(t, parts, negated)
	}
	switch predicate := w.program.Callee(t); {
	case typing.IsQuantifier(t):
		return w.quantifier(t, negated)
	case t.Is("bool", 2):
		is := func(value string) *slog.Term { return signed(equal(t.Args[0], slog.Call(value)), negated) }
		return or(and(w.formula(t.Args[1], false), is("true")), and(w.formula(t.Args[1], true), is("false")))
	case !w.keepsComprehensions(t):
		return w.leaveOut(filterGap)
	case predicate != nil && !typing.IsConstraint(t):
		return w.call(t, predicate, negated)
	case typing.ConstraintOf(t) != nil:
		return w.constraint(t, negated)
	case negated && !t.Is("true", 0) && !t.Is("false", 0):
		return w.leaveOut("{log} cannot negate %s", t.Name)
	}
	return signed(t, negated)
}

func (w *goalWriter) connective(t *slog.Term, parts []*slog.Term, negated bool) *slog.Term {
	switch t.Name {
	case "neg":
		return w.formula(parts[0], !negated)
	case "cneg":
		return w.changed(w.formula(parts[0], !negated))
	case "implies", "nimplies":
		if negated == (t.Name == "implies") {
			return and(w.formula(parts[0], false), w.formula(parts[1], true))
		}
		return or(w.formula(parts[0], true), w.formula(parts[1], false))
	case "&", "or":
		parts = lists.Map(parts, func(part *slog.Term) *slog.Term { return w.formula(part, negated) })
		if negated == (t.Name == "or") {
			return and(parts...)
		}
		return or(parts...)
	case "naf", "!":
		return w.leaveOut("%s drops solutions while a variable has no value", t.Name)
	}
	// The others only say when and how {log} solves the formula, and it negates them by failure.
	if negated {
		w.changes++
	}
	return w.formula(parts[0], negated)
}

func (w *goalWriter) quantifier(t *slog.Term, negated bool) *slog.Term {
	b, ok := typing.BinderOf(t)
	if !ok {
		return t
	}
	name, negativeForm := strings.CutPrefix(t.Name, "n")
	negated = negated != negativeForm
	// {log} keeps the definitions outside a negation, and its exists is one.
	keepsDefinitions := w.haveOneSolution(b.Locals, b.Defs)
	if !keepsDefinitions && (negated || name == "exists") || negated && name == "forall" {
		w.changes++
	}
	var body *slog.Term
	if negated && !keepsDefinitions {
		body = w.none(b.Locals, and(b.Defs, b.Body))
	} else {
		body = let(b.Locals, w.formula(b.Defs, false), w.formula(b.Body, negated))
	}
	for _, r := range slices.Backward(b.Ranges) {
		switch {
		case !w.keepsComprehensions(r.Set):
			return w.leaveOut(filterGap)
		case negated && w.untyped:
			body = w.negatedRange(r, name != "exists", body)
		case negated == (name == "exists"):
			body = ranged("foreach", r.Pattern, r.Set, body)
		default:
			body = ranged("exists", r.Pattern, r.Set, body)
		}
	}
	return body
}

// keepsComprehensions reports whether each ris among the values of t is right as it stands. {log} negates its filter.
func (w *goalWriter) keepsComprehensions(t *slog.Term) bool {
	before := w.changes
	t.Walk(func(value *slog.Term) bool {
		if !isComprehension(value) {
			return true
		}
		if b, ok := typing.BinderOf(value); ok {
			filter := let(b.Locals, b.Defs, b.Body)
			w.formula(filter, false)
			w.formula(filter, true)
		}
		return true
	})
	return w.changes == before
}
