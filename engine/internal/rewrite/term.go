package rewrite

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/slog"
)

// A kind says what a term is, and so which of its fields mean something.
type kind uint8

const (
	// Values.
	variableTerm kind = iota // state; index is its age
	slotTerm                 // variable number index of a binder or clause, not yet instantiated
	integerTerm              // number
	stringTerm               // name
	compoundTerm             // name(args); an atom has no arguments, and a list is made of cells
	setTerm                  // {args/rest}
	intervalTerm             // int(low,high)
	productTerm              // cp(a,b)

	// Formulas. Below, a, b, c and d are the arguments.
	andGoal           //
	orGoal            //
	notGoal           // a negation that waits for the arguments of a
	equalGoal         //
	unequalGoal       //
	memberGoal        //
	nonMemberGoal     //
	comparisonGoal    // name is the operator
	sortGoal          // name is set, integer or evaluable, or one of these after an n
	shapeGoal         // a has the shape of the pattern b
	mismatchGoal      // a has not
	foreachGoal       // c holds for each match of the pattern a in the set b; name is the mode
	existsGoal        // the same for some match
	someGoal          // a holds for some values of the binder's slots
	letGoal           // a defines the binder's slots, if there is a binder, and b holds
	comprehensionGoal // a is the set of b, over the ranges in d, where c holds
	gatherGoal        // a is the set of the members of b whose flag in c is set, with the remainder d
	aggregateGoal     // name is size or sum; b is that of the set a
	builtinGoal       // a constraint with a definition
	callGoal          // a predicate of the program
	typeGoal          // a has the type b
	absentGoal        // a has no solution
	controlGoal       // name is a built-in whose place in the order of goals matters
)

func (k kind) isFormula() bool {
	//exhaustive:enforce
	switch k {
	case variableTerm, slotTerm, integerTerm, stringTerm, compoundTerm, setTerm, intervalTerm, productTerm:
		return false
	case andGoal, orGoal, notGoal, equalGoal, unequalGoal, memberGoal, nonMemberGoal, comparisonGoal, sortGoal,
		shapeGoal, mismatchGoal, foreachGoal, existsGoal, someGoal, letGoal, comprehensionGoal, gatherGoal,
		aggregateGoal, builtinGoal, callGoal, typeGoal, absentGoal, controlGoal:
		return true
	}
	panic(misplaced(k))
}

// misplaced is what to panic with when a switch meets a kind or an operator to which it gives no meaning.
func misplaced(what any) string {
	return fmt.Sprintf("rewrite: the %T %[1]v has no meaning here", what)
}

// A term is a value or a formula. Only the state of a variable ever changes.
type term struct {
	kind kind
	// ground terms hold no variable, interval or product, so equal ones have one hash.
	ground   bool
	hasSlots bool // some slot occurs in it, so an instance has to copy it
	index    int
	hash     uint64
	name     string
	args     []*term
	rest     *term
	number   *big.Int
	state    *variable
	binder   *binder // that of a slot, or the one whose slots a formula instantiates
	tables   *setTables
	source   *slog.Term // the constraint as it was written, for messages; or nil
}

// A binder owns slots, which its instances replace.
type binder struct{ slots []*term }

func (b *binder) newSlot() *term {
	slot := &term{kind: slotTerm, hasSlots: true, index: len(b.slots), binder: b}
	b.slots = append(b.slots, slot)
	return slot
}

const cellName = "[|]"

var (
	emptySet  = setOf(nil, nil)
	emptyList = atom("[]")
	truth     = goal(andGoal)
	falsehood = goal(orGoal)
	zero, one = small(0), small(1)
)

