package lint

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// forms shows each declaration as it is written.
var forms = []string{
	"variables([A,B])", "parameters([A,B])", "axiom(p)", "invariant(p)", "initial(p)", "operation(p)", "theorem(p)",
	"dec_p_type(p(int))", "dec_pp_type(p(T))", "def_type(name,set(int))",
}

// synonyms are the words of B for the declarations.
var synonyms = map[string]string{
	"constants": "parameters", "properties": "axiom", "property": "axiom", "constraints": "axiom",
	"initialisation": "initial", "initialization": "initial", "assertion": "theorem", "assertions": "theorem",
}

// checkItems looks for the clauses that were meant as something else.
func (l *linter) checkItems() {
	named := l.namedPredicates()
	for i, item := range l.Items {
		head := headOf(item)
		switch {
		case l.Authors[head.Pos.File] == Generator, typing.Declaration(item.Term), !head.IsCallable():
		case !named[head.Name] && l.checkDeclaration(item, named):
		case i > 0 && head == item.Term:
			l.checkStray(head, l.Items[i-1])
		}
	}
}

func headOf(item *slog.Item) *slog.Term {
	if item.Term.Is(":-", 2) {
		return item.Term.Args[0]
	}
	return item.Term
}

// namedPredicates has the names that a body calls, or that a declaration makes part of the machine.
func (l *linter) namedPredicates() map[string]bool {
	named := map[string]bool{}
	for _, item := range l.Items {
		if typing.DeclaresPart(item.Term) {
			named[item.Term.Args[0].Name] = true
		} else if item.Term.Is(":-", 2) {
			item.Term.Args[1].Walk(func(t *slog.Term) bool {
				if l.Program.Callee(t) != nil {
					named[t.Name] = true
				}
				return true
			})
		}
	}
	return named
}

// checkDeclaration reports whether a clause that nothing uses was meant as a declaration.
func (l *linter) checkDeclaration(item *slog.Item, named map[string]bool) bool {
	head := headOf(item)
	keywords, formOf := make([]string, len(forms)), map[string]string{}
	for i, form := range forms {
		keywords[i], _, _ = strings.Cut(form, "(")
		formOf[keywords[i]] = form
	}
	isClose := func(keyword string) bool { return withinOneKey(letters(head.Name), letters(keyword)) }
	meant := synonyms[head.Name]
	if meant == "" {
		meant = resembling(head.Name, keywords)
	}
	switch {
	case formOf[head.Name] != "":
		l.slip(head, "this %s declares nothing: write %s, once for each and with no body", head.Name, formOf[head.Name])
	case head != item.Term:
		return false
	case slices.ContainsFunc(keywords, isClose), l.takesWhatIsDeclared(head, meant != "", named):
		l.slip(head, "%s is no declaration, so this fact declares nothing%s", head.Name, didYouMean(formOf[meant]))
	default:
		return false
	}
	return true
}

// takesWhatIsDeclared reports a fact about a list of variables, or about a predicate that nothing else uses.
// Where its name resembles a declaration, any predicate will do, in any place.
func (l *linter) takesWhatIsDeclared(fact *slog.Term, resembles bool, named map[string]bool) bool {
	if len(fact.Args) != 1 && !resembles {
		return false
	}
	isDeclarable := func(t *slog.Term) bool {
		hasName := func(p *typing.Predicate) bool {
			return p.Name == t.Name && len(p.Clauses) > 0 && len(p.Clauses[0].Head.Args) > 0
		}
		return t.IsCallable() && (resembles || t.Kind == slog.Atom && !named[t.Name]) && slices.ContainsFunc(l.Program.Predicates(), hasName)
	}
	return slices.ContainsFunc(fact.Args, func(arg *slog.Term) bool {
		isVariable := func(t *slog.Term) bool { return resembles && t.IsNamedVariable() && !strings.HasPrefix(t.Name, "_") }
		return isDeclarable(arg) || arg.Kind == slog.List && (slices.ContainsFunc(arg.Args, isDeclarable) || slices.ContainsFunc(arg.Args, isVariable))
	})
}

// checkStray looks at a fact that may be the rest of the clause before it, after a full stop in place of & or :-.
func (l *linter) checkStray(fact *slog.Term, previous *slog.Item) {
	before, predicate := headOf(previous), l.Program.Callee(fact)
	if typing.Declaration(previous.Term) || before.Pos.File != fact.Pos.File || predicate != nil && !l.continues(fact, predicate, previous) {
		return
	}
	sign := "&"
	if before == previous.Term {
		sign = ":-"
	}
	name := "the formula"
	if l.Program.Callee(before) != nil {
		name = before.Name
	}
	l.doubt(fact, "this is no part of %s, which the full stop before it ends; did you mean %s?", name, sign)
}

// continues reports a fact that reads as a call: it has variables of the item before, or a rule elsewhere.
func (l *linter) continues(fact *slog.Term, predicate *typing.Predicate, previous *slog.Item) bool {
	if l.Program.Callee(headOf(previous)) == predicate {
		return false
	}
	first := predicate.Clauses[0]
	isRule := func(c *typing.Clause) bool { return c.Head != c.Item.Term }
	isShared := func(v *slog.Term) bool { return countIn(fact, v.Name) == 1 && countIn(previous.Term, v.Name) > 0 }
	isDeclared := func(item *slog.Item) bool {
		return typing.DeclaresPart(item.Term) && item.Term.Args[0].Name == fact.Name
	}
	variables := variablesOf(fact)
	if len(predicate.Clauses) == 1 {
		return slices.ContainsFunc(variables, isShared) && !slices.ContainsFunc(l.Items, isDeclared)
	}
	return slices.ContainsFunc(variables, isShared) && !startsPredicate(fact, predicate, l.Items) ||
		first.Head != fact && isRule(first) && fact.Pos.Column() > 1
}

// startsPredicate reports the first fact of a predicate whose next clause is the next item, as a base case is.
func startsPredicate(fact *slog.Term, predicate *typing.Predicate, items []*slog.Item) bool {
	i := slices.Index(items, predicate.Clauses[0].Item)
	return predicate.Clauses[0].Head == fact && items[i+1] == predicate.Clauses[1].Item && fact.Pos.Column() == 1
}
