package bug

import (
	"fmt"
	"regexp"
	"runtime"
	"testing"
)

// thrownBy gives the panic that would have failed the test.
func thrownBy(work func()) (message string) {
	defer func() { message, _ = recover().(string) }()
	work()
	return ""
}

func TestAReportFailsATestEvenIfItIsWatched(t *testing.T) {
	ctx := Watch(t.Context(), func(string) {})
	if got := thrownBy(func() { Report(ctx, "%d is odd", 2) }); got != "internal error: 2 is odd" {
		t.Errorf("got %q", got)
	}
}

func TestAPanicIsReportedWithThePlaceOfItsFirstThrow(t *testing.T) {
	var table map[int]int
	_, _, line, _ := runtime.Caller(0)
	store := func(into map[int]int) { into[0] = 1 }
	got := thrownBy(func() {
		Try(t.Context(), func() {
			defer func() { panic(recover()) }()
			store(table)
		})
	})
	if !regexp.MustCompile(fmt.Sprintf(`^internal error: panic at bug/bug_test.go:%d: .*nil map`, line+1)).MatchString(got) {
		t.Errorf("got %q", got)
	}
}
