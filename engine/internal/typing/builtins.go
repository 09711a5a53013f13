package typing

import (
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/slog"
)

// A Constraint is a built-in predicate on values.
type Constraint struct {
	// Name is that of the positive form, of which this is the negation if Negated is set.
	Name    string
	Negated bool

	// types has a word for each argument. A letter is a type variable and i is int; {a} is a set, and {ab} a relation.
	types string
	trait trait
}

// A trait is what sets a constraint apart from most.
type trait uint8

const (
	plain       trait = iota
	arithmetic        // it evaluates the integer expressions among its arguments
	sortTest          // it says what form a value has, so its negation takes any type
	unchecked         // {log}'s type checker does not know it
	overridable       // it is from {log}'s library on sequences, so a forgram may define it for itself
)

// constraintTable lists the constraints. Each has its meaning in package lower, and again in package rewrite.
var constraintTable = []struct {
	name, negation, types string
	trait                 trait
}{
	{"=", "neq", "a a", plain},
	{"in", "nin", "a {a}", plain},

	{"is", "", "i i", arithmetic},
	{"=:=", `=\=`, "i i", arithmetic},
	{"<", "", "i i", arithmetic},
	{"=<", "", "i i", arithmetic},
	{">", "", "i i", arithmetic},
	{">=", "", "i i", arithmetic},

	{"set", "nset", "{a}", sortTest},
	{"integer", "ninteger", "i", sortTest},
	{"pair", "npair", "ab", sortTest},
	{"rel", "nrel", "{ab}", sortTest},

	{"un", "nun", "{a} {a} {a}", plain},
	{"inters", "ninters", "{a} {a} {a}", plain},
	{"diff", "ndiff", "{a} {a} {a}", plain},
	{"sdiff", "nsdiff", "{a} {a} {a}", plain},
	{"subset", "nsubset", "{a} {a}", plain},
	{"ssubset", "", "{a} {a}", unchecked},
	{"disj", "ndisj", "{a} {a}", plain},
	{"less", "", "{a} a {a}", plain},
	{"size", "nsize", "{a} i", plain},
	{"smin", "", "{i} i", plain},
	{"smax", "", "{i} i", plain},
	{"sum", "", "{i} i", unchecked},

	{"dom", "ndom", "{ab} {a}", plain},
	{"ran", "nran", "{ab} {b}", plain},
	{"inv", "ninv", "{ab} {ba}", plain},
	{"id", "nid", "{a} {aa}", plain},
	{"comp", "ncomp", "{ab} {bc} {ac}", plain},
	{"dres", "ndres", "{a} {ab} {ab}", plain},
	{"dares", "ndares", "{a} {ab} {ab}", plain},
	{"rres", "nrres", "{ab} {b} {ab}", plain},
	{"rares", "nrares", "{ab} {b} {ab}", plain},
	{"rimg", "nrimg", "{ab} {a} {b}", plain},
	{"oplus", "noplus", "{ab} {ab} {ab}", plain},

	{"pfun", "npfun", "{ab}", plain},
	{"apply", "napply", "{ab} a b", plain},
	{"applyTo", "napplyTo", "{ab} a b", plain},
	{"dompf", "ndompf", "{ab} {a}", plain},
	{"comppf", "ncomppf", "{ab} {bc} {ac}", plain},
	{"drespf", "", "{a} {ab} {ab}", unchecked},

	{"slist", "", "{ia}", overridable},
	{"head", "", "{ia} a", overridable},
	{"last", "", "{ia} a", overridable},
	{"tail", "", "{ia} {ia}", overridable},
	{"front", "", "{ia} {ia}", overridable},
	{"add", "", "{ia} a {ia}", overridable},
	{"concat", "", "{ia} {ia} {ia}", overridable},
	{"filter", "", "{a} {ia} {ia}", overridable},
	{"extract", "", "{ia} {i} {ia}", overridable},
}

var constraints = func() map[key]*Constraint {
	byKey := map[key]*Constraint{}
	for _, row := range constraintTable {
		arity, negatedTypes := strings.Count(row.types, " ")+1, row.types
		if row.trait == sortTest {
			negatedTypes = "a"
		}
		byKey[key{row.name, arity}] = &Constraint{row.name, false, row.types, row.trait}
		if row.negation != "" {
			byKey[key{row.negation, arity}] = &Constraint{row.name, true, negatedTypes, row.trait}
		}
	}
	return byKey
}()

