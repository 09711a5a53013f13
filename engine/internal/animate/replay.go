package animate

import (
	"cmp"
	"context"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/itf"
	"github.com/forgram/forgram/engine/internal/machine"
)

const interrupted = "the replay was interrupted"

// Replay replaces the run by an ITF trace, as far as the machine allows its steps.
// After an error, which is a source.Errors, the run is as it was.
func (s *Session) Replay(ctx context.Context, file *source.File) ([]Outcome, error) {
	run, err := itf.Read(ctx, s.machine, file)
	if ctx.Err() != nil {
		return []Outcome{{Machine: s.Nicknamed(), Unknown: interrupted}}, nil
	} else if err != nil {
		return nil, err
	}
	if err := s.universe.resize(ctx, run.SetSizes); err != nil {
		return nil, source.Errors{source.Errorf(source.Pos{File: file}, source.Scope, "%v", err)}
	}
	s.steps, s.listed, s.universe.nicknames = nil, nil, run.Names
	var outcomes []Outcome
	for _, step := range run.Steps {
		if ctx.Err() != nil {
			return append(outcomes, Outcome{Machine: s.Nicknamed(), Unknown: interrupted}), nil
		}
		outcome := s.retrace(ctx, step)
		outcomes = append(outcomes, outcome)
		if !outcome.Taken() {
			break
		}
	}
	return outcomes, nil
}

// retrace takes a step to the recorded state. Traces of other tools name no operation, so then each is tried.
func (s *Session) retrace(ctx context.Context, recorded machine.Step) Outcome {
	if len(s.steps) == 0 {
		return s.attempt(ctx, machine.Step{Operation: s.machine.Initial, Values: recorded.Values})
	}
	if recorded.Operation != nil {
		return s.retraceBy(ctx, recorded.Operation, recorded.Values)
	}
	stuck := Outcome{Machine: s.Nicknamed()}
	for _, op := range s.callable() {
		outcome := s.retraceBy(ctx, op, recorded.Values)
		if outcome.Taken() {
			return outcome
		}
		stuck.Unknown = cmp.Or(outcome.Unknown, stuck.Unknown)
	}
	return stuck
}

func (s *Session) retraceBy(ctx context.Context, op *machine.Operation, recorded core.Model) Outcome {
	asked := machine.Step{Operation: op, Values: only(recorded, slices.Concat(op.Inputs, op.Outputs))}
	var kept []*core.Term
	for _, v := range slices.Concat(s.machine.Parameters, s.machine.Variables) {
		if i := slices.IndexFunc(op.Updates, func(u machine.Update) bool { return u.Before == v }); i >= 0 {
			asked.Values[op.Updates[i].After] = recorded[v]
		} else if recorded[v] != nil && recorded[v] != s.state()[v] {
			kept = append(kept, core.Eq(s.state()[v], recorded[v]))
		}
	}
	if len(kept) > 0 {
		same, err := eval.Holds(ctx, core.And(kept...), nil, s.universe.stepper.Options())
		if err != nil && ctx.Err() != nil {
			return Outcome{Asked: asked, Machine: s.Nicknamed(), Unknown: interrupted}
		} else if !same {
			return Outcome{Asked: asked, Machine: s.Nicknamed()}
		}
	}
	return s.attempt(ctx, asked)
}
