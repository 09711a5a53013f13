package main

import (
	"slices"
	"sync"

	"github.com/forgram/forgram/cmd/internal/report"
)

// internalErrors are the faults of the engine itself that a command has met, on any goroutine.
type internalErrors struct {
	print *report.Printer
	lock  sync.Mutex
	seen  []string
}

// report prints each message once, since one bug may strike in every formula.
func (e *internalErrors) report(message string) {
	e.lock.Lock()
	defer e.lock.Unlock()
	if !slices.Contains(e.seen, message) {
		e.seen = append(e.seen, message)
		e.print.InternalError(message)
	}
}

// exitCode is the best that the command can still give.
func (e *internalErrors) exitCode() exitCode {
	e.lock.Lock()
	defer e.lock.Unlock()
	if e.seen != nil {
		return exitUnknown
	}
	return exitDone
}
