package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// An entity is what a name stands for: a symbol, or else the value of a given set or of a LET in a formula.
type entity struct {
	symbol *model.Symbol
	value  *model.Expr
	size   int // of value, in nodes
	what   string
	at     model.Span
	owner  *instance
	// typedIn is the clause or operation that should give the symbol its type.
	typedIn   *region
	mentioned bool // in typedIn
	blamed    bool // for its declaration, so that nothing more is said of it
}

// What an entity is, as messages put it.
const (
	aSet       = "set"
	anElement  = "set element"
	aParameter = "parameter"
	aConstant  = "constant"
	aVariable  = "variable"
	anInput    = "input"
	anOutput   = "output"
	aBoundName = "bound variable"
	aLocal     = "local variable"
)

func (c *checker) newSymbol(name *bparse.Node, prefix string, role model.Role, what string) *entity {
	symbol := &model.Symbol{Name: prefix + name.Text, Role: role, Type: c.fresh(span(name)), Span: span(name)}
	e := &entity{symbol: symbol, what: what, at: span(name), owner: c.instance, typedIn: c.region}
	c.declared = append(c.declared, declaration{name.Text, e})
	return e
}

func setEntity(set *model.GivenSet) *entity {
	return &entity{value: &model.Expr{Op: model.Universe, Type: pow(model.GivenType(set))}, what: aSet, at: set.Span}
}

// A declaration is an entity under one of its names.
type declaration struct {
	name string
	*entity
}

// declare makes a name visible in the whole machine. A clash is blamed on that span.
func (c *checker) declare(name string, e *entity, at model.Span) {
	earlier := c.instance.names[name]
	if earlier == nil || earlier == e {
		c.instance.names[name] = e
		return
	}
	earlier.blamed, e.blamed = true, true
	if earlier.at.Pos.File == at.Pos.File && (e.at.Pos.File != at.Pos.File || earlier.at.Pos.Offset > e.at.Pos.Offset) {
		earlier, e, at = e, earlier, earlier.at
		c.instance.names[name] = e
	}
	if at.Pos == e.at.Pos {
		c.errorf(at, source.Scope, "%s is already declared as %s %s", name, article(earlier.what), placeOf(earlier.at, at))
	} else {
		c.errorf(at, source.Scope, "%s is declared both %s and %s", name, placeOf(earlier.at, at), placeOf(e.at, at))
	}
}

func article(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

// placeOf words a position for a message that stands at from.
func placeOf(at, from model.Span) string {
	if at.Pos.File == from.Pos.File {
		return fmt.Sprintf("on line %d", at.Pos.Line())
	}
	return fmt.Sprintf("at %s:%d", at.Pos.File.Name, at.Pos.Line())
}

// hide lets a name stand for e, until the function that it returns is called.
func (c *checker) hide(name string, e *entity) (restore func()) {
	names := c.instance.names
	outer := names[name]
	names[name] = e
	return func() {
		names[name] = outer
		if outer == nil {
			delete(names, name)
		}
	}
}

// within declares names for the time that body runs.
func (c *checker) within(names []*bparse.Node, role model.Role, what string, body func()) []*model.Symbol {
	c.requireDistinct(names)
	symbols := make([]*model.Symbol, len(names))
	for i, name := range names {
		e := c.newSymbol(name, "", role, what)
		symbols[i] = e.symbol
		defer c.hide(name.Text, e)()
	}
	body()
	return symbols
}

func (c *checker) requireDistinct(names []*bparse.Node) {
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if seen[name.Text] {
			c.errorf(span(name), source.Scope, "%s is declared twice", name.Text)
		}
		seen[name.Text] = true
	}
}

// settledLater are the operators whose nodes may change once types are known, and so must not be copied.
var settledLater = []model.Op{model.Subtract, model.Multiply, model.Closure, model.Iterate}

// name checks a Name or a Before.
func (c *checker) name(node *bparse.Node) *model.Expr {
	e := c.instance.names[node.Text]
	switch {
	case e == nil:
		c.reportUnknown(node)
		return c.invalid(node)
	case node.Kind == bparse.Before:
		return c.before(node)
	case e.symbol == nil:
		c.grow(e.size, span(node))
		if slices.Contains(settledLater, e.value.Op) {
			return e.value
		}
		value := *e.value
		value.Span = span(node)
		return &value
	case e.symbol.Role == model.Variable:
		c.requireVisible(node, e)
	}
	e.mentioned = e.mentioned || e.typedIn == c.region
	return &model.Expr{Op: model.Name, Symbol: e.symbol, Type: e.symbol.Type, Span: span(node)}
}

