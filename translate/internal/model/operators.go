package model

// An Operator is what all passes know of an Op.
type Operator struct {
	// Name is B's spelling, where there is one.
	Name string
	form form
	// Arity is the number of Args, or Many.
	Arity int
	// Languages says after which passes the operator may remain.
	Languages Language
	Traits    Traits
}

// Many is the Arity of an operator that takes a list.
const Many = -1

// A form says how an operator is printed.
type form uint8

const (
	call    form = iota // name(a, b), or the bare name
	infix               // a name b
	binder              // name(x, y).(a | b)
	special             // by a case of its own in the printer
)

// A Language is the set of operators that a pass may give.
type Language uint8

// The languages, as bits.
const (
	Checked Language = 1 << iota
	Outlined
	Normalised

	beforeNormal = Checked | Outlined
	afterCheck   = Outlined | Normalised
	always       = Checked | Outlined | Normalised
)

// Traits are what a rule may ask of an operator, in place of listing those that it serves.
type Traits uint16

// The traits, as bits.
const (
	Comparison      Traits = 1 << iota // is one of B's predicates on two values
	Arithmetic                         // makes an integer of integers
	Partial                            // is undefined on some arguments
	MakesSequence                      // gives a sequence wherever it is defined
	MachineIntegers                    // is an interval that ends at MAXINT
	Powerset                           // is a set of subsets of its argument
	Space                              // is a set of relations into its last argument

	// These say what each member of a Space or a Powerset is.
	Functional
	Total
	Injective
	Surjective
	OfSequences
	NonEmpty

	functions = Space | Functional
	sequences = Space | Functional | OfSequences
)

// Is reports whether the operator has all of the traits.
func (op Op) Is(traits Traits) bool { return Operators[op].Traits&traits == traits }

func (op Op) String() string { return Operators[op].Name }

// Unexpected is what a pass panics with when it meets an operator that it gives no meaning in that place.
func Unexpected(e *Expr) string {
	return "translate: the operator " + e.Op.String() + " has no meaning here"
}

