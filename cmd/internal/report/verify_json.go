package report

import (
	"slices"

	"github.com/forgram/forgram/engine"
)

type verificationObject struct {
	File       string             `json:"file"`
	Result     string             `json:"result"`
	Conditions []conditionObject  `json:"conditions"`
	Slips      []diagnosticObject `json:"slips,omitempty"`
}

type conditionObject struct {
	Name           string            `json:"name"`
	Kind           string            `json:"kind"`
	Operation      string            `json:"operation,omitempty"`
	Status         engine.Status     `json:"status"`
	Method         string            `json:"method,omitempty"`
	Milliseconds   float64           `json:"ms"`
	Source         sourceObject      `json:"source"`
	Reason         string            `json:"reason,omitempty"`
	Warning        string            `json:"warning,omitempty"`
	InternalErrors []string          `json:"internal_errors,omitempty"`
	Used           []sourceObject    `json:"used,omitempty"`
	Counterexample map[string]string `json:"counterexample,omitzero"`
	Offenders      map[string]string `json:"offenders,omitempty"`
	Reachable      *bool             `json:"reachable,omitempty"`
	Trace          []string          `json:"trace,omitempty"`
	Bounds         string            `json:"bounds,omitempty"`
}

func verificationJSON(path string, v *engine.Verification) verificationObject {
	object := verificationObject{
		File: path, Result: resultWord(v.Status),
		Conditions: make([]conditionObject, len(v.Conditions)), Slips: diagnosticsJSON(v.Slips),
	}
	for i, c := range v.Conditions {
		object.Conditions[i] = conditionJSON(c)
	}
	return object
}

func resultWord(status engine.Status) string {
	if status == engine.StatusOK {
		return "verified"
	}
	return string(status)
}

func conditionJSON(c engine.Condition) conditionObject {
	object := conditionObject{
		Name: c.Name, Kind: c.Kind, Operation: c.Operation, Status: c.Status,
		Milliseconds: float64(c.Elapsed.Microseconds()) / 1000, Source: sourceObject(c.Source), Reason: c.Reason,
		Method: c.Method, Warning: c.Warning, InternalErrors: c.InternalErrors,
	}
	for _, used := range c.Used {
		object.Used = append(object.Used, sourceObject(used))
	}
	example := c.Counterexample
	if example == nil {
		return object
	}
	object.Counterexample = valuesJSON(slices.Concat(example.Constants, example.Before, example.Inputs, example.Outputs))
	for _, value := range example.After {
		if len(example.Before) > 0 {
			value.Name += "'"
		}
		object.Counterexample[value.Name] = value.Text
	}
	object.Offenders, object.Bounds = valuesJSON(example.Offenders), example.Searched
	if example.Trace != nil {
		object.Reachable, object.Trace = new(true), callsOf(example.Trace)
	}
	return object
}
