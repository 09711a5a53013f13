package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// IsBlank reports white space, and the invisible characters that come along with pasted text.
func IsBlank(char rune) bool {
	const endOfFileMark = 0x1a
	return unicode.IsSpace(char) || char == endOfFileMark || char >= utf8.RuneSelf && unicode.Is(unicode.Cf, char)
}

// isLineEnd reports whatever Unicode calls one. Each ends a comment, since some editor shows the rest on a new line.
func isLineEnd(char rune) bool {
	return '\n' <= char && char <= '\r' || char == '\u0085' || char == '\u2028' || char == '\u2029'
}

// FirstLine is the text up to its first line end of any kind.
func FirstLine(text string) string {
	if end := strings.IndexFunc(text, isLineEnd); end >= 0 {
		return text[:end]
	}
	return text
}

// DidYouMean ends a message with a suggestion. It is empty for no name.
func DidYouMean(name string) string {
	if name == "" {
		return ""
	}
	return "; did you mean " + name + "?"
}

// Nearest gives the first of the candidates that name is most likely a misspelling of, or "" when none is close.
func Nearest(name string, candidates []string) string {
	// One edit is allowed for three letters, up to three. More would find more misspellings, and suggest more unrelated names.
	lower := strings.ToLower(name)
	best, bestDistance := "", min(utf8.RuneCountInString(name)/3, 3)+1
	for _, candidate := range candidates {
		if candidate == name || max(len(candidate)-len(name), len(name)-len(candidate)) > 2*bestDistance {
			continue
		}
		other := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(lower, other)
		if distance == 2 && swapsNeighbours(lower, other) {
			distance = 1
		}
		if distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

func swapsNeighbours(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := 1; i < len(a); i++ {
		if a[i-1] != b[i-1] {
			return a[i-1] == b[i] && a[i] == b[i-1] && a[i+1:] == b[i+1:]
		}
	}
	return false
}

// Count words a number of things, as in "1 argument" and "2 arguments".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
