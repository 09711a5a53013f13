package report

import (
	"slices"

	"github.com/forgram/forgram/engine"
)

type explorationObject struct {
	File              string             `json:"file"`
	Complete          bool               `json:"complete"`
	States            int                `json:"states"`
	Transitions       int                `json:"transitions"`
	InitialStates     int                `json:"initial_states"`
	Depth             int                `json:"depth"`
	InvariantViolated bool               `json:"invariant_violated"`
	Deadlock          bool               `json:"deadlock"`
	Trace             []string           `json:"trace"`
	Faults            []faultObject      `json:"faults"`
	NeverEnabled      []string           `json:"never_enabled"`
	Stopped           string             `json:"stopped,omitempty"`
	Gaps              []gapObject        `json:"gaps,omitempty"`
	Slips             []diagnosticObject `json:"slips,omitempty"`
	Bounds            boundsObject       `json:"bounds"`
}

type faultObject struct {
	Kind      string            `json:"kind"`
	Source    sourceObject      `json:"source,omitzero"`
	Operation string            `json:"operation,omitempty"`
	Trace     []string          `json:"trace"`
	Values    map[string]string `json:"values"`
}

type gapObject struct {
	Source    sourceObject `json:"source"`
	Operation string       `json:"operation,omitempty"`
	Reason    string       `json:"reason"`
}

type boundsObject struct {
	SetSizes map[string]int `json:"set_sizes"`
	MinInt   int64          `json:"minint"`
	MaxInt   int64          `json:"maxint"`
	Window   int            `json:"window"`
}

func explorationJSON(path string, e *engine.Exploration) explorationObject {
	object := explorationObject{
		File: path, Complete: e.Complete, States: e.States, Transitions: e.Transitions, InitialStates: e.InitialStates, Depth: e.Depth,
		Trace: orEmpty(FirstRun(e).Calls), Faults: []faultObject{}, NeverEnabled: orEmpty(e.NeverEnabled), Stopped: e.Stopped,
		Bounds: boundsObject{e.Scope.SetSizes, e.MinInt, e.MaxInt, e.Scope.Window}, Deadlock: e.Deadlock, Slips: diagnosticsJSON(e.Slips),
	}
	for _, fault := range e.Findings {
		object.InvariantViolated = object.InvariantViolated || fault.Kind == engine.KindInvariant
		values := slices.Concat(fault.Constants, fault.Inputs, fault.State)
		object.Faults = append(object.Faults, faultObject{fault.Kind, sourceObject(fault.Source), fault.Operation, orEmpty(fault.Calls), valuesJSON(values)})
	}
	for _, gap := range e.Gaps {
		object.Gaps = append(object.Gaps, gapObject{sourceObject(gap.Source), gap.Operation, gap.Reason})
	}
	return object
}
