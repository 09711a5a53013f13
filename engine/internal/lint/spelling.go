package lint

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/lists"
)

// confusable gives the candidate that is near a name, or "". Any single letter is near another, so this serves only
// where something else is amiss already.
func confusable(name string, candidates []string) string {
	isOtherLetter := func(candidate string) bool {
		return candidate != name && len(stemOf(name)) == 1 && len(stemOf(candidate)) == 1
	}
	return cmp.Or(source.Nearest(name, candidates), mistyped(name, candidates), lists.Find(candidates, isOtherLetter))
}

// resembling is confusable, but also takes a name that is cut short, as L_ for Level_.
func resembling(name string, candidates []string) string {
	if name == "" {
		return ""
	}
	isCut := func(candidate string) bool {
		return candidate != name && (abbreviates(stemOf(name), stemOf(candidate)) || abbreviates(stemOf(candidate), stemOf(name)))
	}
	return cmp.Or(source.Nearest(name, candidates), lists.Find(candidates, isCut), confusable(name, candidates))
}

func stemOf(name string) []rune { return letters(strings.TrimSuffix(name, "_")) }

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
	return lists.Find(candidates, func(candidate string) bool {
		return name[0] == candidate[0] && !isShort(candidate) && withinOneKey(letters(name), letters(candidate)) && stem(name) != stem(candidate)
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
func isShort(name string) bool { return len(stemOf(name)) <= 2 }
