package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine"
)

// An animationPrinter shows each step by what it changes, and keeps the findings for JSON.
type animationPrinter struct {
	out   io.Writer
	paint palette
	// state is nil before the initialisation.
	state     map[string]string
	constants []engine.Value

	problems []problemObject
	values   []valueObject
}

func (p *animationPrinter) lines(lines []string) { fmt.Fprint(p.out, indented(lines)) }

func (p *animationPrinter) remember(state []engine.Value) { p.state = valuesJSON(state) }

func (p *animationPrinter) changes(state []engine.Value) []engine.Value {
	return slices.DeleteFunc(slices.Clone(state), func(v engine.Value) bool { return p.state[v.Name] == v.Text })
}

func (p *animationPrinter) move(move engine.Move) {
	switch {
	case move.Taken:
		headline := move.Step.String()
		if move.OneOfSeveral {
			headline += p.paint.faint("  (one of several possible steps)")
		}
		fmt.Fprintln(p.out, headline)
		if p.state == nil {
			p.lines(append(valueLines("constants", p.constants), valueLines("state", move.Step.State)...))
		} else {
			p.lines(valueLines("now", p.changes(move.Step.State)))
		}
		p.remember(move.Step.State)
	case move.Status == engine.StatusFailed && len(move.Faults) == 0:
		p.problem("refusal", whyRefused(move), move.Guard, nil)
	}
	for _, fault := range move.Faults {
		p.fault(fault)
	}
	for _, gap := range move.Gaps {
		p.problem("unknown", "Not decided: "+gap.Reason, gap.Source, nil)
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

func (p *animationPrinter) fault(fault engine.Fault) {
	p.problem(fault.Kind, faultHeadline(fault), fault.Source, fault.Inputs)
}

func (p *animationPrinter) problem(kind, headline string, at engine.Source, inputs []engine.Value) {
	p.problems = append(p.problems, problemObject{kind, headline, sourceObject(at)})
	colour := p.paint.bad
	if kind == "unknown" {
		colour = p.paint.doubtful
	}
	fmt.Fprintln(p.out, colour(headline))
	if at != (engine.Source{}) {
		p.lines([]string{sourceLine(at)})
	}
	p.lines(valueLines("inputs", inputs))
}

func (p *animationPrinter) value(formula, value string) {
	p.values = append(p.values, valueObject{formula, value})
	fmt.Fprintln(p.out, value)
}

func (p *animationPrinter) offers(offers []engine.Offer) {
	for _, offer := range offers {
		for _, choice := range offer.Choices {
			fmt.Fprintf(p.out, "%3d. %s\n", choice.Number, p.choice(choice, offer))
		}
		switch {
		case len(offer.Choices) > 0 && offer.More:
			fmt.Fprintln(p.out, p.paint.faint("     ... "+offer.Operation+" may have more"))
		case offer.More:
			fmt.Fprintln(p.out, p.paint.doubtful("     "+offer.Operation+": no step found among the values tried"))
		case len(offer.Choices) == 0 && len(offer.Faults) == 0:
			fmt.Fprintln(p.out, p.paint.faint("     "+offer.Operation+" is disabled"+guardNote(offer.Guard)))
		}
	}
	p.obstacles(offers)
}

func guardNote(guard engine.Source) string {
	if guard.Text == "" {
		return ""
	}
	return ": " + guard.Text
}

// choice adds the new values where the call alone does not tell the steps apart.
func (p *animationPrinter) choice(choice engine.Choice, among engine.Offer) string {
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

// obstacles prints the faults of the operations, or a deadlock, and tells whether there was any.
func (p *animationPrinter) obstacles(offers []engine.Offer) bool {
	before, stuck := len(p.problems), len(offers) > 0
	for _, offer := range offers {
		stuck = stuck && len(offer.Choices) == 0 && len(offer.Faults) == 0 && !offer.More
		for _, fault := range offer.Faults {
			p.fault(fault)
		}
	}
	if stuck && p.state != nil {
		p.fault(engine.Fault{Kind: "deadlock"})
	}
	return len(p.problems) > before
}

func numberedSteps(trace *engine.Trace) []string {
	// A run of more equal steps than this takes one line.
	const mostRepeated = 5
	var lines []string
	for first := 0; first < len(trace.Steps); {
		step, end := trace.Steps[first].String(), first+1
		for end < len(trace.Steps) && trace.Steps[end].String() == step {
			end++
		}
		if end-first > mostRepeated {
			lines, first = append(lines, fmt.Sprintf("%d to %d. %s", first+1, end, step)), end
		}
		for ; first < end; first++ {
			lines = append(lines, fmt.Sprintf("%d. %s", first+1, step))
		}
	}
	return lines
}