// Operators is the table of all operators.
//
//exhaustive:enforce
var Operators = map[Op]Operator{
	True:            {"btrue", call, 0, always, 0},
	False:           {"bfalse", call, 0, always, 0},
	Not:             {"not", call, 1, always, 0},
	And:             {"&", infix, Many, always, 0},
	Or:              {"or", infix, Many, always, 0},
	Implies:         {"=>", infix, 2, always, 0},
	Equivalent:      {"<=>", infix, 2, beforeNormal, 0},
	ForAll:          {"!", binder, 1, beforeNormal, 0},
	Exists:          {"#", binder, 1, always, 0},
	Equal:           {"=", infix, 2, always, Comparison},
	NotEqual:        {"/=", infix, 2, always, Comparison},
	Less:            {"<", infix, 2, always, Comparison},
	LessEqual:       {"<=", infix, 2, always, Comparison},
	Greater:         {">", infix, 2, always, Comparison},
	GreaterEqual:    {">=", infix, 2, always, Comparison},
	In:              {":", infix, 2, always, Comparison},
	NotIn:           {"/:", infix, 2, always, Comparison},
	Subset:          {"<:", infix, 2, always, Comparison},
	NotSubset:       {"/<:", infix, 2, always, Comparison},
	StrictSubset:    {"<<:", infix, 2, beforeNormal, Comparison},
	NotStrictSubset: {"/<<:", infix, 2, beforeNormal, Comparison},

	Name:        {"name", special, 0, always, 0},
	Before:      {"$0", special, 0, Checked, 0},
	Number:      {"number", special, 0, always, 0},
	Text:        {"string", special, 0, always, 0},
	TrueValue:   {"TRUE", call, 0, always, 0},
	FalseValue:  {"FALSE", call, 0, always, 0},
	BoolOf:      {"bool", call, 1, beforeNormal, 0},
	Pair:        {"|->", infix, 2, always, 0},
	Left:        {"prj1", call, 1, always, 0},
	Right:       {"prj2", call, 1, always, 0},
	Record:      {"rec", special, Many, always, 0},
	Field:       {"'", special, 1, always, 0},
	Conditional: {"IF", special, 3, always, 0},
	LetIn:       {"letIn", call, Many, Checked, 0},

	MaxInt:   {"MAXINT", call, 0, beforeNormal, 0},
	MinInt:   {"MININT", call, 0, beforeNormal, 0},
	Negate:   {"-", call, 1, always, Arithmetic},
	Add:      {"+", infix, 2, always, Arithmetic},
	Subtract: {"-", infix, 2, always, Arithmetic},
	Multiply: {"*", infix, 2, always, Arithmetic},
	Divide:   {"/", infix, 2, always, Arithmetic | Partial},
	Modulo:   {"mod", infix, 2, always, Arithmetic | Partial},
	Power:    {"**", infix, 2, always, Arithmetic | Partial},
	Card:     {"card", call, 1, always, 0},
	Min:      {"min", call, 1, always, Partial},
	Max:      {"max", call, 1, always, Partial},
	Sum:      {"SIGMA", binder, 2, beforeNormal, 0},
	Product:  {"PI", binder, 2, beforeNormal, 0},

	Universe:      {"type", special, 0, always, 0},
	Naturals:      {"NATURAL", call, 0, beforeNormal, 0},
	Naturals1:     {"NATURAL1", call, 0, beforeNormal, 0},
	Ints:          {"INT", call, 0, beforeNormal, MachineIntegers},
	Nats:          {"NAT", call, 0, beforeNormal, MachineIntegers},
	Nats1:         {"NAT1", call, 0, beforeNormal, MachineIntegers},
	Extension:     {"{}", special, Many, always, 0},
	Interval:      {"..", infix, 2, always, 0},
	Comprehension: {"{|}", special, 1, beforeNormal, 0},
	Union:         {`\/`, infix, 2, always, 0},
	Intersection:  {`/\`, infix, 2, always, 0},
	Difference:    {"-", infix, 2, always, 0},
	Cartesian:     {"*", infix, 2, always, 0},
	Pow:           {"POW", call, 1, always, Powerset},
	Pow1:          {"POW1", call, 1, beforeNormal, Powerset | NonEmpty},
	Fin:           {"FIN", call, 1, beforeNormal, Powerset},
	Fin1:          {"FIN1", call, 1, beforeNormal, Powerset | NonEmpty},
	UnionOfAll:    {"union", call, 1, beforeNormal, 0},
	InterOfAll:    {"inter", call, 1, beforeNormal, Partial},
	UnionOver:     {"UNION", binder, 2, beforeNormal, 0},
	InterOver:     {"INTER", binder, 2, beforeNormal, Partial},
	Struct:        {"struct", special, Many, beforeNormal, 0},

	Relations:          {"<->", infix, 2, beforeNormal, Space},
	PartialFunctions:   {"+->", infix, 2, beforeNormal, functions},
	TotalFunctions:     {"-->", infix, 2, beforeNormal, functions | Total},
	PartialInjections:  {">+>", infix, 2, beforeNormal, functions | Injective},
	TotalInjections:    {">->", infix, 2, beforeNormal, functions | Total | Injective},
	PartialSurjections: {"+->>", infix, 2, beforeNormal, functions | Surjective},
	TotalSurjections:   {"-->>", infix, 2, beforeNormal, functions | Total | Surjective},
	PartialBijections:  {">+>>", infix, 2, beforeNormal, functions | Injective | Surjective},
	TotalBijections:    {">->>", infix, 2, beforeNormal, functions | Total | Injective | Surjective},

	Lambda:          {"%", binder, 2, beforeNormal, 0},
	Apply:           {"()", special, 2, always, Partial},
	Image:           {"[]", special, 2, always, 0},
	Dom:             {"dom", call, 1, always, 0},
	Ran:             {"ran", call, 1, always, 0},
	Inverse:         {"~", special, 1, always, 0},
	Identity:        {"id", call, 1, always, 0},
	Compose:         {";", infix, 2, always, 0},
	DomRestrict:     {"<|", infix, 2, always, 0},
	DomSubtract:     {"<<|", infix, 2, always, 0},
	RanRestrict:     {"|>", infix, 2, always, 0},
	RanSubtract:     {"|>>", infix, 2, always, 0},
	Override:        {"<+", infix, 2, always, 0},
	DirectProduct:   {"><", infix, 2, beforeNormal, 0},
	ParallelProduct: {"||", infix, 2, beforeNormal, 0},
	Prj1:            {"prj1", call, 2, beforeNormal, 0},
	Prj2:            {"prj2", call, 2, beforeNormal, 0},
	Closure:         {"closure", call, 1, beforeNormal, 0},
	Closure1:        {"closure1", call, 1, always, 0},
	Iterate:         {"iterate", call, 2, beforeNormal, Partial},
	Fnc:             {"fnc", call, 1, beforeNormal, 0},
	Rel:             {"rel", call, 1, beforeNormal, 0},
	Succ:            {"succ", call, 0, beforeNormal, 0},
	Pred:            {"pred", call, 0, beforeNormal, 0},

	Sequence:  {"[]", special, Many, beforeNormal, MakesSequence},
	Seqs:      {"seq", call, 1, beforeNormal, sequences},
	Seqs1:     {"seq1", call, 1, beforeNormal, sequences | NonEmpty},
	ISeqs:     {"iseq", call, 1, beforeNormal, sequences | Injective},
	ISeqs1:    {"iseq1", call, 1, beforeNormal, sequences | Injective | NonEmpty},
	Perms:     {"perm", call, 1, beforeNormal, sequences | Injective | Surjective},
	Size:      {"size", call, 1, beforeNormal, Partial},
	First:     {"first", call, 1, beforeNormal, Partial},
	Last:      {"last", call, 1, beforeNormal, Partial},
	Front:     {"front", call, 1, beforeNormal, MakesSequence | Partial},
	Tail:      {"tail", call, 1, beforeNormal, MakesSequence | Partial},
	Reverse:   {"rev", call, 1, beforeNormal, MakesSequence | Partial},
	ConcatAll: {"conc", call, 1, beforeNormal, MakesSequence | Partial},
	Concat:    {"^", infix, 2, beforeNormal, MakesSequence | Partial},
	Prepend:   {"->", infix, 2, beforeNormal, MakesSequence | Partial},
	Append:    {"<-", infix, 2, beforeNormal, MakesSequence | Partial},
	Take:      {`/|\`, infix, 2, beforeNormal, MakesSequence | Partial},
	Drop:      {`\|/`, infix, 2, beforeNormal, MakesSequence | Partial},

	Becomes:    {":=", infix, 2, afterCheck, 0},
	Either:     {"either", call, Many, Outlined, 0},
	Together:   {"together", call, Many, Outlined, 0},
	Typed:      {"typed", special, 1, Outlined, 0},
	Labelled:   {"guard", call, 1, afterCheck, 0},
	Action:     {"action", call, 1, afterCheck, 0},
	Required:   {"required", special, 1, Outlined, 0},
	CheckedBy:  {"checkedBy", call, 2, Outlined, 0},
	Asked:      {"asked", call, 1, Outlined, 0},
	Hint:       {"hint", call, 1, Outlined, 0},
	Fault:      {"fault", call, 1, afterCheck, 0},
	Holds:      {"loop", special, Many, afterCheck, 0},
	IsSequence: {"isSequence", call, 1, afterCheck, 0},

	IsFunction:   {"isFunction", call, 1, Normalised, 0},
	Every:        {"every", special, Many, Normalised, 0},
	Some:         {"some", call, Many, Normalised, 0},
	Each:         {"in", infix, 2, Normalised, 0},
	Let:          {"be", infix, 2, Normalised, 0},
	Shift:        {"shift", call, 2, Normalised, 0},
	Repeat:       {"repeat", call, 2, Normalised, Partial},
	RangeSum:     {"rangeSum", call, 1, Normalised, 0},
	RangeProduct: {"rangeProduct", call, 1, Normalised, 0},
	SetOf:        {"setOf", special, Many, Normalised, 0},
	TheMember:    {"theMember", call, 1, Normalised, Partial},

	Sealed:  {"sealed", call, 1, 0, 0},
	Refused: {"refused", call, 0, 0, 0},
}
