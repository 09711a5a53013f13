package bparse

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
)

// A cycleFinder looks for definitions that use themselves. Expansion meets only those that the machine uses.
type cycleFinder struct {
	*expander
	finished map[*definition]bool
	chain    []string
}

func (e *expander) reportUnusedCycles() {
	f := cycleFinder{expander: e, finished: map[*definition]bool{}}
	byPlace := func(a, b *definition) int {
		return cmp.Or(cmp.Compare(a.pos.File.Name, b.pos.File.Name), cmp.Compare(a.pos.Offset, b.pos.Offset))
	}
	for _, def := range slices.SortedFunc(maps.Values(e.definitions), byPlace) {
		f.visit(def)
	}
}

func (f *cycleFinder) visit(def *definition) {
	if f.finished[def] || len(f.chain) == maxUses {
		return
	}
	f.chain = append(f.chain, def.name)
	for _, use := range f.usesIn(def) {
		if start := slices.Index(f.chain, use.Text); start < 0 {
			f.visit(f.definitions[use.Text])
		} else {
			place := source.Pos{File: def.pos.File, Offset: use.Pos.Offset}
			f.report(place, source.Scope, usesItself, use.Text, strings.Join(f.chain[start:], " -> ")+" -> "+use.Text)
		}
	}
	f.chain, f.finished[def] = f.chain[:len(f.chain)-1], true
}

// usesIn gives the names of definitions in a body, but for those that it also binds or takes as parameters.
func (f *cycleFinder) usesIn(def *definition) (uses []*Node) {
	local := map[string]bool{}
	for _, name := range def.parameters {
		local[name] = true
	}
	for stack := []*Node{cmp.Or(def.body.formula, def.body.substitution)}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = append(stack[:len(stack)-1], node.Args...)
		if bindsNames(node) {
			for _, name := range node.Args[0].Args {
				local[name.Text] = true
			}
		}
		if node.Kind == Name && f.definitions[node.Text] != nil && !local[node.Text] && !f.declared[node.Text] {
			uses = append(uses, node)
		}
	}
	return uses
}
