package bparse

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/forgram/forgram/bparse/source"
)

// sequence = parallel { ";" parallel }
func (r *reader) sequence() *Node { return r.joined(";", r.parallel) }

// parallel = substitution { "||" substitution }
func (r *reader) parallel() *Node { return r.joined("||", r.substitution) }

func (r *reader) joined(separator string, part func() *Node) *Node {
	start := r.offset()
	first := part()
	if r.peek() != separator {
		return first
	}
	parts := []*Node{first}
	for r.accept(separator) {
		parts = append(parts, part())
	}
	return r.node(Substitution, separator, start, parts...)
}

func (r *reader) substitution() *Node {
	r.descend()
	defer func() { r.depth-- }()
	word, start := r.peek(), r.offset()
	switch {
	case r.tokens.Peek().Type == nameToken:
		return r.assignmentOrCall()
	case word == "skip":
		r.next()
		return r.node(Substitution, word, start)
	case word == "(" || word == "BEGIN":
		return r.group()
	case roles()[word] == blockOpener && word != "EITHER":
		return r.node(Substitution, word, start, r.block(r.next())...)
	}
	panic(r.missing(aSubstitution))
}

func (r *reader) group() *Node {
	opener := r.next()
	body := r.sequence()
	if opener.Value == "(" {
		r.expect(")", opener)
	} else {
		r.expect("END", opener)
	}
	return body
}

// block reads from after the opening keyword through the END.
func (r *reader) block(opener *lexer.Token) (parts []*Node) {
	switch opener.Value {
	case "ANY":
		return r.binding(opener, "WHERE", "THEN", r.sequence)
	case "LET":
		return r.binding(opener, "BE", "IN", r.sequence)
	case "PRE", "ASSERT":
		parts = r.branch(opener, r.predicate)
	case "IF":
		parts = r.branches(opener, "ELSIF", r.predicate)
	case "SELECT":
		parts = r.branches(opener, "WHEN", r.predicate)
	case "CASE":
		parts = r.cases(opener)
	case "CHOICE":
		for more := true; more; more = r.accept("OR") {
			parts = append(parts, r.sequence())
		}
	case "VAR":
		parts = []*Node{r.boundNames(), r.after("IN", opener, r.sequence)}
	case "WHILE":
		parts = r.loop(opener)
	}
	r.expect("END", opener)
	return parts
}

// after expects a word and reads what follows it.
func (r *reader) after(word string, opener *lexer.Token, read func() *Node) *Node {
	r.expect(word, opener)
	return read()
}

// binding = names first predicate second body "END"
func (r *reader) binding(opener *lexer.Token, first, second string, body func() *Node) []*Node {
	parts := []*Node{r.boundNames(), r.after(first, opener, r.predicate), r.after(second, opener, body)}
	r.expect("END", opener)
	return parts
}

// branch = guard "THEN" sequence
func (r *reader) branch(opener *lexer.Token, guard func() *Node) []*Node {
	return []*Node{guard(), r.after("THEN", opener, r.sequence)}
}

// branches = branch { separator branch } [ "ELSE" sequence ]
func (r *reader) branches(opener *lexer.Token, separator string, guard func() *Node) []*Node {
	parts := r.branch(opener, guard)
	for r.peek() == separator {
		parts = append(parts, r.branch(r.next(), guard)...)
	}
	if r.accept("ELSE") {
		parts = append(parts, r.sequence())
	}
	return parts
}

// cases = expression "OF" "EITHER" branches "END"
func (r *reader) cases(opener *lexer.Token) []*Node {
	subject := r.expression()
	r.expect("OF", opener)
	either := r.tokens.Peek()
	r.expect("EITHER", opener)
	branches := r.branches(either, "OR", func() *Node { return r.list(r.expression) })
	r.expect("END", either)
	return append([]*Node{subject}, branches...)
}

// loop = predicate "DO" sequence "INVARIANT" predicate "VARIANT" expression, with the last two in either order
func (r *reader) loop(opener *lexer.Token) []*Node {
	condition, body := r.predicate(), r.after("DO", opener, r.sequence)
	if r.accept("VARIANT") {
		variant := r.expression()
		return []*Node{condition, body, r.after("INVARIANT", opener, r.predicate), variant}
	}
	return []*Node{condition, body, r.after("INVARIANT", opener, r.predicate), r.after("VARIANT", opener, r.expression)}
}

// assignmentOrCall = targets ( ":=" values | "::" set | ":" "(" predicate ")" | "<--" call ) | call
func (r *reader) assignmentOrCall() *Node {
	start := r.offset()
	targets := r.list(r.target)
	switch symbol := r.peek(); symbol {
	case ":=":
		r.next()
		return r.node(Substitution, symbol, start, targets, r.list(r.expression))
	case "::", becomesElement:
		r.next()
		return r.node(Substitution, "::", start, targets, r.expression())
	case ":":
		colon := r.next()
		if r.peek() != "(" {
			panic(faultAt(colon.Pos.Offset, source.Syntax, "a substitution is written x := value, x :: set or x :(predicate)"))
		}
		return r.node(Substitution, symbol, start, targets, r.enclosed(")"))
	case "<--":
		r.next()
		return r.call(start, targets, r.target())
	}
	if len(targets.Args) > 1 {
		panic(r.missing(":="))
	}
	return r.call(start, r.node(List, "", start), targets.Args[0])
}

func (r *reader) target() *Node { return r.suffixes(r.offset(), r.name()) }

// call makes an operation call of what was read as op or op(arguments).
func (r *reader) call(start int, results, callee *Node) *Node {
	arguments := r.node(List, "", callee.Pos.Offset)
	if callee.Kind == Operator && callee.Text == "f()" {
		callee, arguments.Args = callee.Args[0], callee.Args[1:]
	}
	if callee.Kind != Name {
		panic(r.missing(":="))
	}
	return r.node(Substitution, "<--", start, results, callee, arguments)
}
