package reference

import (
	"maps"
	"slices"
	"strings"
)

// wantedOutcomes must each be agreed on for some project.
var wantedOutcomes = []string{
	"verify: ok", "verify: failed",
	"verify: axioms failed", "verify: init-sat failed", "verify: operation-sat failed",
	"verify: init failed", "verify: invariance failed",
	"verify: well-definedness failed", "verify: precondition failed", "verify: assertion failed",
	"verify: well-definedness fails before any state", "verify: precondition fails before any state",
	"explore: ok", "explore: counted", "explore: invariant", "explore: deadlock", "explore: no-initial-state",
	"explore: well-definedness", "explore: precondition", "explore: assertion",
}

// undecided outcomes are allowed, but must stay rare.
var undecided = []string{"verify: a condition is unknown", "explore: incomplete"}

// wantedConstructs must each be evaluated in some project.
var wantedConstructs = slices.Concat(
	strings.Fields(`INCLUDES EXTENDS PROMOTES SEES USES DEFINITIONS ASSERTIONS
		& or => <=> not ! # LET IF bool $0 + - * / mod ** card min max SIGMA PI
		{|} % UNION INTER union inter f() r[] dom ran ~ id <| <<| |> |>> <+ ; closure closure1 iterate
		<-> +-> --> rec struct ' [] seq size first last front tail rev ^ <- ->`),
	flatMap(strings.Fields(`skip := :: : ; || <-- PRE ASSERT IF SELECT CHOICE CASE ANY LET VAR WHILE`),
		func(keyword string) []string { return []string{keyword + " substitution"} }),
	slices.Sorted(maps.Keys(compositions)),
)

// compositions tell how an instance stands to another one, or to itself.
var compositions = map[string]func(a, b *instance) bool{
	"two levels of inclusion": func(a, b *instance) bool { return a.parent == b && b.parent != nil },
	"a seen machine that another includes": func(a, b *instance) bool {
		return slices.Contains(a.seen, b) && b.parent != nil && len(b.variables) > 0
	},
	"a set argument": func(a, _ *instance) bool {
		return a.parent != nil && slices.ContainsFunc(a.parameters, isSetParameter)
	},
	"two instances with shared constants": func(a, b *instance) bool {
		return areCopies(a, b) && a.constants[0] == b.constants[0]
	},
	"two instances with constants of their own": func(a, b *instance) bool {
		return areCopies(a, b) && a.constants[0] != b.constants[0]
	},
	"two instances whose constants depend on those that they include": func(a, b *instance) bool {
		return areCopies(a, b) && a.propertiesStage > a.stage
	},
	"two parameters of one name": func(a, b *instance) bool {
		return a.Machine != b.Machine && a.parameters != nil && b.parameters != nil && a.parameters[0].name == b.parameters[0].name
	},
	"two sets of one name": func(a, b *instance) bool {
		return a.Machine != b.Machine && a.Sets != nil && b.Sets != nil && a.Sets[0].Name.Text == b.Sets[0].Name.Text
	},
}

func areCopies(a, b *instance) bool { return a != b && a.Machine == b.Machine && a.constants != nil }

func (p *project) constructs() map[string]bool {
	reached := maps.Clone(p.evaluated)
	for _, a := range p.instances {
		if a.Definition("def0") != nil {
			reached["DEFINITIONS"] = true
		}
		for name, holds := range compositions {
			if slices.ContainsFunc(p.instances, func(b *instance) bool { return holds(a, b) }) {
				reached[name] = true
			}
		}
	}
	return reached
}
