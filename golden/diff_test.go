package golden

import (
	"fmt"
	"strings"
	"testing"
)

func numbered(count int, changed ...int) string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = fmt.Sprintf("%d\n", i+1)
	}
	for _, number := range changed {
		lines[number-1] = fmt.Sprintf("new %d\n", number)
	}
	return strings.Join(lines, "")
}

func TestUnified(t *testing.T) {
	tests := []struct{ name, before, after, want string }{
		{"distant changes make two hunks", numbered(20), numbered(20, 2, 19),
			"@@ -1,5 +1,5 @@\n 1\n-2\n+new 2\n 3\n 4\n 5\n@@ -16,5 +16,5 @@\n 16\n 17\n 18\n-19\n+new 19\n 20\n"},
		{"close changes share a hunk", numbered(8), numbered(8, 1, 8),
			"@@ -1,8 +1,8 @@\n-1\n+new 1\n 2\n 3\n 4\n 5\n 6\n 7\n-8\n+new 8\n"},
		{"from nothing", "", "a\n", "@@ -0,0 +1,1 @@\n+a\n"},
		{"last line end", "a\nb", "a\nb\n", "@@ -1,2 +1,2 @@\n a\n-b\n\\ No newline at end of file\n+b\n"},
		{"more lines than 16 bits count", numbered(70000), numbered(70000, 70000),
			"@@ -69997,4 +69997,4 @@\n 69997\n 69998\n 69999\n-70000\n+new 70000\n"},
	}
	for _, test := range tests {
		if got, want := unified("a", "b", test.before, test.after), "--- a\n+++ b\n"+test.want; got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, got, want)
		}
	}
}
