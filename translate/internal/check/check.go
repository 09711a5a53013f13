// Package check is the first pass: it turns the text of a B machine into a model.Machine.
//
// It resolves names, infers types, enforces B's static rules, and merges in the machines that are seen, used or
// included. Types are found by unification over all uses, so the order of conjuncts does not matter. A faulty formula
// gets an open type and checking goes on, so that one run reports every independent error.
package check

import (
	"context"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// The limits are far above real use. They keep time and memory bounded here and in the passes that follow.
const (
	maxInstances = 1000
	maxNodes     = 4_000_000 // of the model, with every call and LET written out
	maxTypeSize  = 2000
)

// Machine reads and checks the machine in file, with the machines that it names.
// It also gives the warnings. The error is of type source.Errors, unless it is the context's.
func Machine(ctx context.Context, file *source.File, searchPath []string) (*model.Machine, source.Errors, error) {
	syntax, err := bparse.Parse(file, searchPath...)
	if err != nil {
		return nil, nil, err
	}
	c := newChecker(&model.Machine{Syntax: syntax})
	c.ctx, c.model.Name, c.model.Span = ctx, syntax.Name.Text, span(syntax.Name)
	if err := c.run(func() { c.compose(syntax) }, c.narrowTypes, c.qualifyNames, c.gather); err != nil {
		return nil, model.Sorted(c.warnings), err
	}
	return c.model, model.Sorted(c.warnings), nil
}

// Formula reads and checks one expression or predicate over the names and definitions of a machine, and the extra
// symbols, such as members of deferred sets, that these do not hide. The error is of type source.Errors.
func Formula(machine *model.Machine, text *source.File, extra ...*model.Symbol) (formula *model.Expr, err error) {
	node, err := machine.Syntax.ParseFormula(text)
	if err != nil {
		return nil, err
	}
	c := newChecker(machine)
	c.instance = &instance{names: namesOf(machine, extra)}
	if err := c.run(func() { formula = c.formula(node) }); err != nil {
		return nil, err
	}
	return formula, nil
}

type checker struct {
	ctx   context.Context
	model *model.Machine
	inference
	composition

	instance *instance // being checked
	region   *region
	nodes    int           // of the model so far
	declared []declaration // every symbol, to see at the end that it has a type

	errors, warnings source.Errors
	reported         map[source.Error]bool
}

// A region is a clause or an operation.
type region struct {
	clause  string
	faulty  bool            // so that a name left without a type is not blamed as well
	unknown map[string]bool // the undeclared names, each of which is reported once
	// before gives the symbol that a name with $0 stands for, if any. It is nil where $0 has no place.
	before func(name string) *model.Symbol
}

func newChecker(machine *model.Machine) *checker {
	return &checker{ctx: context.Background(), model: machine, region: &region{}, reported: map[source.Error]bool{}}
}

// run gives the errors of work, or whatever else ends it. If there are none, it goes on to the steps that need the types.
func (c *checker) run(work func(), typed ...func()) (err error) {
	defer model.Recover(&err)
	work()
	c.finishTypes()
	for _, step := range typed {
		if len(c.errors) == 0 {
			step()
		}
	}
	return model.Sorted(c.errors).Err()
}

func (c *checker) errorf(at model.Span, kind source.Kind, format string, args ...any) {
	c.region.faulty = true
	c.note(&c.errors, at.Errorf(kind, format, args...))
	if kind == source.Limit || len(c.errors) == model.MaxDiagnostics {
		model.Abandon(model.Sorted(c.errors))
	}
}

func (c *checker) warnf(at model.Span, format string, args ...any) {
	if len(c.warnings) < model.MaxDiagnostics {
		c.note(&c.warnings, at.Errorf(source.Warning, format, args...))
	}
}

// note drops repeats, which come from definitions and from machines that are included twice.
func (c *checker) note(list *source.Errors, diagnostic *source.Error) {
	if key := (source.Error{Pos: diagnostic.Pos, Message: diagnostic.Message}); !c.reported[key] {
		c.reported[key] = true
		*list = append(*list, diagnostic)
	}
}

// grow counts nodes of the model.
func (c *checker) grow(nodes int, at model.Span) {
	c.nodes += nodes
	if c.nodes > maxNodes {
		c.errorf(at, source.Limit,
			"with its inclusions, calls and LETs written out, the machine has more than %d words and symbols", maxNodes)
	}
}

func (c *checker) enter(clause string) {
	if err := c.ctx.Err(); err != nil {
		model.Abandon(err)
	}
	c.region = &region{clause: clause}
}
