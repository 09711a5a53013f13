package relate

import "github.com/forgram/forgram/translate/internal/model"

var skip = &model.Subst{Kind: model.Skip}

// branch relates s, and keeps each variable of the frame that s does not write.
func (r *Relator) branch(s *model.Subst, frame []*model.Symbol, before *state, after targets) *model.Expr {
	var parts []*model.Expr
	written := r.effect(s).writes.has
	for _, v := range frame {
		r.budget.Spend(stepCost)
		switch {
		case written[v] || after[v] == nil:
		case before.isUnset(v):
			parts = append(parts, model.Declare([]*model.Symbol{after[v]}, model.Truth))
		default:
			parts = append(parts, model.Test(model.Becomes, after[v].Ref(), r.read(v.Ref(), before)))
		}
	}
	return model.All(r.relate(s, before, after), model.All(parts...))
}

// alternatives relates an IF, a SELECT or a CHOICE.
func (r *Relator) alternatives(s *model.Subst, before *state, after targets) *model.Expr {
	frame := r.effect(s).writes.list
	guards := r.readAll(s.Guards, before)
	if s.Kind == model.Select && len(guards) == 1 && s.Else == nil {
		return model.All(labelled(guards[0]), action(s.Body[0], r.relate(s.Body[0], before, after)))
	}
	stages := make([]model.Stage, len(s.Body))
	for i, body := range s.Body {
		stages[i].Exit = r.branch(body, frame, before, after)
		if s.Kind != model.Choice {
			stages[i] = model.Stage{Exit: model.All(guards[i], stages[i].Exit), Pass: checked(model.Negation(guards[i]))}
		}
	}
	otherwise := model.Falsity
	if s.Else != nil {
		otherwise = r.branch(s.Else, frame, before, after)
	} else if s.Kind == model.If {
		otherwise = r.branch(skip, frame, before, after)
	}
	if s.Kind == model.If && !exclusive(guards) {
		return model.Cascade(append(stages, model.Stage{Exit: otherwise, Pass: model.Truth}), either)
	}
	var exits, passes []*model.Expr
	for _, stage := range stages {
		exits, passes = append(exits, stage.Exit), append(passes, stage.Pass)
	}
	if otherwise.Op != model.False {
		exits = append(exits, model.All(append(passes, otherwise)...))
	}
	return either(exits...)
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
