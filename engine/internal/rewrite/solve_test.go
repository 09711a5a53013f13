package rewrite_test

import (
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/slog"
)

func programs(t testing.TB) *slog.Program {
	file, err := source.Read("testdata/programs.slog")
	if err != nil {
		t.Fatal(err)
	}
	forgram, err := slog.Read(file)
	if err != nil {
		t.Fatal(err)
	}
	return forgram
}
