package lower

import (
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/slog"
)

// definingOperators are those of the constraints whose last argument is the result of the others.
var definingOperators = map[string]core.Op{
	"un": core.OpUnion, "inters": core.OpInter, "diff": core.OpDiff, "size": core.OpCard, "dom": core.OpDom,
	"ran": core.OpRan, "inv": core.OpInverse, "id": core.OpIdentity, "comp": core.OpCompose, "dres": core.OpDomKeep,
	"dares": core.OpDomDrop, "rres": core.OpRanKeep, "rares": core.OpRanDrop, "rimg": core.OpImage, "oplus": core.OpOverride,
}

func (f *Frame) constraint(t *slog.Term) *core.Term {
	switch t.Name {
	case "is", "=:=", `=\=`, "<", "=<", ">", ">=":
		return f.comparison(t)
	case "neq":
		return core.Not(core.Eq(f.value(t.Args[0]), f.value(t.Args[1])))
	}
	name, negative := strings.CutPrefix(t.Name, "n")
	return signed(positiveConstraint(name, f.valuesOf(t.Args)), negative)
}

func positiveConstraint(name string, args []*core.Term) *core.Term {
	last := len(args) - 1
	if op, ok := definingOperators[name]; ok {
		return core.Eq(args[last], core.New(op, args[:last]...))
	}
	a, b := args[0], args[min(1, last)]
	switch name {
	case "=":
		return core.Eq(a, b)
	case "in":
		return core.In(a, b)
	case "subset":
		return core.New(core.OpSubset, a, b)
	case "ssubset":
		return core.And(core.New(core.OpSubset, a, b), core.Not(core.Eq(a, b)))
	case "disj":
		return core.Eq(core.New(core.OpInter, a, b), core.Set(a.Type))
	case "sdiff":
		return core.Eq(args[2], core.New(core.OpUnion, core.New(core.OpDiff, a, b), core.New(core.OpDiff, b, a)))
	case "less":
		return core.And(core.In(b, a), core.Eq(args[2], core.New(core.OpDiff, a, core.Set(a.Type, b))))
	case "smin":
		return core.And(core.Not(core.Eq(a, core.Set(a.Type))), core.Eq(b, core.New(core.OpMin, a)))
	case "smax":
		return core.And(core.Not(core.Eq(a, core.Set(a.Type))), core.Eq(b, core.New(core.OpMax, a)))
	case "sum":
		return core.Eq(b, core.New(core.OpSum, core.New(core.OpIdentity, a)))
	case "set", "integer", "pair", "rel":
		return signed(core.True, !hasSort(name, a.Type))
	}
	return functionConstraint(name, args)
}

func functionConstraint(name string, args []*core.Term) *core.Term {
	function := func(i int) *core.Term { return core.New(core.OpFunction, args[i]) }
	switch name {
	case "apply":
		return core.And(function(0), core.In(core.Tuple(args[1], args[2]), args[0]))
	case "applyTo":
		return core.New(core.OpApplyTo, args...)
	case "dompf":
		return core.And(function(0), positiveConstraint("dom", args))
	case "comppf":
		return core.And(function(0), function(1), positiveConstraint("comp", args))
	case "drespf":
		return core.And(function(1), positiveConstraint("dres", args))
	}
	return function(0)
}

func hasSort(sort string, t *core.Type) bool {
	switch sort {
	case "set":
		return t.Kind == core.SetKind
	case "integer":
		return t.Kind == core.IntKind
	case "pair":
		return t.Kind == core.TupleKind && len(t.Parts) == 2
	}
	return t.IsRelation()
}

// comparison lowers the constraints that evaluate arithmetic. One that divides by zero is false.
func (f *Frame) comparison(t *slog.Term) *core.Term {
	var guards []*core.Term
	a, b := f.arithmetic(t.Args[0], &guards), f.arithmetic(t.Args[1], &guards)
	var comparison *core.Term
	switch t.Name {
	case "<":
		comparison = core.New(core.OpLess, a, b)
	case ">":
		comparison = core.New(core.OpLess, b, a)
	case "=<":
		comparison = core.New(core.OpAtMost, a, b)
	case ">=":
		comparison = core.New(core.OpAtMost, b, a)
	default:
		comparison = signed(core.Eq(a, b), t.Name == `=\=`)
	}
	return core.And(append(guards, comparison)...)
}
