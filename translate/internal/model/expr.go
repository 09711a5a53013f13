package model

import "math/big"

// Op is the operator of an Expr. Below, a and b are its Args, in the order B writes them.
type Op uint8

// Predicates.
const (
	True            Op = iota //
	False                     //
	Not                       //
	And                       // two or more
	Or                        // two or more
	Implies                   //
	Equivalent                //
	ForAll                    // !Vars.(a); a is usually an implication
	Exists                    // #Vars.(a)
	Equal                     //
	NotEqual                  //
	Less                      //
	LessEqual                 //
	Greater                   //
	GreaterEqual              //
	In                        //
	NotIn                     //
	Subset                    //
	NotSubset                 //
	StrictSubset              //
	NotStrictSubset           //
)

// Expressions.
const (
	Name        Op = iota + NotStrictSubset + 1 // Symbol
	Before                                      // Symbol$0
	Number                                      // Int
	Text                                        // the string literal Text
	TrueValue                                   // TRUE
	FalseValue                                  // FALSE
	BoolOf                                      // bool(a)
	Pair                                        // a |-> b, (a,b)
	Record                                      // rec(..), with Args in the order of Type.Fields
	Field                                       // a'Text
	Conditional                                 // IF Args[0] THEN Args[1] ELSE Args[2] END

	MaxInt   //
	MinInt   //
	Negate   //
	Add      //
	Subtract // of integers
	Multiply // of integers
	Divide   //
	Modulo   //
	Power    //
	Card     // card(a)
	Min      //
	Max      //
	Sum      // SIGMA(Vars).(a | b)
	Product  // PI(Vars).(a | b)

	Universe      // every value of the member type: INTEGER, BOOL, STRING or a given set
	Naturals      // NATURAL
	Naturals1     // NATURAL1
	Ints          // INT
	Nats          // NAT
	Nats1         // NAT1
	Extension     // {Args}, or {}
	Interval      //
	Comprehension // {Vars | a}; several Vars make pairs that nest to the left
	Union         //
	Intersection  //
	Difference    //
	Cartesian     //
	Pow           //
	Pow1          //
	Fin           //
	Fin1          //
	UnionOfAll    // union(a)
	InterOfAll    // inter(a)
	UnionOver     // UNION(Vars).(a | b)
	InterOver     // INTER(Vars).(a | b)
	Struct        // struct(..), with Args in the order of the member type's Fields

	Relations          // a <-> b
	PartialFunctions   //
	TotalFunctions     //
	PartialInjections  //
	TotalInjections    //
	PartialSurjections //
	TotalSurjections   //
	PartialBijections  //
	TotalBijections    //

	Lambda          // %Vars.(a | b)
	Apply           // a(b); f(x,y) is f(x |-> y)
	Image           // a[b]
	Dom             //
	Ran             //
	Inverse         //
	Identity        //
	Compose         // (a ; b)
	DomRestrict     // a <| b
	DomSubtract     // a <<| b
	RanRestrict     // a |> b
	RanSubtract     // a |>> b
	Override        //
	DirectProduct   //
	ParallelProduct //
	Prj1            // prj1(a,b)
	Prj2            //
	Closure         //
	Closure1        //
	Iterate         //
	Fnc             //
	Rel             //
	Succ            // the function; it has no Args
	Pred            //

	Sequence  // [Args], or []
	Seqs      // seq(a)
	Seqs1     //
	ISeqs     //
	ISeqs1    //
	Perms     //
	Size      //
	First     //
	Last      //
	Front     //
	Tail      //
	Reverse   //
	Concat    // a ^ b
	ConcatAll // conc(a)
	Prepend   // a -> b
	Append    // a <- b
	Take      // a /|\ b
	Drop      // a \|/ b
)

// Predicates that B has no notation for. The passes after checking make them.
const (
	// Becomes gives the Name a, which stands for a later state, the value b.
	Becomes Op = iota + Drop + 1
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
	// Hint is a, which follows from what stands beside it, and so may be left out.
	Hint
	// Fault is a, which holds when the formula at Span is undefined or false.
	Fault
	// Holds calls Rule on Args.
	Holds
	IsFunction //
	IsSequence //
	// Every holds when a does for each solution of the steps that follow it in Args.
	// A step is an Each, a Let, or any other predicate as a filter.
	Every
	// Some holds when the steps in Args have a solution.
	Some
	// Each is the step that runs a, a Name or pairs of names, through the set b.
	Each
	// Let is the step that gives the Name a the value b.
	Let
)

// Expressions that B has no notation for.
const (
	Left   Op = iota + Let + 1 // of the pair a
	Right                      //
	Shift                      // the sequence a with b added to each index
	Repeat                     // iterate(a,b) for b >= 1
	// SetOf is the set of the values of a for each solution of the steps that follow it in Args.
	SetOf
	// TheMember is the one member of a.
	TheMember
	// Refused stands for a predicate or an expression that has no encoding, for the reason in Text.
	Refused
)

// A Rule is a recursive predicate, which a loop needs.
type Rule struct {
	Params []*Symbol
	Body   *Expr
	Span   Span
}

// An Expr is an expression or a predicate.
type Expr struct {
	Op Op
	// Type is nil for a predicate.
	Type   *Type
	Args   []*Expr
	Vars   []*Symbol
	Symbol *Symbol
	Int    *big.Int
	Text   string
	// Declared belongs to Typed, and Rule to Holds.
	Declared []*Symbol
	Rule     *Rule
	// Span of an expanded definition is its use where that helps a reader, and else its body.
	Span Span
}

// IsPredicate tells predicates from expressions.
func (e *Expr) IsPredicate() bool { return e.Type == nil }
