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
	// Span of an expanded definition is its use where that helps a reader, and else its body.
	Span Span
}

// IsPredicate tells predicates from expressions.
func (e *Expr) IsPredicate() bool { return e.Op <= NotStrictSubset }
