// Package bug reports internal errors: signs that the engine itself is wrong, such as a panic in a strategy, or a model
// of a formula that has been refuted. Work may go on after one, but never in silence.
//
// A report travels by the context, so it reaches the user from any depth, and no caller in between can drop it.
// In a test binary it panics instead, and so fails whichever test met it.
package bug

import (
	"context"
	"fmt"
	"log"
	"path"
	"runtime"
	"strings"
	"testing"
)

type watcherKey struct{}

// Watch gives a context under which reports go to watcher, from any goroutine, and no longer to an outer one.
func Watch(ctx context.Context, watcher func(message string)) context.Context {
	return context.WithValue(ctx, watcherKey{}, watcher)
}

// Report tells the watcher of ctx or, if there is none, the standard logger. It gives the message.
func Report(ctx context.Context, format string, args ...any) string {
	message := "internal error: " + fmt.Sprintf(format, args...)
	if testing.Testing() {
		panic(message)
	}
	if watcher, ok := ctx.Value(watcherKey{}).(func(string)); ok {
		watcher(message)
	} else {
		log.Print("forgram: ", message)
	}
	return message
}

// Try calls work. If that panics, it reports the panic.
func Try(ctx context.Context, work func()) (panicked bool) {
	defer func() {
		if thrown := recover(); thrown != nil {
			Report(ctx, "panic at %s: %v", panicSite(), thrown)
			panicked = true
		}
	}()
	work()
	return false
}

// panicSite gives the place of the panic that is unwinding the stack, as in "search/count.go:150". Deferred calls may
// have thrown it again, so the first throw is the one farthest down.
func panicSite() (site string) {
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	thrown := false
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		if frame.Function == "runtime.gopanic" {
			thrown = true
		} else if thrown && !strings.HasPrefix(frame.Function, "runtime.") && !strings.HasPrefix(frame.Function, "internal/") {
			site, thrown = fmt.Sprintf("%s/%s:%d", path.Base(path.Dir(frame.File)), path.Base(frame.File), frame.Line), false
		}
	}
	return site
}
