// Package smtlib writes a problem as an SMT-LIB 2.6 script.
//
// A set is an array of truth values, and each set operator is expanded member
// by member. Where that says less than the operator means, a comment in the
// script names the operator: sat may then be spurious. So may unsat, in the one case that finite.go describes.
// For example, "x in un(A,B)" becomes (or (select A x) (select B x)), and card(A) a function of
// which the script says only that it is positive, or 0 for the empty set.
//
// The meaning of each operator is written here anew, and shared with no other package, so that
// tests can hold the engine's own procedures against an outside solver.
package smtlib

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/decide"
	"github.com/forgram/forgram/engine/internal/lists"
)

// Approximation starts each comment that names something the script only approximates.
const Approximation = "; approximated: "

// Script asks whether p has a model. Its first line says what each answer means for the condition of that name, which
// is OK either if there is a model or if there is none.
func Script(name string, wantsModel bool, p decide.Problem) string {
	w := &writer{
		sorts: map[string]string{}, functions: map[string]string{}, predicates: map[*core.Predicate]string{},
		symbols: map[string]int{}, vars: map[*core.Term]expr{}, constants: map[[2]string]int{},
	}
	formulas := slices.Clone(p.Hypotheses)
	if p.Goal != nil {
		formulas = append(formulas, p.Goal)
	}
	if len(p.Cases) > 0 {
		formulas = append(formulas, core.Or(p.Cases...))
	}
	for _, v := range core.FreeVars(slices.Concat(p.Vars, formulas)...) {
		w.vars[v] = expr{text: w.symbol(v.Name)}
		w.declare("(declare-const %s %s)", w.vars[v].text, w.sort(v.Type))
	}
	var assertions strings.Builder
	for _, f := range formulas {
		fmt.Fprintf(&assertions, "(assert %s)\n", w.term(f))
	}
	meaning := "unsat means OK"
	switch {
	case slices.ContainsFunc(formulas, claimsOfInfiniteSets):
		w.approximate("finiteness: what is said of all finite sets is said of the infinite ones too")
		meaning = "sat proves nothing, and unsat proves nothing"
	case w.notes != nil && wantsModel:
		meaning = "unsat means ERROR, but sat proves nothing"
	case w.notes != nil:
		meaning += ", but sat proves nothing"
	case wantsModel:
		meaning = "sat means OK"
	}
	// The second line has room for a checksum.
	header := "; forgram condition " + strings.Join(strings.Fields(name), " ") + ": " + meaning + "\n; generator(forgram)\n"
	for _, note := range w.notes {
		header += Approximation + note + "\n"
	}
	return header + "(set-logic ALL)\n" + w.declarations.String() + assertions.String() + "(check-sat)\n"
}

type writer struct {
	declarations strings.Builder
	notes        []string
	// sorts and functions have the symbols declared so far, by type and by purpose.
	sorts, functions map[string]string
	predicates       map[*core.Predicate]string
	// symbols counts the uses of each stem.
	symbols map[string]int
	vars    map[*core.Term]expr
	// constants numbers the constants of basic types.
	constants map[[2]string]int
	// bound lists the variables of the quantifiers around the current term.
	bound []*core.Term
}

// An expr is a term of SMT-LIB. A tuple that was put together here keeps its parts.
type expr struct {
	text  string
	parts []expr
}

func (w *writer) declare(format string, args ...any) {
	fmt.Fprintf(&w.declarations, format+"\n", args...)
}

func (w *writer) approximate(note string) {
	if !slices.Contains(w.notes, note) {
		w.notes = append(w.notes, note)
	}
}

// notPlain matches any character but an ASCII letter, a digit and _.
var notPlain = regexp.MustCompile(`\W`)

// symbol makes a new symbol. The full stop and number keep it apart from those that solvers reserve.
func (w *writer) symbol(name string) string {
	stem := notPlain.ReplaceAllString(name, "_")
	if stem == "" || stem[0] <= '9' {
		stem = "_" + stem
	}
	w.symbols[stem]++
	return stem + "." + strconv.Itoa(w.symbols[stem])
}

