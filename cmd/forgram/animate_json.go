package main

type animationObject struct {
	File      string            `json:"file"`
	Result    string            `json:"result"`
	Trace     []string          `json:"trace"`
	Constants map[string]string `json:"constants"`
	State     map[string]string `json:"state"`
	Problems  []problemObject   `json:"problems"`
	Values    []valueObject     `json:"values"`
}

type problemObject struct {
	Kind    string       `json:"kind"`
	Message string       `json:"message"`
	Source  sourceObject `json:"source,omitzero"`
}

type valueObject struct {
	Formula string `json:"formula"`
	Value   string `json:"value"`
}

func animationJSON(path string, a *animator) animationObject {
	trace := a.Trace()
	return animationObject{
		File: path, Result: map[exitCode]string{exitDone: "ok", exitFailed: "failed", exitUnknown: "unknown"}[a.code],
		Trace: callsOf(trace), Constants: valuesJSON(trace.Constants), State: a.printer.state,
		Problems: append([]problemObject{}, a.printer.problems...), Values: append([]valueObject{}, a.printer.values...),
	}
}
