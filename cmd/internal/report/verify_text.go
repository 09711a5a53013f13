package report

import (
	"fmt"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/cmd/internal/workspace"
	"github.com/forgram/forgram/engine"
)

// A VerifiedFile is the outcome for one file: a verification, or the error that prevented it.
type VerifiedFile struct {
	Path     string
	Document *workspace.Document
	*engine.Verification
	Err error
}

// Heading parts the verdicts on one file from those on others.
func (p *Printer) Heading(path string) {
	if !p.JSON {
		fmt.Fprintln(p.Out, "==", path)
	}
}

// Verdict prints a condition as soon as it is settled, except in JSON. Unless verbose, a plain OK takes one line.
func (p *Printer) Verdict(c engine.Condition, verbose bool) {
	if p.JSON {
		return
	}
	text := fmt.Sprintf("Checking %s ... %s\n", c.Name, p.Out.word(c.Status, "OK", "ERROR", "UNKNOWN"))
	if verbose || needsAttention(c) {
		text += indented(conditionDetails(c))
	}
	fmt.Fprint(p.Out, text)
}

// Verification follows the verdicts with their total or, in JSON, gives them all.
func (p *Printer) Verification(path string, v *engine.Verification) {
	if p.JSON {
		p.object(verificationJSON(path, v))
		return
	}
	fmt.Fprintf(p.Out, "\n%s: %s.\n", p.Out.word(v.Status, "Verified", "Failed", "Unknown"), tally(v))
	for _, slip := range v.Slips {
		fmt.Fprint(p.Out, indented([]string{slipLine(slip)}))
	}
}

func slipLine(slip *source.Error) string { return slip.Pos.String() + ": " + slip.Message }

func needsAttention(c engine.Condition) bool {
	return c.Status != engine.StatusOK || c.Warning != "" || c.InternalErrors != nil
}

func tally(v *engine.Verification) string {
	counts, warnings, internal := map[engine.Status]int{}, 0, 0
	for _, c := range v.Conditions {
		counts[c.Status]++
		internal += len(c.InternalErrors)
		if c.Warning != "" {
			warnings++
		}
	}
	text := fmt.Sprintf("%d of %s OK", counts[engine.StatusOK], source.Count(len(v.Conditions), "condition"))
	for _, status := range []engine.Status{engine.StatusFailed, engine.StatusUnknown} {
		if counts[status] > 0 {
			text += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	if warnings > 0 {
		text += ", " + source.Count(warnings, "warning")
	}
	if internal > 0 {
		text += ", " + source.Count(internal, "internal error")
	}
	if len(v.Slips) > 0 {
		text += ", but the forgram has " + source.Count(len(v.Slips), "slip")
	}
	return text
}

// conditionDetails gives the lines that explain a verdict.
func conditionDetails(c engine.Condition) []string {
	var lines []string
	relation := "uses"
	if c.Status != engine.StatusOK {
		lines, relation = append(lines, c.Reason, sourceLine(c.Source)), "given"
	} else if c.Warning != "" {
		lines, relation = append(lines, "warning: "+c.Warning, sourceLine(c.Source)), "given"
	} else {
		lines = append(lines, "method: "+c.Method)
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
	return append(lines, c.InternalErrors...)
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
	if c.Kind == engine.KindWellDefinedness && c.Operation == "" {
		return "the conjuncts before it may be too weak"
	}
	return "the invariant may be too weak"
}
