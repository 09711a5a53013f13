// Package encode is the last pass: it writes a normalised machine as a forgram.
//
// It chooses names, {log}'s syntax for each operator, the temporaries and helper clauses which that syntax needs,
// and the notes. It also writes a placeholder where {log} insists on something that the machine lacks.
// It decides nothing about meaning: it writes each conjunct that remains, each relation and each obligation.
package encode

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// Options adjust the layout of the forgram.
type Options struct {
	// SplitInvariant makes each conjunct of the invariant a clause of its own.
	SplitInvariant bool
}

// An encoder holds a forgram being written.
type encoder struct {
	Options
	machine *model.Normal
	budget  *model.Budget

	// parameters and variables are those of the machine, or placeholders, and globals gives their {log} variables.
	parameters, variables []*model.Symbol
	globals               map[*model.Symbol]*slog.Term
	// rank is the place of a parameter or a variable in its declaration.
	rank map[*model.Symbol]int

	variableScope, atomScope, predicateScope *naming.Scope

	constructors map[*model.Symbol]*slog.Term
	typeNames    map[*model.GivenSet]*slog.Term
	// spellings hash-cons the types, so that equal ones are one term, and synonyms name some of those terms.
	spellings map[spellingKey]*slog.Term
	synonyms  map[*slog.Term]*slog.Term
	// boolType and truths are nil until BOOL is first used.
	boolType *slog.Term
	truths   []*slog.Term

	// helperNames gives the name of each helper clause by its text.
	helperNames map[string]string
	// listings gives the name of the helper that lists a long enumerated set.
	listings   map[*model.GivenSet]string
	recursions map[*model.Rule]*recursion
	// axiomCalls are the conjuncts with which a clause assumes the axioms written so far.
	axiomCalls []*slog.Term

	// types are the def_type items.
	types []*slog.Item
	// pending holds the helpers of the clause being written, which must come before it.
	pending []*slog.Item
	// paragraphs are the clauses written so far. They are kept as text, which is far smaller than their trees.
	paragraphs []string
}

// Machine gives the forgram of m.
func Machine(budget *model.Budget, m *model.Normal, options Options) string {
	enc := write(budget, m, options)
	return enc.text(append(enc.declarations(), enc.types...))
}

// Formulas gives the items to add to the forgram of m so that it has a rule for each of its further formulas.
// The head of such a rule ends with the value. Notes name its other variables, but for the machine's own.
func Formulas(budget *model.Budget, m *model.Normal, options Options) string {
	// The machine's own clauses take their names and their helpers first.
	enc := write(budget, m, options)
	knownTypes := len(enc.types)
	enc.paragraphs = nil
	for _, s := range m.Formulas {
		enc.writeFormula(s)
	}
	return enc.text(enc.types[knownTypes:])
}

// text lays out the items, and then the clauses.
func (enc *encoder) text(items []*slog.Item) string {
	return strings.Join(slices.Insert(enc.paragraphs, 0, layOut(items)), "\n")
}

func layOut(items []*slog.Item) string { return (&slog.Program{Items: items}).String() }

func write(budget *model.Budget, m *model.Normal, options Options) *encoder {
	enc := &encoder{
		Options: options, machine: m, budget: budget, parameters: m.Parameters, variables: m.Variables,
		globals:        map[*model.Symbol]*slog.Term{},
		rank:           map[*model.Symbol]int{},
		variableScope:  naming.NewScope(nil),
		predicateScope: naming.NewScope(naming.IsReservedPredicate),
		constructors:   map[*model.Symbol]*slog.Term{},
		typeNames:      map[*model.GivenSet]*slog.Term{},
		spellings:      map[spellingKey]*slog.Term{},
		synonyms:       map[*slog.Term]*slog.Term{},
		helperNames:    map[string]string{},
		listings:       map[*model.GivenSet]string{},
		recursions:     map[*model.Rule]*recursion{},
	}
	// A name note does not say whether its atom is an operation or a constructor, so the two stay apart.
	enc.atomScope = naming.NewScope(func(name string) bool {
		return naming.IsReservedAtom(name) || enc.predicateScope.Has(name)
	})
	enc.writeSections()
	return enc
}

// nameGlobals names the parameters, the state variables and their types.
func (enc *encoder) nameGlobals() {
	symbols := slices.Concat(enc.variables, enc.parameters)
	bases := model.Map(symbols, func(symbol *model.Symbol) string { return naming.Variable(symbol.Name) })
	for i, name := range enc.variableScope.TakeAll(bases) {
		enc.globals[symbols[i]] = slog.Var(name)
		enc.addSynonym(symbols[i])
	}
	for i, symbol := range slices.Concat(enc.parameters, enc.variables) {
		enc.rank[symbol] = i
	}
}

// declarations gives the items that list the parameters and the variables, under the notes about the whole forgram.
func (enc *encoder) declarations() []*slog.Item {
	var items []*slog.Item
	declare := func(kind string, symbols []*model.Symbol, isPlaceholder bool) {
		item := &slog.Item{Term: slog.Call(kind, slog.ListOf())}
		for _, symbol := range symbols {
			item.Term.Args[0].Args = append(item.Term.Args[0].Args, enc.globals[symbol])
			item.Notes = append(item.Notes, variableNotes(enc.globals[symbol], symbol)...)
		}
		item.Notes = append(item.Notes, placeholder(isPlaceholder)...)
		items = append(items, item)
	}
	if len(enc.parameters) > 0 {
		declare("parameters", enc.parameters, false)
	}
	declare("variables", enc.variables, len(enc.machine.Variables) == 0)
	items[0].Notes = append(enc.header(), items[0].Notes...)
	return items
}
