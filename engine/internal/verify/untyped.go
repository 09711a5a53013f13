package verify

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/forgram/forgram/engine/internal/conditions"
	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/notation"
	"github.com/forgram/forgram/engine/internal/query"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// An untypedJudge puts conditions as queries, for a machine that has no typing and so no core formulas.
type untypedJudge struct {
	program query.Program
	outline *machine.Outline
}

func newUntypedJudge(forgram *slog.Program, outline *machine.Outline) untypedJudge {
	program := query.Program{Forgram: forgram, Negation: rewrite.Complement}
	program.Types = sync.OnceValue(func() *typing.Program { return typing.Infer(forgram) })
	return untypedJudge{program: program.With(outline.Derived), outline: outline}
}

func (j untypedJudge) decide(ctx context.Context, c *conditions.Condition, verdict *Verdict) {
	goal := machine.Conjoin(c.Goal(j.outline)...)
	if c.Kind == conditions.Init {
		goal = machine.Conjoin(append(j.parameterSorts(c.Subject.Head, c.Subject.Body), goal)...)
	}
	if c.Kind == conditions.Negation {
		// An n_ clause is for {log}, which never asks whether N > 3 or N =< 3 holds of an atom.
		j.program.Negation = rewrite.Untrusting
	}
	solution, found, err := firstSolution(ctx, j.program, goal, query.Options{})
	switch {
	case !found && err != nil:
		verdict.Reason = err.Error()
	case found == c.WantsModel():
		verdict.Status, verdict.Method = OK, Rewriter
	case !found:
		verdict.Status, verdict.Reason = Failed, "the condition has no solution"
	default:
		verdict.Status, verdict.Reason = Failed, faultPhrases[c.Kind]
		verdict.Counterexample = j.counterexample(c, solution)
	}
}

// parameterSorts says that a parameter is a set or an integer where a conjunct of an invariant needs it to be. As in
// {log}, subset(Known,Users) needs no axiom set(Users).
func (j untypedJudge) parameterSorts(head, body *slog.Term) (sorts []*slog.Term) {
	isParameter := func(arg *slog.Term) bool {
		is := func(v *slog.Term) bool { return arg.Kind == slog.Variable && v.Name == arg.Name }
		return slices.ContainsFunc(j.outline.Parameters, is) && slices.ContainsFunc(head.Args, is)
	}
	for _, t := range body.Operands("&") {
		if t.Is("let", 3) {
			sorts = append(sorts, j.parameterSorts(head, machine.Conjoin(t.Args[1:]...))...)
		}
		for i, arg := range t.Args {
			if typing.IsConstraint(t) && isParameter(arg) && typing.ConstraintOf(t).SortOf(i) != "" {
				sorts = append(sorts, slog.Call(typing.ConstraintOf(t).SortOf(i), arg))
			}
		}
	}
	return sorts
}

// firstSolution gives a ground answer of a goal. The error means nothing when one is found.
func firstSolution(
	ctx context.Context, program query.Program, goal *slog.Term, options query.Options,
) (solution []notation.Binding, found bool, err error) {
	options.Ground = true
	err = program.Answers(ctx, goal, options, func(answer rewrite.Answer) bool {
		for _, b := range answer.Bindings {
			solution = append(solution, notation.Binding{Name: b.Name, Text: b.Value.String()})
		}
		found = true
		return false
	})
	return solution, found, err
}

// counterexample sorts the bindings by their names. What belongs to neither state nor constants is an input.
func (j untypedJudge) counterexample(c *conditions.Condition, bindings []notation.Binding) *Counterexample {
	take := func(name string) (text string) {
		if i := slices.IndexFunc(bindings, func(b notation.Binding) bool { return b.Name == name }); i >= 0 {
			text = bindings[i].Text
			bindings = slices.Delete(bindings, i, i+1)
		}
		return text
	}
	example := &Counterexample{}
	for _, v := range j.outline.Parameters {
		if text := take(v.Name); text != "" {
			example.Constants = append(example.Constants, notation.Binding{Name: v.Name, Text: text})
		}
	}
	for _, v := range j.outline.Variables {
		if before, after := take(v.Name), take(v.Name+"_"); before != "" || after != "" {
			example.Before = append(example.Before, notation.Binding{Name: v.Name, Text: cmp.Or(before, "_")})
			example.After = append(example.After, notation.Binding{Name: v.Name, Text: cmp.Or(after, before)})
		}
	}
	example.Inputs = bindings
	if c.Action == j.outline.Initial {
		example.Before = nil
	} else if c.Kind != conditions.Invariance {
		example.After = nil
	}
	return example
}
