package core

import "testing"

func TestABranchDefinesItsOwnVariables(t *testing.T) {
	f, d, x := NewVar("F", RelationType(IntType, IntType)), NewVar("D", SetType(IntType)), NewVar("X", IntType)
	undefined := And(Eq(d, New(OpDom, f)), Not(In(x, d)))
	formula := Exists([]*Term{f, d}, And(New(OpFunction, f), Or(undefined, In(Tuple(x, x), f))))
	const want = "exists(F | (pfun(F) & (not((X in dom(F))) or ([X,X] in F))))"
	if got := Simplify(formula).String(); got != want {
		t.Errorf("got %s", got)
	}
}
