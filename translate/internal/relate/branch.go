package relate

import (
	"cmp"
	"slices"

	"github.com/forgram/forgram/translate/internal/model"
)

var skip = &model.Subst{Kind: model.Skip}

// frameCost is what an equation that keeps a variable takes from the budget.
const frameCost = 50

// branch relates s, and keeps each variable of the frame that s does not write.
func (r *Relator) branch(s *model.Subst, frame []*model.Symbol, before *state, after targets) *model.Expr {
	var kept []*model.Expr
	written := r.effect(s).writes.has
	for _, v := range frame {
		if r.budget.Spend(1); !written[v] {
			kept = append(kept, r.keep(v, before, after))
		}
	}
	return model.All(r.relate(s, before, after), model.All(kept...))
}

func (r *Relator) keep(v *model.Symbol, before *state, after targets) *model.Expr {
	if after[v] == nil {
		return model.Truth
	}
	r.budget.Spend(frameCost)
	if before.isUnset(v) {
		return model.Declare([]*model.Symbol{after[v]}, model.Truth)
	}
	return model.Test(model.Becomes, after[v].Ref(), r.read(v.Ref(), before))
}

// alternatives relates an IF, a SELECT or a CHOICE.
func (r *Relator) alternatives(s *model.Subst, before *state, after targets) *model.Expr {
	guards := r.readAll(s.Guards, before)
	if s.Kind == model.Select && len(guards) == 1 && s.Else == nil {
		return model.All(labelled(guards[0]), action(s.Body[0], r.relate(s.Body[0], before, after)))
	}
	bodies := s.Body
	if s.Else != nil || s.Kind == model.If {
		bodies = append(slices.Clip(bodies), cmp.Or(s.Else, skip))
	}
	branches, rest := r.branches(bodies, r.effect(s).writes.list, before, after)
	if s.Kind == model.Choice {
		return model.All(either(branches...), rest)
	}
	stages := make([]model.Stage, len(guards))
	for i, guard := range guards {
		stages[i] = model.Stage{Exit: model.All(guard, branches[i]), Pass: checked(model.Negation(guard))}
	}
	otherwise := branches[len(guards):]
	if s.Kind == model.If && !exclusive(guards) {
		return model.All(model.Cascade(append(stages, model.Stage{Exit: otherwise[0], Pass: model.Truth}), either), rest)
	}
	var exits, passes []*model.Expr
	for _, stage := range stages {
		exits, passes = append(exits, stage.Exit), append(passes, stage.Pass)
	}
	if len(otherwise) > 0 {
		exits = append(exits, model.All(append(passes, otherwise[0])...))
	}
	return model.All(either(exits...), rest)
}

// branches relates each body, and gives what must hold whichever is taken. Where many bodies write few
// of many variables, each only gives its number, so that a variable is kept once and not once a body.
func (r *Relator) branches(bodies []*model.Subst, frame []*model.Symbol, before *state, after targets) ([]*model.Expr, *model.Expr) {
	const mostBodies, mostKept = 8, 512
	writers, kept := map[*model.Symbol][]*model.Expr{}, 0
	for _, body := range bodies {
		kept += len(frame) - len(r.effect(body).writes.list)
	}
	branches := make([]*model.Expr, len(bodies))
	if len(bodies) <= mostBodies || kept <= mostKept {
		for i, body := range bodies {
			branches[i] = r.branch(body, frame, before, after)
		}
		return branches, model.Truth
	}
	taken := model.Fresh("branch", model.IntegerType).Ref()
	for i, body := range bodies {
		number := model.Int(int64(i + 1))
		branches[i] = model.All(r.relate(body, before, after), model.Test(model.Becomes, taken, number))
		for _, v := range r.effect(body).writes.list {
			writers[v] = append(writers[v], number)
		}
	}
	var rest []*model.Expr
	for _, v := range frame {
		if keep := r.keep(v, before, after); keep.Op != model.True {
			isWritten := model.Test(model.In, taken, model.Value(model.Extension, model.SetType(model.IntegerType), writers[v]...))
			rest = append(rest, either(isWritten, model.All(model.Negation(isWritten), keep)))
		}
	}
	return branches, model.All(rest...)
}

func either(alternatives ...*model.Expr) *model.Expr {
	var possible []*model.Expr
	for _, alternative := range alternatives {
		if alternative.Op != model.False {
			possible = append(possible, alternative)
		}
	}
	switch len(possible) {
	case 0:
		return model.Falsity
	case 1:
		return possible[0]
	}
	return model.Test(model.Either, possible...)
}

// exclusive reports whether the guards compare one expression with different literals, as those of a CASE do.
func exclusive(guards []*model.Expr) bool {
	var values []*model.Expr
	for _, guard := range guards {
		switch {
		case guard.Op == model.Equal:
			values = append(values, guard.Args[1])
		case guard.Op == model.In && guard.Args[1].Op == model.Extension:
			values = append(values, guard.Args[1].Args...)
		default:
			return false
		}
		if !model.Same(guard.Args[0], guards[0].Args[0]) {
			return false
		}
	}
	return model.AreDistinctLiterals(values)
}