func mix(hash, part uint64) uint64 {
	hash = (hash ^ part) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

func hashOf(k kind, name string) uint64 {
	hash := uint64(k)
	for i := range len(name) {
		hash = mix(hash, uint64(name[i]))
	}
	return hash
}

func integer(n *big.Int) *term {
	hash := uint64(n.Sign() + 2)
	for _, word := range n.Bits() {
		hash = mix(mix(hash, 1), uint64(word))
	}
	return &term{kind: integerTerm, ground: true, number: n, hash: hash}
}

func small(n int) *term { return integer(big.NewInt(int64(n))) }

func text(content string) *term {
	return &term{kind: stringTerm, ground: true, name: content, hash: hashOf(stringTerm, content)}
}

func atom(name string) *term { return compound(name) }

func compound(name string, args ...*term) *term { return named(compoundTerm, name, args...) }

func goal(k kind, args ...*term) *term { return named(k, "", args...) }

func named(k kind, name string, args ...*term) *term {
	t := &term{kind: k, name: name, args: args, ground: k == compoundTerm}
	for _, arg := range args {
		t.ground = t.ground && arg.ground
		t.hasSlots = t.hasSlots || arg.hasSlots
	}
	if t.ground {
		t.hash = hashOf(k, name)
		for _, arg := range args {
			t.hash = mix(t.hash+1, arg.hash)
		}
	}
	return t
}

// binding makes a formula that instantiates slots of b.
func binding(k kind, mode string, b *binder, args ...*term) *term {
	t := named(k, mode, args...)
	t.binder = b
	return t
}

// with is t on other arguments.
func (t *term) with(args []*term, rest *term) *term {
	if t.kind == setTerm {
		return setOf(args, rest)
	}
	changed := binding(t.kind, t.name, t.binder, args...)
	changed.source = t.source
	return changed
}

func listOf(items []*term, rest *term) *term {
	for _, item := range slices.Backward(items) {
		rest = compound(cellName, item, rest)
	}
	return rest
}

func pair(first, second *term) *term { return listOf([]*term{first, second}, emptyList) }

func (t *term) is(name string, arity int) bool {
	return t.kind == compoundTerm && t.name == name && len(t.args) == arity
}

func (t *term) isPair() bool {
	return t.is(cellName, 2) && t.args[1].is(cellName, 2) && t.args[1].args[1].is(emptyList.name, 0)
}

func (t *term) isSet() bool {
	return t.kind == setTerm || t.kind == intervalTerm || t.kind == productTerm
}

// mentions reports whether a slot of b occurs in t.
func (t *term) mentions(b *binder) bool {
	if t == nil || !t.hasSlots {
		return false
	}
	if t.kind == slotTerm {
		return t.binder == b
	}
	return t.rest.mentions(b) || slices.ContainsFunc(t.args, func(arg *term) bool { return arg.mentions(b) })
}

// sameGround compares ground terms.
func sameGround(a, b *term) bool {
	switch {
	case a == b:
		return true
	case a.hash != b.hash || a.kind != b.kind || a.name != b.name || len(a.args) != len(b.args):
		return false
	case a.kind == integerTerm:
		return a.number.Cmp(b.number) == 0
	case a.kind == setTerm:
		return lists.All(a.args, b.holdsGround)
	}
	return slices.EqualFunc(a.args, b.args, sameGround)
}

func and(parts ...*term) *term { return joined(andGoal, parts) }

func or(parts ...*term) *term { return joined(orGoal, parts) }

func joined(k kind, parts []*term) *term {
	flat := make([]*term, 0, len(parts))
	for _, part := range parts {
		flat = append(flat, part.operands(k)...)
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return goal(k, flat...)
}

// operands lists the members of a conjunction or a disjunction. Any other formula is its own.
func (t *term) operands(k kind) []*term {
	if t.kind == k {
		return t.args
	}
	return []*term{t}
}

func equal(a, b *term) *term                    { return goal(equalGoal, a, b) }
func unequal(a, b *term) *term                  { return goal(unequalGoal, a, b) }
func member(x, set *term) *term                 { return goal(memberGoal, x, set) }
func nonMember(x, set *term) *term              { return goal(nonMemberGoal, x, set) }
func ofSort(name string, x *term) *term         { return named(sortGoal, name, x) }
func compare(a *term, op string, b *term) *term { return named(comparisonGoal, op, a, b) }
func builtin(name string, args ...*term) *term  { return named(builtinGoal, name, args...) }

// given is a formula under conditions that its negation keeps.
func given(conditions, formula *term) *term {
	if conditions.kind == andGoal && len(conditions.args) == 0 {
		return formula
	}
	return goal(letGoal, conditions, formula)
}
