package engine

import (
	"context"

	"github.com/forgram/forgram/engine/internal/bug"
)

// WatchInternalErrors gives a context under which watcher is told, from any goroutine, of each sign that the engine
// itself is wrong: a panic in one of its strategies, or a model of a formula that it has refuted. The work goes on
// without that strategy, or without an answer for that formula.
//
// Verify lists them with its conditions instead. Without a watcher they go to the standard logger, and in a test
// binary they panic.
func WatchInternalErrors(ctx context.Context, watcher func(message string)) context.Context {
	return bug.Watch(ctx, watcher)
}
