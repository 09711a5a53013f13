package machine

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/notation"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A reader gives the parts of an outline their meaning. The machine keeps it, for the formulas made on demand.
type reader struct {
	*Outline
	machine *Machine
	// types are those of the goal in inferTypes.
	types typing.Instance
	// values has the parameters and variables, by their names in the forgram.
	values      map[string]*core.Term
	properties  map[*Part]*Property
	operations  map[*Part]*Operation
	obligations map[*Part]*Obligation

	// lowering guards the lowerer, for the formulas that are made on demand.
	lowering sync.Mutex
	lowerer  *lower.Lowerer
}

// read lowers the parts of the outline.
func (f *Forgram) read() (*Machine, error) {
	o, err := f.Outline()
	if err != nil {
		return nil, err
	}
	r := &reader{
		Outline: o, lowerer: lower.New(o.Program),
		values: map[string]*core.Term{}, properties: map[*Part]*Property{},
		operations: map[*Part]*Operation{}, obligations: map[*Part]*Obligation{},
	}
	if err := r.inferTypes(); err != nil {
		return nil, err
	}
	m := &Machine{reader: r, Vocabulary: &notation.Vocabulary{
		Notation: o.notation, Constructors: o.global.names,
		Sets: map[string]string{}, Shapes: map[*core.Term]*notation.Shape{},
	}}
	r.machine = m
	r.readState()
	r.readSettings()
	m.Axioms, m.Invariants = lists.Map(o.Axioms, r.property), lists.Map(o.Invariants, r.property)
	m.Initial, m.Operations = r.operation(o.Initial), lists.Map(o.Operations, r.operation)
	m.Obligations = lists.Map(o.Obligations, r.obligation)
	return m, r.lowerer.Err()
}

// inferTypes types the machine's variables by checking one goal that calls every part.
func (r *reader) inferTypes() error {
	goal, proofs := slog.Call("&", slog.Call("true")), lists.Map(r.Theorems, r.Proof)
	for _, part := range slices.Concat(r.Axioms, r.Invariants, []*Part{r.Initial}, r.Operations, r.Obligations, r.Theorems, proofs) {
		call := *part.Head
		call.Args = lists.Map(part.Head.Args, func(arg *slog.Term) *slog.Term {
			return &slog.Term{Kind: slog.Variable, Name: r.typedAs(part, arg.Name), Pos: arg.Pos}
		})
		goal.Args = append(goal.Args, &call)
	}
	clause, report := r.Program.Goal(goal)
	r.types = clause.Instantiate(nil)
	return report.Errors.Err()
}

// typedAs names the variable of that goal which has the type of a head's variable.
func (r *reader) typedAs(part *Part, name string) string {
	switch r.roles[name] {
	case localRole:
		return name + " of " + part.Name
	case nextRole:
		return strings.TrimSuffix(name, "_")
	}
	return name
}

func (r *reader) readState() {
	for _, v := range r.Parameters {
		r.values[v.Name] = r.variable(v.Name, r.types.Variable(v.Name), r.global)
		r.machine.Parameters = append(r.machine.Parameters, r.values[v.Name])
	}
	for _, v := range r.Variables {
		r.values[v.Name] = r.placeholderValue(v)
		if r.values[v.Name] == nil {
			r.values[v.Name] = r.variable(v.Name, r.types.Variable(v.Name), r.global)
			r.machine.Variables = append(r.machine.Variables, r.values[v.Name])
		}
	}
}

func (r *reader) variable(name string, t *core.Type, notes glossary) *core.Term {
	v := core.NewVar(notes.label(name), t)
	if shape := notes.shapes[name]; shape != nil {
		r.machine.Vocabulary.Shapes[v] = shape
	}
	return v
}

// placeholderValue gives the one value of the variable that stands in for a machine without any, and else nil.
// Users then never see that variable.
func (r *reader) placeholderValue(v *slog.Term) *core.Term {
	assigns := func(operation *Part) bool { return len(r.Changed(operation)) > 0 }
	if findNote(r.notes, "stateless") == nil || len(r.Variables) > 1 || !r.Initial.takes(v) ||
		slices.ContainsFunc(r.Operations, assigns) {
		return nil
	}
	for _, c := range r.Initial.Body.Operands("&") {
		if c.Is("=", 2) && sameVariable(c.Args[0], v) && c.Args[1].Kind == slog.Integer && c.Args[1].Name == "0" {
			return core.Int(0)
		}
	}
	return nil
}

