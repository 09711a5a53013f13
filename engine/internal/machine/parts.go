package machine

import (
	"slices"
	"sync"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// onDemand puts off lowering until its result is wanted, from any goroutine.
func onDemand[T any](r *reader, lower func() T) func() T {
	return sync.OnceValue(func() T {
		r.lowering.Lock()
		defer r.lowering.Unlock()
		return lower()
	})
}

// Within lowers a formula made of terms of a part's body. The local variables of the clause stay free,
// and are listed with those of the head that are not the machine's.
func (m *Machine) Within(part *Part, formula *slog.Term) (body *core.Term, locals []*core.Term, err error) {
	r := m.reader
	r.lowering.Lock()
	defer r.lowering.Unlock()
	b := r.bind(part)
	frame := r.open(b)
	body = core.Simplify(frame.Formula(formula))
	return body, slices.Concat(b.locals(r), frame.Locals()), r.lowerer.Err()
}

// Calls lowers calls of predicates on the variables of a part's head.
// It gives the variables among them that are not the machine's.
func (m *Machine) Calls(part *Part, predicates ...*typing.Predicate) (calls, locals []*core.Term, err error) {
	r := m.reader
	r.lowering.Lock()
	defer r.lowering.Unlock()
	var args []*core.Term
	if r.properties[part] != nil || slices.Contains(r.Theorems, part) {
		b := r.bind(part)
		args, locals = b.args, b.locals(r)
	} else {
		args = part.Parameters()
		locals = args
	}
	for _, predicate := range predicates {
		if fault := predicate.Accepts(args); fault != nil {
			return nil, nil, fault
		}
		calls = append(calls, core.Simplify(r.lowerer.Call(predicate, args)))
	}
	return calls, locals, r.lowerer.Err()
}

func (b binding) locals(r *reader) []*core.Term {
	names := slices.Concat(r.named(b.part, localRole), r.named(b.part, nextRole))
	return lists.Map(names, func(name string) *core.Term { return b.own[name] })
}

// Property is the meaning of an axiom or an invariant.
func (m *Machine) Property(part *Part) *Property { return m.reader.properties[part] }

// Operation is the meaning of an operation or of the initial clause.
func (m *Machine) Operation(part *Part) *Operation { return m.reader.operations[part] }

// Obligation is the meaning of an obligation.
func (m *Machine) Obligation(part *Part) *Obligation { return m.reader.obligations[part] }
