package relate

import (
	"cmp"

	"github.com/forgram/forgram/translate/internal/model"
)

// A choice is a disjunction, and each alternative needs a frame condition for the variables that only the others write:
//
//	IF P THEN x := 1 ELSE y := 2 END      P & x' = 1 & y' = y  or  not(P) & y' = 2 & x' = x
//
// Without it, such a variable could take any value.

var skip = &model.Subst{Kind: model.Skip}

// frameCost is what an equation that keeps a variable takes from the budget. It is high because
// there may be one for each variable in each option.
const frameCost = 50

// branch relates s, and keeps each variable of the frame that s does not write.
func (r *Relator) branch(s *model.Subst, frame []*model.Symbol, before *state, after targets) *model.Expr {
	kept := r.keepOthers(frame, r.effect(s).writes, before, after)
	return model.All(r.relate(s, before, after), kept)
}

func (r *Relator) keepOthers(frame []*model.Symbol, written symbols, before *state, after targets) *model.Expr {
	var kept []*model.Expr
	for _, v := range frame {
		r.budget.Spend(1)
		if written.has[v] || after[v] == nil {
			continue
		}
		r.budget.Spend(frameCost)
		if before.isUnset(v) {
			kept = append(kept, model.Declare([]*model.Symbol{after[v]}, within(after[v], v.Within)))
		} else {
			kept = append(kept, becomes(after[v], r.read(v.Ref(), before)))
		}
	}
	return model.All(kept...)
}

// alternatives relates an IF, a SELECT or a CHOICE.
func (r *Relator) alternatives(s *model.Subst, before *state, after targets) *model.Expr {
	guards := r.readAll(s.Guards, before)
	if s.Kind == model.Select && len(guards) == 1 && s.Else == nil {
		return model.All(labelled(guards[0]), action(s.Body[0], r.relate(s.Body[0], before, after)))
	}
	var options []option
	for i, body := range s.Body {
		guard, pass := model.Truth, model.Truth
		if s.Kind != model.Choice {
			guard, pass = guards[i], model.Again(model.Negation(guards[i]))
		}
		options = append(options, option{guard, pass, body})
	}
	f := fork{Relator: r, before: before, after: after, isOrdered: s.Kind == model.If && !exclusive(guards)}
	if s.Else != nil || s.Kind == model.If {
		otherwise := option{model.Truth, model.Truth, cmp.Or(s.Else, skip)}
		if !f.isOrdered {
			otherwise.guard = allPass(options)
		}
		options = append(options, otherwise)
	}
	return f.choose(options, r.effect(s).writes.list)
}

// An option is one branch of a fork. pass says that its guard is false.
type option struct {
	guard, pass *model.Expr
	body        *model.Subst
}

func allPass(options []option) *model.Expr {
	return model.All(model.Map(options, func(o option) *model.Expr { return o.pass })...)
}

// A fork is a choice among options. Where it is ordered, an option needs all before it to pass.
type fork struct {
	*Relator
	before    *state
	after     targets
	isOrdered bool
}

// choose takes one option, and keeps the rest of the frame. Where many options write few of many variables,
// they are halved, so that a variable is kept once for a whole half and not once an option.
func (f fork) choose(options []option, frame []*model.Symbol) *model.Expr {
	// Halving keeps the forgram near linear, but reads worse, so it starts only beyond both of these.
	const mostOptions, mostKept = 8, 512
	kept := 0
	for _, o := range options {
		kept += len(frame) - len(f.effect(o.body).writes.list)
	}
	var stages []model.Stage
	if middle := len(options) / 2; len(options) > mostOptions && kept > mostKept {
		stages = []model.Stage{f.half(options[:middle], frame), f.half(options[middle:], frame)}
	} else {
		for _, o := range options {
			stages = append(stages, model.Stage{Exit: model.All(o.guard, f.branch(o.body, frame, f.before, f.after)), Pass: o.pass})
		}
	}
	if f.isOrdered {
		return model.Cascade(stages, either)
	}
	return either(model.Map(stages, func(stage model.Stage) *model.Expr { return stage.Exit })...)
}

func (f fork) half(options []option, frame []*model.Symbol) model.Stage {
	var written symbols
	for _, o := range options {
		written.addAll(&f.effect(o.body).writes)
	}
	exit := model.All(f.choose(options, written.list), f.keepOthers(frame, written, f.before, f.after))
	return model.Stage{Exit: exit, Pass: allPass(options)}
}

func either(alternatives ...*model.Expr) *model.Expr {
	possible := model.Filter(alternatives, func(p *model.Expr) bool { return p.Op != model.False })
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
