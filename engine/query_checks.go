package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/forgram/forgram/engine/slog"
)

// The files of conditions that vcg and {log} write run them through negation as
// failure and Prolog. Here each is a query of its own, which the prover can take
// on, and whose time limit is no verdict.

func isCheck(t *slog.Term) bool {
	return t.Is("check_sat_vc", 1) || t.Is("check_unsat_vc", 1) || t.Is("check_unsat_vc", 3)
}

// checksOf lists the checks that a goal such as check_vcs_NAME makes. Other goals have none.
func (f *Forgram) checksOf(goal *slog.Term) []*slog.Term {
	if !isCheck(goal) && !strings.HasPrefix(goal.Name, "check_vcs_") {
		return nil
	}
	var checks []*slog.Term
	seen := map[*slog.Term]bool{}
	var visit func(*slog.Term) bool
	visit = func(t *slog.Term) bool {
		if isCheck(t) {
			checks = append(checks, t)
			return false
		}
		if rule := f.onlyRule(t); rule != nil && !seen[rule] {
			seen[rule] = true
			rule.Args[1].Walk(visit)
		}
		return true
	}
	goal.Walk(visit)
	return checks
}

// onlyRule is nil unless the call has one clause, and that is a rule.
func (f *Forgram) onlyRule(call *slog.Term) *slog.Term {
	if p := f.inferred().Lookup(call.Name, len(call.Args)); p != nil && call.Is(p.Name, len(call.Args)) && len(p.Clauses) == 1 {
		if rule := p.Clauses[0].Item.Term; rule.Is(":-", 2) {
			return rule
		}
	}
	return nil
}

// runChecks gives one answer when every check is OK.
func (f *Forgram) runChecks(ctx context.Context, checks []*slog.Term, options QueryOptions, yield func(Answer) bool) error {
	out := cmp.Or(options.Output, io.Discard)
	options = QueryOptions{Ground: true, Timeout: cmp.Or(options.Timeout, defaultConditionTimeout), Warn: options.Warn}
	overall := StatusOK
	for _, check := range checks {
		fmt.Fprintf(out, "Checking %s ... ", check.Args[0].Name)
		status, err := f.runCheck(ctx, check, options, out)
		if err != nil {
			fmt.Fprintln(out)
			return err
		}
		if overall = overall.worse(status); ctx.Err() != nil {
			return whyEnded(ctx)
		}
	}
	switch overall {
	case StatusOK:
		yield(Answer{Last: true})
	case StatusUnknown:
		return &Undecided{"some conditions were not decided"}
	}
	return nil
}

func (f *Forgram) runCheck(ctx context.Context, check *slog.Term, options QueryOptions, out io.Writer) (Status, error) {
	goal := check.Args[0]
	if rule := f.onlyRule(goal); rule != nil && len(goal.Args) == 0 {
		// The body has the variables that a counterexample is about.
		goal = rule.Args[1]
	}
	var solution *Answer
	err := f.solve(ctx, goal, options, func(answer Answer) bool { solution = &answer; return false })
	undecided, isUndecided := errors.AsType[*Undecided](err)
	switch {
	case solution == nil && isUndecided:
		fmt.Fprintf(out, "UNKNOWN\n    %s\n", undecided)
		return StatusUnknown, nil
	case solution == nil && err != nil:
		return StatusUnknown, err
	case (solution != nil) == (check.Name == "check_sat_vc"):
		fmt.Fprintln(out, "OK")
		return StatusOK, nil
	}
	fmt.Fprintln(out, "ERROR")
	if solution != nil {
		for _, b := range solution.Bindings {
			fmt.Fprintf(out, "    %s = %s\n", b.Name, b.Text)
		}
	}
	return StatusFailed, nil
}
