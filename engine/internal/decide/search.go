package decide

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
)

// Effort is counted in units in the order of a microsecond, and is given for each open case.
const (
	firstEffort = 1 << 10
	// From parallelEffort on, a round is long enough to be worth a second core.
	parallelEffort = 1 << 13
	// maxEffort keeps the turns short enough for each strategy to get some of any time limit.
	maxEffort = 1 << 22
)

// A strategy writes what it finds out into the ledger of its player.
type strategy interface {
	// run works for about that much effort on each open case, and is false when there is nothing left to try.
	run(ctx context.Context, effort int64) bool
	// excuse says why there is no answer so far, or is empty.
	excuse() string
}

// A player runs a strategy on a ledger of its own, so that what it finds does not depend on the speed of the others.
type player struct {
	strategy
	ledger  *ledger
	retired bool
	fault   string
}

// Decide works on p until it has a verdict, has nothing left to try, or ctx ends.
func Decide(ctx context.Context, p Problem) Result {
	search := Start(p)
	for {
		if result, done := search.Step(ctx); done {
			return result
		}
	}
}

// A Search is a problem being decided, for callers with other things to try in between.
type Search struct {
	ledger                     *ledger
	prover, finder, enumerator *player
	effort                     int64
}

// Start prepares a search, and does no work yet.
func Start(p Problem) *Search {
	if p.Goal == nil {
		p.Goal = core.True
	}
	enrol := func(on func(*ledger) strategy) *player {
		l := newLedger(p)
		return &player{strategy: on(l), ledger: l}
	}
	return &Search{
		ledger: newLedger(p), effort: firstEffort,
		prover:     enrol(func(l *ledger) strategy { return &proving{ledger: l} }),
		finder:     enrol(func(l *ledger) strategy { return &finding{ledger: l} }),
		enumerator: enrol(func(l *ledger) strategy { return &enumerating{ledger: l} }),
	}
}

// Step runs one round. The first takes a few milliseconds at most, and each is
// allowed twice the effort of the one before. done says that the result is final.
func (s *Search) Step(ctx context.Context) (result Result, done bool) {
	if s.effort < parallelEffort {
		s.ledger.absorb(s.play(ctx, s.ledger, s.finder, s.prover))
	} else {
		s.playSideBySide(ctx)
	}
	s.effort = min(2*s.effort, maxEffort)
	active := !s.prover.retired || !s.finder.retired || !s.enumerator.retired
	result = s.ledger.result()
	if result.Verdict == Unknown {
		result.Reason = s.reason(ctx, active)
	}
	return result, result.Verdict != Unknown || !active || ctx.Err() != nil
}

// playSideBySide gives the prover a core of its own. One side stops the other only when that could not change the result.
func (s *Search) playSideBySide(ctx context.Context) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	proved := make(chan *ledger)
	go func() {
		l := s.play(ctx, s.ledger, s.prover)
		if !l.hasOpenCase() {
			stop()
		}
		proved <- l
	}()
	found := s.play(ctx, s.ledger, s.finder, s.enumerator)
	if found.addsOnlyModels(s.ledger) {
		stop()
	}
	s.ledger.absorb(<-proved)
	s.ledger.absorb(found)
}

// play gives each player a turn, and gives all that is then known.
func (s *Search) play(ctx context.Context, known *ledger, players ...*player) *ledger {
	for _, p := range players {
		p.ledger.resume(known)
		if known = p.ledger; !p.retired && known.hasOpenCase() && ctx.Err() == nil {
			p.retired = !p.turn(ctx, s.effort)
		}
	}
	return known
}

func (p *player) turn(ctx context.Context, effort int64) (more bool) {
	defer func() {
		if problem := recover(); problem != nil {
			p.fault = fmt.Sprint("internal error: ", problem)
		}
	}()
	return p.run(ctx, effort)
}

func (s *Search) reason(ctx context.Context, active bool) string {
	reasons := []string{"no proof and no model"}
	if active && ctx.Err() != nil {
		reasons[0] += " within the time limit"
	}
	for _, p := range []*player{s.finder, s.prover, s.enumerator} {
		if excuse := cmp.Or(p.fault, p.excuse()); excuse != "" {
			reasons = append(reasons, excuse)
		}
	}
	return strings.Join(reasons, "; ")
}
