package vcg

// The constraints and predicates whose last argument is a function of the others. Such a one can define a local
// variable, and is negated by computing it: neg(smin(S,N)) is "S = {} or let([M], smin(S,M), M neq N)".

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// totalFunctions always have a value. {log} has a negative form of each.
var totalFunctions = strings.Fields("un inters diff size dom ran inv id comp dres dares rres rares rimg oplus")

// otherFunctions says where each has no value, for the arguments A and B. {log} negates them by failure, or wrongly.
var otherFunctions = map[string]string{
	"sdiff": "false", "sum": "false", "smin": "A = {}", "smax": "A = {}", "less": "B nin A",
	"dompf": "npfun(A)", "comppf": "npfun(A) or npfun(B)", "drespf": "npfun(B)",
	"apply":   "npfun(A) or comp({[B,B]},A,{})",
	"applyTo": "comp({[B,B]},A,{}) or let([Y,Z], true, [B,Y] in A & [B,Z] in A & Y neq Z)",
	"head":    notASequence + " or A = {}", "last": notASequence + " or A = {}",
	"tail": notASequence + " or A = {}", "front": notASequence + " or A = {}",
	"add": notASequence, "extract": notASequence, "filter": "neg(slist(B))", "concat": notASequence + " or neg(slist(B))",
}

const notASequence = "neg(slist(A))"

// partialHelpers says the same of the standard helper clauses that may fail.
var partialHelpers = map[string]string{"bdiv": "B = 0", "bmod": "A < 0 or B =< 0", "bpower": "B < 0", "iteration": "B < 1"}

// otherNegations are those of the tests that {log} negates by failure.
var otherNegations = map[string]string{
	"ssubset": "nsubset(A,B) or A = B",
	"slist":   "npfun(A) or let([N], size(A,N), ndom(A,int(1,N)))",
}

func (w *goalWriter) constraint(t *slog.Term, negated bool) *slog.Term {
	c := typing.ConstraintOf(t)
	positive := slog.Call(c.Name, t.Args...)
	var illSorted []*slog.Term
	if negated {
		illSorted = lists.Generate(len(t.Args), func(i int) *slog.Term { return w.illSorted(t, i) })
	}
	plain := signed(t, negated)
	switch {
	case c.Evaluates() && !w.recurses && t.Has(isDivisionByNumber):
		plain = w.withoutDivision(t, negated)
	case c.Evaluates() && negated && zeroDivisor(t) != falsehood:
		plain = w.changed(or(zeroDivisor(t), plain))
	case negated == c.Negated:
		if negated && otherFunctions[c.Name] != "" {
			plain = w.changed(positive)
		}
	case otherNegations[c.Name] != "":
		plain = w.changed(w.filled(otherNegations[c.Name], t))
	case otherFunctions[c.Name] != "":
		plain = w.none(w.withResultNamed(positive))
	}
	return or(or(illSorted...), plain)
}

// withResultNamed puts a new variable in the last argument of a call, and an equation beside it.
func (w *goalWriter) withResultNamed(t *slog.Term) (locals []*slog.Term, formula *slog.Term) {
	last, result := len(t.Args)-1, w.fresh("R")
	return []*slog.Term{result}, and(slog.Call(t.Name, append(slices.Clone(t.Args[:last]), result)...), equal(result, t.Args[last]))
}

// filled reads an entry of a table for the arguments of t.
func (w *goalWriter) filled(text string, t *slog.Term) *slog.Term {
	formula, err := slog.ReadGoal(source.NewFile("", text))
	if err != nil {
		panic(err)
	}
	args := t.Args[:min(len(t.Args), 2)]
	_, formula = w.instance(slog.ListOf(slog.Var("A"), slog.Var("B")), formula, args)
	return formula
}

// whereUndefined is nil unless t calls a function.
func (w *goalWriter) whereUndefined(t *slog.Term) *slog.Term {
	text := ""
	switch predicate := w.program.Callee(t); {
	case partialHelpers[t.Name] != "" && lower.IsHelper(predicate):
		text = partialHelpers[t.Name]
	case predicate != nil && !w.untyped && isTotalFunction(w.program, predicate):
		return falsehood
	case predicate != nil || typing.ConstraintOf(t) == nil:
	case slices.Contains(totalFunctions, t.Name):
		text = "false"
	default:
		text = otherFunctions[t.Name]
	}
	if text == "" {
		return nil
	}
	return or(or(lists.Generate(len(t.Args)-1, func(i int) *slog.Term { return w.illSorted(t, i) })...), w.filled(text, t))
}

// isTotalFunction reports whether the predicate means an equation for its last argument, and no more.
func isTotalFunction(program *typing.Program, predicate *typing.Predicate) bool {
	if predicate.Fault != nil || len(predicate.Clauses[0].Head.Args) == 0 {
		return false
	}
	l, args := lower.New(program), predicate.Clauses[0].Parameters()
	meaning, result := core.Simplify(l.Call(predicate, args)), args[len(args)-1]
	side := slices.Index(meaning.Args, result)
	return l.Err() == nil && meaning.Op == core.OpEq && side >= 0 && !meaning.Args[1-side].Mentions(result)
}

// definedBy gives the locals for which t has at most one solution, if it has no others, and says when it has none.
func (w *goalWriter) definedBy(t *slog.Term, locals []*slog.Term) (defined []*slog.Term, undefined *slog.Term) {
	isLocal := func(v *slog.Term) bool { return v.Kind == slog.Variable && v.Mentions(locals...) }
	isResult := func(i int) bool {
		return isLocal(t.Args[i]) && !slog.ListOf(slices.Delete(slices.Clone(t.Args), i, i+1)...).Mentions(locals...)
	}
	switch last := len(t.Args) - 1; {
	case t.Is("=", 2):
		for side, own := range t.Args {
			other := t.Args[1-side]
			if isResult(side) {
				return t.Args[side : side+1], falsehood
			}
			isPattern := len(own.Args) > 0 && lists.All(own.Args, isLocal) && len(variablesOf(own)) == len(own.Args)
			if isPattern && !other.Mentions(locals...) {
				if undefined := w.ofAnotherShape(other, own); undefined != nil {
					return own.Args, undefined
				}
			}
		}
	case t.Is("is", 2) && isResult(0):
		return t.Args[:1], or(w.illSorted(t, 1), zeroDivisor(t))
	case last >= 0 && isResult(last):
		if undefined := w.whereUndefined(t); undefined != nil {
			return t.Args[last:], undefined
		}
	}
	return nil, nil
}

// haveOneSolution reports whether each definition gives some of the locals their one value, until all have it.
func (w *goalWriter) haveOneSolution(locals []*slog.Term, definitions *slog.Term) bool {
	for _, t := range definitions.Operands("&") {
		defined, undefined := w.definedBy(t, locals)
		if !t.Is("true", 0) && (defined == nil || !undefined.Is("false", 0)) {
			return false
		}
		locals = without(locals, defined)
	}
	return len(locals) == 0
}

// zeroDivisor says that a division within t has no value.
func zeroDivisor(t *slog.Term) *slog.Term {
	ways := lists.Map(t.Args, zeroDivisor)
	if isDivision(t) && (t.Args[1].Kind != slog.Integer || t.Args[1].Name == "0") {
		ways = append(ways, slog.Call("=:=", t.Args[1], slog.Int(0)))
	}
	return or(ways...)
}
