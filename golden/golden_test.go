package golden

import (
	"testing"

	"github.com/forgram/forgram/translate"
)

func TestCorpusHasNotDrifted(t *testing.T) {
	comparisons, err := Compare(t.Context(), "../corpus", ".", translate.Options{})
	if err != nil || len(comparisons) == 0 {
		t.Fatalf("%d comparisons, %v", len(comparisons), err)
	}
	for _, c := range comparisons {
		if c.Err != nil {
			t.Error(c.Err)
		} else if c.Status != Same {
			t.Errorf("%s is %s; after review, `go run ./cmd/forgram golden --update` accepts it\n%s", c.Golden, c.Status, c.Diff)
		}
	}
}
