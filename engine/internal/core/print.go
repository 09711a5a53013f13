package core

import (
	"strconv"
	"strings"
)

var opNames = [...]string{
	OpTrue: "true", OpFalse: "false", OpNot: "not", OpAnd: "&", OpOr: "or", OpForall: "forall", OpExists: "exists",
	OpEq: "=", OpLess: "<", OpAtMost: "=<", OpIn: "in", OpSubset: "subset", OpFunction: "pfun", OpApplyTo: "applyTo",
	OpIsSequence: "sequence", OpCall: "call", OpVar: "variable", OpInt: "integer", OpConst: "constant",
	OpConstruct: "constructor", OpTuple: "tuple", OpComponent: "component", OpIf: "if", OpAdd: "+", OpSub: "-", OpMul: "*",
	OpDiv: "div", OpMod: "mod", OpQuotient: "quotient", OpPower: "power", OpCard: "card", OpMin: "min", OpMax: "max",
	OpSum: "sum", OpMultiply: "product", OpSet: "set", OpSetOf: "setof", OpInterval: "int", OpProduct: "cp",
	OpPowerset: "pow", OpUnion: "un", OpInter: "inters", OpDiff: "diff", OpDom: "dom", OpRan: "ran", OpInverse: "inv",
	OpIdentity: "id", OpCompose: "comp", OpDomKeep: "dres", OpDomDrop: "dares", OpRanKeep: "rres", OpRanDrop: "rares",
	OpImage: "rimg", OpOverride: "oplus", OpClosure: "closure", OpIterate: "iterate", OpShift: "shift",
}

func (op Op) String() string { return opNames[op] }

// String is for tests and debugging; users see the forgram or B notation.
func (t *Term) String() string {
	switch t.Op {
	case OpTrue, OpFalse:
		return t.Op.String()
	case OpVar:
		return t.Name
	case OpInt:
		return t.Int.String()
	case OpConst:
		return t.Type.Name + ":" + t.Name
	case OpConstruct:
		if len(t.Args) == 0 {
			return t.Type.Constructors[t.Index].Name
		}
		return t.Type.Constructors[t.Index].Name + "(" + join(t.Args, ",") + ")"
	case OpCall:
		return t.Predicate.Name + "(" + join(t.Args, ",") + ")"
	case OpTuple:
		return "[" + join(t.Args, ",") + "]"
	case OpSet:
		return "{" + join(t.Args, ",") + "}"
	case OpComponent:
		return t.Args[0].String() + "." + strconv.Itoa(t.Index)
	case OpForall, OpExists, OpSetOf:
		return t.Op.String() + "(" + join(t.Vars, ",") + " | " + join(t.Args, " | ") + ")"
	case OpAnd, OpOr, OpEq, OpLess, OpAtMost, OpIn, OpAdd, OpSub, OpMul, OpDiv, OpMod:
		return "(" + join(t.Args, " "+t.Op.String()+" ") + ")"
	}
	return t.Op.String() + "(" + join(t.Args, ",") + ")"
}

func join(terms []*Term, separator string) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = t.String()
	}
	return strings.Join(texts, separator)
}
