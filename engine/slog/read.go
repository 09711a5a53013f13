package slog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
)

const (
	// maxDepth bounds the nesting of a term, and with it the recursion of all that walks one.
	maxDepth = 10_000
	// maxTerms bounds memory. The forgram of a machine of 100,000 lines has about half as many.
	maxTerms = 8_000_000
	// maxErrors keeps the report on a file that is no forgram short.
	maxErrors = 25
)

// Read reads a forgram. The error is of type source.Errors, and has one entry for
// each faulty item; the program then holds the other items.
func Read(file *source.File) (*Program, error) { return newReader(file).program() }

func (r *reader) program() (*Program, error) {
	program := &Program{}
	var faults source.Errors
	for r.token.kind != endOfText && len(faults) < maxErrors && r.terms <= maxTerms {
		notes := r.takeNotes()
		term := r.term(clausePriority)
		if r.token.kind != fullStop {
			r.failAfterTerm("a full stop")
		}
		if r.fault == nil {
			program.Items = append(program.Items, &Item{Term: term, Notes: notes})
		} else {
			faults = append(faults, r.fault)
		}
		r.nextItem()
	}
	program.NoteComments = r.comments
	return program, faults.Err()
}

// ReadGoal reads one term, whose full stop may be left out. The error is of type source.Errors.
func ReadGoal(file *source.File) (*Term, error) {
	r := newReader(file)
	goal := r.term(clausePriority)
	if r.fault == nil && r.token.kind == fullStop {
		r.advance()
		if r.token.kind != endOfText {
			r.fail(source.Syntax, "the goal has ended; join its parts with &")
		}
	}
	if r.token.kind != endOfText {
		r.failAfterTerm("an operator")
	}
	if r.fault != nil {
		return nil, source.Errors{r.fault}
	}
	return goal, nil
}

// CutGoal cuts a text after its first full stop, and reports whether it has one.
// If not, the goal is all of the text, or is empty when that is only layout and comments.
func CutGoal(text string) (goal, rest string, closed bool) {
	s := scanner{text: text}
	for t := s.next(); t.kind != endOfText; t = s.next() {
		if t.kind == fullStop {
			return text[:t.end], text[t.end:], true
		}
		if t.kind != noteToken {
			goal = text
		}
	}
	return goal, "", false
}

// A reader is an operator-precedence parser that works by precedence climbing. After a fault its methods consume
// nothing more, and the terms they give mean nothing.
type reader struct {
	file            *source.File
	scanner         scanner
	token, previous token
	notes           []*Term
	fault           *source.Error
	depth, terms    int
	// comments has every %@ comment so far.
	comments []NoteComment

	spare    []Term  // allocated in bulk
	operands []*Term // a stack of the arguments being read
}

func newReader(file *source.File) *reader {
	r := &reader{file: file, scanner: scanner{text: file.Text}}
	r.advance()
	return r
}

func (r *reader) advance() {
	r.previous = r.token
	for r.token = r.scanner.next(); r.token.kind == noteToken; r.token = r.scanner.next() {
		if !r.scanner.inNote {
			r.readNote()
		}
	}
}

// readNote keeps the term of a %@ comment, if it holds one.
func (r *reader) readNote() {
	inner := reader{file: r.file, terms: r.terms, spare: r.spare, operands: r.operands[len(r.operands):]}
	inner.scanner = scanner{text: r.scanner.text[:r.token.end], at: r.token.start, inNote: true}
	inner.advance()
	note := inner.term(clausePriority)
	comment := NoteComment{Pos: source.Pos{File: r.file, Offset: r.token.start - len("%@")}}
	if inner.fault == nil && inner.token.kind == endOfText {
		r.notes, comment.Note = append(r.notes, note), note
	}
	r.comments = append(r.comments, comment)
	r.spare, r.terms = inner.spare, min(inner.terms, maxTerms) // the next term outside a note reports the limit
}

func (r *reader) takeNotes() []*Term {
	notes := r.notes
	r.notes = nil
	return notes
}

// nextItem moves past the next full stop.
func (r *reader) nextItem() {
	for r.token.kind != fullStop && r.token.kind != endOfText {
		r.advance()
	}
	r.notes, r.fault = nil, nil
	r.advance()
}

