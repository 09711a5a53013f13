// Package relate turns a substitution into its before-after predicate.
//
// The predicate reads from left to right as the substitution runs, so that the
// obligations can be taken from it. Each state in between has symbols of its
// own, as in static single assignment, which are free in the predicate and meant as existential:
//
//	x := x + 1 ; y := x * 2 ; x := 0      x'2 = x + 1 & y' = x'2 * 2 & x' = 0
//
// Each form follows its definition in B, but for a nested PRE, which is taken as a guard and marked as Required.
package relate

import (
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

// A Relator relates the substitutions of one machine.
type Relator struct {
	// Rules gives the body of the rule of each loop that has been related.
	Rules map[*model.Rule]*model.Expr

	budget  *model.Budget
	effects map[*model.Subst]*effect
	loops   map[loopKey]*model.Rule
	// arbitrary holds the symbols made for variables that are read before they are written.
	arbitrary []*model.Symbol
}

// New makes a Relator.
func New(budget *model.Budget) *Relator {
	return &Relator{
		Rules:  map[*model.Rule]*model.Expr{},
		budget: budget, effects: map[*model.Subst]*effect{}, loops: map[loopKey]*model.Rule{},
	}
}

// targets names the symbol that takes the final value of a variable. A value that nobody reads has none.
type targets map[*model.Symbol]*model.Symbol

// Initialisation relates the constants, and the variables of other instances, to the first values of the variables of these.
func (r *Relator) Initialisation(instances []*model.Instance) *model.Expr {
	body := model.Initialisation(instances)
	if body == nil {
		return model.Truth
	}
	variables := model.VariablesOf(instances)
	return r.top(func() *model.Expr {
		return r.branch(body, variables, (*state)(nil).unset(variables), model.Table(variables, variables))
	})
}

// Operation relates a state and inputs to outputs and the next state.
// It gives a new symbol for the next value of each variable that the operation may write.
func (r *Relator) Operation(op *model.Operation) (*model.Expr, map[*model.Symbol]*model.Symbol) {
	changed := model.Filter(r.effect(op.Body).writes.list, func(v *model.Symbol) bool { return v.Role == model.Variable })
	next := model.Copies(changed)
	written := slices.Concat(op.Outputs, changed)
	after := model.Table(written, slices.Concat(op.Outputs, next))
	guard, body := model.Truth, op.Body
	if body.Kind == model.Pre {
		guard, body = labelled(body.Pred), body.Body[0]
	}
	return r.top(func() *model.Expr {
		relation := r.branch(body, written, (*state)(nil).unset(op.Outputs), after)
		return model.Declare(op.Inputs, model.All(guard, action(body, relation)))
	}), model.Table(changed, next)
}

// top builds the predicate of a whole clause, in which any arbitrary value still has its type.
func (r *Relator) top(build func() *model.Expr) *model.Expr {
	outer := r.arbitrary
	r.arbitrary = nil
	p := build()
	bounds := model.Map(r.arbitrary, func(symbol *model.Symbol) *model.Expr { return within(symbol, symbol.Within) })
	p = model.Declare(r.arbitrary, model.All(append(bounds, p)...))
	r.arbitrary = outer
	return p
}

// labelled marks each conjunct of a guard, so that a refused step can name it.
func labelled(guard *model.Expr) *model.Expr {
	mark := func(c *model.Expr) *model.Expr { return model.Mark(model.Labelled, c.Span, c) }
	return model.All(model.Map(model.Conjuncts(guard), mark)...)
}

// action marks the relation of what follows a guard, which is not to be taken for a part of the guard.
func action(s *model.Subst, relation *model.Expr) *model.Expr {
	return model.Mark(model.Action, s.Span, relation)
}

// relate fixes the target of each variable that s may write.
func (r *Relator) relate(s *model.Subst, before *state, after targets) *model.Expr {
	r.budget.Spend(stepCost)
	//exhaustive:enforce
	switch s.Kind {
	case model.Skip:
		return model.Truth
	case model.Assign:
		return r.assign(s.Targets, r.readAll(s.Values, before), before, after)
	case model.BecomesIn:
		chosen := after.of(model.Symbols(s.Targets))
		choice := model.Test(model.In, model.Tuple(model.Refs(chosen)), r.read(s.Values[0], before))
		choice.Span = s.Span
		return model.Declare(chosen, labelled(choice))
	case model.BecomesSuch:
		written := model.Symbols(s.Targets)
		chosen := after.of(written)
		return model.Declare(chosen, labelled(r.readBetween(s.Pred, before, before.with(written, model.Refs(chosen)))))
	case model.Pre:
		return model.All(model.Require(model.Precondition, r.read(s.Pred, before)), r.relate(s.Body[0], before, after))
	case model.Assert:
		return model.All(model.Require(model.Assertion, r.read(s.Pred, before)), r.relate(s.Body[0], before, after))
	case model.If, model.Select, model.Choice:
		return r.alternatives(s, before, after)
	case model.Any:
		vars := model.Copies(s.Vars)
		inner := before.with(s.Vars, model.Refs(vars))
		guard := labelled(r.read(s.Pred, inner))
		return model.Bind(model.Exists, nil, vars, model.All(guard, action(s.Body[0], r.relate(s.Body[0], inner, after))))
	case model.Var:
		return r.relate(s.Body[0], before.unset(s.Vars), after)
	case model.While:
		return r.loop(s, before, after)
	case model.Parallel:
		parts := model.Map(s.Body, func(part *model.Subst) *model.Expr { return r.relate(part, before, after) })
		return model.Test(model.Together, parts...)
	case model.Sequential:
		return r.sequence(s.Body, before, after)
	case model.Call:
		return r.call(s, before, after)
	}
	panic("translate: unknown kind of substitution")
}

// stepCost is what a substitution takes from the budget: about the nodes that it makes.
const stepCost = 10

// sequence gives a symbol to each value in between that a later step or the end needs.
func (r *Relator) sequence(steps []*model.Subst, before *state, after targets) *model.Expr {
	lastRead, lastWrite := map[*model.Symbol]int{}, map[*model.Symbol]int{}
	for i, step := range steps {
		for _, v := range r.effect(step).reads.list {
			lastRead[v] = i
		}
		for _, v := range r.effect(step).writes.list {
			lastWrite[v] = i
		}
	}
	now := before.with(nil, nil)
	parts := make([]*model.Expr, len(steps))
	for i, step := range steps {
		next := targets{}
		for _, v := range r.effect(step).writes.list {
			if after[v] != nil && lastWrite[v] == i {
				next[v] = after[v]
			} else if after[v] != nil || lastRead[v] > i {
				next[v] = v.Copy()
			}
		}
		parts[i] = r.relate(step, now, next)
		for v, symbol := range next {
			now.values[v] = symbol.Ref()
		}
	}
	return model.All(parts...)
}

// call runs the body of the callee in place. Its PRE is then a nested one.
func (r *Relator) call(s *model.Subst, before *state, after targets) *model.Expr {
	var named []*model.Symbol
	var naming []*model.Expr
	arguments := r.readAll(s.Values, before)
	for i, argument := range arguments {
		if len(argument.Args) > 0 {
			input := s.Callee.Inputs[i].Copy()
			named, arguments[i] = append(named, input), input.Ref()
			naming = append(naming, model.Test(model.Equal, input.Ref(), argument))
		}
	}
	inner := targets{}
	for _, v := range r.effect(s.Callee.Body).writes.list {
		if v.Role == model.Variable && after[v] != nil {
			inner[v] = after[v]
		}
	}
	var places, results []*model.Expr
	for i, output := range s.Callee.Outputs {
		if place := s.Targets[i]; place.Op == model.Name && after[place.Symbol] != nil {
			inner[output] = after[place.Symbol]
		} else {
			inner[output] = output.Copy()
			places, results = append(places, place), append(results, inner[output].Ref())
		}
	}
	entry := before.with(s.Callee.Inputs, arguments).unset(s.Callee.Outputs)
	body := r.branch(s.Callee.Body, s.Callee.Outputs, entry, inner)
	p := model.All(model.Test(model.Together, naming...), body, r.assign(places, results, before, after))
	if len(named) == 0 {
		return p
	}
	return model.Bind(model.Exists, nil, named, p)
}
