package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/explore"
)

// DOT draws the first GraphStates states, and the transitions among them, for Graphviz.
// Initial states have a double border, and those in which one of the Findings was made are red.
func (e *Exploration) DOT() string {
	m, graph := e.machine, e.result.Graph
	var text strings.Builder
	fmt.Fprintf(&text, "digraph %s {\n  node [shape=box, style=rounded];\n", dotString(m.Name))
	if len(graph.States) < e.States {
		fmt.Fprintf(&text, "  label=\"the first %d of %d states\";\n", len(graph.States), e.States)
	}
	// Only the constants that tell states apart are worth their room.
	columns := slices.Concat(slices.DeleteFunc(slices.Clone(m.Parameters), func(v *core.Term) bool {
		return !slices.ContainsFunc(graph.States, func(state core.Model) bool { return !core.Same(state[v], graph.States[0][v]) })
	}), m.Variables)
	for i, state := range graph.States {
		var lines []string
		for _, value := range shown(m, columns, state) {
			lines = append(lines, value.Name+" = "+value.Text)
		}
		fmt.Fprintf(&text, "  s%d [label=%s", i, dotString(lines...))
		if i < e.InitialStates {
			text.WriteString(", peripheries=2")
		}
		if slices.ContainsFunc(e.result.Findings, func(f explore.Finding) bool { return f.Run != nil && f.Run.Last == i }) {
			text.WriteString(", color=red, fontcolor=red")
		}
		text.WriteString("];\n")
	}
	// The transitions between two states share an arrow.
	var arrows [][2]int
	labels := map[[2]int][]string{}
	for _, edge := range graph.Edges {
		arrow := [2]int{edge.From, edge.To}
		if labels[arrow] == nil {
			arrows = append(arrows, arrow)
		}
		labels[arrow] = append(labels[arrow], shownStep(m, edge.Step).String())
	}
	for _, arrow := range arrows {
		fmt.Fprintf(&text, "  s%d -> s%d [label=%s];\n", arrow[0], arrow[1], dotString(labels[arrow]...))
	}
	return text.String() + "}\n"
}

// dotString quotes lines of text.
func dotString(lines ...string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(strings.Join(lines, "\n")) + `"`
}
