package machine

import (
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/lower"
	"github.com/forgram/forgram/engine/internal/undefined"
	"github.com/forgram/forgram/engine/slog"
)

// deriveObligations adds an obligation for each division that a part may reach with a zero divisor. The clauses take
// such a division for false, so without it a faulty step would just not exist. The translator writes no div or mod.
func (o *Outline) deriveObligations() {
	isSite := func(t *slog.Term) bool { return undefined.IsPartial(t) || o.helperDivision(t) != nil }
	hasSite := func(item *slog.Item) bool { return item.Term.Has(isSite) }
	if !slices.ContainsFunc(o.forgram.Items, hasSite) {
		return
	}
	rules := undefined.NewProgram(o.forgram)
	rules.Calls = o.helperDivision
	parts, sites := slices.Concat(o.Axioms, o.Invariants, []*Part{o.Initial}, o.Operations, o.Theorems), map[*Part][]undefined.Site{}
	for _, part := range parts {
		sites[part] = rules.Sites(part.Body)
	}
	// A property may rest on those before it, and on the later ones that are defined everywhere.
	guards := func(properties []*Part, part *Part) []*Part {
		position := slices.Index(properties, part)
		return append(slices.Clone(properties[:position]),
			lists.Filter(properties[position:], func(p *Part) bool { return len(sites[p]) == 0 })...)
	}
	var derived []*Part
	var heads []*slog.Term
	for _, part := range parts {
		for i, site := range sites[part] {
			reached := rules.Reach(site, part.Body)
			if reached == nil {
				continue
			}
			name := part.Name + "_wd_" + strconv.Itoa(i+1)
			obligation := &Part{Name: name, Label: name, Kind: WellDefinedness, Origin: OriginIn(site.Term), Derived: true}
			switch {
			case slices.Contains(o.Axioms, part):
				obligation.Place, obligation.Given = InAxioms, guards(o.Axioms, part)
			case slices.Contains(o.Invariants, part):
				obligation.Place, obligation.Given = InInvariant, guards(o.Invariants, part)
			case part == o.Initial:
				obligation.Place = InInitial
			case slices.Contains(o.Theorems, part):
				obligation.Place = InAssertions
			default:
				obligation.Place, obligation.Operation, obligation.notes = InOperation, part, part.notes
			}
			derived, heads = append(derived, obligation), append(heads, slog.Call(rules.Define(part.Head, reached), part.Head.Args...))
		}
	}
	if len(derived) == 0 {
		return
	}
	o.Derived, o.Program = rules.Derived, o.Program.With(rules.Derived)
	for i, obligation := range derived {
		obligation.Clause = o.Program.Callee(heads[i]).Clauses[0]
	}
	o.Obligations = append(o.Obligations, derived...)
}

// helperDivision takes a call of bdiv or bmod for a division, unless the translator's obligations cover it.
func (o *Outline) helperDivision(call *slog.Term) []undefined.Site {
	if !call.Is("bdiv", 3) && !call.Is("bmod", 3) || !o.byHand() || !lower.IsHelper(o.Program.Callee(call)) {
		return nil
	}
	if call.Name == "bdiv" {
		return undefined.ZeroDivisor(call, call.Args[1])
	}
	outside := slog.Call("or", slog.Call("<", call.Args[0], slog.Int(0)), slog.Call("=<", call.Args[1], slog.Int(0)))
	return []undefined.Site{{Term: call, Fault: outside}}
}
