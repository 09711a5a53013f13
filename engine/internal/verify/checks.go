package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/forgram/forgram/engine/internal/query"
	"github.com/forgram/forgram/engine/internal/rewrite"
	"github.com/forgram/forgram/engine/slog"
)

// The files of conditions that vcg and {log} write run them through negation as failure and Prolog, as in
//
//	check_vcs_Lift :- check_sat_vc(up_is_sat) & check_unsat_vc(up_pi_inv).
//
// Here each check is a query of its own, which the prover can take on, and whose time limit is no verdict.
// A check with two arguments has a goal that may lack solutions, and the reason why finding none is no verdict either.

func isCheck(t *slog.Term) bool {
	return t.Is("check_sat_vc", 1) || t.Is("check_unsat_vc", 1) || t.Is("check_unsat_vc", 3) || isPartial(t)
}

func isPartial(t *slog.Term) bool { return t.Is("check_sat_vc", 2) || t.Is("check_unsat_vc", 2) }

// Checks lists the checks that a goal such as check_vcs_NAME makes in an untyped program. Other goals have none.
func Checks(program query.Program, goal *slog.Term) (checks []*slog.Term) {
	if !isCheck(goal) && !strings.HasPrefix(goal.Name, "check_vcs_") {
		return nil
	}
	seen := map[*slog.Term]bool{}
	var visit func(*slog.Term) bool
	visit = func(t *slog.Term) bool {
		if isCheck(t) {
			checks = append(checks, t)
			return false
		}
		if body := onlyBody(program, t); body != nil && !seen[body] {
			seen[body] = true
			body.Walk(visit)
		}
		return true
	}
	goal.Walk(visit)
	return checks
}

// onlyBody is nil unless the call has one clause, and that is a rule.
func onlyBody(program query.Program, call *slog.Term) *slog.Term {
	if p := program.Types().Callee(call); p != nil && len(p.Clauses) == 1 && p.Clauses[0].Item.Term.Is(":-", 2) {
		return p.Clauses[0].Body
	}
	return nil
}

// RunChecks reports on each check to the Output of the options, and tells whether all are OK. Of the other options it
// uses Warn and Timeout. The error is as that of query.Program.Answers.
func RunChecks(ctx context.Context, program query.Program, checks []*slog.Term, options query.Options) (bool, error) {
	out, overall := cmp.Or(options.Output, io.Discard), OK
	options.Options, options.Timeout = rewrite.Options{Warn: options.Warn}, cmp.Or(options.Timeout, DefaultTimeout)
	for _, check := range checks {
		goal := check.Args[0]
		fmt.Fprintf(out, "Checking %s ... ", goal.Name)
		if body := onlyBody(program, goal); body != nil && len(goal.Args) == 0 {
			// The body has the variables that a counterexample is about.
			goal = body
		}
		solution, found, err := firstSolution(ctx, program, goal, options)
		if err == nil && isPartial(check) {
			err = &query.Undecided{Reason: check.Args[1].Name}
		}
		switch undecided, isUndecided := errors.AsType[*query.Undecided](err); {
		case !found && isUndecided:
			fmt.Fprintf(out, "UNKNOWN\n    %s\n", undecided)
			overall = overall.Worse(Unknown)
		case !found && err != nil:
			fmt.Fprintln(out)
			return false, err
		case found == (check.Name == "check_sat_vc"):
			fmt.Fprintln(out, "OK")
		default:
			fmt.Fprintln(out, "ERROR")
			for _, b := range solution {
				fmt.Fprintf(out, "    %s\n", b)
			}
			overall = Failed
		}
		if ctx.Err() != nil {
			return false, query.WhyEnded(ctx)
		}
	}
	if overall == Unknown {
		return false, &query.Undecided{Reason: "some conditions were not decided"}
	}
	return overall == OK, nil
}
