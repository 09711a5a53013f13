package relate

import "github.com/forgram/forgram/translate/internal/model"

// A state gives variables their present values. A symbol that it does not list
// stands for itself, and one that it lists as nil has no value yet.
type state struct {
	values map[*model.Symbol]*model.Expr
	outer  *state
}

func (s *state) with(symbols []*model.Symbol, values []*model.Expr) *state {
	return &state{values: model.Table(symbols, values), outer: s}
}

func (s *state) unset(symbols []*model.Symbol) *state {
	return s.with(symbols, make([]*model.Expr, len(symbols)))
}

// holder is the innermost state that lists the symbol, or nil.
func (s *state) holder(symbol *model.Symbol) *state {
	for ; s != nil; s = s.outer {
		if _, listed := s.values[symbol]; listed {
			break
		}
	}
	return s
}

func (s *state) isUnset(symbol *model.Symbol) bool {
	holder := s.holder(symbol)
	return holder != nil && holder.values[symbol] == nil
}

// valueOf is nil for a symbol that stands for itself. A variable that has no value yet gets an arbitrary one.
func (r *Relator) valueOf(symbol *model.Symbol, s *state) *model.Expr {
	holder := s.holder(symbol)
	if holder == nil {
		return nil
	}
	if holder.values[symbol] == nil {
		arbitrary := symbol.Copy()
		arbitrary.Within = symbol.Within
		r.arbitrary = append(r.arbitrary, arbitrary)
		holder.values[symbol] = arbitrary.Ref()
	}
	return holder.values[symbol]
}

// within confines an arbitrary value to a set, which may be nil for its whole type.
func within(symbol *model.Symbol, set *model.Expr) *model.Expr {
	if set == nil {
		return model.Truth
	}
	return model.Test(model.In, symbol.Ref(), set)
}

// read gives the meaning of e in a state.
func (r *Relator) read(e *model.Expr, s *state) *model.Expr {
	return r.budget.Replace(e, func(use *model.Expr) *model.Expr { return r.valueOf(use.Symbol, s) })
}

// readBetween is read for a formula in which x$0 is the value of x in an earlier state.
func (r *Relator) readBetween(e *model.Expr, earlier, now *state) *model.Expr {
	return r.budget.Replace(e, func(use *model.Expr) *model.Expr {
		if use.Op == model.Before {
			return r.read(use.Symbol.Ref(), earlier)
		}
		return r.valueOf(use.Symbol, now)
	})
}

func (r *Relator) readAll(expressions []*model.Expr, s *state) []*model.Expr {
	return model.Map(expressions, func(e *model.Expr) *model.Expr { return r.read(e, s) })
}
