package animate

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/machine"
)

// Evaluate gives the value of a B formula in the current state, or "undefined".
// For a {log} goal it gives "no", "yes", or the bindings of a solution. The run must have started.
func (s *Session) Evaluate(ctx context.Context, formula *source.File) (string, error) {
	if s.ask == nil {
		return s.answer(ctx, formula)
	}
	value, question, err := s.value(ctx, formula)
	if value == nil {
		return "undefined", err
	}
	return question.Show(s.Notation(), value), nil
}

// value gives nil for an expression that is undefined.
func (s *Session) value(ctx context.Context, formula *source.File) (*core.Term, *machine.Question, error) {
	elements := s.cast.setsByName()
	maps.DeleteFunc(elements, func(name, _ string) bool { return !strings.Contains(formula.Text, name) })
	question, err := s.ask(ctx, formula, elements)
	if err != nil {
		return nil, nil, err
	}
	solution, err := s.solve(ctx, formula, question)
	return solution[question.Wanted[0]], question, err
}

func (s *Session) answer(ctx context.Context, goal *source.File) (string, error) {
	question, err := s.machine.AskGoal(goal)
	if err != nil {
		return "", err
	}
	question.Body = s.withElements(question.Body)
	solution, err := s.solve(ctx, goal, question)
	switch {
	case solution == nil:
		return "no", err
	case len(question.Wanted) == 0:
		return "yes", nil
	}
	bindings := make([]string, len(question.Wanted))
	for i, v := range question.Wanted {
		bindings[i] = v.Name + " = " + s.Notation().Show(v, solution[v])
	}
	return strings.Join(bindings, ", "), nil
}

// withElements replaces the constants that are nicknames.
func (s *Session) withElements(t *core.Term) *core.Term {
	if t.Op != core.OpConst {
		return t.MapArgs(s.withElements)
	}
	if set, deferred := s.cast.setOf(t.Type); deferred {
		for _, name := range []string{s.cast.plainName(t), t.Name} {
			if element := s.cast.find(set, name); element != nil {
				return element
			}
		}
	}
	return t
}

// solve gives the first solution, or nil when there is certainly none.
func (s *Session) solve(ctx context.Context, formula *source.File, question *machine.Question) (solution core.Model, err error) {
	known := only(s.state(), slices.Concat(s.machine.Parameters, s.machine.Variables))
	for _, v := range question.Given {
		if set, isElement := s.cast.setOf(v.Type); isElement {
			known[v] = s.cast.find(set, v.Name)
		} else if set, isSet := s.cast.setOf(v.Type.Member()); isSet {
			known[v] = core.Set(v.Type, s.cast.elements(set)...)
		}
	}
	complete, err := eval.Solve(ctx, question.Body, question.Wanted, known, s.cast.stepper.Options(), func(found core.Model) bool {
		solution = found
		return false
	})
	if solution != nil || complete {
		return solution, nil
	}
	if err == nil {
		err = eval.ErrUnbounded
	}
	return nil, source.Errors{source.Errorf(source.Pos{File: formula}, source.Limit, "this cannot be evaluated: %v", err)}
}
