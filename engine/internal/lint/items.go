package lint

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// forms shows each declaration as it is written.
var forms = map[string]string{
	"variables": "variables([A,B])", "parameters": "parameters([A,B])", "axiom": "axiom(p)", "invariant": "invariant(p)",
	"initial": "initial(p)", "operation": "operation(p)", "theorem": "theorem(p)",
	"dec_p_type": "dec_p_type(p(int))", "dec_pp_type": "dec_pp_type(p(T))", "def_type": "def_type(name,set(int))",
}

var keywords = slices.Sorted(maps.Keys(forms))

// synonyms are the words of B for the declarations.
var synonyms = map[string]string{
	"constants": "parameters", "properties": "axiom", "property": "axiom", "constraints": "axiom",
	"initialisation": "initial", "initialization": "initial", "assertion": "theorem", "assertions": "theorem",
}

// checkItems looks for the clauses that were meant as something else.
func (l *linter) checkItems() {
	l.named = l.namedPredicates()
	for i, item := range l.Items {
		head := item.Term.Head()
		switch {
		case l.Authors[head.Pos.File] == Generator, typing.Declaration(item.Term), !head.IsCallable():
		case !l.named[head.Name] && l.checkDeclaration(item):
		case i > 0 && head == item.Term:
			l.checkStray(head, l.Items[i-1])
		}
	}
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
func (l *linter) checkDeclaration(item *slog.Item) bool {
	head := item.Term.Head()
	isClose := func(keyword string) bool { return withinOneKey(letters(head.Name), letters(keyword)) }
	meant := cmp.Or(synonyms[head.Name], resembling(head.Name, keywords))
	switch {
	case len(head.Args) == 0, l.Program.Callee(head) == nil:
		return false
	case forms[head.Name] != "":
		l.slip(head, "this %s declares nothing: write %s, once for each and with no body", head.Name, forms[head.Name])
	case head != item.Term:
		return false
	case slices.ContainsFunc(keywords, isClose) && len(l.Program.Callee(head).Clauses) == 1, l.takesWhatIsDeclared(head, meant != ""):
		l.slip(head, "%s is no declaration, so this fact declares nothing%s", head.Name, source.DidYouMean(forms[meant]))
	default:
		return false
	}
	return true
}

// takesWhatIsDeclared reports a fact about a list of variables, or about a predicate that nothing else uses.
// Where its name resembles a declaration, any predicate will do, in any place.
func (l *linter) takesWhatIsDeclared(fact *slog.Term, resembles bool) bool {
	if len(fact.Args) != 1 && !resembles {
		return false
	}
	isDeclarable := func(t *slog.Term) bool {
		hasName := func(p *typing.Predicate) bool {
			return p.Name == t.Name && len(p.Clauses) > 0 && len(p.Clauses[0].Head.Args) > 0
		}
		return t.IsCallable() && (resembles || t.Kind == slog.Atom && !l.named[t.Name]) && slices.ContainsFunc(l.Program.Predicates(), hasName)
	}
	return slices.ContainsFunc(fact.Args, func(arg *slog.Term) bool {
		isVariable := func(t *slog.Term) bool { return resembles && t.IsNamedVariable() && !strings.HasPrefix(t.Name, "_") }
		return isDeclarable(arg) || arg.Kind == slog.List && (slices.ContainsFunc(arg.Args, isDeclarable) || slices.ContainsFunc(arg.Args, isVariable))
	})
}

// checkStray looks at a fact that may be the rest of the clause before it, after a full stop in place of & or :-.
func (l *linter) checkStray(fact *slog.Term, previous *slog.Item) {
	before := previous.Term.Head()
	if typing.Declaration(previous.Term) || before.Pos.File != fact.Pos.File || !l.readsAsFormula(fact, previous) {
		return
	}
	name, sign := before.Name, "&"
	if l.Program.Callee(before) == nil {
		name = "the clause above"
	} else if before == previous.Term {
		sign = ":-"
	}
	l.doubt(fact, "this is no part of %s, which the full stop before it ends; did you mean %s?", name, sign)
}

// readsAsFormula reports a fact that is built in, or that looks more like a call than a clause of its predicate.
func (l *linter) readsAsFormula(fact *slog.Term, previous *slog.Item) bool {
	predicate := l.Program.Callee(fact)
	if predicate == nil {
		return true
	}
	isShared := func(v *slog.Term) bool { return countIn(fact, v.Name) == 1 && countIn(previous.Term, v.Name) > 0 }
	sharesVariable, first := slices.ContainsFunc(fact.Occurrences(), isShared), predicate.Clauses[0]
	switch {
	case len(predicate.Clauses) == 1:
		return sharesVariable && !l.named[fact.Name]
	case fact.Pos.Column() == 1 && first.Head == fact, l.Program.Callee(previous.Term.Head()) == predicate:
		// It stands where a clause of its predicate would. But one that is true of anything leaves the others no work.
		return sharesVariable && !slices.ContainsFunc(fact.Args, func(arg *slog.Term) bool { return !isShared(arg) })
	}
	return sharesVariable || fact.Pos.Column() > 1 && first.Head != first.Item.Term
}
