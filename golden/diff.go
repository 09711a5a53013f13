package golden

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// contextLines is how many unchanged lines stand on each side of a change.
const contextLines = 3

// A diffLine is a line with its mark: a space, - or +. It follows so many lines of the old and the new text.
type diffLine struct {
	mark     byte
	text     string
	old, new int
}

func (l diffLine) changed() bool { return l.mark != ' ' }

// unified gives the differences between two texts in the form that patch reads.
func unified(oldName, newName, oldText, newText string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "--- %s\n+++ %s\n", oldName, newName)
	lines := diffLines(oldText, newText)
	for {
		first := slices.IndexFunc(lines, diffLine.changed)
		if first < 0 {
			return out.String()
		}
		last := first
		for i := first; i < len(lines) && i <= last+2*contextLines+1; i++ {
			if lines[i].changed() {
				last = i
			}
		}
		end := min(len(lines), last+contextLines+1)
		writeHunk(&out, lines[max(0, first-contextLines):end])
		lines = lines[end:]
	}
}

func diffLines(oldText, newText string) (lines []diffLine) {
	oldLines, newLines := slices.Collect(strings.Lines(oldText)), slices.Collect(strings.Lines(newText))
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // so that the result does not depend on the clock
	letters := alphabet{}
	var at diffLine
	for _, diff := range differ.DiffMainRunes(letters.spell(oldLines), letters.spell(newLines), false) {
		for range utf8.RuneCountInString(diff.Text) {
			line := at
			switch diff.Type {
			case diffmatchpatch.DiffDelete:
				line.mark, line.text, at.old = '-', oldLines[at.old], at.old+1
			case diffmatchpatch.DiffInsert:
				line.mark, line.text, at.new = '+', newLines[at.new], at.new+1
			case diffmatchpatch.DiffEqual:
				line.mark, line.text, at.old, at.new = ' ', oldLines[at.old], at.old+1, at.new+1
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// An alphabet gives each different line a letter, since the library compares letters.
type alphabet map[string]rune

func (a alphabet) spell(lines []string) []rune {
	const firstLetter = 0x10000 // above the surrogates, which are not letters
	word := make([]rune, len(lines))
	for i, line := range lines {
		if a[line] == 0 {
			a[line] = firstLetter + rune(len(a))%(utf8.MaxRune-firstLetter)
		}
		word[i] = a[line]
	}
	return word
}

func writeHunk(out *strings.Builder, lines []diffLine) {
	fmt.Fprintf(out, "@@ -%s +%s @@\n", lineRange(lines[0].old, lines, '+'), lineRange(lines[0].new, lines, '-'))
	for _, line := range lines {
		out.WriteString(string(line.mark) + line.text)
		if !strings.HasSuffix(line.text, "\n") {
			out.WriteString("\n\\ No newline at end of file\n")
		}
	}
}

// lineRange gives the place of a hunk in the text that lacks the lines marked foreign.
func lineRange(before int, lines []diffLine, foreign byte) string {
	count := 0
	for _, line := range lines {
		if line.mark != foreign {
			count++
		}
	}
	return fmt.Sprintf("%d,%d", before+min(count, 1), count)
}
