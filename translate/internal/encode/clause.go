package encode

import (
	"slices"
	"strconv"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/naming"
)

// A clause is one rule being written.
type clause struct {
	*program
	scope *naming.Scope
	terms map[*model.Symbol]*slog.Term
	// free lists the symbols that the head must supply, in order of first use.
	free   []*model.Symbol
	locals []variable
	// isLocal tells which of the other symbols that nothing binds are local variables.
	isLocal func(*model.Symbol) bool
	// chosen are the variables of existentials, which are always local.
	chosen map[*model.Symbol]bool
	// matched are the variables that the pattern of a quantifier binds.
	matched map[*slog.Term]bool

	// top is the block of an operation's own conjuncts, which carry from notes.
	top *block
	// label is the note that the next of those conjuncts is to carry.
	label     *slog.Term
	hasGuards bool
}

func (p *program) newClause(isLocal func(*model.Symbol) bool) *clause {
	return &clause{
		program: p, scope: p.variableScope.Inner(), isLocal: isLocal,
		terms: map[*model.Symbol]*slog.Term{}, chosen: map[*model.Symbol]bool{},
	}
}

// newMachineClause makes a clause whose head supplies parameters and state variables.
func (p *program) newMachineClause() *clause {
	return p.newClause(func(symbol *model.Symbol) bool { return p.globals[symbol] == nil })
}

// newHelperClause makes a clause whose head supplies whatever it does not bind.
func (p *program) newHelperClause() *clause {
	return p.newClause(func(*model.Symbol) bool { return false })
}

func (c *clause) fresh(base string) *slog.Term { return slog.Var(c.scope.Take(base)) }

// bind gives the symbol a new variable.
func (c *clause) bind(symbol *model.Symbol) *slog.Term {
	c.terms[symbol] = c.fresh(naming.Variable(symbol.Name))
	return c.terms[symbol]
}

func (c *clause) lookup(symbol *model.Symbol) *slog.Term {
	switch {
	case c.terms[symbol] != nil:
	case symbol.Role == model.Element:
		return c.constructors[symbol]
	case c.chosen[symbol] || c.isLocal(symbol):
		c.locals = append(c.locals, variable{c.bind(symbol), c.typeOf(symbol.Type)})
	default:
		c.free = append(c.free, symbol)
		if c.terms[symbol] = c.globals[symbol]; c.terms[symbol] == nil {
			c.bind(symbol)
		}
	}
	return c.terms[symbol]
}

func (c *clause) lookupAll(symbols []*model.Symbol) []*slog.Term {
	terms := make([]*slog.Term, len(symbols))
	for i, symbol := range symbols {
		terms[i] = c.lookup(symbol)
	}
	return terms
}

// define adds a step that gives new variables their one value.
func (c *clause) define(b *block, formula *slog.Term, vars ...variable) {
	if b.open {
		c.locals = append(c.locals, vars...)
		c.emit(b, formula)
	} else {
		b.steps = append(b.steps, step{vars: vars, formula: formula})
	}
}

// emit adds a filter.
func (c *clause) emit(b *block, formula *slog.Term) {
	if b == c.top && c.label != nil && !formula.Is("true", 0) {
		formula, c.label = noted(formula, c.label), nil
	}
	b.filter(formula)
}

// body encodes a predicate that is never negated, and declares the local variables.
func (c *clause) body(p *model.Expr, b *block) *slog.Term {
	c.conjoin(p, b)
	return b.some(and(declarations(c.locals)...))
}

// rule gives a clause with its type declaration.
func (c *clause) rule(name string, head []*model.Symbol, body *slog.Term) []*slog.Item {
	types := make([]*slog.Term, len(head))
	for i, symbol := range head {
		types[i] = c.typeOf(symbol.Type)
	}
	arguments := c.lookupAll(head)
	if body.Is("true", 0) && len(arguments) > 0 {
		// {log} takes a rule whose body is true for a fact, which it does not accept as part of a machine.
		body = slog.Call("=", arguments[0], arguments[0])
	}
	return []*slog.Item{
		{Term: slog.Call("dec_p_type", slog.Call(name, types...))},
		{Term: slog.Call(":-", slog.Call(name, arguments...), body)},
	}
}

// helper adds a clause to the forgram, unless one with the same text is there, and gives its name.
func (c *clause) helper(base string, head []*model.Symbol, body *slog.Term) string {
	items := c.rule(base, head, body)
	text := items[0].Term.String() + items[1].Term.String()
	name := c.helperNames[text]
	if name == "" {
		name = c.predicateScope.Take(base)
		c.helperNames[text] = name
		items[0].Term.Args[0].Name, items[1].Term.Args[0].Name = name, name
		c.pending = append(c.pending, items...)
	}
	return name
}

