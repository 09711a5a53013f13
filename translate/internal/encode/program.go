// Package encode writes the forgram of a checked machine. It runs the other
// passes, and turns what they give into clauses.
package encode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
	"github.com/forgram/forgram/translate/internal/normalise"
)

// Options adjust the forgram.
type Options struct {
	MinInt, MaxInt int64
	SplitInvariant bool
}

// A program is a forgram being written.
type program struct {
	Options
	machine    *model.Machine
	budget     *model.Budget
	normaliser *normalise.Normaliser
	refusals   source.Errors

	// carriers gives the parameter that holds a whole deferred set, for those that have one.
	carriers map[*model.GivenSet]*model.Symbol

	parameters, variables []*model.Symbol
	globals               map[*model.Symbol]*slog.Term
	// rank is the place of a parameter or a variable in its declaration.
	rank map[*model.Symbol]int

	variableScope, atomScope, predicateScope *naming.Scope
	constructors                             map[*model.Symbol]*slog.Term
	typeNames                                map[*model.GivenSet]*slog.Term
	spellings                                map[spellingKey]*slog.Term
	synonyms                                 map[*slog.Term]*slog.Term
	boolType                                 *slog.Term
	truths                                   []*slog.Term

	// helperNames gives the name of each helper clause by its text.
	helperNames map[string]string
	listings    map[*model.GivenSet]string
	recursions  map[*model.Rule]*recursion
	// axiomCall is the conjunct with which a clause assumes the axioms, or nil.
	axiomCall *slog.Term

	types []*slog.Item
	// pending holds the helpers of the clause being written, which must come before it.
	pending []*slog.Item
	// paragraphs are the clauses written so far. They are kept as text, which is far smaller than their trees.
	paragraphs []string
}

// Machine gives the forgram of m. The error lists the constructs that have no encoding.
func Machine(budget *model.Budget, m *model.Machine, options Options) (string, error) {
	p := write(budget, m, options)
	return p.text(append(p.declarations(), p.types...))
}

// text lays out the items, and then the clauses.
func (p *program) text(items []*slog.Item) (string, error) {
	if err := p.err(); err != nil {
		return "", err
	}
	return strings.Join(slices.Insert(p.paragraphs, 0, layOut(items)), "\n"), nil
}

func layOut(items []*slog.Item) string { return (&slog.Program{Items: items}).String() }

// write first takes each deferred set for a mere type, and starts again if one turns out to be used as a value.
func write(budget *model.Budget, m *model.Machine, options Options) *program {
	sections := outline(budget, m)
	carriers := map[*model.GivenSet]bool{}
	for {
		p := newProgram(budget, m, options, carriers)
		p.writeSections(sections)
		if !p.normaliser.LacksCarriers() {
			return p
		}
		carriers = p.normaliser.Carriers()
	}
}

func newProgram(budget *model.Budget, m *model.Machine, options Options, carriers map[*model.GivenSet]bool) *program {
	p := &program{
		Options: options, machine: m, budget: budget,
		normaliser:     normalise.New(budget, m, options.MinInt, options.MaxInt, carriers),
		carriers:       map[*model.GivenSet]*model.Symbol{},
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
		variables:      m.Variables,
	}
	// A name note does not say whether its atom is an operation or a constructor, so the two stay apart.
	p.atomScope = naming.NewScope(func(name string) bool { return naming.IsReservedAtom(name) || p.predicateScope.Has(name) })
	for _, set := range m.Sets {
		if carriers[set] {
			p.parameters = append(p.parameters, p.carrier(set))
		}
	}
	for _, constant := range m.Constants {
		if !p.normaliser.IsInlined(constant) {
			p.parameters = append(p.parameters, constant)
		}
	}
	if len(p.variables) == 0 {
		p.variables = []*model.Symbol{model.Fresh("dummy", model.IntegerType)}
	}
	return p
}

// carrier gives the symbol that holds a whole deferred set.
func (p *program) carrier(set *model.GivenSet) *model.Symbol {
	if p.carriers[set] == nil {
		p.carriers[set] = &model.Symbol{Name: set.Name, Role: model.Constant, Type: model.SetType(model.GivenType(set)), Pos: set.Pos}
	}
	return p.carriers[set]
}

// nameGlobals names the parameters, the state variables and their types.
func (p *program) nameGlobals() {
	symbols := slices.Concat(p.variables, p.parameters)
	bases := make([]string, len(symbols))
	for i, symbol := range symbols {
		bases[i] = naming.Variable(symbol.Name)
	}
	for i, name := range p.variableScope.TakeAll(bases) {
		p.globals[symbols[i]] = slog.Var(name)
		p.addSynonym(symbols[i])
	}
	for i, symbol := range slices.Concat(p.parameters, p.variables) {
		p.rank[symbol] = i
	}
}

// normal rewrites a predicate of the machine. Once a carrier is missing this forgram
// will be thrown away, so nothing is left to encode.
func (p *program) normal(predicate *model.Expr, polarity normalise.Polarity) *model.Expr {
	result := p.rewritten(predicate, polarity)
	if p.normaliser.LacksCarriers() {
		return model.Truth
	}
	return result
}

// rewritten records a predicate that is refused, and gives true for it.
func (p *program) rewritten(predicate *model.Expr, polarity normalise.Polarity) *model.Expr {
	result := p.normaliser.Rewrite(predicate, polarity)
	if result.Op != model.Refused {
		return result
	}
	pos := cmp.Or(result.Span.Pos, p.budget.At)
	if !slices.ContainsFunc(p.refusals, func(e *source.Error) bool { return e.Pos == pos }) && len(p.refusals) < maxRefusals {
		p.refusals = append(p.refusals, source.Errorf(pos, source.Unsupported, "%s", result.Text))
	}
	return model.Truth
}

const maxRefusals = 100

func (p *program) outermost(predicate *model.Expr) *model.Expr {
	return p.normal(predicate, normalise.Outermost)
}

func (p *program) err() error {
	slices.SortStableFunc(p.refusals, func(a, b *source.Error) int {
		return cmp.Or(cmp.Compare(a.Pos.File.Name, b.Pos.File.Name), cmp.Compare(a.Pos.Offset, b.Pos.Offset))
	})
	return p.refusals.Err()
}

// declarations gives the items that list the parameters and the variables, under the notes about the whole forgram.
func (p *program) declarations() []*slog.Item {
	var items []*slog.Item
	declare := func(kind string, symbols []*model.Symbol, isPlaceholder bool) {
		item := &slog.Item{Term: slog.Call(kind, slog.ListOf())}
		for _, symbol := range symbols {
			item.Term.Args[0].Args = append(item.Term.Args[0].Args, p.globals[symbol])
			item.Notes = append(item.Notes, variableNotes(p.globals[symbol], symbol)...)
		}
		item.Notes = append(item.Notes, placeholder(isPlaceholder)...)
		items = append(items, item)
	}
	if len(p.parameters) > 0 {
		declare("parameters", p.parameters, false)
	}
	declare("variables", p.variables, len(p.machine.Variables) == 0)
	items[0].Notes = append(p.header(), items[0].Notes...)
	return items
}
