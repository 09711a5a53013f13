package lint

import (
	"slices"
	"strings"
	"unicode"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
)

// didYouMean ends a message. It is empty for no name.
func didYouMean(name string) string {
	if name == "" {
		return ""
	}
	return "; did you mean " + name + "?"
}

// resembling gives the candidate that a name may stand for, or "". It also takes a name that is cut short, as Lvl_ for
// Level_, and one letter for another, so it serves only where something else is wrong already.
func resembling(name string, candidates []string) string {
	if near := source.Nearest(name, candidates); near != "" {
		return near
	}
	stem := letters(strings.TrimSuffix(name, "_"))
	return lists.Find(candidates, func(candidate string) bool {
		other := letters(strings.TrimSuffix(candidate, "_"))
		return candidate != name && (len(stem) == 1 && len(other) == 1 || abbreviates(stem, other) || abbreviates(other, stem))
	})
}

func letters(name string) []rune { return []rune(strings.ToLower(name)) }

// abbreviates reports that two words begin alike, and that short is long with some letters left out.
func abbreviates(short, long []rune) bool {
	if len(short) == 0 || len(long) == 0 || short[0] != long[0] {
		return false
	}
	for _, letter := range long {
		if len(short) > 0 && short[0] == letter {
			short = short[1:]
		}
	}
	return len(short) == 0
}

// mistyped gives the candidate that is one wrong key away from a name, or "". It is evidence by itself, so it leaves out
// the ways in which people make one name from another: Book and Books, Key1 and Key2, KeyA and KeyB, Old and Sold.
func mistyped(name string, candidates []string) string {
	stem := func(word string) string {
		return strings.TrimRightFunc(word, func(r rune) bool { return r == 's' || unicode.IsDigit(r) || unicode.IsUpper(r) })
	}
	a := letters(name)
	return lists.Find(candidates, func(candidate string) bool {
		b := letters(candidate)
		return !isShort(candidate) && a[0] == b[0] && stem(name) != stem(candidate) && withinOneKey(a, b)
	})
}

// withinOneKey reports that two words differ at most by a letter that is added, changed, or swapped with the next.
func withinOneKey(a, b []rune) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && slices.Equal(b, []rune{a[1], a[0]})
}

// isShort reports a name such as N or X1, which two clauses may share by chance.
func isShort(name string) bool { return len(letters(strings.TrimSuffix(name, "_"))) <= 2 }
