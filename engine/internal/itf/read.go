package itf

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// Read takes a trace of this machine. Whatever the trace records is compared in a replay, so a name that the
// machine lacks is refused. The error is a source.Errors, or that of ctx.
func Read(ctx context.Context, m *machine.Machine, file *source.File) (Run, error) {
	d, err := parse(file)
	if err != nil {
		return Run{}, err
	}
	run := Run{SetSizes: d.Meta.SetSizes, Names: d.Meta.Names}
	r := stepReader{codec: codec{m.Vocabulary}, texts: map[*core.Term]json.RawMessage{}, last: core.Model{}}
	for i, state := range d.States {
		if ctx.Err() != nil {
			return Run{}, ctx.Err()
		}
		step, err := r.read(m, state)
		if err != nil {
			return Run{}, faultAt(file, stateOffset(file, i), source.Type, "state %d: %v", i, err)
		}
		run.Steps = append(run.Steps, step)
	}
	return run, nil
}

// IsTrace asks for more than Read does, since other JSON may have a list called states too.
func IsTrace(file *source.File) bool {
	d, err := parse(file)
	return err == nil && (d.Vars != nil || d.Meta.Format == "ITF")
}

func faultAt(file *source.File, offset int, kind source.Kind, format string, args ...any) error {
	return source.Errors{source.Errorf(source.Pos{File: file, Offset: offset}, kind, format, args...)}
}

func parse(file *source.File) (d document, err error) {
	if at := source.IndexNotUTF8(file.Text); at >= 0 {
		return d, faultAt(file, at, source.Syntax, source.NotUTF8)
	}
	decoder := json.NewDecoder(strings.NewReader(file.Text))
	if err := decoder.Decode(&d); err != nil {
		offset := len(file.Text)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = max(int(syntax.Offset)-1, 0)
		} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset, err = int(mismatch.Offset), fmt.Errorf("unexpected %s", mismatch.Value)
		}
		return d, faultAt(file, offset, source.Syntax, "this is not an ITF trace: %v", err)
	}
	switch rest := strings.TrimLeftFunc(file.Text[decoder.InputOffset():], source.IsBlank); {
	case rest != "":
		return d, faultAt(file, len(file.Text)-len(rest), source.Syntax, "the trace has ended, but the file goes on")
	case d.Meta.Version > version:
		return d, faultAt(file, 0, source.Unsupported,
			"this trace is in format %d, which needs a newer forgram", d.Meta.Version)
	case len(d.States) == 0:
		return d, faultAt(file, 0, source.Syntax, "this trace has no states")
	}
	return d, nil
}

// stateOffset finds where a state starts in a trace that parse has accepted.
func stateOffset(file *source.File, index int) int {
	decoder := json.NewDecoder(strings.NewReader(file.Text))
	var skipped json.RawMessage
	_, err := decoder.Token()
	for err == nil {
		var key json.Token
		key, err = decoder.Token()
		if key == "states" {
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

// A stepReader reads states in turn, and lets each share with those before it what has not changed.
type stepReader struct {
	codec
	step machine.Step
	// last has the latest value of each variable, and texts its text.
	last  core.Model
	texts map[*core.Term]json.RawMessage
}

// unmarshal takes text that is known to be JSON. It gives nil for none.
func unmarshal(text json.RawMessage) (data any) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	_ = decoder.Decode(&data)
	return data
}

func (r stepReader) read(m *machine.Machine, fields state) (machine.Step, error) {
	r.step.Values = core.Model{}
	// Another tool may have a #meta that is no object.
	var meta state
	_ = json.Unmarshal(fields["#meta"], &meta)
	maps.DeleteFunc(meta, func(_ string, text json.RawMessage) bool { return string(text) == "null" })
	// Quint keeps the name of the action, and its choices, in variables that start with mbt::.
	maps.DeleteFunc(fields, func(name string, _ json.RawMessage) bool {
		return name == "#meta" || strings.HasPrefix(name, "mbt::")
	})
	if err := r.values(fields, m.Variables, m.Parameters, m.Name+" has no variable or constant"); err != nil {
		return r.step, err
	}
	label := unmarshal(meta["operation"])
	if label == nil {
		if meta["inputs"] != nil || meta["outputs"] != nil {
			return r.step, errors.New("there are inputs or outputs, but no operation")
		}
		return r.step, nil
	}
	op := lists.Find(m.Operations, func(op *machine.Operation) bool { return op.Label == label })
	if op == nil {
		return r.step, fmt.Errorf("%s has no operation %v", m.Name, label)
	}
	r.step.Operation = op
	return r.step, cmp.Or(r.labels(meta["inputs"], op.Inputs, "input"), r.labels(meta["outputs"], op.Outputs, "output"))
}

// labels reads the inputs or the outputs of the step. A trace gives them all, or leaves out the whole field.
func (r stepReader) labels(field json.RawMessage, variables []*core.Term, role string) error {
	if field == nil {
		return nil
	}
	var given state
	if json.Unmarshal(field, &given) != nil {
		return fmt.Errorf("the %ss must be an object", role)
	}
	return r.values(given, variables, nil, r.step.Operation.Label+" has no "+role)
}

// values reads an object that has each needed name, and perhaps optional ones.
// The error for any other name starts with the words in unknown.
func (r stepReader) values(given state, needed, optional []*core.Term, unknown string) error {
	left := maps.Clone(given)
	for _, v := range slices.Concat(needed, optional) {
		delete(left, v.Name)
		text, present := given[v.Name]
		if !present {
			continue
		}
		if !bytes.Equal(text, r.texts[v]) {
			value := r.decode(unmarshal(text), v.Type, r.Shapes[v])
			if value == nil {
				return fmt.Errorf("the value of %s is not of its type", v.Name)
			}
			r.texts[v], r.last[v] = text, core.Share(value, r.last[v])
		}
		r.step.Values[v] = r.last[v]
	}
	if len(left) > 0 {
		return fmt.Errorf("%s %s", unknown, slices.Min(slices.Collect(maps.Keys(left))))
	}
	for _, v := range needed {
		if r.step.Values[v] == nil {
			return fmt.Errorf("%s has no value", v.Name)
		}
	}
	return nil
}
