package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const goldenLamp = "MACHINE Lamp VARIABLES level INVARIANT level : 0..7 INITIALISATION level := 0 END"

// goldenProject makes a new current folder with one machine in its corpus.
func goldenProject(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	saveGoldenInput(t, "corpus/rooms/Lamp.MCH", goldenLamp)
}

func saveGoldenInput(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestGoldenReportsThenAccepts(t *testing.T) {
	goldenProject(t)
	reviewed := filepath.FromSlash("golden/rooms/Lamp.slog")
	forgram(t, "golden").expect(t, 1, "Missing: "+reviewed, "1 missing", "--update")
	forgram(t, "golden", "--update").expect(t, 0, "Wrote "+reviewed)
	saveGoldenInput(t, reviewed, strings.ReplaceAll(contentOf(t, reviewed), "\n", "\r\n"))
	forgram(t, "golden", "corpus", "golden").expect(t, 0, "1 same")

	before := contentOf(t, reviewed)
	saveGoldenInput(t, "corpus/rooms/Lamp.MCH", strings.Replace(goldenLamp, "7", "8", 1))
	saveGoldenInput(t, "golden/Gone.slog", before)
	forgram(t, "golden").expect(t, 1, "--- "+reviewed, "\n@@ -", "\n-", "\n+", "0..8", "Gone.slog has no machine", "1 changed, 1 orphaned")
	forgram(t, "golden", "--json").expect(t, 1, `"status":"changed"`, `"status":"orphaned"`)
	if contentOf(t, reviewed) != before {
		t.Error("a comparison changed the golden file")
	}
	forgram(t, "golden", "--update").expect(t, 0, "Wrote", "Removed")
	forgram(t, "golden").expect(t, 0, "Golden files: 1 same.")
}

func TestGoldenLosesNothing(t *testing.T) {
	goldenProject(t)
	saveGoldenInput(t, "corpus/Broken.mch", "MACHINE Broken")
	for _, path := range []string{"golden/Broken.slog", "golden/byhand.slog"} {
		saveGoldenInput(t, path, "p(X) :- X = 1.")
	}
	saveGoldenInput(t, "empty/notes.txt", "")
	forgram(t, "golden", "--update").expect(t, 2, "Broken.mch:1:15: missing END", "use --force to remove it", "Lamp.slog")
	forgram(t, "golden", "--update", "--force", "empty", "golden").expect(t, 2, "there is no .mch file in empty")
	forgram(t, "golden", "absent", "golden").expect(t, 2, "absent: cannot list the folder")
	forgram(t, "golden", "corpus").expect(t, 2, "usage")
	if contentOf(t, "golden/Broken.slog") != contentOf(t, "golden/byhand.slog") {
		t.Error("a golden file was replaced")
	}
}
