// Package bparse reads classical B machines, in ASCII or Unicode notation.
//
// Parse gives the tree of one machine, with its definitions expanded and the machines that it names attached.
// Participle reads the clauses; formulas and substitutions are read by recursive descent over one operator table,
// without backtracking. Predicates and expressions share a grammar, and telling them apart is left to the type checker.
package bparse

import "github.com/forgram/forgram/bparse/source"

// A Machine is an abstract machine. A clause that it lacks is nil.
type Machine struct {
	Name       *Node
	Parameters []*Node
	References []*Reference
	Promotes   []*Node
	Sets       []*Set
	Constants  []*Node
	Variables  []*Node

	Constraints    *Node
	Properties     *Node
	Invariant      *Node
	Assertions     []*Node
	Initialisation *Node
	Operations     []*Operation

	definitions map[string]*definition
}

// A Reference names another machine.
type Reference struct {
	Clause    string // SEES, USES, INCLUDES or EXTENDS
	Name      *Node  // as written, with its prefix; it ends after the arguments
	Prefix    string // "left." in left.Door, else empty
	Arguments []*Node
	Machine   *Machine
}

// A Set is enumerated or, without elements, deferred.
type Set struct {
	Name     *Node
	Elements []*Node
}

// An Operation is Outputs <-- Name(Inputs) = Body.
type Operation struct {
	Name            *Node
	Inputs, Outputs []*Node
	Body            *Node
}

// A Node is a name, a formula or a substitution. It was written from Pos up to the offset End.
// What a definition stands for has the place of its use, and its parts have their places in the definition.
type Node struct {
	Kind Kind
	Text string
	Args []*Node
	Pos  source.Pos
	End  int
}

// Kind says how to read the Text and Args of a node. Operators and keywords are always in their ASCII spelling.
type Kind uint8

const (
	// Name is an identifier, with any prefixes.
	Name Kind = iota
	// Before is x$0; Text is x.
	Before
	// Number is a literal; Text is its decimal digits.
	Number
	// String is a literal; Text is its value.
	String
	// Field is Args[0]'Text.
	Field
	// Label is Text: Args[0], inside rec or struct.
	Label
	// List groups nodes.
	List
	// Operator applies a symbol or a built-in word, such as "+", "card" or "NAT", to Args.
	// "&" and "or" take two or more, "-" one or two, and "×" is the product that is never a multiplication.
	// Bracketed forms are "{}" and "[]" over their elements, "f()" over a function and its arguments,
	// "r[]" over a relation and a set, and "IF" over a condition and two values. A comma makes a "|->".
	Operator
	// Binder is "!", "#", "{|}", "%", "SIGMA", "PI", "UNION", "INTER" or "LET", over a List of names,
	// a predicate and, from "%" on, a formula.
	Binder
	// Substitution is one of these, where brackets stand for a List:
	//
	//	skip                         "||" S...                    ";" S...
	//	":=" [targets] [values]      "::" [names] set             ":" [names] P
	//	"<--" [results] name [arguments]
	//	PRE P S                      ASSERT P S                   CHOICE S...
	//	IF P S P S ... else          SELECT P S P S ... else      CASE E [values] S [values] S ... else
	//	ANY [names] P S              LET [names] P S              VAR [names] S
	//	WHILE P S invariant variant
	//
	// Each else is optional, and BEGIN leaves no node.
	Substitution
)
