package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The manual's transcripts run here. A block headed "b FILE" or "prolog FILE" writes that file, and "diff FILE" edits it.
// A "console" block has one command. Its lines after "> " are typed, and a line "..." stands for any lines.
func TestTranscriptsOfTheManual(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	transcripts := 0
	for _, page := range append(pages, "../../README.md") {
		blocks := regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$").FindAllStringSubmatch(contentOf(t, page), -1)
		t.Run(filepath.Base(page), func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(filepath.Join(folder, "corpus"), os.DirFS("../../corpus")); err != nil {
				t.Fatal(err)
			}
			t.Chdir(folder)
			for _, block := range blocks {
				switch language, file, text := block[1], block[2], block[3]; {
				case language == "console":
					transcripts++
					checkTranscript(t, text)
				case language == "diff" && file != "":
					writeFile(t, file, patched(t, contentOf(t, file), text))
				case file != "":
					writeFile(t, file, text)
				}
			}
		})
	}
	if transcripts == 0 {
		t.Error("no transcript was found")
	}
}

func linesAfter(prefix, text string) string {
	var found strings.Builder
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			found.WriteString(rest)
		}
	}
	return found.String()
}

func patched(t *testing.T, text, diff string) string {
	t.Helper()
	old := linesAfter("-", diff)
	if strings.Count(text, old) != 1 {
		t.Fatalf("this is not in the file once:\n%s", old)
	}
	return strings.Replace(text, old, linesAfter("+", diff), 1)
}

func checkTranscript(t *testing.T, transcript string) {
	t.Helper()
	command, want, _ := strings.Cut(transcript, "\n")
	var args []string
	for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(strings.TrimPrefix(command, "$ forgram "), -1) {
		args = append(args, strings.Trim(word, "'"))
	}
	pattern := regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllLiteralString(regexp.QuoteMeta(want), `(.*\n)*`)
	if got := forgramWithInput(t, linesAfter("> ", want), args...); !regexp.MustCompile("^" + pattern + "$").MatchString(got.err + got.out) {
		t.Errorf("%s\ngives:\n%s%s\nbut the manual has:\n%s", command, got.err, got.out, want)
	}
}
