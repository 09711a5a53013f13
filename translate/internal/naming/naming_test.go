package naming

import (
	"slices"
	"testing"
)

func TestBases(t *testing.T) {
	for _, c := range []struct {
		make       func(string) string
		name, want string
	}{
		{Variable, "known", "Known"},
		{Variable, "next_", "Next"},
		{Variable, "left.level", "Left_level"},
		{Variable, "état", "Etat"},
		{Variable, "число2", "X2"},
		{Atom, "NAME", "name"},
		{Atom, "NameExists", "nameExists"},
		{Predicate, "add_item", "add_item"},
		{Predicate, "n_up", "nUp"},
		{Predicate, "proof_read", "proofRead"},
		{Predicate, "go_is_sat", "goIsSat"},
		{Predicate, "two_pi_r", "twoPiR"},
	} {
		if got := c.make(c.name); got != c.want {
			t.Errorf("%s gives %s, want %s", c.name, got, c.want)
		}
	}
}

func TestANumberNeverDisplacesAName(t *testing.T) {
	got := NewScope(IsReservedPredicate).TakeAll([]string{"go", "go", "go1", "size", "nsize", "go1"})
	if want := []string{"go", "go2", "go1", "size1", "nsize1", "go1_1"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInnerScopesAvoidTheOuterNamesOnly(t *testing.T) {
	outer := NewScope(nil)
	outer.TakeAll([]string{"X", "X2"})
	for range 2 {
		inner := outer.Inner()
		got := []string{inner.Take("X"), inner.Take("X"), inner.Take("X3"), inner.Take("Y")}
		if want := []string{"X1", "X3", "X3_1", "Y"}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
