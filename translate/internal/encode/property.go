package encode

import (
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/slog"
	"github.com/forgram/forgram/translate/internal/model"
)

// property encodes conjuncts that share no variable, with their notes and without.
func (c *clause) property(conjuncts []model.Conjunct) (annotated, plain *slog.Term) {
	var with, without []*slog.Term
	for _, each := range conjuncts {
		formula := c.formula(each.Remains, nil, false)
		without = append(without, formula)
		// A note covers the conjuncts after it, so it goes on the first of a chain.
		parts := slices.Clone(formula.Operands("&"))
		if each.Span.Pos.File != nil {
			parts[0] = noted(parts[0], c.origin("from", each.Span))
		}
		with = append(with, parts...)
	}
	return and(with...), and(without...)
}

// writeInvariants gives the name of the invariant, or the stem of their names when it is split.
func (enc *encoder) writeInvariants(s model.Section) string {
	enc.budget.At = s.Span
	conjuncts, stem := s.Remaining(), enc.clauseName("Inv")
	if !enc.SplitInvariant || len(conjuncts) <= 1 {
		enc.writeInvariant(stem, conjuncts, true)
		return stem
	}
	for i := range conjuncts {
		enc.writeInvariant(enc.clauseName("Inv"+strconv.Itoa(i+1)), conjuncts[i:i+1], false)
	}
	return stem
}

func (enc *encoder) writeInvariant(name string, conjuncts []model.Conjunct, isWhole bool) {
	c := enc.newMachineClause()
	body, plain := c.property(conjuncts)
	if isWhole {
		c.lookupAll(enc.variables)
	}
	head := c.head(true)
	enc.add("invariant", placeholder(enc.machine.Invariant.IsAbsent), c.rule(name, head, body))
	enc.add("", nil, c.rule("n_"+name, head, slog.Call("neg", plain)))
}
