package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A listing prints the output of a pass: a line for each name, conjunct, relation and obligation.
type listing struct {
	strings.Builder
	// declared are the symbols in scope, which keep their names in every formula.
	declared []*Symbol
	// called lists the rules that the formulas so far call.
	called []*Rule
}

func (l *listing) line(format string, args ...any) { fmt.Fprintf(l, format+"\n", args...) }

func (l *listing) declare(word string, symbols []*Symbol) {
	for _, s := range symbols {
		l.declared = append(l.declared, s)
		l.line("%s %s : %s", word, newNamer(l.declared...).name(s), s.Type)
	}
}

func (l *listing) formula(label string, e *Expr) {
	l.line("%s %s", label, newNamer(l.declared...).expr(e))
	e.Walk(func(part *Expr) bool {
		if part.Op == Holds && !slices.Contains(l.called, part.Rule) {
			l.called = append(l.called, part.Rule)
		}
		return true
	})
}

func (l *listing) conjuncts(prefix string, conjuncts []Conjunct) {
	for _, c := range conjuncts {
		l.formula(prefix+"["+cmp.Or(c.Owner, &Instance{Name: "added"}).Name+"]", c.Source)
		if c.IsRequired {
			l.line("    is required")
		}
		if c.IsTheorem {
			l.line("    becomes an obligation")
		} else if c.Remains != nil {
			l.formula("    remains", c.Remains)
		}
	}
}

func (m *Machine) String() string {
	l := &listing{}
	l.declare("constant", m.Constants)
	l.declare("variable", m.Variables)
	for _, group := range m.Axioms {
		if group.Included != nil {
			l.line("including %s", group.Included.Name)
		}
		l.conjuncts("axiom ", group.Conjuncts)
	}
	l.conjuncts("invariant ", m.Invariants)
	l.conjuncts("assertion ", m.Assertions)
	if initialisation := Initialisation(m.Instances); initialisation != nil {
		l.line("initialisation\n  %s", newNamer(l.declared...).subst(initialisation))
	}
	globals := l.declared
	for _, op := range m.Operations {
		l.declared = globals
		l.line("operation %s", op.Name)
		l.declare("  input", op.Inputs)
		l.declare("  output", op.Outputs)
		l.line("  %s", newNamer(l.declared...).subst(op.Body))
	}
	return l.String()
}

func (s *Spec) String() string {
	l := &listing{}
	l.declare("constant", s.Constants)
	return l.spec(s)
}

func (n *Normal) String() string {
	l := &listing{}
	l.declare("parameter", n.Parameters)
	for _, constant := range n.Constants {
		if definition := n.Definitions[constant]; definition != nil {
			l.formula("inlined "+constant.Name+" =", definition)
		}
	}
	return l.spec(&n.Spec)
}

func (l *listing) spec(spec *Spec) string {
	l.declare("variable", spec.Variables)
	globals := l.declared
	for _, s := range spec.Sections() {
		if s.IsAbsent && len(s.Conjuncts)+len(s.Obligations) == 0 {
			continue
		}
		l.line("%s", s.Name)
		l.conjuncts("  ", s.Conjuncts)
		l.declare("  input", s.Inputs)
		l.declare("  output", s.Outputs)
		l.declared = slices.AppendSeq(l.declared, maps.Values(s.Next)) // each is the second of its name, in any order
		if s.Relation != nil {
			l.formula("  relation", s.Relation)
		}
		for _, o := range s.Obligations {
			l.formula("  "+o.Kind+" fails if", o.Fault)
		}
		l.declared = globals
	}
	for i := 0; i < len(l.called); i++ { // a body may call further rules
		rule := l.called[i]
		l.declared = slices.Concat(globals, rule.Params)
		call := &Expr{Op: Holds, Rule: rule, Args: Refs(rule.Params)}
		l.formula(newNamer(globals...).expr(call)+" holds if", spec.Rules[rule])
	}
	return l.String()
}