// ConstraintOf gives the constraint that t calls, unless the forgram has a clause for it, or else nil.
func ConstraintOf(t *slog.Term) *Constraint {
	if t.Kind != slog.Compound {
		return nil
	}
	return constraints[keyOf(t)]
}

// IsConstraint reports whether t calls a constraint that no forgram can define for itself.
func IsConstraint(t *slog.Term) bool {
	c := ConstraintOf(t)
	return c != nil && c.trait != overridable
}

// Evaluates reports whether the constraint works out its arguments as integer expressions.
func (c *Constraint) Evaluates() bool { return c.trait == arithmetic }

// SortOf gives "set" or "integer" for an argument that has to be one, and else "".
func (c *Constraint) SortOf(argument int) string {
	switch word := strings.Split(c.types, " ")[argument]; {
	case word[0] == '{':
		return "set"
	case word == "i":
		return "integer"
	}
	return ""
}

// instantiate gives the types of the arguments, with new unknowns.
func (c *Constraint) instantiate() []*node {
	variables := map[byte]*node{'i': intNode}
	variable := func(letter byte) *node {
		if variables[letter] == nil {
			variables[letter] = unknown()
		}
		return variables[letter]
	}
	var types []*node
	for word := range strings.SplitSeq(c.types, " ") {
		letters := strings.Trim(word, "{}")
		t := variable(letters[0])
		if len(letters) == 2 {
			t = tupleOf(t, variable(letters[1]))
		}
		if letters != word {
			t = setOf(t)
		}
		types = append(types, t)
	}
	return types
}

// arithmeticOperators are the integer operators of typed {log}. -X is 0-X.
var arithmeticOperators = map[key]core.Op{
	{"+", 2}: core.OpAdd, {"-", 2}: core.OpSub, {"-", 1}: core.OpSub,
	{"*", 2}: core.OpMul, {"div", 2}: core.OpDiv, {"mod", 2}: core.OpMod,
}

// Arithmetic gives the integer operator that t applies, and fails for any other term.
func Arithmetic(t *slog.Term) (core.Op, bool) {
	op, ok := arithmeticOperators[keyOf(t)]
	return op, ok
}

// IsEvaluated reports whether a comparison works out an operator. Untyped {log} has more than Arithmetic knows.
func IsEvaluated(operator string, arity int) bool {
	switch operator {
	case "+", "-":
		return arity == 1 || arity == 2
	case "abs", "sign":
		return arity == 1
	case "*", "div", "mod", "/", "//", "rem", "min", "max", "**", "^":
		return arity == 2
	}
	return false
}

// Subformulas gives the formulas that a connective joins, and fails for any other term.
func Subformulas(t *slog.Term) ([]*slog.Term, bool) {
	if t.Kind != slog.Compound {
		return nil, false
	}
	switch n := len(t.Args); t.Name {
	case "&", "or":
		return t.Args, n >= 2
	case "implies", "nimplies":
		return t.Args, n == 2
	case "neg", "naf", "cneg", "!", "call", "solve", "p_t_solve":
		return t.Args, n == 1
	case "t_solve":
		return t.Args[:1], n == 1 || n == 3
	case "delay":
		return t.Args[:1], n == 2
	}
	return nil, false
}

// IsSolverSwitch reports whether t is a goal that only tunes {log}'s solver, and so is simply true.
func IsSolverSwitch(t *slog.Term) bool {
	switch strings.TrimPrefix(t.Name, "no") {
	case "irules", "neq_elim", "ran_elim", "comp_elim", "label", "final", "fix_size", "show_min", "trace":
		return t.Kind == slog.Atom
	case "int_solver", "mode", "strategy", "timeout", "prover_all_strategies":
		return t.Is(strings.TrimPrefix(t.Name, "no"), 1)
	}
	return false
}

// isEffect reports whether t is a built-in that acts, or looks at a term's form, and so has no logical meaning.
func isEffect(t *slog.Term) bool {
	switch keyOf(t) {
	case key{"write", 1}, key{"nl", 0}, key{"read", 1}, key{"prolog_call", 1}, key{"assert", 1}, key{"labeling", 1},
		key{"var", 1}, key{"nonvar", 1}, key{"ground", 1}, key{"==", 2}, key{`\==`, 2}, key{"=..", 2}:
		return true
	}
	return false
}

func isBuiltin(t *slog.Term) bool {
	_, connective := Subformulas(t)
	return connective || IsConstraint(t) || IsQuantifier(t) || t.Is("true", 0) || t.Is("dec", 2) || t.Is("bool", 2)
}
