package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine"
)

// An Animation shows each step of a run by what it changes, and keeps the findings for JSON.
type Animation struct {
	// Out takes the text of the dialogue, and drops it when JSON is wanted.
	Out Screen

	printer *Printer
	run     *engine.Animation
	// state is nil before the initialisation.
	state    map[string]string
	problems []problemObject
	values   []valueObject
}

// Animation starts the report on a run.
func (p *Printer) Animation(run *engine.Animation) *Animation {
	if p.JSON {
		return &Animation{Out: Screen{Writer: io.Discard}, printer: p, run: run}
	}
	return &Animation{Out: p.Out, printer: p, run: run}
}

// Begun reports whether an initial state has been shown.
func (a *Animation) Begun() bool { return a.state != nil }

// Continue takes the last of these steps for the one that has been shown. With none, the run begins again.
func (a *Animation) Continue(steps []engine.Step) {
	a.state = nil
	if len(steps) > 0 {
		a.state = valuesJSON(steps[len(steps)-1].State)
	}
}

// State prints the constants and the variables.
func (a *Animation) State() {
	steps := a.run.Trace().Steps
	a.whole(steps[len(steps)-1].State)
}

func (a *Animation) whole(state []engine.Value) {
	a.lines(append(valueLines("constants", a.run.Trace().Constants), valueLines("state", state)...))
}

// History lists the steps so far.
func (a *Animation) History() { a.lines(numberedSteps(a.run.Trace())) }

func (a *Animation) lines(lines []string) { fmt.Fprint(a.Out, indented(lines)) }

func (a *Animation) changes(state []engine.Value) []engine.Value {
	return slices.DeleteFunc(slices.Clone(state), func(v engine.Value) bool { return a.state[v.Name] == v.Text })
}

// Move prints a step, or why it was not taken, and the faults that it met.
func (a *Animation) Move(move engine.Move) {
	switch {
	case move.Taken:
		headline := move.Step.String()
		if move.OneOfSeveral {
			headline += a.Out.faint("  (one of several possible steps)")
		}
		fmt.Fprintln(a.Out, headline)
		if a.state == nil {
			a.whole(move.Step.State)
		} else {
			a.lines(valueLines("now", a.changes(move.Step.State)))
		}
		a.state = valuesJSON(move.Step.State)
	case move.Status == engine.StatusFailed && len(move.Faults) == 0:
		a.problem("refusal", whyRefused(move), move.Guard, nil)
	}
	for _, fault := range move.Faults {
		a.fault(fault)
	}
	a.gaps(move.Gaps)
}

func (a *Animation) gaps(gaps []engine.Gap) {
	for _, gap := range gaps {
		a.problem("unknown", "Not decided: "+gap.Reason, gap.Source, nil)
	}
}

func whyRefused(move engine.Move) string {
	switch {
	case move.Step.Operation == "":
		return "Refused: no operation can take this step"
	case move.Step.Operation == "INITIALISATION":
		return "Refused: there is no such initial state within these bounds"
	case move.Guard != engine.Source{}:
		return "Refused: a guard of " + move.Step.String() + " is false"
	}
	return "Refused: " + move.Step.String() + " has no such step"
}

func (a *Animation) fault(fault engine.Fault) {
	a.problem(fault.Kind, faultHeadline(fault), fault.Source, fault.Inputs)
}

func (a *Animation) problem(kind, headline string, at engine.Source, inputs []engine.Value) {
	a.problems = append(a.problems, problemObject{kind, headline, sourceObject(at)})
	colour := a.Out.bad
	if kind == "unknown" {
		colour = a.Out.doubtful
	}
	fmt.Fprintln(a.Out, colour(headline))
	if at != (engine.Source{}) {
		a.lines([]string{sourceLine(at)})
	}
	a.lines(valueLines("inputs", inputs))
}

// Value prints the value of a formula.
func (a *Animation) Value(formula, value string) {
	a.values = append(a.values, valueObject{formula, value})
	fmt.Fprintln(a.Out, value)
}

// Offers lists the possible steps, and what is in the way of others.
func (a *Animation) Offers(offers []engine.Offer) {
	for _, offer := range offers {
		for _, choice := range offer.Choices {
			fmt.Fprintf(a.Out, "%3d. %s\n", choice.Number, a.choice(choice, offer))
		}
		switch {
		case len(offer.Choices) > 0 && offer.More:
			fmt.Fprintln(a.Out, a.Out.faint("     ... "+offer.Operation+" may have more"))
		case offer.More:
			fmt.Fprintln(a.Out, a.Out.doubtful("     "+offer.Operation+": no step found among the values tried"))
		case len(offer.Choices) == 0 && len(offer.Faults) == 0:
			fmt.Fprintln(a.Out, a.Out.faint("     "+offer.Operation+" is disabled"+guardNote(offer.Guard)))
		}
	}
	a.Obstacles(offers)
}

func guardNote(guard engine.Source) string {
	if guard.Text == "" {
		return ""
	}
	return ": " + guard.Text
}

// choice adds the new values where the call alone does not tell the steps apart.
func (a *Animation) choice(choice engine.Choice, among engine.Offer) string {
	call := choice.Step.String()
	if !slices.ContainsFunc(among.Choices, func(other engine.Choice) bool { return other.Number != choice.Number && other.Step.String() == call }) {
		return call
	}
	var differing []string
	values := slices.Concat(choice.Constants, choice.Step.State)
	for i, value := range values {
		if slices.ContainsFunc(among.Choices, func(other engine.Choice) bool {
			return other.Step.String() == call && slices.Concat(other.Constants, other.Step.State)[i] != value
		}) {
			differing = append(differing, value.Name+" = "+value.Text)
		}
	}
	return call + ": " + cmp.Or(strings.Join(differing, ", "), "the same")
}

// Obstacles prints the faults of the operations, or a deadlock, and the checks that were left open.
func (a *Animation) Obstacles(offers []engine.Offer) engine.Status {
	var faults []engine.Fault
	var gaps []engine.Gap
	stuck := len(offers) > 0 && a.state != nil
	for _, offer := range offers {
		stuck = stuck && len(offer.Choices) == 0 && len(offer.Faults) == 0 && len(offer.Gaps) == 0 && !offer.More
		faults, gaps = append(faults, offer.Faults...), append(gaps, offer.Gaps...)
	}
	if stuck {
		faults = append(faults, engine.Fault{Kind: engine.KindDeadlock})
	}
	for _, fault := range faults {
		a.fault(fault)
	}
	a.gaps(gaps)
	switch {
	case len(faults) > 0:
		return engine.StatusFailed
	case len(gaps) > 0:
		return engine.StatusUnknown
	}
	return engine.StatusOK
}
