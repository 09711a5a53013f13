package machine

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/notation"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// An Outline is the state machine as the forgram's declarations give it, before any clause is given a meaning.
type Outline struct {
	Program               *typing.Program
	Parameters, Variables []*slog.Term
	Axioms, Invariants    []*Part
	Initial               *Part
	Operations            []*Part
	Theorems, Obligations []*Part
	// Derived are rules that the forgram does not have. They say when a division is undefined.
	Derived []*slog.Item

	file    *source.File
	forgram *slog.Program
	// generated is set when the translator wrote the forgram.
	generated bool
	// byHand reports whether the text is known to be the user's, in whole or in part.
	byHand   func() bool
	notation notation.Notation
	// sourceFile is the B machine's file, beside the forgram.
	sourceFile string
	// notes are those that hold for the whole forgram, and global indexes them.
	notes  []*slog.Term
	global glossary
	roles  map[string]role
	errors source.Errors
}

// A Part is a clause that the machine is made of.
type Part struct {
	// Name is that of the clause, and Label the one to show: for an operation of a machine, its name in B.
	Name, Label string
	*typing.Clause
	Origin Origin
	// Placeholder marks a clause that is only there for {log}, and still says nothing.
	Placeholder bool
	// Derived marks an obligation whose clause is among those that the Outline has derived.
	Derived bool
	// Kind, Place, Given and Operation are an obligation's.
	Kind      string
	Place     Place
	Given     []*Part
	Operation *Part

	notes []*slog.Term
}

// A role is what a name in a head stands for.
type role uint8

const (
	localRole role = iota
	parameterRole
	stateRole
	nextRole
)

// declaresMachine reports whether the program has any declaration of a state machine.
func declaresMachine(program *slog.Program) bool {
	return slices.ContainsFunc(program.Items, func(item *slog.Item) bool {
		return typing.DeclaresPart(item.Term) || item.Term.Is("variables", 1)
	})
}

// outlineOf finds the parts of the state machine, in whatever order they are declared. The error is a source.Errors.
func outlineOf(file *source.File, program *slog.Program, typed *typing.Program) (*Outline, error) {
	if !declaresMachine(program) {
		return nil, source.Errors{source.Errorf(source.Pos{File: file}, source.Scope,
			"this forgram declares no state machine: it needs variables([..]), initial(..) and operation(..)")}
	}
	o := &Outline{Program: typed, file: file, forgram: program, roles: map[string]role{}}
	o.readGlobalNotes(program)
	o.readVariables(program)
	byName := map[string][]*typing.Clause{}
	for _, predicate := range typed.Predicates() {
		byName[predicate.Name] = append(byName[predicate.Name], predicate.Clauses...)
	}
	declared := map[string]*Part{}
	for _, item := range program.Items {
		if typing.DeclaresPart(item.Term) {
			o.declare(item, byName, declared)
		}
	}
	for _, predicate := range typed.Predicates() {
		for _, clause := range predicate.Clauses {
			if note := findNote(clause.Item.Notes, "obligation"); note != nil {
				o.readObligation(clause, note, declared)
			}
		}
	}
	if o.Initial == nil && len(o.errors) == 0 {
		o.fail(&slog.Term{Pos: source.Pos{File: file}},
			"the state machine has no initial state: declare its clause with initial(..)")
	}
	if len(o.errors) == 0 {
		o.deriveObligations()
	}
	return o, o.errors.Err()
}

func (o *Outline) fail(at *slog.Term, format string, args ...any) {
	o.errors = append(o.errors, at.Errorf(source.Scope, format, args...))
}

func (o *Outline) readVariables(program *slog.Program) {
	for _, item := range program.Items {
		switch t := item.Term; {
		case t.Is("parameters", 1):
			o.Parameters = append(o.Parameters, o.claim(t, parameterRole)...)
		case t.Is("variables", 1):
			o.Variables = append(o.Variables, o.claim(t, stateRole)...)
		}
	}
}

// claim gives a role to each variable that a declaration lists.
func (o *Outline) claim(declaration *slog.Term, r role) []*slog.Term {
	list := declaration.Args[0]
	if list.Kind != slog.List || list.Rest != nil {
		o.fail(list, "%s needs a list, as in %[1]s([A,B])", declaration.Name)
		return nil
	}
	for _, v := range list.Args {
		switch {
		case v.Kind != slog.Variable:
			o.fail(v, "%s is not a variable: those begin with a capital letter", v)
		case strings.HasSuffix(v.Name, "_"):
			o.fail(v, "%s cannot be declared: a final _ marks the value after an operation", v)
		case o.roles[v.Name] != localRole:
			o.fail(v, "%s is declared twice", v)
		case r == stateRole:
			o.roles[v.Name], o.roles[v.Name+"_"] = r, nextRole
		default:
			o.roles[v.Name] = r
		}
	}
	return list.Args
}