func (r *reader) fail(kind source.Kind, message string) {
	if r.fault != nil {
		return
	}
	at, end := r.token.start, r.token.end
	switch r.token.kind {
	case faultyToken:
		kind, message = source.Syntax, r.token.text
	case endOfText:
		at, end = r.previous.end, r.previous.end
	}
	r.fault = source.Errorf(source.Pos{File: r.file, Offset: at}, kind, "%s", message).Until(end)
}

func (r *reader) failAfterTerm(wanted string) {
	if r.fault == nil {
		r.fail(source.Syntax, r.unexpected(wanted))
	}
}

func (r *reader) newTerm(kind Kind, name string, offset int) *Term {
	r.terms++
	if r.terms > maxTerms {
		r.fail(source.Limit, fmt.Sprintf("the forgram has more than %d terms", maxTerms))
	}
	if len(r.spare) == 0 {
		r.spare = make([]Term, 128) // fewer allocations, against a block that one live term keeps
	}
	t := &r.spare[0]
	r.spare = r.spare[1:]
	t.Kind, t.Name, t.Pos = kind, name, source.Pos{File: r.file, Offset: offset}
	return t
}

func (r *reader) deepen() bool {
	r.depth++
	if r.depth > maxDepth {
		r.fail(source.Limit, fmt.Sprintf("this term is nested more than %d levels deep", maxDepth))
	}
	return r.fault == nil
}

// term reads a term whose priority is at most limit.
func (r *reader) term(limit int) *Term {
	outerDepth := r.depth
	defer func() { r.depth = outerDepth }()
	if !r.deepen() {
		return &Term{}
	}
	notes := r.takeNotes()
	left, priority := r.operand(limit)
	conjunct := r.ended(left)
	for r.fault == nil {
		op, postfix := r.operatorAfterTerm()
		if op.priority == 0 || op.priority > limit || priority > op.left || !r.deepen() {
			break
		}
		left, priority = r.ended(r.operation(left, op, postfix)), op.priority
		if priority <= conjunctPriority {
			conjunct = left
		}
	}
	if notes != nil {
		conjunct.Notes = append(notes, conjunct.Notes...)
	}
	return left
}

// ended records that a term ends with the last token. One in brackets has ended already.
func (r *reader) ended(t *Term) *Term {
	t.length = cmp.Or(t.length, uint32(r.previous.end-t.Pos.Offset))
	return t
}

func (r *reader) operatorAfterTerm() (op operator, postfix bool) {
	if r.token.kind != nameToken && !r.token.is(",") {
		return operator{}, false
	}
	if op := infixOperators[r.token.text]; op.priority > 0 {
		return op, false
	}
	if strings.HasPrefix(r.scanner.text[r.token.end:], "=") {
		return operator{}, false // "!=" is a mistake, and gets advice
	}
	return postfixOperators[r.token.text], true
}

// operation reads the current operator and what follows it.
func (r *reader) operation(left *Term, op operator, postfix bool) *Term {
	t := r.newTerm(Compound, r.token.text, left.Pos.Offset)
	r.advance()
	switch {
	case postfix:
		t.Args = []*Term{left}
	case isChain(t.Name):
		t.Args = []*Term{left, r.term(op.left)}
		for r.fault == nil && r.token.kind == nameToken && r.token.text == t.Name {
			r.advance()
			t.Args = append(t.Args, r.term(op.left))
		}
	default:
		t.Args = []*Term{left, r.term(op.right)}
	}
	return t
}

// operand reads what stands before the first infix operator, and gives its priority.
func (r *reader) operand(limit int) (*Term, int) {
	switch first := r.token; {
	case first.kind == nameToken || first.kind == quotedName:
		return r.named(limit)
	case first.kind == variableToken:
		return r.leaf(Variable, first.text), 0
	case first.kind == integerToken:
		return r.leaf(Integer, first.text), 0
	case first.kind == stringToken:
		return r.leaf(String, first.text), 0
	case first.is("∅"):
		return r.leaf(Set, ""), 0
	case first.is("["):
		return r.list(), 0
	case first.is("{"):
		return r.set(), 0
	case first.is("("):
		r.advance()
		inner := r.term(clausePriority)
		r.close(")")
		return inner, 0
	}
	if r.previous.end == 0 || r.previous.kind == fullStop {
		r.fail(source.Syntax, "expected a term, found "+r.describe())
	} else {
		r.fail(source.Syntax, fmt.Sprintf("expected a term after %q, found %s", r.previous.text, r.describe()))
	}
	return &Term{}, 0
}

