// Package itf writes and reads runs of a machine in the Informal Trace Format,
// the JSON format of Apalache and Quint.
//
// The format knows only states. The operation that led to each, with its inputs
// and outputs, goes into the state's #meta, where other tools ignore it.
package itf

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A Run is the content of a trace.
type Run struct {
	// SetSizes has the size of each deferred set, by name.
	SetSizes map[string]int
	// Names has what the user calls some elements, by the element.
	Names map[string]string
	// A step that was read has no Operation when the file names none, and may lack inputs and outputs.
	Steps []machine.Step
}

type document struct {
	Meta   header   `json:"#meta"`
	Params []string `json:"params,omitempty"`
	Vars   []string `json:"vars"`
	States []state  `json:"states,omitempty"`
}

// A state has the text of each value. As trees, those of a long run would take twenty times the memory.
type state = map[string]json.RawMessage

type header struct {
	Format string `json:"format"`
	Source string `json:"source"`
	// Version counts changes to what forgram puts in #meta.
	Version  int               `json:"forgram"`
	SetSizes map[string]int    `json:"setSizes,omitempty"`
	Names    map[string]string `json:"names,omitempty"`
}

const version = 1

// Write gives the text of the trace, with one line for each state.
func Write(m *machine.Machine, run Run) string {
	// ITF wants the constants only in the first state. Some tools want all states alike, which is worth so many bytes.
	const maxRepeated = 1 << 20
	head := marshal(document{
		Meta:   header{Format: "ITF", Source: m.Name, Version: version, SetSizes: run.SetSizes, Names: run.Names},
		Params: names(m.Parameters), Vars: names(m.Variables),
	})
	parts := []string{strings.TrimSuffix(string(head), "}"), `,"states":[` + "\n"}
	c, last, fields := codec{m.Vocabulary}, core.Model{}, state{}
	columns := slices.Concat(m.Parameters, m.Variables)
	for i, step := range run.Steps {
		meta := object{"index": i}
		if i > 0 {
			parts = append(parts, ",\n")
			meta["operation"] = step.Operation.Label
			meta["inputs"] = c.encodeAll(step.Operation.Inputs, step.Values)
			meta["outputs"] = c.encodeAll(step.Operation.Outputs, step.Values)
		}
		fields["#meta"] = marshal(meta)
		for _, v := range columns {
			if value := step.Values[v]; value != last[v] {
				last[v], fields[v.Name] = value, marshal(c.encode(value, c.Shapes[v]))
			}
		}
		parts = append(parts, string(marshal(fields)))
		if i == 0 && len(run.Steps)*lengthOf(m.Parameters, fields) > maxRepeated {
			columns = m.Variables
			for _, v := range m.Parameters {
				delete(fields, v.Name)
			}
		}
	}
	return strings.Join(append(parts, "\n]}\n"), "")
}

func lengthOf(variables []*core.Term, fields state) (length int) {
	for _, v := range variables {
		length += len(fields[v.Name])
	}
	return length
}

func marshal(data any) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	// Maps, lists and strings always encode.
	_ = encoder.Encode(data)
	return bytes.TrimSpace(text.Bytes())
}

func names(variables []*core.Term) []string {
	return lists.Map(variables, func(v *core.Term) string { return v.Name })
}

func (c codec) encodeAll(variables []*core.Term, values core.Model) object {
	encoded := object{}
	for _, v := range variables {
		if value := values[v]; value != nil {
			encoded[v.Name] = c.encode(value, c.Shapes[v])
		}
	}
	return encoded
}