func (o *Outline) declare(item *slog.Item, byName map[string][]*typing.Clause, declared map[string]*Part) {
	const stateArguments = "parameters and state variables"
	kind, name := item.Term.Name, item.Term.Args[0]
	clause := o.clauseOf(name, byName[name.Name])
	if clause == nil {
		return
	}
	if declared[name.Name] != nil {
		o.fail(name, "%s is declared twice", name)
		return
	}
	part := o.newPart(clause, item.Notes)
	declared[name.Name] = part
	switch kind {
	case "axiom":
		o.Axioms = append(o.Axioms, o.taking(part, parameterRole, "an axiom takes only parameters"))
	case "invariant":
		o.Invariants = append(o.Invariants, o.taking(part, stateRole, "an invariant takes only "+stateArguments))
	case "initial":
		if o.Initial != nil {
			o.fail(name, "the initial clause is already %s", o.Initial.Name)
		}
		o.Initial = o.taking(part, stateRole, "the initial clause takes only "+stateArguments)
	case "operation":
		o.Operations = append(o.Operations, o.withVariableHead(part))
	case "theorem":
		o.Theorems = append(o.Theorems, o.withVariableHead(part))
	default:
		panic("machine: unknown part " + kind)
	}
}

// clauseOf finds the one clause that a declaration names. Among several arities it is the next in the text.
func (o *Outline) clauseOf(name *slog.Term, clauses []*typing.Clause) *typing.Clause {
	switch {
	case name.Kind != slog.Atom:
		o.fail(name, "%s is not the name of a clause", name)
		return nil
	case len(clauses) == 0:
		o.fail(name, "%s is declared, but has no clause", name)
		return nil
	}
	chosen, declaredAt := clauses[0], name.Pos.Offset
	for _, c := range clauses {
		at, best := c.Head.Pos.Offset, chosen.Head.Pos.Offset
		if at > declaredAt && (at < best || best < declaredAt) {
			chosen = c
		}
	}
	if all := o.Program.Lookup(name.Name, len(chosen.Head.Args)).Clauses; len(all) > 1 {
		o.fail(all[1].Head, "%s is part of the state machine, so it has one clause only: join the bodies with or", name)
	}
	return chosen
}

func (o *Outline) newPart(clause *typing.Clause, declarationNotes []*slog.Term) *Part {
	name, notes := clause.Head.Name, slices.Concat(declarationNotes, clause.Item.Notes)
	origin, noted := o.origin(findNote(notes, "from"))
	if !noted {
		origin = OriginIn(clause.Head)
	}
	return &Part{
		Name: name, Label: o.global.label(name), Clause: clause, Origin: origin,
		Placeholder: findNote(notes, "placeholder") != nil && o.saysNothing(clause), notes: notes,
	}
}

// saysNothing reports whether a clause has the text of a placeholder, as idle(N) :- N = N has.
func (o *Outline) saysNothing(clause *typing.Clause) bool {
	isState := func(v *slog.Term) bool { return o.roles[v.Name] == stateRole }
	isTrivial := func(t *slog.Term) bool { return t.Is("true", 0) || t.Is("=", 2) && sameVariable(t.Args[0], t.Args[1]) }
	return lists.All(clause.Head.Args, isState) && lists.All(clause.Body.Operands("&"), isTrivial)
}

func (o *Outline) withVariableHead(part *Part) *Part {
	for _, arg := range part.Head.Args {
		if !arg.IsNamedVariable() {
			o.fail(arg, "the head of %s must hold named variables only: they are matched to the declarations by name",
				part.Name)
		}
	}
	return part
}

// taking checks that a head holds only parameters and names of one more role.
func (o *Outline) taking(part *Part, allowed role, rule string) *Part {
	for _, arg := range o.withVariableHead(part).Head.Args {
		if r := o.roles[arg.Name]; arg.IsNamedVariable() && r != parameterRole && r != allowed {
			o.fail(arg, "%s cannot be an argument of %s: %s", arg, part.Name, rule)
		}
	}
	return part
}

// Changed lists the state variables whose next value is in the head of an operation.
func (o *Outline) Changed(operation *Part) []string {
	return lists.Map(o.named(operation, nextRole), func(name string) string { return strings.TrimSuffix(name, "_") })
}

// IsStep reports whether a call is one of an operation on the machine's own variables, with any inputs and outputs.
func (o *Outline) IsStep(call *slog.Term, operation *Part) bool {
	fits := func(arg, param *slog.Term) bool {
		return sameVariable(arg, param) || arg.Kind == slog.Variable && o.roles[arg.Name] == localRole && o.roles[param.Name] == localRole
	}
	return call.Name == operation.Name && slices.EqualFunc(call.Args, operation.Head.Args, fits)
}

// named lists the head's variables of one role, without repeats.
func (o *Outline) named(part *Part, r role) []string {
	var names []string
	seen := map[string]bool{}
	for _, arg := range part.Head.Args {
		if o.roles[arg.Name] == r && !seen[arg.Name] {
			names, seen[arg.Name] = append(names, arg.Name), true
		}
	}
	return names
}

// Proof is the proof_ clause of a theorem, or the theorem itself when it has none.
func (o *Outline) Proof(theorem *Part) *Part {
	name, isPattern := "proof_"+theorem.Name, func(arg *slog.Term) bool { return arg.Kind != slog.Variable }
	for _, p := range o.Program.Predicates() {
		if p.Name == name && len(p.Clauses) == 1 && !slices.ContainsFunc(p.Clauses[0].Head.Args, isPattern) {
			return o.Auxiliary(p.Clauses[0])
		}
	}
	return theorem
}

// Auxiliary makes a Part of a clause that the machine does not declare.
func (o *Outline) Auxiliary(clause *typing.Clause) *Part { return o.newPart(clause, nil) }