// builtSet makes a helper clause for a SetOf, and gives the call that lacks only the result.
func (c *clause) builtSet(e *model.Expr) *slog.Term {
	h := c.newHelperClause()
	result := model.Fresh("result", e.Type)
	set := h.bind(result)

	filling := &block{}
	h.follow(e.Args[1:], filling)
	filled := filling.every(slog.Call("in", h.term(e.Args[0], filling), set))

	member, tracing := h.fresh("M"), &block{}
	h.follow(e.Args[1:], tracing)
	traced := tracing.some(slog.Call("=", member, h.term(e.Args[0], tracing)))

	body := slog.Call("&", filled, slog.Call("foreach", slog.Call("in", member, set), traced))
	base := "comprehension"
	if e.Type.Member().Kind == model.PairKind {
		base = "mapping"
	}
	return &slog.Term{Kind: slog.Compound, Name: h.helper(base, append(slices.Clip(h.free), result), body), Args: c.lookupAll(h.free)}
}

// witnessed puts an existential with no range in a helper clause, whose variables are new in each call.
func (c *clause) witnessed(p *model.Expr) *slog.Term {
	h := c.newHelperClause()
	body := h.body(p, &block{open: true})
	return slog.Call(h.helper("witness", h.free, body), c.lookupAll(h.free)...)
}

// A recursion is the clause of a model.Rule.
type recursion struct {
	name string
	// constants are the parameters that the clause takes after the rule's own.
	constants []*model.Symbol
	// calls are those made while the clause is being written, which get their constants at the end. It is nil afterwards.
	calls []*slog.Term
}

func (c *clause) callRule(e *model.Expr, b *block) *slog.Term {
	r := c.recursions[e.Rule]
	if r == nil {
		r = c.writeRule(e.Rule)
	}
	call := slog.Call(r.name, append(c.termsOf(e.Args, b), c.lookupAll(r.constants)...)...)
	if r.calls != nil {
		r.calls = append(r.calls, call)
	}
	return call
}

func (p *program) writeRule(rule *model.Rule) *recursion {
	r := &recursion{name: p.predicateScope.Take("loop"), calls: []*slog.Term{}}
	p.recursions[rule] = r
	c := p.newMachineClause()
	for _, param := range rule.Params {
		c.bind(param)
	}
	body := c.body(p.outermost(rule.Body), &block{open: true})
	for _, call := range r.calls {
		*call = *noted(slog.Call(r.name, append(call.Args, c.lookupAll(c.free)...)...), call.Notes...)
	}
	r.constants, r.calls = c.free, nil
	items := c.rule(r.name, slices.Concat(rule.Params, c.free), body)
	items[0].Comments = []string{"The states that the loop at line " + strconv.Itoa(rule.Span.Pos.Line()) + " reaches."}
	p.pending = append(p.pending, items...)
	return r
}

// standard makes sure that the forgram holds one of the engine's helper clauses.
func (p *program) standard(name string) {
	if p.helperNames[name] != "" {
		return
	}
	p.helperNames[name] = name
	text := slog.Helper(name)
	if name == "is_sequence" {
		// It is the one helper that is negated, which {log} does safely only through such a clause.
		text += `
dec_pp_type(n_is_sequence(rel(int,T))).
n_is_sequence(F) :- npfun(F) or let([N], size(F,N) & dec(N,int), ndom(F,int(1,N))).`
	}
	helper, err := slog.Read(source.NewFile(name, text))
	if err != nil {
		panic(err)
	}
	p.pending = append(p.pending, helper.Items...)
}

// excerpt gives the text of a span on one line, without comments, and cut short if it is long.
func excerpt(span model.Span) string {
	const longest = 120
	var line strings.Builder
	for rest := span.Text(); rest != ""; {
		if line.Len() > longest {
			return strings.ToValidUTF8(line.String()[:longest], "") + " ..."
		}
		token := rest[:1]
		switch {
		case strings.HasPrefix(rest, "/*"):
			_, rest, _ = strings.Cut(rest[2:], "*/")
			token = " "
		case strings.HasPrefix(rest, "//"):
			_, rest, _ = strings.Cut(rest, "\n")
			token = " "
		case token == `"`:
			token = rest[:strings.IndexByte(rest[1:], '"')+2]
			rest = rest[len(token):]
		default:
			rest = rest[1:]
		}
		if token != " " && token != "\t" && token != "\n" {
			line.WriteString(token)
		} else if !strings.HasSuffix(line.String(), " ") {
			line.WriteByte(' ')
		}
	}
	return strings.TrimSpace(line.String())
}
