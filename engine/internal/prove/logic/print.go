package logic

import (
	"fmt"
	"strconv"
	"strings"
)

func (s *Sort) String() string { return "sort" + strconv.Itoa(s.ID) }

// String is for tests and debugging.
func (t *Term) String() string {
	switch t.Op {
	case OpVar:
		return fmt.Sprint("v", t.ID/2)
	case OpAtMost:
		return fmt.Sprintf("(%v <= %v)", t.Args[0], t.Num)
	case OpLinear:
		var text strings.Builder
		for i, arg := range t.Args {
			fmt.Fprintf(&text, "%v*%v+", t.Coefs[i], arg)
		}
		return text.String() + t.Num.String()
	case OpApply:
		return strings.TrimSuffix(fmt.Sprintf("%s#%d%v", t.Symbol.Name, t.Symbol.ID, t.Args), "[]")
	}
	name := [...]string{OpTrue: "true", OpNot: "not", OpAnd: "and", OpExists: "exists", OpEq: "eq", OpIn: "in", OpIf: "if", OpLambda: "set", OpTotal: "total"}[t.Op]
	return strings.ReplaceAll(fmt.Sprintf("%s%v%v", name, t.Vars, t.Args), "[]", "")
}