func (r *reader) leaf(kind Kind, name string) *Term {
	t := r.newTerm(kind, name, r.token.start)
	r.advance()
	return t
}

// named reads what starts with a name: an atom, a call, a negative number or a prefix operation.
func (r *reader) named(limit int) (*Term, int) {
	name := r.token
	t := r.leaf(Atom, name.text)
	adjacent := r.token.start == name.end
	op := prefixOperators[name.text]
	switch {
	case adjacent && r.token.is("("):
		r.advance()
		t.Kind, t.Args = Compound, r.arguments()
		r.close(")")
		if t.Is("{}", 1) {
			t.Kind, t.Name = Set, ""
			t.splitLastMember()
		}
	case name.text == "{}":
		t.Kind, t.Name = Set, ""
	case name.kind == quotedName:
	case adjacent && name.text == "-" && r.token.kind == integerToken:
		t.Kind, t.Name = Integer, "0"
		if r.token.text != "0" {
			t.Name = "-" + r.token.text
		}
		r.advance()
	case op.priority > 0 && r.startsTerm():
		t.Kind, t.Args = Compound, []*Term{r.term(min(op.right, limit))}
		return t, min(op.priority, limit)
	case infixOperators[name.text].priority > 0 && r.startsTerm():
		r.token = name
		r.fail(source.Syntax, fmt.Sprintf("expected a term before %q", name.text))
	}
	return t, 0
}

func (r *reader) startsTerm() bool {
	switch t := r.token; t.kind {
	case nameToken:
		call := strings.HasPrefix(r.scanner.text[t.end:], "(") && !isChain(t.text)
		return call || infixOperators[t.text].priority == 0 || prefixOperators[t.text].priority > 0 && t.text != ":-"
	case punctuation:
		return t.is("(") || t.is("[") || t.is("{") || t.is("∅")
	case endOfText, fullStop:
		return false
	}
	return true
}

func (r *reader) arguments() []*Term {
	base := len(r.operands)
	for {
		argument := r.term(argumentPriority)
		r.operands = append(r.operands, argument)
		if r.fault != nil || !r.token.is(",") {
			break
		}
		r.advance()
	}
	arguments := slices.Clone(r.operands[base:])
	r.operands = r.operands[:base]
	return slices.Clip(arguments)
}

func (r *reader) close(bracket string) {
	if r.fault == nil && r.token.is(bracket) {
		r.advance()
		return
	}
	r.failAfterTerm(fmt.Sprintf("%q", bracket))
}

func (r *reader) list() *Term {
	t := r.leaf(List, "")
	if !r.token.is("]") {
		t.Args = r.arguments()
		if r.fault == nil && r.token.is("|") {
			r.advance()
			t.Rest = r.term(argumentPriority)
		}
	}
	r.close("]")
	return t
}

func (r *reader) set() *Term {
	t := r.leaf(Set, "")
	if !r.token.is("}") {
		t.Args = r.arguments()
		if r.fault == nil && r.token.is("|") {
			r.fail(source.Syntax, "| has no meaning in a set; write {X/Rest} to add X to a set, or ris(X in A, P) for a comprehension")
		}
		t.splitLastMember()
	}
	r.close("}")
	return t
}

// splitLastMember finds the remainder of a set. To Prolog all that stands between braces is one term, in which brackets
// leave no trace, so {1,(2,3)} has three members.
func (t *Term) splitLastMember() {
	for t.Rest == nil && endsMembers(t.Args[len(t.Args)-1]) {
		last := t.Args[len(t.Args)-1]
		t.Args[len(t.Args)-1] = last.Args[0]
		if last.Name == "," {
			t.Args = append(t.Args, last.Args[1])
		} else {
			t.Rest = last.Args[1]
		}
	}
}

// endsMembers reports a term that is no member when it stands last in a set. In {log}, \ is an old spelling of /.
func endsMembers(t *Term) bool { return t.Is("/", 2) || t.Is(`\`, 2) || t.Is(",", 2) }
