package conditions

import (
	"slices"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/slog"
)

// Goal gives the conjuncts of the condition as a {log} goal. The check of an n_ clause means
// nothing to a solver that trusts such clauses, as {log} does.
func (c *Condition) Goal(o *machine.Outline) []*slog.Term {
	goal := lists.Map(c.assumed, func(part *machine.Part) *slog.Term { return part.Head })
	//exhaustive:enforce
	switch c.form {
	case axiomsSat:
		return goal
	case initialSat:
		return slices.Insert(goal, len(goal)-1, c.Action.Head)
	case operationSat:
		return append(append(goal, c.Action.Head), differs(o.Changed(c.Action))...)
	case operationRuns:
		return append(goal, c.Action.Head)
	case applicationDefined:
		return append(goal, c.fault)
	case theoremHolds:
		if c.proof != nil {
			return append(goal, c.proof.Head)
		}
		return append(goal, slog.Call("neg", c.Subject.Head))
	case invariantKept:
		next, affected := inNextState(c.Subject.Head, o.Changed(c.Action))
		if !affected {
			return []*slog.Term{slog.Call("neg", slog.Call("true"))}
		}
		return append(goal, c.Action.Head, slog.Call("neg", next))
	case invariantEstablished:
		return append(goal, c.Action.Head, slog.Call("neg", c.Subject.Head))
	case obligationMet:
		if c.Subject.Derived {
			return append(goal, c.Subject.Body.Operands("&")...)
		}
		return append(goal, c.Subject.Head)
	case negationTrue:
		positive, negative := c.Subject.Head, slog.Call("n_"+c.Subject.Name, c.Subject.Head.Args...)
		neither := machine.Conjoin(slog.Call("neg", positive), slog.Call("neg", negative))
		return append(goal, slog.Call("or", machine.Conjoin(positive, negative), neither))
	}
	panic(unknownForm)
}

// differs gives the conjunct that one of the variables changes, or none when there are none.
func differs(names []string) []*slog.Term {
	differ := func(name string) *slog.Term { return slog.Call("neq", slog.Var(name), slog.Var(name+"_")) }
	changes := lists.Map(names, differ)
	if len(changes) > 1 {
		return []*slog.Term{slog.Call("or", changes...)}
	}
	return changes
}

func inNextState(head *slog.Term, changed []string) (next *slog.Term, affected bool) {
	args := slices.Clone(head.Args)
	for i, arg := range args {
		if slices.Contains(changed, arg.Name) {
			args[i], affected = slog.Var(arg.Name+"_"), true
		}
	}
	return slog.Call(head.Name, args...), affected
}