func (r *reader) readSettings() {
	m := r.machine
	base := filepath.Base(r.file.Name)
	m.Name, m.MinInt, m.MaxInt = strings.TrimSuffix(base, filepath.Ext(base)), math.MinInt32, math.MaxInt32
	carriers, scopes := map[string]*core.Term{}, map[string]int{}
	for _, note := range r.notes {
		switch {
		case note.Is("machine", 2):
			m.Name = note.Args[0].Name
		case note.Is("integers", 2):
			m.MinInt, m.MaxInt = integerArg(note, 0), integerArg(note, 1)
		case note.Is("default_scope", 1):
			m.DefaultScope = int(max(integerArg(note, 0), 0))
		case note.Is("scope", 2):
			scopes[note.Args[0].Name] = int(max(integerArg(note, 1), 0))
		case note.Is("carrier", 2) && r.roles[note.Args[1].Name] == parameterRole:
			carriers[note.Args[0].Name] = r.values[note.Args[1].Name]
		case note.Is("deferred", 2):
			m.Vocabulary.Sets[note.Args[0].Name] = note.Args[1].Name
			m.Sets = append(m.Sets, DeferredSet{Name: note.Args[1].Name, Type: core.BasicType(note.Args[0].Name)})
		}
	}
	if r.byHand() {
		r.addUndeclaredSets()
	}
	for i, set := range m.Sets {
		m.Sets[i].Scope = scopes[set.Type.Name]
		if carrier := carriers[set.Type.Name]; carrier != nil && carrier.Type.Equal(core.SetType(set.Type)) {
			m.Sets[i].Carrier = carrier
		}
	}
}

// addUndeclaredSets takes each basic type in the heads of a forgram written by hand for a deferred set.
func (r *reader) addUndeclaredSets() {
	for _, part := range slices.Concat(r.Axioms, []*Part{r.Initial}, r.Operations) {
		for _, arg := range part.Head.Args {
			r.machine.addSetsIn(r.types.Variable(r.typedAs(part, arg.Name)))
		}
	}
}

func (m *Machine) addSetsIn(t *core.Type) {
	isListed := func(set DeferredSet) bool { return set.Type.Equal(t) }
	if t.Kind == core.BasicKind && !t.Equal(core.StringType) && !slices.ContainsFunc(m.Sets, isListed) {
		m.Sets = append(m.Sets, DeferredSet{Name: t.Name, Type: t})
	}
	for _, part := range t.Inner() {
		m.addSetsIn(part)
	}
}

// A binding is the arguments with which a part is lowered.
type binding struct {
	part *Part
	args []*core.Term
	// own has the variables that belong to this head alone: next values, inputs and outputs.
	own map[string]*core.Term
}

func (r *reader) bind(part *Part) binding {
	b := binding{part: part, own: map[string]*core.Term{}}
	notes := r.glossaryOf(part.notes)
	for _, arg := range part.Head.Args {
		value := cmp.Or(r.values[arg.Name], b.own[arg.Name])
		if part.Derived && part.Place == InInitial && r.roles[arg.Name] == stateRole {
			// There is no state yet, only values on the way to one.
			value = b.own[arg.Name]
		}
		if value == nil {
			value = r.ownVariable(part, arg.Name, notes)
			b.own[arg.Name] = value
		}
		b.args = append(b.args, value)
	}
	return b
}

func (r *reader) ownVariable(part *Part, name string, notes glossary) *core.Term {
	if r.roles[name] != nextRole {
		return r.variable(name, r.types.Variable(r.typedAs(part, name)), notes)
	}
	state := strings.TrimSuffix(name, "_")
	next := r.variable(state, r.types.Variable(state), r.global)
	next.Name = r.notation.Next(next.Name)
	return next
}

func (r *reader) open(b binding) *lower.Frame { return r.lowerer.Open(b.part.Clause, b.args) }
