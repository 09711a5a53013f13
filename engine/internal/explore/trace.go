package explore

import (
	"context"
	"iter"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/eval"
	"github.com/forgram/forgram/engine/internal/eval/value"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// The search keeps only the parent of each state. The steps of a trace or a graph are worked out again.

// A Graph is the first states of a search, and the transitions among them.
type Graph struct {
	// States starts with the initial ones.
	States []core.Model
	Edges  []Edge
}

// An Edge is a transition between two of a graph's States. Its Step has just the inputs and outputs.
type Edge struct {
	From, To int
	Step     machine.Step
}

// A Run leads from an initial state to another. It is kept in words, since it may have millions of steps.
type Run struct {
	// Last is the number of the last state, as in the Graph.
	Last int

	search *exploration
	path   []uint32
	// rules has the operation of each step after the first, and labels all their inputs and outputs.
	rules  []*rule
	labels []value.Value
}

// Calls gives the steps with just their inputs and outputs.
func (r *Run) Calls() iter.Seq[machine.Step] {
	return func(yield func(machine.Step) bool) {
		step, labels := machine.Step{Operation: r.search.stepper.machine.Initial}, r.labels
		for i := 0; yield(step) && i < len(r.rules); i++ {
			rule := r.rules[i]
			step = machine.Step{Operation: rule.operation}
			if count := len(rule.unknowns) - len(rule.writes); count > 0 {
				step.Values, labels = r.search.model(rule.unknowns, labels[:count]), labels[count:]
			}
		}
	}
}

// Steps lists the steps with their states, which share what does not change. It gives nil if ctx ends first.
func (r *Run) Steps(ctx context.Context) []machine.Step {
	s, steps := r.search, make([]machine.Step, 0, len(r.path))
	state, words := core.Model{}, make([]value.Value, len(s.columns))
	for step := range r.Calls() {
		if ctx.Err() != nil {
			return nil
		}
		for column, word := range s.unpack(s.table.state(int(r.path[len(steps)]))) {
			if v := s.columns[column]; state[v] == nil || word != words[column] {
				state[v], words[column] = core.Share(s.export(v, word), state[v]), word
			}
		}
		step.Values = joined(state, step.Values)
		steps = append(steps, step)
	}
	return steps
}

func (s *exploration) unpack(state []uint64) []value.Value {
	return lists.Map(s.layout.fields, func(f field) value.Value { return f.get(state) })
}

func (s *exploration) stateModel(number int) core.Model {
	return s.model(s.columns, s.unpack(s.table.state(number)))
}

// path lists the states from an initial one to this one.
func (s *exploration) path(number int) (path []uint32) {
	for at := uint32(number); at != noParent; at = s.parents[at] {
		path = append(path, at)
	}
	slices.Reverse(path)
	return path
}

// An edgeWalker works out transitions again.
type edgeWalker struct {
	*exploration
	frame *eval.Frame
	next  []uint64
}

func (s *exploration) newEdgeWalker(ctx context.Context) edgeWalker {
	return edgeWalker{s, s.program.NewFrame(ctx), make([]uint64, s.layout.width())}
}

// enter gives the frame a state.
func (w edgeWalker) enter(number int) {
	state := w.table.state(number)
	for column, slot := range w.slots {
		w.frame.Set(slot, w.layout.fields[column].get(state))
	}
}

// edges visits the transitions from a state, until visit returns false. Labels are the inputs and the outputs.
func (w edgeWalker) edges(from int, visit func(r *rule, labels []value.Value, next []uint64) bool) {
	w.enter(from)
	for _, r := range w.rules[w.firstOperation:] {
		rows, _ := r.solve(w.frame)
		for i := range rows.Len() {
			row := rows.Row(i)
			labels, fits := row[:len(row)-len(r.writes)], true
			copy(w.next, w.table.state(from))
			for k, column := range r.writes {
				fits = w.layout.fields[column].set(w.next, row[len(labels)+k]) && fits
			}
			if fits && !visit(r, labels, w.next) {
				return
			}
		}
	}
}

// runTo gives nil if ctx ends first.
func (s *exploration) runTo(ctx context.Context, last int) *Run {
	w, path := s.newEdgeWalker(ctx), s.path(last)
	run := &Run{Last: last, search: s, path: path, rules: make([]*rule, 0, len(path))}
	for i, target := range path[1:] {
		w.edges(int(path[i]), func(r *rule, labels []value.Value, next []uint64) bool {
			found := slices.Equal(next, w.table.state(int(target)))
			if found {
				run.rules, run.labels = append(run.rules, r), append(run.labels, labels...)
			}
			return !found
		})
		if len(run.rules) == i || ctx.Err() != nil {
			return nil
		}
	}
	return run
}

// finding has its fault even after ctx has ended, but may then lack the run.
func (s *exploration) finding(ctx context.Context, e event) Finding {
	run := s.runTo(ctx, e.state)
	ctx = context.WithoutCancel(ctx)
	w := s.newEdgeWalker(ctx)
	values := s.stateModel(e.state)
	if e.rule == noRule {
		return Finding{Fault{Kind: KindDeadlock, Values: values}, run}
	}
	r := s.rules[e.rule]
	w.enter(e.state)
	if rows, _ := r.solve(w.frame); rows.Len() > 0 {
		values = joined(values, s.model(r.unknowns, rows.Row(0)))
	}
	return Finding{s.explain(ctx, r, values), run}
}

// explain takes the values under which a check fails.
func (s *exploration) explain(ctx context.Context, r *rule, values core.Model) Fault {
	fault, _ := s.stepper.fault(ctx, *r.check, values)
	fault.Values = joined(values, fault.Values)
	return fault
}

func (s *exploration) graph(ctx context.Context) (g Graph) {
	size := min(s.GraphStates, s.table.count)
	g.States = lists.Generate(size, s.stateModel)
	for from := range min(size, s.expanded) {
		s.newEdgeWalker(ctx).edges(from, func(r *rule, labels []value.Value, next []uint64) bool {
			if to, _ := s.table.find(next, tagOf(next)); 0 <= to && to < size {
				step := machine.Step{Operation: r.operation, Values: s.model(r.unknowns, labels)}
				g.Edges = append(g.Edges, Edge{from, to, step})
			}
			return true
		})
	}
	return g
}
