// Package meter bounds the work of an attempt at proof.
package meter

import (
	"context"
	"errors"
)

// The reasons for which Run abandons work.
var (
	ErrSpent    = errors.New("the effort ran out")
	ErrTooLarge = errors.New("the search outgrew its memory limit")
)

// A Meter counts ticks, each in the order of ten nanoseconds.
type Meter struct {
	ctx                     context.Context
	spent, limit, nextCheck int64
	bytes                   int64
}

type abandoned struct{ reason error }

// Run calls work, which it abandons once limit ticks are spent or the context ends. It returns the ticks spent.
func Run(ctx context.Context, limit int64, work func(*Meter)) (spent int64, err error) {
	m := &Meter{ctx: ctx, limit: limit}
	defer func() {
		spent = m.spent
		if thrown := recover(); thrown != nil {
			stop, ok := thrown.(abandoned)
			if !ok {
				panic(thrown)
			}
			err = stop.reason
		}
	}()
	work(m)
	return m.spent, nil
}

// Spend counts work, and does not return when there is to be no more.
func (m *Meter) Spend(ticks int) {
	if m.spent += int64(ticks); m.spent >= m.nextCheck {
		m.Check()
	}
}

// Check does not return when there is to be no more work.
func (m *Meter) Check() {
	const ticksBetweenChecks = 1 << 15
	if err := m.ctx.Err(); err != nil {
		panic(abandoned{err})
	}
	if m.spent >= m.limit {
		panic(abandoned{ErrSpent})
	}
	m.nextCheck = min(m.limit, m.spent+ticksBetweenChecks)
}

// Retain counts memory that stays in use to the end of the work.
func (m *Meter) Retain(bytes int) {
	const maxBytes = 256 << 20
	if m.bytes += int64(bytes); m.bytes > maxBytes {
		panic(abandoned{ErrTooLarge})
	}
}

// Left is the number of ticks that may still be spent.
func (m *Meter) Left() int64 { return m.limit - m.spent }

// Context ends when the work is to end.
func (m *Meter) Context() context.Context { return m.ctx }
