package explore

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/machine"
)

// The search keeps only the parent of each state. The steps of a trace or a graph are worked out again.

// A Graph is the first states of a search, and the transitions among them.
type Graph struct {
	// States starts with the initial ones.
	States []core.Model
	Edges  []Edge
}

// An Edge is a transition between two of a graph's States.
type Edge struct {
	From, To int
	Step     machine.Step
}

// pack reports whether the layout holds the values.
func (s *search) pack(columns []value.Value) (state []uint64, fits bool) {
	state = make([]uint64, s.layout.width())
	for column, v := range columns {
		f := &s.layout.fields[column]
		if !f.holds(f.code(v)) {
			return nil, false
		}
		f.put(state, f.code(v))
	}
	return state, true
}

func (s *search) unpack(state []uint64) []value.Value {
	columns := make([]value.Value, len(s.columns))
	for column := range columns {
		columns[column] = s.layout.fields[column].get(state)
	}
	return columns
}

func (s *search) stateModel(number int) core.Model {
	return s.model(s.columns, s.unpack(s.table.state(number)))
}

// path lists the states from an initial one to this one.
func (s *search) path(number int) (path []uint32) {
	for at := uint32(number); at != noParent; at = s.parents[at] {
		path = append(path, at)
	}
	slices.Reverse(path)
	return path
}

// edges visits the transitions from a state to others in the table, until visit returns false.
func (s *search) edges(frame *eval.Frame, from int, visit func(to int, step func() machine.Step) bool) {
	before := s.unpack(s.table.state(from))
	s.load(frame, before)
	for _, r := range s.rules[s.firstOperation:] {
		rows, _ := r.solve(frame)
		after := slices.Clone(before)
		for i := range rows.Len() {
			row := rows.Row(i)
			labels := len(row) - len(r.writes)
			for k, column := range r.writes {
				after[column] = row[labels+k]
			}
			state, fits := s.pack(after)
			if !fits {
				continue
			}
			step := func() machine.Step {
				return machine.Step{Operation: r.operation, Values: joined(s.model(s.columns, after), s.model(r.unknowns, row[:labels]))}
			}
			if to, _ := s.table.find(state, tagOf(state)); to >= 0 && !visit(to, step) {
				return
			}
		}
	}
}

func (s *search) finding(ctx context.Context, e event) Finding {
	frame, path := s.program.NewFrame(ctx), s.path(e.state)
	steps := []machine.Step{{Operation: s.stepper.machine.Initial, Values: s.stateModel(int(path[0]))}}
	for i, target := range path[1:] {
		s.edges(frame, int(path[i]), func(to int, step func() machine.Step) bool {
			if to == int(target) {
				steps = append(steps, step())
			}
			return to != int(target)
		})
	}
	values := s.stateModel(e.state)
	if e.rule == noRule {
		return Finding{Fault{Kind: KindDeadlock, Values: values}, steps, e.state}
	}
	r := s.rules[e.rule]
	s.load(frame, s.unpack(s.table.state(e.state)))
	if rows, _ := r.solve(frame); rows.Len() > 0 {
		values = joined(values, s.model(r.unknowns, rows.Row(0)))
	}
	return Finding{s.explain(ctx, r, values), steps, e.state}
}

// explain takes the values under which a check fails.
func (s *search) explain(ctx context.Context, r *rule, values core.Model) Fault {
	fault, _ := s.stepper.fault(ctx, *r.check, values)
	fault.Values = joined(values, fault.Values)
	return fault
}

func (s *search) graph(ctx context.Context) (g Graph) {
	frame, size := s.program.NewFrame(ctx), min(s.GraphStates, s.table.count)
	for from := range size {
		if g.States = append(g.States, s.stateModel(from)); from >= s.expanded {
			continue
		}
		s.edges(frame, from, func(to int, step func() machine.Step) bool {
			if to < size {
				g.Edges = append(g.Edges, Edge{from, to, step()})
			}
			return true
		})
	}
	return g
}