func (c *checker) before(node *bparse.Node) *model.Expr {
	var symbol *model.Symbol
	if c.region.before != nil {
		symbol = c.region.before(node.Text)
	}
	if symbol == nil {
		c.errorf(span(node), source.Scope, "%[1]s$0 only stands in the predicate of %[1]s :(...) and in a loop invariant", node.Text)
		return c.invalid(node)
	}
	return &model.Expr{Op: model.Before, Symbol: symbol, Type: symbol.Type, Span: span(node)}
}

func (c *checker) requireVisible(node *bparse.Node, variable *entity) {
	switch clause := c.region.clause; clause {
	case "CONSTRAINTS", "PROPERTIES", "INCLUDES", "EXTENDS":
		c.errorf(span(node), source.Scope, "%s cannot mention the variable %s, whose value changes", clause, node.Text)
	case "INVARIANT":
		if c.instance.seen[variable] {
			c.errorf(span(node), source.Scope,
				"the invariant cannot mention %s, since %s may change it: that needs USES or INCLUDES, not SEES", node.Text, variable.owner.syntax.Name.Text)
		}
	}
}

func (c *checker) reportUnknown(node *bparse.Node) {
	name := node.Text
	if c.region.unknown[name] {
		return
	}
	if c.region.unknown == nil {
		c.region.unknown = map[string]bool{}
	}
	c.region.unknown[name] = true
	if c.instance.callable[name] != nil || c.instance.hasOperation(name) {
		c.errorf(span(node), source.Scope, "%s is an operation, not a variable or a value", name)
		return
	}
	for _, other := range c.finished {
		if e := other.names[name]; e != nil && e.at.Pos.File == other.syntax.Name.Pos.File && other.prefix == "" {
			c.errorf(span(node), source.Scope, "%s is %s of the machine %s, and is not visible here",
				name, article(e.what), other.syntax.Name.Text)
			return
		}
	}
	if feature := unsupportedFeature(name); feature != "" {
		c.errorf(span(node), source.Unsupported, "%s is not declared, and %s are not supported", name, feature)
		return
	}
	candidates := append(slices.Sorted(maps.Keys(c.instance.names)), builtInWords()...)
	c.errorf(span(node), source.Scope, "%s is not declared%s", name, suggestion(name, candidates))
}

// unsupportedFeature tells what a name belongs to that other tools have built in.
func unsupportedFeature(name string) string {
	switch name {
	case "REAL", "FLOAT", "real", "ceiling":
		return "real numbers"
	case "tree", "btree":
		return "trees"
	case "CHOOSE", "MU", "SORT", "SQUASH", "TO_STRING", "FORMAT_TO_STRING", "INT_TO_STRING",
		"STRING_TO_INT", "STRING_APPEND", "STRING_LENGTH", "STRING_SPLIT":
		return "ProB's external functions"
	}
	return ""
}

func builtInWords() []string {
	words := []string{"rec", "struct", "bool", "not", "SIGMA"}
	for _, word := range slices.Sorted(maps.Keys(signatures())) {
		if first := word[0] | ' '; 'a' <= first && first <= 'z' && !strings.ContainsAny(word, "([") {
			words = append(words, word)
		}
	}
	return words
}

func suggestion(name string, candidates []string) string {
	nearest := source.Nearest(name, candidates)
	isRenamed := func(other string) bool { return strings.HasSuffix(other, "."+name) }
	if renamed := slices.IndexFunc(candidates, isRenamed); renamed >= 0 {
		nearest = candidates[renamed]
	}
	if word := builtInSynonyms[strings.ToLower(name)]; word != "" && slices.Contains(candidates, word) {
		nearest = cmp.Or(nearest, word)
	}
	return source.DidYouMean(nearest)
}

var builtInSynonyms = map[string]string{
	"boolean": "BOOL", "length": "size", "len": "size", "head": "first", "reverse": "rev", "sum": "SIGMA",
	"domain": "dom", "range": "ran", "cardinality": "card",
}

// namesOf gives the names that a formula about a checked machine may use.
func namesOf(machine *model.Machine, extra []*model.Symbol) map[string]*entity {
	names := map[string]*entity{}
	add := func(symbols []*model.Symbol) {
		for _, symbol := range symbols {
			names[symbol.Name] = &entity{symbol: symbol}
		}
	}
	add(extra)
	for _, set := range machine.Sets {
		names[set.Name] = setEntity(set)
		add(set.Elements)
	}
	add(machine.Constants)
	add(machine.Variables)
	return names
}
