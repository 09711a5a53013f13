package slog

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// String gives t on one line, without its notes, in a form that both Read and {log} read back.
func (t *Term) String() string {
	var text strings.Builder
	t.write(&text, clausePriority)
	return text.String()
}

// write prints t, in brackets if its priority is above limit.
func (t *Term) write(text *strings.Builder, limit int) {
	if t.priority() > limit {
		t.writeBracketed(text)
		return
	}
	//exhaustive:enforce
	switch t.Kind {
	case Variable, Integer:
		text.WriteString(t.Name)
	case Atom:
		writeName(text, t.Name)
	case String:
		writeQuoted(text, t.Name, '"')
	case List:
		t.writeList(text)
	case Set:
		t.writeSet(text)
	case Compound:
		t.writeCompound(text)
	}
}

func (t *Term) writeBracketed(text *strings.Builder) {
	text.WriteByte('(')
	t.write(text, clausePriority)
	text.WriteByte(')')
}

// writeOperand brackets an atom that could be taken for an operator.
func (t *Term) writeOperand(text *strings.Builder, limit int) {
	if t.Kind == Atom && isOperator(t.Name) {
		t.writeBracketed(text)
	} else {
		t.write(text, limit)
	}
}

// writeAfterSign brackets a term whose own sign would run into the one before it.
func (t *Term) writeAfterSign(text *strings.Builder, limit int) {
	first := t
	for first.infix().priority > 0 {
		first = first.Args[0]
	}
	if first.Is("-", 1) || first.Kind == Integer && strings.HasPrefix(first.Name, "-") {
		t.writeBracketed(text)
	} else {
		t.writeOperand(text, limit)
	}
}

func (t *Term) writeCompound(text *strings.Builder) {
	switch op := t.infix(); {
	case op.priority > 0:
		t.writeInfix(text, op)
	case t.Is(":-", 1):
		text.WriteString(":- ")
		t.Args[0].writeOperand(text, clausePriority-1)
	case t.Is("-", 1) && t.Args[0].Kind == Variable:
		text.WriteString("-" + t.Args[0].Name)
	default:
		if t.Is("-", 1) {
			text.WriteByte('-')
		} else {
			writeName(text, t.Name)
		}
		text.WriteByte('(')
		writeArguments(text, t.Args)
		text.WriteByte(')')
	}
}

func (t *Term) writeInfix(text *strings.Builder, op operator) {
	right := op.right
	if isChain(t.Name) {
		right = op.left
	}
	t.Args[0].writeOperand(text, op.left)
	for _, operand := range t.Args[1:] {
		switch {
		case t.Name == ",":
			text.WriteString(", ")
			operand.writeOperand(text, right)
		case op.priority < comparisonPriority && isSymbol(rune(t.Name[0])):
			text.WriteString(t.Name)
			operand.writeAfterSign(text, right)
		default:
			text.WriteString(" " + t.Name + " ")
			operand.writeOperand(text, right)
		}
	}
}

// isSpaced reports a formula, after which the eye needs a space. Between values a comma is enough.
func isSpaced(t *Term) bool {
	if t.Kind == List && len(t.Args) > 0 {
		t = t.Args[0]
	}
	return t.priority() >= comparisonPriority
}

func writeArguments(text *strings.Builder, arguments []*Term) {
	comma := ","
	if slices.ContainsFunc(arguments, isSpaced) {
		comma = ", "
	}
	for i, argument := range arguments {
		if i > 0 {
			text.WriteString(comma)
		}
		argument.write(text, argumentPriority)
	}
}

func (t *Term) writeList(text *strings.Builder) {
	text.WriteByte('[')
	writeArguments(text, t.Args)
	if t.Rest != nil {
		text.WriteByte('|')
		t.Rest.write(text, argumentPriority)
	}
	text.WriteByte(']')
}

func (t *Term) writeSet(text *strings.Builder) {
	if t.Rest != nil && len(t.Args) == 0 {
		t.Rest.writeOperand(text, 0)
		return
	}
	rest := t.Rest
	if rest == nil && len(t.Args) > 0 && endsMembers(t.Args[len(t.Args)-1]) {
		rest = SetOf()
	}
	text.WriteByte('{')
	for i, member := range t.Args {
		if i > 0 {
			text.WriteByte(',')
		}
		if i == len(t.Args)-1 && rest != nil {
			member.writeOperand(text, productPriority)
			text.WriteByte('/')
			rest.writeAfterSign(text, productPriority-1)
		} else {
			member.writeOperand(text, argumentPriority)
		}
	}
	text.WriteByte('}')
}

func writeName(text *strings.Builder, name string) {
	first, _ := utf8.DecodeRuneInString(name)
	if unicode.IsLower(first) && !strings.ContainsFunc(name, func(char rune) bool { return !isWordPart(char) }) {
		text.WriteString(name)
	} else {
		writeQuoted(text, name, '\'')
	}
}

func writeQuoted(text *strings.Builder, content string, quote rune) {
	text.WriteRune(quote)
	for _, char := range content {
		switch {
		case char == quote || char == '\\':
			text.WriteByte('\\')
			text.WriteRune(char)
		case char == '\n':
			text.WriteString(`\n`)
		case char == '\t':
			text.WriteString(`\t`)
		case unicode.IsPrint(char):
			text.WriteRune(char)
		default:
			fmt.Fprintf(text, `\x%x\`, char)
		}
	}
	text.WriteRune(quote)
}
