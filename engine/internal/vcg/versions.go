package vcg

// The clauses that a script adds to the forgram's: vc_p for a predicate whose body had to change, and for its negation
// n_p where that name is free, or else not_p. A hand-written n_p is used only where it is evidently right.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

func (w *goalWriter) call(t *slog.Term, predicate *typing.Predicate, negated bool) *slog.Term {
	if predicate.Recursive && (w.depth == 0 || w.depth == unbounded && negated) {
		return w.leaveOut(recursionGap, predicate.Name)
	}
	v := w.versionOf(predicate, negated)
	w.uses = append(w.uses, v)
	if v.renamed {
		return w.changed(slog.Call(v.head.Name, t.Args...))
	}
	return signed(t, negated)
}

func (w *goalWriter) versionOf(predicate *typing.Predicate, negated bool) *version {
	key := versionKey{predicate, negated, w.depth}
	if w.versions[key] != nil {
		return w.versions[key]
	}
	defer func(caller *version, depth int) { w.version, w.depth = caller, depth }(w.version, w.depth)
	w.version = &version{subject: predicate.Name, variables: variables{}}
	w.versions[key] = w.version
	if predicate.Recursive && w.depth != unbounded {
		w.depth--
		w.changes++
	}
	call := w.generalCall(predicate)
	if negated {
		w.writeNegative(predicate, call)
	} else {
		w.writePositive(predicate, call)
	}
	return w.version
}

func (w *goalWriter) writePositive(predicate *typing.Predicate, call *slog.Term) {
	write := func() {
		w.uses = nil
		w.bodies = lists.Map(predicate.Clauses, func(clause *typing.Clause) *slog.Term {
			_, body := w.instance(clause.Head, clause.Body, call.Args)
			return w.formula(body, false)
		})
	}
	var before map[versionKey]*version
	if predicate.Recursive {
		before = maps.Clone(w.versions)
	}
	write()
	if w.changes > 0 || !w.isKnown(predicate) {
		w.rename("vc_", call)
	}
	if w.renamed && predicate.Recursive && w.depth == unbounded {
		// Its calls of itself, direct or not, were written before it had the new name.
		w.versions = before
		write()
	}
}

func (w *goalWriter) writeNegative(predicate *typing.Predicate, call *slog.Term) {
	negative := w.program.Lookup("n_"+predicate.Name, len(call.Args))
	isEvident := negative != nil && conditions.EvidentlyNegates(w.program, negative, predicate)
	body := w.negation(predicate, call)
	// For {log}, neg(n_p) is p.
	isFoundByNeg := w.depth == unbounded && !strings.HasPrefix(predicate.Name, "n_") && w.isKnown(predicate)
	switch {
	case isFoundByNeg && negative == nil:
		w.head, w.bodies = slog.Call("n_"+predicate.Name, call.Args...), []*slog.Term{body}
	case isFoundByNeg && w.changes == 0 && isEvident:
	case negative == nil || isEvident:
		w.bodies = []*slog.Term{body}
		w.rename("not_", call)
	default:
		// The clause that this one replaces may count on the types.
		w.bodies = []*slog.Term{and(body, w.withinTypes(predicate, call))}
		w.rename("not_", call)
	}
}

// negation says that no clause of the predicate holds.
func (w *goalWriter) negation(predicate *typing.Predicate, call *slog.Term) *slog.Term {
	clause := predicate.Clauses[0]
	if len(predicate.Clauses) == 1 && predicate.Fault == nil && !w.untyped {
		if definitions, negated, ok := lower.Negation(w.program, clause); ok {
			body := and(and(definitions...), signed(and(negated...), true))
			_, body = w.instance(clause.Head, body, call.Args)
			return w.formula(body, false)
		}
	}
	return and(lists.Map(predicate.Clauses, func(clause *typing.Clause) *slog.Term {
		return w.none(w.instance(clause.Head, clause.Body, call.Args))
	})...)
}

func (w *goalWriter) rename(prefix string, call *slog.Term) {
	name := prefix + notPlain.ReplaceAllString(call.Name, "_")
	for stem, n := name, 2; w.names[name] || w.program.Lookup(name, len(call.Args)) != nil; n++ {
		name = fmt.Sprint(stem, "_", n)
	}
	w.names[name] = true
	w.head, w.renamed = slog.Call(name, call.Args...), true
}

// reserved are the commands of {log} that a forgram may define here. There such a clause is dropped.
var reserved = strings.Fields(`abolish arg assert consult final functor ground h halt help label labeling listing mode
	name nonvar read solved strategy time timeout trace var write`)

// isKnown reports whether {log} has the predicate once it has consulted the forgram.
func (w *goalWriter) isKnown(predicate *typing.Predicate) bool {
	return !slices.Contains(reserved, predicate.Name) && !slices.Contains(w.derived, predicate.Clauses[0].Item)
}
