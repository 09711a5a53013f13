// Package itf writes and reads runs of a machine in the Informal Trace Format,
// the JSON format of Apalache and Quint.
//
// The format knows only states. The operation that led to each, with its inputs
// and outputs, goes into the state's #meta, where other tools ignore it.
package itf

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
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
	Meta   header           `json:"#meta"`
	Params []string         `json:"params,omitempty"`
	Vars   []string         `json:"vars"`
	States []map[string]any `json:"states"`
}

type header struct {
	Format string `json:"format"`
	Source string `json:"source"`
	// Version counts changes to what forgram puts in #meta.
	Version  int               `json:"forgram"`
	SetSizes map[string]int    `json:"setSizes,omitempty"`
	Names    map[string]string `json:"names,omitempty"`
}

const version = 1

// Write gives the text of the trace.
func Write(m *machine.Machine, run Run) string {
	d := document{
		Meta:   header{Format: "ITF", Source: m.Name, Version: version, SetSizes: run.SetSizes, Names: run.Names},
		Params: names(m.Parameters), Vars: names(m.Variables), States: []map[string]any{},
	}
	for i, step := range run.Steps {
		meta := map[string]any{"index": i}
		if i > 0 {
			meta["operation"] = step.Operation.Label
			meta["inputs"] = encodeAll(m.Notation, step.Operation.Inputs, step.Values)
			meta["outputs"] = encodeAll(m.Notation, step.Operation.Outputs, step.Values)
		}
		state := encodeAll(m.Notation, slices.Concat(m.Parameters, m.Variables), step.Values)
		state["#meta"] = meta
		d.States = append(d.States, state)
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	// Maps, lists and strings always encode.
	_ = encoder.Encode(d)
	return text.String()
}

func names(variables []*core.Term) []string {
	list := make([]string, len(variables))
	for i, v := range variables {
		list[i] = v.Name
	}
	return list
}

func encodeAll(notation *machine.Notation, variables []*core.Term, values core.Model) map[string]any {
	object := map[string]any{}
	for _, v := range variables {
		if value := values[v]; value != nil {
			object[v.Name] = encode(notation, value, notation.ShapeOf(v))
		}
	}
	return object
}

// Read takes a trace of this machine. The error is a source.Errors.
func Read(m *machine.Machine, file *source.File) (Run, error) {
	fail := func(offset int, kind source.Kind, format string, args ...any) (Run, error) {
		return Run{}, source.Errors{source.Errorf(source.Pos{File: file, Offset: offset}, kind, format, args...)}
	}
	var d document
	decoder := json.NewDecoder(bytes.NewReader([]byte(file.Text)))
	decoder.UseNumber()
	if err := decoder.Decode(&d); err != nil {
		offset := len(file.Text)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = max(int(syntax.Offset)-1, 0)
		} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset, err = int(mismatch.Offset), fmt.Errorf("unexpected %s", mismatch.Value)
		}
		return fail(offset, source.Syntax, "this is not an ITF trace: %v", err)
	}
	if d.Meta.Version > version {
		return fail(0, source.Unsupported, "this trace is in format %d, which needs a newer forgram", d.Meta.Version)
	}
	if len(d.States) == 0 {
		return fail(0, source.Syntax, "this trace has no states")
	}
	run := Run{SetSizes: d.Meta.SetSizes, Names: d.Meta.Names}
	for i, state := range d.States {
		step, err := readStep(m, state)
		if err != nil {
			return fail(StateOffset(file, i), source.Type, "state %d: %v", i, err)
		}
		run.Steps = append(run.Steps, step)
	}
	return run, nil
}

// StateOffset finds where a state starts in a trace that Read has accepted as JSON.
func StateOffset(file *source.File, index int) int {
	decoder := json.NewDecoder(bytes.NewReader([]byte(file.Text)))
	var skipped json.RawMessage
	_, err := decoder.Token()
	for err == nil {
		var key json.Token
		if key, err = decoder.Token(); key == "states" {
			_, err = decoder.Token()
			for ; index >= 0 && err == nil; index-- {
				err = decoder.Decode(&skipped)
			}
			return max(int(decoder.InputOffset())-len(skipped), 0)
		}
		if err == nil {
			err = decoder.Decode(&skipped)
		}
	}
	return 0
}

func readStep(m *machine.Machine, state map[string]any) (machine.Step, error) {
	step := machine.Step{Values: core.Model{}}
	for _, v := range m.Variables {
		if state[v.Name] == nil {
			return step, fmt.Errorf("%s has no value", v.Name)
		}
	}
	err := decodeAll(m.Notation, slices.Concat(m.Parameters, m.Variables), state, step.Values)
	meta, _ := state["#meta"].(map[string]any)
	label, named := meta["operation"].(string)
	if err != nil || !named {
		return step, err
	}
	index := slices.IndexFunc(m.Operations, func(op *machine.Operation) bool { return op.Label == label })
	if index < 0 {
		return step, fmt.Errorf("%s has no operation %s", m.Name, label)
	}
	step.Operation = m.Operations[index]
	inputs, _ := meta["inputs"].(map[string]any)
	outputs, _ := meta["outputs"].(map[string]any)
	return step, errors.Join(decodeAll(m.Notation, step.Operation.Inputs, inputs, step.Values),
		decodeAll(m.Notation, step.Operation.Outputs, outputs, step.Values))
}

func decodeAll(notation *machine.Notation, variables []*core.Term, object map[string]any, into core.Model) error {
	for _, v := range variables {
		if data := object[v.Name]; data != nil {
			if into[v] = decode(notation, data, v.Type, notation.ShapeOf(v)); into[v] == nil {
				return fmt.Errorf("the value of %s is not of its type", v.Name)
			}
		}
	}
	return nil
}
