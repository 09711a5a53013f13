package slog

// Priorities that the reader and the printers name. A larger one binds more loosely.
const (
	clausePriority     = 1200
	argumentPriority   = 999
	conjunctPriority   = 949
	comparisonPriority = 700
	productPriority    = 400
)

// An operator has a priority, and a greatest priority for the operand on each side.
// The zero operator is none.
type operator struct {
	priority, left, right int
}

func nonAssociative(priority int) operator   { return operator{priority, priority - 1, priority - 1} }
func leftAssociative(priority int) operator  { return operator{priority, priority, priority - 1} }
func rightAssociative(priority int) operator { return operator{priority, priority - 1, priority} }

// infixOperator knows Prolog's operators as well as those of {log}, so that
// a directive or a prolog_call can be read, and refused by name.
func infixOperator(name string) operator {
	switch name {
	case ":-", "-->":
		return nonAssociative(clausePriority)
	case ";":
		return rightAssociative(1100)
	case "->":
		return rightAssociative(1050)
	case ",":
		return rightAssociative(1000)
	case "implies", "nimplies":
		return rightAssociative(980)
	case "or":
		return rightAssociative(970)
	case "&":
		return rightAssociative(950)
	case "=", "neq", "in", "nin", "is", "<", "=<", ">", ">=", "=:=", `=\=`,
		"==", `\=`, `\==`, "=..", "@<", "@>", "@=<", "@>=", "as":
		return nonAssociative(comparisonPriority)
	case "with":
		return leftAssociative(650)
	case "+", "-", "xor":
		return leftAssociative(500)
	case "*", "div", "mod", "/", `\`, "//", "rem", "rdiv":
		return leftAssociative(productPriority)
	case ">>":
		return rightAssociative(productPriority)
	case ":":
		return rightAssociative(350)
	case "**":
		return nonAssociative(200)
	case "^":
		return rightAssociative(200)
	}
	return operator{}
}

func prefixOperator(name string) operator {
	switch name {
	case ":-", "?-":
		return nonAssociative(clausePriority)
	case "dynamic", "discontiguous", "initialization", "meta_predicate", "module_transparent", "multifile",
		"public", "table", "thread_initialization", "thread_local", "volatile":
		return nonAssociative(1150)
	case "neg", "naf", "cneg", `\+`:
		return rightAssociative(900)
	case "-", "+":
		return rightAssociative(200)
	}
	return operator{}
}

func postfixOperator(name string) operator {
	if name == "!" {
		return nonAssociative(800)
	}
	return operator{}
}

func isOperator(name string) bool {
	return infixOperator(name).priority+prefixOperator(name).priority+postfixOperator(name).priority > 0
}

// isChain reports whether a run of this operator is read as one compound.
func isChain(name string) bool { return name == "&" || name == "or" }

// infix is the operator that stands between the arguments of t, if any.
func (t *Term) infix() operator {
	if t.Kind == Compound && (len(t.Args) == 2 || len(t.Args) > 2 && isChain(t.Name)) {
		return infixOperator(t.Name)
	}
	return operator{}
}

// priority is that of t as String prints it.
func (t *Term) priority() int {
	switch {
	case t.Is(":-", 1):
		return clausePriority
	case t.Is("-", 1):
		return prefixOperator("-").priority
	}
	return t.infix().priority
}
