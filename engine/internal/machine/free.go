package machine

import (
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lint"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// freeVariableWarnings points at the branches that say nothing of a next-state variable, which is
// an easy mistake in a forgram written by hand. In a translated one such a choice is meant.
func (o *Outline) freeVariableWarnings(authors map[*source.File]lint.Author) source.Errors {
	if authors[o.Initial.Head.Pos.File] != lint.User {
		return nil
	}
	var warnings source.Errors
	finder := &freeFinder{program: o.Program, arguments: map[argument]*slog.Term{}}
	for _, v := range o.Variables {
		// One that is in the head, and that no invariant speaks of, is meant to start anywhere.
		isMeant := !mentions(o.Initial.Body, v) && !slices.ContainsFunc(o.Invariants, func(p *Part) bool { return p.takes(v) })
		if !o.Initial.takes(v) || !isMeant && finder.freeIn(o.Initial.Body, v) != nil {
			warnings = append(warnings, o.Initial.Head.Errorf(source.Warning,
				"%s leaves %s free: it may start with any value", o.Initial.Name, v))
		}
	}
	for _, op := range o.Operations {
		for _, name := range o.Changed(op) {
			if branch := finder.freeIn(op.Body, slog.Var(name+"_")); branch != nil {
				warnings = append(warnings, firstConjunct(branch, op).Errorf(source.Warning,
					"this branch of %s leaves %s_ free, so it may take any value; add %[2]s_ = %[2]s to keep it",
					op.Name, name))
			}
		}
	}
	return warnings
}

// firstConjunct gives a place for a warning. The body of a fact has none, so then it is the head.
func firstConjunct(branch *slog.Term, op *Part) *slog.Term {
	if first := branch.Operands("&")[0]; first.Pos.File != nil {
		return first
	}
	return op.Head
}

type freeFinder struct {
	program *typing.Program
	// arguments remembers the branch of a predicate that leaves an argument free, or nil.
	arguments map[argument]*slog.Term
}

type argument struct {
	predicate *typing.Predicate
	index     int
}

// freeIn gives a branch of the formula that does not constrain v, or nil.
func (f *freeFinder) freeIn(formula, v *slog.Term) *slog.Term {
	switch {
	case !mentions(formula, v):
		return formula
	case formula.Name == "or":
		for _, branch := range formula.Args {
			if free := f.freeIn(branch, v); free != nil {
				return free
			}
		}
		return nil
	case formula.Name == "&":
		var free *slog.Term
		for _, conjunct := range formula.Args {
			if mentions(conjunct, v) {
				free = f.freeIn(conjunct, v)
				if free == nil {
					return nil
				}
			}
		}
		return free
	}
	return f.freeInCall(formula, v)
}

func (f *freeFinder) freeInCall(call, v *slog.Term) *slog.Term {
	hasV := func(arg *slog.Term) bool { return mentions(arg, v) }
	predicate, index := f.program.Lookup(call.Name, len(call.Args)), slices.IndexFunc(call.Args, hasV)
	isPassedOnce := index >= 0 && sameVariable(call.Args[index], v) && !slices.ContainsFunc(call.Args[index+1:], hasV)
	if predicate == nil || !isPassedOnce {
		return nil
	}
	key := argument{predicate, index}
	if free, known := f.arguments[key]; known {
		return free
	}
	f.arguments[key] = nil
	for _, clause := range predicate.Clauses {
		param := clause.Head.Args[index]
		others := slices.Delete(slices.Clone(clause.Head.Args), index, index+1)
		if param.Kind == slog.Variable && !mentions(slog.ListOf(others...), param) && f.arguments[key] == nil {
			f.arguments[key] = f.freeIn(clause.Body, param)
		}
	}
	return f.arguments[key]
}

// mentions does not count a dec, which constrains nothing.
func mentions(t, v *slog.Term) bool {
	found := false
	t.Walk(func(part *slog.Term) bool {
		found = found || sameVariable(part, v)
		return !found && !part.Is("dec", 2)
	})
	return found
}
