package explore

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// start puts the initial states into the table, and checks the obligations that come before them.
func (s *exploration) start(ctx context.Context, checks []check) error {
	m, frame := s.stepper.machine, s.program.NewFrame(ctx)
	setups, err := s.solveConstants(frame)
	if err != nil {
		return err
	}
	var obligations []*rule
	for i, c := range checks {
		if c.isAt(machine.InInitial) {
			obligations = append(obligations, s.compileCheck(ctx, &checks[i], c.fails))
		} else if c.isAt(machine.InAxioms) {
			s.checkAxioms(ctx, &checks[i])
		}
	}
	initial := s.compile(m.Initial.Body, m.Variables, min(s.effort.solutions, s.MaxStates))
	initial.operation = m.Initial
	var columns []value.Value
	for _, constants := range setups {
		s.load(frame, constants)
		settled := func(r *rule) bool { return s.settleAtStart(ctx, frame, r, constants) }
		obligations = slices.DeleteFunc(obligations, settled)
		rows, err := s.solveAtStart(frame, initial)
		for i := range rows.Len() {
			columns = append(append(columns[:0], constants...), rows.Row(i)...)
			s.addInitial(columns, setups)
		}
		if err == nil {
			err = s.exhausted(ctx)
		}
		if err != nil || s.result.Stopped != nil && s.table.count == s.MaxStates {
			return err
		}
	}
	if len(s.result.Findings) > 0 && !s.KeepGoing {
		return ErrFault
	}
	if s.table.count == 0 && s.result.Complete() && len(s.result.Findings) == 0 {
		fault := Fault{Kind: KindNoStart, Origin: m.Initial.Origin}
		if len(setups) == 0 {
			fault.Origin = s.stepper.impossibleAxiom(ctx)
		}
		s.noteFinding(Finding{Fault: fault})
	}
	return nil
}

// solveConstants lists the values of the parameters that satisfy the axioms.
func (s *exploration) solveConstants(frame *eval.Frame) ([][]value.Value, error) {
	m, conjuncts := s.stepper.machine, []*core.Term{core.Simplify(core.Substitute(s.stepper.axioms, s.literals))}
	for _, set := range m.Sets {
		if set.Carrier != nil {
			conjuncts = append(conjuncts, core.Eq(set.Carrier, s.literals[set.Carrier]))
		}
	}
	// The carriers are unknowns like the others here, so nothing may replace them.
	carriers := s.literals
	s.literals = nil
	axioms := s.compile(core.And(conjuncts...), m.Parameters, min(s.effort.solutions, s.MaxStates))
	s.literals, axioms.operation = carriers, m.Initial
	rows, err := s.solveAtStart(frame, axioms)
	setups := lists.Generate(rows.Len(), func(i int) []value.Value { return slices.Clone(rows.Row(i)) })
	for column := 0; column < len(m.Parameters) && len(setups) > 0; column++ {
		if !varies(setups, column) {
			s.fix(m.Parameters[column], setups[0][column])
		}
	}
	return setups, err
}

// solveAtStart notes a gap, and gives an error only if the search must end.
func (s *exploration) solveAtStart(frame *eval.Frame, r *rule) (*value.Rows, error) {
	rows, gap := r.solve(frame)
	s.work += 1 + frame.Spent()
	switch {
	case gap == nil:
	case endsSearch(gap):
		return rows, gap
	case rows.Len() > s.MaxStates:
		s.result.Stopped = ErrMaxStates
	default:
		s.noteGap(r.gap(gap))
	}
	return rows, nil
}

// checkAxioms looks for constants that make an axiom undefined, or the CONSTRAINTS of an included machine false.
// They are in no state, and there may be very many to try, so the prover and the finder come before a full evaluation.
func (s *exploration) checkAxioms(ctx context.Context, c *check) {
	stepper := s.stepper
	fault, certain := stepper.briefly().fault(ctx, *c, stepper.carriers)
	if !certain {
		result := attempt(ctx, decide.Problem{Goal: core.Simplify(core.Substitute(c.fails, stepper.carriers))})
		certain = result.Verdict == decide.Unsat
		if result.Verdict == decide.Sat {
			// The model counts only if its elements are among those of the search.
			fault, _ = stepper.fault(ctx, *c, joined(result.Model, stepper.carriers))
		}
	}
	if !certain && fault.Values == nil {
		fault, certain = stepper.fault(ctx, *c, stepper.carriers)
	}
	if fault.Values != nil {
		s.noteFinding(Finding{Fault: fault})
	} else if !certain {
		s.noteGap(Gap{Origin: c.place(), Reason: errConstants})
	}
}

// settleAtStart checks an obligation of the initial clause, and reports whether it has failed or is proved.
func (s *exploration) settleAtStart(ctx context.Context, frame *eval.Frame, r *rule, constants []value.Value) bool {
	rows, gap, proved := r.solveOrProve(frame)
	switch {
	case rows.Len() > 0:
		values := joined(s.model(s.columns, constants), s.model(r.unknowns, rows.Row(0)))
		s.noteFinding(Finding{Fault: s.explain(ctx, r, values)})
	case gap != nil && !proved:
		s.noteGap(r.gap(gap))
	}
	return proved || rows.Len() > 0
}

func (s *exploration) addInitial(columns []value.Value, setups [][]value.Value) {
	if s.layout == nil {
		s.layout = newLayout(lists.Map(s.columns, s.program.Sort), columns, setups)
	}
	for column, v := range columns {
		s.layout.widen(column, s.layout.fields[column].code(v))
	}
	s.table.widen(s.layout.width())
	state := make([]uint64, s.layout.width())
	for column, v := range columns {
		s.layout.fields[column].set(state, v)
	}
	s.add(state, tagOf(state), noParent)
}
