package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
)

// Exploration prints the faults, the gaps and the bounds of a search.
func (p *Printer) Exploration(path string, e *engine.Exploration) {
	if p.JSON {
		p.object(explorationJSON(path, e))
	} else {
		fmt.Fprint(p.Out, explorationText(e, p.Out))
	}
}

// FirstRun gives the first finding that has a run, or else the zero one.
func FirstRun(e *engine.Exploration) engine.Finding {
	for _, finding := range e.Findings {
		if finding.Calls != nil {
			return finding
		}
	}
	return engine.Finding{}
}

func explorationText(e *engine.Exploration, paint Screen) string {
	var text strings.Builder
	for _, finding := range e.Findings {
		text.WriteString(paint.bad(faultHeadline(finding.Fault)) + "\n" + indented(faultLines(finding)) + "\n")
	}
	for _, gap := range e.Gaps {
		headline := "Not decided"
		if gap.Operation != "" {
			headline = "Not every step of " + gap.Operation + " was tried"
		}
		text.WriteString(paint.doubtful(headline) + "\n" + indented([]string{sourceLine(gap.Source), gap.Reason}) + "\n")
	}
	if len(e.NeverEnabled) > 0 && e.Stopped != "fault" && e.Checked > 0 {
		headline := "Never enabled"
		if !e.Complete {
			headline = "Not enabled so far"
		}
		fmt.Fprintf(&text, "%s: %s\n", paint.doubtful(headline), strings.Join(e.NeverEnabled, ", "))
	}
	fmt.Fprintf(&text, "Bounds: %s.\n", boundsOf(e))
	fmt.Fprintf(&text, "%s: %s, %s, depth %d.\n", explorationVerdict(e, paint), source.Count(e.States, "state"), source.Count(e.Transitions, "transition"), e.Depth)
	return text.String()
}

func faultHeadline(fault engine.Fault) string {
	headline := "An assertion is false"
	switch fault.Kind {
	case engine.KindInvariant:
		headline = "The invariant is false"
	case engine.KindDeadlock:
		headline = "Deadlock: no operation can run"
	case engine.KindNoInitialState:
		headline = "There is no initial state within these bounds"
	case engine.KindWellDefinedness:
		headline = "An expression is undefined"
	case engine.KindPrecondition:
		headline = "A precondition is false"
	}
	if fault.Operation != "" {
		headline += " in " + fault.Operation
	}
	return headline
}

func faultLines(fault engine.Finding) []string {
	// A longer trace is shown by its two ends.
	const maxSteps = 200
	var lines []string
	if fault.Source != (engine.Source{}) {
		lines = append(lines, sourceLine(fault.Source))
	}
	lines = append(lines, valueLines("constants", fault.Constants)...)
	label := "steps"
	for i, call := range fault.Calls {
		if i < maxSteps/2 || i >= len(fault.Calls)-maxSteps/2 {
			lines, label = append(lines, labelled(label, fmt.Sprintf("%d. %s", i+1, call))), ""
		} else if i == maxSteps/2 {
			lines = append(lines, labelled("", "... (--trace writes them all)"))
		}
	}
	return slices.Concat(lines, valueLines("state", fault.State), valueLines("inputs", fault.Inputs))
}

func boundsOf(e *engine.Exploration) string {
	var bounds []string
	for _, name := range slices.Sorted(maps.Keys(e.Scope.SetSizes)) {
		bounds = append(bounds, fmt.Sprintf("card(%s) = %d", name, e.Scope.SetSizes[name]))
	}
	bounds = append(bounds, fmt.Sprintf("MININT..MAXINT = %d..%d", e.MinInt, e.MaxInt))
	if len(e.Gaps) > 0 {
		bounds = append(bounds, fmt.Sprintf("the %d values nearest to 0 of a sampled range (--window)", e.Scope.Window))
	}
	return strings.Join(bounds, ", ")
}

func explorationVerdict(e *engine.Exploration, paint Screen) string {
	extent := map[string]string{
		"": "the search is incomplete", "fault": "stopped there (--keep-going searches on)", "interrupted": "incomplete, interrupted",
		"max-states": "incomplete, stopped at --max-states", "memory": "incomplete, stopped at --max-memory",
	}[e.Stopped]
	if e.Complete {
		extent = "the search is complete"
	}
	unknown := "No fault so far"
	if len(e.Slips) > 0 {
		unknown = "No verdict, since the forgram has " + source.Count(len(e.Slips), "slip") + " (see the warnings)"
	}
	return paint.word(e.Status, "No fault", source.Count(len(e.Findings), "fault")+" found", unknown) + "; " + extent
}
