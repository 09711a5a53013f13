package typing

import (
	"strings"

	"github.com/forgram/forgram/engine/slog"
)

// signature gives the argument types of a built-in constraint, or "". A letter
// is a type variable and i is int; {a} is a set, and {ab} a relation.
func signature(name string) string {
	switch name {
	case "=", "neq":
		return "a a"
	case "in", "nin":
		return "a {a}"
	case "is", "<", "=<", ">", ">=", "=:=", `=\=`:
		return "i i"
	case "un", "inters", "diff", "sdiff", "nun", "ninters", "ndiff", "nsdiff":
		return "{a} {a} {a}"
	case "subset", "ssubset", "disj", "nsubset", "ndisj":
		return "{a} {a}"
	case "less":
		return "{a} a {a}"
	case "size", "nsize":
		return "{a} i"
	case "smin", "smax", "sum":
		return "{i} i"
	case "set":
		return "{a}"
	case "integer":
		return "i"
	case "pair":
		return "ab"
	case "nset", "ninteger", "npair", "nrel":
		return "a"
	}
	return relationSignature(name)
}

func relationSignature(name string) string {
	switch name {
	case "rel", "pfun", "npfun":
		return "{ab}"
	case "dom", "dompf", "ndom", "ndompf":
		return "{ab} {a}"
	case "ran", "nran":
		return "{ab} {b}"
	case "inv", "ninv":
		return "{ab} {ba}"
	case "id", "nid":
		return "{a} {aa}"
	case "comp", "comppf", "ncomp", "ncomppf":
		return "{ab} {bc} {ac}"
	case "dres", "dares", "drespf", "ndres", "ndares":
		return "{a} {ab} {ab}"
	case "rres", "rares", "nrres", "nrares":
		return "{ab} {b} {ab}"
	case "rimg", "nrimg":
		return "{ab} {a} {b}"
	case "oplus", "noplus":
		return "{ab} {ab} {ab}"
	case "apply", "applyTo", "napply", "napplyTo":
		return "{ab} a b"
	}
	return ""
}

// IsConstraint reports whether t is a built-in constraint on values.
func IsConstraint(t *slog.Term) bool { return fits(t, signature(t.Name)) }

func fits(t *slog.Term, signature string) bool {
	return t.Kind == slog.Compound && signature != "" && strings.Count(signature, " ")+1 == len(t.Args)
}

func constraintTypes(name string) []*node {
	variables := [3]*node{}
	variable := func(letter byte) *node {
		if letter == 'i' {
			return intNode
		}
		if variables[letter-'a'] == nil {
			variables[letter-'a'] = unknown()
		}
		return variables[letter-'a']
	}
	var types []*node
	for word := range strings.SplitSeq(signature(name)+sequenceSignature(name), " ") {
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

// sequenceSignature is signature for the operators on sequences, which a forgram may define for itself.
func sequenceSignature(name string) string {
	switch name {
	case "slist":
		return "{ia}"
	case "head", "last":
		return "{ia} a"
	case "tail", "front":
		return "{ia} {ia}"
	case "add":
		return "{ia} a {ia}"
	case "concat":
		return "{ia} {ia} {ia}"
	case "filter":
		return "{a} {ia} {ia}"
	case "extract":
		return "{ia} {i} {ia}"
	}
	return ""
}

// IsSequenceOperator reports whether t is a built-in on sequences, unless the forgram has a clause for it.
func IsSequenceOperator(t *slog.Term) bool { return fits(t, sequenceSignature(t.Name)) }

func isBuiltin(t *slog.Term) bool {
	_, connective := Subformulas(t)
	return connective || IsConstraint(t) || IsBinder(t) && t.Name != "ris" || t.Is("true", 0) || t.Is("dec", 2) || t.Is("bool", 2)
}
