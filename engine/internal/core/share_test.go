package core

import "testing"

func TestShareKeepsTheValueAndReusesWhatIsEqual(t *testing.T) {
	set := func(members ...int64) *Term {
		var args []*Term
		for _, n := range members {
			args = append(args, Int(n))
		}
		return Set(SetType(IntType), args...)
	}
	earlier := Tuple(set(1, 2, 4), set(7))
	if Share(Tuple(set(1, 2, 4), set(7)), earlier) != earlier {
		t.Error("an equal value is not the earlier one")
	}
	value := Tuple(set(2, 3, 4), set(7))
	shared := Share(value, earlier)
	if !Same(shared, value) || shared.Args[1] != earlier.Args[1] || shared.Args[0].Args[2] != earlier.Args[0].Args[2] {
		t.Errorf("%s shares too little with %s", shared, earlier)
	}
	if unordered := set(4, 1, 9); !Same(Share(unordered, earlier.Args[0]), unordered) {
		t.Error("a value has changed")
	}
}
