package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/engine"
)

// A verdictPrinter writes the results of one file for people.
type verdictPrinter struct {
	out     io.Writer
	paint   palette
	verbose bool
	// heading is still to be printed before the first verdict.
	heading string
}

func newVerdictPrinter(c *cli.Context, path string, amongSeveral bool) *verdictPrinter {
	p := &verdictPrinter{out: c.App.Writer, paint: paletteFor(c.App.Writer), verbose: c.Bool("verbose")}
	if amongSeveral {
		p.heading = "== " + path + "\n"
	}
	return p
}

func (p *verdictPrinter) condition(c engine.Condition) {
	word := p.paint.good("OK")
	switch c.Status {
	case engine.StatusFailed:
		word = p.paint.bad("ERROR")
	case engine.StatusUnknown:
		word = p.paint.doubtful("UNKNOWN")
	}
	text := fmt.Sprintf("%sChecking %s ... %s\n", p.heading, c.Name, word)
	p.heading = ""
	if c.Status != engine.StatusOK || p.verbose {
		text += indented(conditionDetails(c))
	}
	fmt.Fprint(p.out, text)
}

func (p *verdictPrinter) summary(v *engine.Verification) {
	word := p.paint.good("Verified")
	switch v.Status {
	case engine.StatusFailed:
		word = p.paint.bad("Failed")
	case engine.StatusUnknown:
		word = p.paint.doubtful("Unknown")
	}
	fmt.Fprintf(p.out, "\n%s: %s.\n", word, tally(v.Conditions))
}

func countOf(conditions []engine.Condition, status engine.Status) int {
	n := 0
	for _, c := range conditions {
		if c.Status == status {
			n++
		}
	}
	return n
}

func tally(conditions []engine.Condition) string {
	text := fmt.Sprintf("%d of %s OK", countOf(conditions, engine.StatusOK), plural(len(conditions), "condition"))
	for _, status := range []engine.Status{engine.StatusFailed, engine.StatusUnknown} {
		if n := countOf(conditions, status); n > 0 {
			text += fmt.Sprintf(", %d %s", n, status)
		}
	}
	return text
}

// conditionDetails gives the lines that explain a verdict.
func conditionDetails(c engine.Condition) []string {
	var lines []string
	relation := "uses"
	if c.Status != engine.StatusOK {
		lines, relation = append(lines, c.Reason, sourceLine(c.Source)), "given"
	}
	for _, used := range c.Used {
		lines = append(lines, relation+" "+sourceLine(used))
	}
	if example := c.Counterexample; example != nil {
		lines = append(lines, counterexampleLines(example)...)
		if hint := reachability(c); hint != "" {
			lines = append(lines, hint)
		}
		if example.Trace != nil {
			for _, line := range numberedSteps(example.Trace) {
				lines = append(lines, "  "+line)
			}
		}
	}
	return lines
}

func counterexampleLines(example *engine.Counterexample) []string {
	before, after := "before", "after"
	if len(example.Before) == 0 || len(example.After) == 0 {
		before, after = "state", "state"
	}
	var lines []string
	for _, group := range []struct {
		label  string
		values []engine.Value
	}{
		{"where", example.Offenders}, {"constants", example.Constants}, {before, example.Before},
		{"inputs", example.Inputs}, {"outputs", example.Outputs}, {after, example.After},
	} {
		for _, line := range valueLines(group.label, group.values) {
			lines = append(lines, cutShort(line))
		}
	}
	return lines
}

// cutShort keeps a large table from flooding the screen.
func cutShort(line string) string {
	const longest = 2000
	if len(line) <= longest {
		return line
	}
	return strings.ToValidUTF8(line[:longest], "") + " ... (--json has it all)"
}

// reachability says which of the two usual causes a counterexample has, when that was looked into.
func reachability(c engine.Condition) string {
	switch example := c.Counterexample; {
	case example.Trace != nil:
		return "reachable, by these steps:"
	case example.Searched != "":
		return "no way to reach it found within these bounds (" + example.Searched + "); " + likelyCause(c)
	}
	return ""
}

func likelyCause(c engine.Condition) string {
	if c.Kind == "well-definedness" && c.Operation == "" {
		return "the conjuncts before it may be too weak"
	}
	return "the invariant may be too weak"
}

func sourceLine(s engine.Source) string {
	return strings.TrimSpace(fmt.Sprintf("%s:%d: %s", s.File, s.Line, s.Text))
}

// valueLines gives one line for each value, with the label beside the first.
func valueLines(label string, values []engine.Value) []string {
	lines := make([]string, len(values))
	for i, value := range values {
		lines[i], label = labelled(label, value.Name+" = "+value.Text), ""
	}
	return lines
}

func labelled(label, text string) string { return fmt.Sprintf("%-10s %s", label, text) }

func indented(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString("    " + line + "\n")
	}
	return text.String()
}
