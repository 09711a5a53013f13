package translate_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate"
)

func corpusFiles(t testing.TB) []*source.File {
	t.Helper()
	paths, err := filepath.Glob("../corpus/*.mch")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no corpus: %v", err)
	}
	var files []*source.File
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, source.NewFile(path, string(text)))
	}
	return files
}

// FuzzTranslate wants each text to be refused at some line, or to give a forgram that the engine accepts.
func FuzzTranslate(f *testing.F) {
	for _, file := range corpusFiles(f) {
		f.Add([]byte(file.Text))
	}
	for _, truth := range cases(truths) {
		f.Add([]byte(constants + "OPERATIONS rr0 <-- op = rr0 := bool(" + truth + ") END"))
	}
	f.Add([]byte(clashes))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("M.mch", bytes.NewReader(data))
		if err != nil {
			return
		}
		result, err := translate.Machine(t.Context(), file, translate.Options{SearchPath: []string{"../corpus"}})
		var faults source.Errors
		switch {
		case err == nil:
			load(t, result.Text)
		case !errors.As(err, &faults) || faults[0].Pos.Line() == 0:
			t.Errorf("an error without a place: %v", err)
		}
	})
}
