package lower

import (
	"slices"
	"sync"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// Recognition of helper clauses. {log} lacks some of B's operators, so the translator writes a standard clause for each
// (slog.Helper), several of them recursive. Unfolded they would be slow to evaluate and would need induction to reason
// about, so a call of one is lowered to the core operator that it defines.
//
// This is sound because the text decides, never the name alone: the predicate must have one clause, equal to the
// standard one up to a one-to-one renaming of variables. A helper calls only built-in constraints and itself, so that
// text has one meaning in every forgram. Where the clause fails, as bmod does on a negative number, the meaning has a
// guard beside the total operator.
//
// For example, bpower(A,N,P) becomes "0 =< N & P = power(A,N)", while "powerset(A,Q) :- Q = {A}" is read as written.

// IsHelper reports whether a predicate, which may be nil, is a standard helper clause.
func IsHelper(predicate *typing.Predicate) bool {
	return predicate != nil && len(predicate.Clauses) == 1 && slog.Helper(predicate.Name) != "" &&
		isVariant(standardHelper(predicate.Name), predicate.Clauses[0].Item.Term, map[string]string{}, map[string]string{})
}

// helperMeaning gives the formula that a standard helper clause defines, or nil for any other predicate.
func helperMeaning(predicate *typing.Predicate, args []*core.Term) *core.Term {
	if !IsHelper(predicate) {
		return nil
	}
	last := len(args) - 1
	result := func(op core.Op) *core.Term { return core.Eq(args[last], core.New(op, args[:last]...)) }
	atLeast := func(bound int64, i int) *core.Term { return core.New(core.OpAtMost, core.Int(bound), args[i]) }
	switch predicate.Name {
	case "bdiv":
		return core.And(nonZero(args[1]), result(core.OpQuotient))
	case "bmod":
		return core.And(atLeast(0, 0), core.New(core.OpLess, core.Int(0), args[1]), result(core.OpMod))
	case "bpower":
		return core.And(atLeast(0, 1), result(core.OpPower))
	case "range_sum":
		return result(core.OpSum)
	case "range_product":
		return result(core.OpMultiply)
	case "transitive_closure":
		return result(core.OpClosure)
	case "iteration":
		return core.And(atLeast(1, 1), result(core.OpIterate))
	case "powerset":
		return result(core.OpPowerset)
	case "is_sequence":
		return core.New(core.OpIsSequence, args[0])
	case "shifted":
		return result(core.OpShift)
	}
	panic("lower: the helper " + predicate.Name + " has no meaning")
}

// standardHelpers has the clauses that have been read, by name.
var standardHelpers sync.Map

func standardHelper(name string) *slog.Term {
	clause, ok := standardHelpers.Load(name)
	if !ok {
		program, err := slog.Read(source.NewFile(name, slog.Helper(name)))
		if err != nil {
			panic(err)
		}
		clause, _ = standardHelpers.LoadOrStore(name, program.Items[len(program.Items)-1].Term)
	}
	return clause.(*slog.Term)
}

// isVariant reports whether b is a with its variables renamed one to one.
func isVariant(a, b *slog.Term, forth, back map[string]string) bool {
	if a.Kind != b.Kind || (a.Rest == nil) != (b.Rest == nil) {
		return false
	}
	if a.Kind == slog.Variable {
		if forth[a.Name] == "" && back[b.Name] == "" && b.Name != "_" {
			forth[a.Name], back[b.Name] = b.Name, a.Name
		}
		return forth[a.Name] == b.Name
	}
	agree := func(x, y *slog.Term) bool { return isVariant(x, y, forth, back) }
	return a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, agree) && (a.Rest == nil || agree(a.Rest, b.Rest))
}
