package rewrite

// Calls of the forgram's predicates. A call is the disjunction of the clauses whose heads can fit it. Recursion is
// bounded by the depth of the round, and a call that is identical to one of its callers fails: with p(X) :- p(X), the
// goal p(1) has no answer. That loses none, since a shortest derivation never repeats a goal within itself.

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/slog"
)

// An activation is a call whose body is being solved.
type activation struct {
	// call is the goal, or its negation.
	call   *term
	caller *activation
	// milestone is the last caller whose depth is a power of two, for Brent's detection of long cycles.
	milestone *activation
	depth     int
}

// nearCallers is how far up a call looks for itself. More would find longer cycles at once, at a cost to every call.
const nearCallers = 32

func calleeOf(f *term) (call *term, negated bool) {
	if f.kind == notGoal {
		return f.args[0], true
	}
	return f, false
}

// call unfolds a predicate at once, so that its constraints count from the start.
// A recursive call waits until all else is done, which mostly binds its arguments.
func (s *solver) call(f *term) {
	call, _ := calleeOf(f)
	caller := s.current.caller
	waits := s.sequential || caller != nil && caller.depth > 2*nearCallers
	for ; caller != nil && !waits; caller = caller.caller {
		earlier, _ := calleeOf(caller.call)
		waits = earlier.name == call.name && len(earlier.args) == len(call.args)
	}
	if waits {
		s.queue(f)
	} else {
		s.unfold(f)
	}
}

// recur runs a call that has waited.
func (s *solver) recur(f *term) {
	f = s.resolve(f)
	call, negated := calleeOf(f)
	switch caller := s.current.caller; {
	case negated && s.program.opposite(call) == nil && len(s.variables(call)) == 0:
		s.refute(call, agenda{})
	case !negated && s.repeats(f):
		// The shortest proof of a goal never needs that same goal.
		s.fail()
	case caller != nil && caller.depth >= s.maxDepth() && (len(s.points) > 0 || s.nesting > 1):
		// With no other branch waiting for its turn, there would be nothing to gain.
		s.cutOffSoon("the recursion does not end")
		s.fail()
	default:
		s.unfold(f)
	}
}

// maxDepth bounds recursion in this round. A goal with effects gets the widest bound at once.
func (s *solver) maxDepth() int {
	if s.sequential {
		return 16 << maxLevel
	}
	return 16 << s.level
}

// repeats reports whether a call is the same as one that led to it.
func (s *solver) repeats(f *term) bool {
	isSame := func(a *activation) bool {
		return a.call.kind == callGoal && a.call.name == f.name && slices.EqualFunc(a.call.args, f.args, s.identical)
	}
	caller := s.current.caller
	if caller != nil && caller.milestone != nil && isSame(caller.milestone) {
		return true
	}
	for looked := 0; caller != nil && looked < nearCallers; caller, looked = caller.caller, looked+1 {
		s.spend(1)
		if isSame(caller) {
			return true
		}
	}
	return false
}

func (s *solver) unfold(f *term) {
	frame := &activation{call: f, caller: s.current.caller, depth: 1}
	if caller := frame.caller; caller != nil {
		frame.depth, frame.milestone = caller.depth+1, caller.milestone
		if caller.depth&(caller.depth-1) == 0 {
			frame.milestone = caller
		}
	}
	s.current.caller = frame
	s.post(s.body(f))
}

// body gives what a call, or its negation, stands for.
func (s *solver) body(f *term) *term {
	call, negated := calleeOf(f)
	if opposite := s.program.opposite(call); negated && opposite != nil {
		return opposite
	}
	var bodies []*term
	for _, c := range s.program.clauses(call) {
		if body := s.open(c, call.args, !negated); body != nil && negated {
			bodies = append(bodies, binding(someGoal, "", c.binder, body))
		} else if body != nil {
			bodies = append(bodies, body)
		}
	}
	if negated {
		return negation(or(bodies...))
	}
	return or(bodies...)
}

// open instantiates a clause for some arguments. It gives nil when they cannot fit its head.
func (s *solver) open(c *clause, args []*term, withFreshLocals bool) *term {
	for i, param := range c.head {
		if s.same(param, args[i]) == no {
			return nil
		}
	}
	in := c.binder.instance()
	var goals []*term
	for i, param := range c.head {
		if param.kind == slotTerm && param.binder == c.binder && in.values[param.index] == nil {
			in.values[param.index] = args[i]
		} else {
			goals = append(goals, equal(param, args[i]))
		}
	}
	in.fresh = withFreshLocals
	return s.substitute(and(append(goals, c.body)...), in)
}

// opposite is the call of n_p for one of p, and of p for one of n_p. It is nil when there is no such predicate.
func (p *Program) opposite(call *term) *term {
	for _, name := range []string{"n_" + call.name, strings.TrimPrefix(call.name, "n_")} {
		if p.Negation == AsWritten && name != call.name && p.predicates[signature{name, len(call.args)}] != nil {
			return named(callGoal, name, call.args...)
		}
	}
	return nil
}

func (p *Program) refuseUndefined(call *term) {
	refuse(call.source, source.Scope, "%s/%d is not defined%s", call.name, len(call.args), p.suggestion(call))
}

// callValue reads the value of a variable as a goal.
func (s *solver) callValue(f *term) {
	if deref(f.args[0]).kind != compoundTerm {
		refuse(f.source, source.Type, "%s is called, but its value is not a formula", f.source)
	}
	p, c := s.newPrinter(), newCompiler(s.program)
	written := p.value(f.args[0])
	written.Walk(func(t *slog.Term) bool { t.Pos = f.source.Pos; return true })
	body := c.formula(written)
	in := c.clause.freshInstance()
	for v, name := range p.names {
		if slot := c.own[name]; slot != nil {
			in.values[slot.index] = v
		}
	}
	s.post(s.substitute(body, in))
}
