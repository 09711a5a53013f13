package model

// Op is the operator of an Expr. Below, a and b are its Args, in the order B writes them.
// The order of the constants means nothing: what operators have in common is in the table Operators.
type Op uint8

// MaxOps is the length of an array that any Op can index.
const MaxOps = 1 << 8

// The operators.
const (
	// Predicates of B.

	True Op = iota
	False
	Not
	And
	Or
	Implies
	Equivalent
	ForAll // !Vars.(a); a is usually an implication
	Exists // #Vars.(a)
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	NotIn
	Subset
	NotSubset
	StrictSubset
	NotStrictSubset

	// Names, literals, pairs and records.

	Name   // Symbol
	Before // Symbol$0
	Number // Int
	Text   // the string literal Text
	TrueValue
	FalseValue
	BoolOf
	Pair
	Left // of the pair a
	Right
	Record      // with Args in the order of Type.Fields
	Field       // a'Text
	Conditional // IF Args[0] THEN Args[1] ELSE Args[2] END
	// LetIn is a, the body of a LET with the values put in. The other Args are values that must be defined, even if unused.
	LetIn

	// Integers.

	MaxInt
	MinInt
	Negate
	Add
	Subtract
	Multiply
	Divide
	Modulo
	Power
	Card
	Min
	Max
	Sum // SIGMA(Vars).(a | b)
	Product

	// Sets.

	Universe // every value of the member type: INTEGER, BOOL, STRING or a given set
	Naturals
	Naturals1
	Ints
	Nats
	Nats1
	Extension // {Args}, or {}
	Interval
	Comprehension // {Vars | a}; several Vars make pairs that nest to the left
	Union
	Intersection
	Difference
	Cartesian
	Pow
	Pow1
	Fin
	Fin1
	UnionOfAll
	InterOfAll
	UnionOver // UNION(Vars).(a | b)
	InterOver
	Struct // with Args in the order of the member type's Fields

	// Sets of relations.

	Relations
	PartialFunctions
	TotalFunctions
	PartialInjections
	TotalInjections
	PartialSurjections
	TotalSurjections
	PartialBijections
	TotalBijections

	// Relations and functions.

	Lambda // %Vars.(a | b)
	Apply  // a(b); f(x,y) is f(x |-> y)
	Image  // a[b]
	Dom
	Ran
	Inverse
	Identity
	Compose
	DomRestrict
	DomSubtract
	RanRestrict
	RanSubtract
	Override
	DirectProduct
	ParallelProduct
	Prj1 // the function prj1(a,b)
	Prj2
	Closure
	Closure1
	Iterate
	Fnc
	Rel
	Succ // the function; it has no Args
	Pred

	// Sequences.

	Sequence // [Args], or []
	Seqs
	Seqs1
	ISeqs
	ISeqs1
	Perms
	Size
	First
	Last
	Front
	Tail
	Reverse
	ConcatAll
	Concat
	Prepend
	Append
	Take
	Drop

	// Predicates that the outline adds.

	// Becomes gives the Name a, which stands for a later state, the value b.
	Becomes
	// Either is a disjunction whose operands do not protect each other from being undefined.
	Either
	// Together is a conjunction whose operands do not protect each other from being undefined.
	Together
	// Typed is a, and that each of the free symbols in Declared is a value of its type.
	Typed
	// Labelled is the guard a, which a reader knows by its Span.
	Labelled
	// Action is a, the relation of the substitution at Span, which follows the guards.
	Action
	// Required is a, which is an obligation of the kind named in Text.
	Required
	// CheckedBy means a, but has the obligations of b.
	CheckedBy
	// Asked is a, which the machine only asks about and never demands. Only there may a range rule
	// conclude that some integer lies outside a set, on the ground that the set is finite.
	Asked
	// Hint is a, which follows from what stands beside it, and so may be left out.
	Hint
	// Fault is a, which holds when the formula at Span is undefined or false.
	Fault
	// Holds calls Rule on Args.
	Holds
	IsSequence

	// What the normaliser adds.

	IsFunction
	// Every holds when a does for each solution of the steps that follow it in Args.
	// A step is an Each, a Let, or any other predicate as a filter.
	Every
	// Some holds when the steps in Args have a solution.
	Some
	// Each is the step that runs a, a Name or pairs of names, through the set b.
	Each
	// Let is the step that gives the Name a the value b.
	Let
	// Shift is the sequence a with b added to each index.
	Shift
	// Repeat is iterate(a,b) for b >= 1.
	Repeat
	// RangeSum adds up the right halves of the pairs in a, and RangeProduct multiplies them.
	RangeSum
	RangeProduct
	// SetOf is the set of the values of a for each solution of the steps that follow it in Args.
	SetOf
	// TheMember is the one member of a.
	TheMember

	// What the normaliser uses, and no pass gives.

	// Sealed is a, hidden from the range rules, which have restated it once already.
	Sealed
	// Refused stands for a predicate or an expression that has no encoding, for the reason in Text.
	Refused
)