func (w *writer) sort(t *core.Type) string {
	if t.Kind == core.IntKind {
		return "Int"
	}
	if t.Kind == core.SetKind {
		w.approximate("finiteness: an array may stand for an infinite set")
		return apply("Array", w.sort(t.Member()), "Bool")
	}
	key := t.String()
	if w.sorts[key] == "" {
		w.sorts[key] = w.declareSort(t)
	}
	return w.sorts[key]
}

func (w *writer) declareSort(t *core.Type) string {
	if t.Kind == core.BasicKind {
		name := w.symbol(t.Name)
		w.declare("(define-sort %s () Int)", name)
		return name
	}
	name, constructors := w.symbol("Tuple"), []core.Constructor{{Fields: t.Parts}}
	if t.Kind == core.EnumKind {
		name, constructors = w.symbol("Enum"), t.Constructors
	}
	var alternatives []string
	for i, constructor := range constructors {
		fields := []string{constructorOf(name, t, i)}
		for k, field := range constructor.Fields {
			fields = append(fields, apply(fields[0]+"."+strconv.Itoa(k), w.sort(field)))
		}
		alternatives = append(alternatives, "("+strings.Join(fields, " ")+")")
	}
	w.declare("(declare-datatypes ((%s 0)) ((%s)))", name, strings.Join(alternatives, " "))
	return name
}

func constructorOf(sort string, t *core.Type, index int) string {
	if t.Kind == core.TupleKind {
		return sort + ".of"
	}
	return sort + ".c" + strconv.Itoa(index)
}

func apply(function string, args ...string) string {
	if len(args) == 0 {
		return function
	}
	return "(" + function + " " + strings.Join(args, " ") + ")"
}

func connect(connective, neutral string, operands []string) string {
	switch len(operands) {
	case 0:
		return neutral
	case 1:
		return operands[0]
	}
	return apply(connective, operands...)
}

func and(operands ...string) string { return connect("and", "true", operands) }

func not(operand string) string { return apply("not", operand) }

func (w *writer) tuple(t *core.Type, parts ...expr) expr {
	texts := lists.Map(parts, func(e expr) string { return e.text })
	return expr{apply(constructorOf(w.sort(t), t, 0), texts...), parts}
}

func (w *writer) component(t *core.Type, tuple expr, index int) expr {
	if tuple.parts != nil {
		return tuple.parts[index]
	}
	return expr{text: apply(constructorOf(w.sort(t), t, 0)+"."+strconv.Itoa(index), tuple.text)}
}

// variable makes a bound variable for each leaf of a type, which solvers instantiate better than one for a tuple.
func (w *writer) variable(name string, t *core.Type, binders *[]string) expr {
	if t.Kind == core.TupleKind {
		return w.tuple(t, lists.Map(t.Parts, func(part *core.Type) expr { return w.variable(name, part, binders) })...)
	}
	v := expr{text: w.symbol(name)}
	*binders = append(*binders, apply(v.text, w.sort(t)))
	return v
}

func quantified(quantifier string, binders []string, body string) string {
	if len(binders) == 0 {
		return body
	}
	return apply(quantifier, "("+strings.Join(binders, " ")+")", body)
}

// over quantifies over one value of a type.
func (w *writer) over(quantifier string, t *core.Type, body func(expr) string) string {
	var binders []string
	x := w.variable("x", t, &binders)
	return quantified(quantifier, binders, body(x))
}

// bind quantifies over variables of the problem.
func (w *writer) bind(quantifier string, vars []*core.Term, body func() string) string {
	var binders []string
	outerBound, outer := w.bound, lists.Map(vars, func(v *core.Term) expr { return w.vars[v] })
	for _, v := range vars {
		w.vars[v] = w.variable(v.Name, v.Type, &binders)
	}
	w.bound = slices.Concat(outerBound, vars)
	text := quantified(quantifier, binders, body())
	for i, v := range vars {
		w.vars[v] = outer[i]
	}
	w.bound = outerBound
	return text
}
