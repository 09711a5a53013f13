package check

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// An instance is a machine under one prefix. It has its own variables and is checked on its own.
type instance struct {
	instanceKey
	model *model.Instance
	// named are the instances that its references lead to, in the order in which they are brought in.
	named []link

	// includer is nil unless the instance is included. It wrote the arguments, as equations and what B demands of them.
	includer   *instance
	includedAt model.Span
	arguments  []model.Conjunct
	// constants and properties are empty where an earlier instance has them.
	constants                          []declaration
	constraints, properties, invariant []model.Conjunct

	typeUses []typeUse

	parameters []declaration
	names      map[string]*entity
	seen       map[*entity]bool // visible only through SEES
	callable   map[string]*offer

	// exports and offers are what a machine that names this one gets: its own, and what it includes or promotes.
	exports []declaration
	offers  []*offer
}

// A link is a reference with the instance that it leads to.
type link struct {
	clause string
	*instance
}

func (in *instance) hasOperation(name string) bool {
	return in.syntax != nil && slices.ContainsFunc(in.syntax.Operations, func(op *bparse.Operation) bool { return op.Name.Text == name })
}

type instanceKey struct {
	syntax *bparse.Machine
	prefix string
}

// A composition is what the checker knows of all instances together.
type composition struct {
	instances  map[instanceKey]*instance
	finished   []*instance          // in order, to say where a name that is not visible is declared
	isIncluded map[instanceKey]bool // has an entry for each instance
	summaries  map[*model.Operation]summary
	sharing
	// hasSetParameters is set when some machine of the project has one.
	hasSetParameters bool
}

func (c *checker) compose(syntax *bparse.Machine) {
	c.composition = composition{
		instances: map[instanceKey]*instance{}, isIncluded: map[instanceKey]bool{}, summaries: map[*model.Operation]summary{},
		sharing: newSharing(),
	}
	c.findInstances(syntax)
	c.model.Settings = c.settings()
	for _, offered := range c.instantiate(instanceKey{syntax: syntax}, nil).offers {
		c.model.Operations = append(c.model.Operations, offered.operation)
	}
}

// gather puts the instances into the model, with their axioms and invariants.
func (c *checker) gather() {
	for _, in := range c.finished {
		for _, other := range in.named {
			if other.clause == "SEES" {
				in.model.Seen = append(in.model.Seen, other.model)
			} else {
				in.model.Parts = append(in.model.Parts, other.model)
			}
		}
		c.model.Instances = append(c.model.Instances, in.model)
		c.model.Invariants = append(c.model.Invariants, in.invariant...)
	}
	c.model.Axioms = axiomGroups(c.finished)
}

func includes(reference *bparse.Reference) bool {
	return reference.Clause == "INCLUDES" || reference.Clause == "EXTENDS"
}

func (c *checker) instantiate(key instanceKey, arguments []*model.Expr) *instance {
	if known := c.instances[key]; known != nil {
		return known
	}
	in := &instance{instanceKey: key, names: map[string]*entity{}, seen: map[*entity]bool{}, callable: map[string]*offer{}}
	in.model = &model.Instance{Name: key.prefix + key.syntax.Name.Text}
	c.instances[key] = in
	outer, region := c.instance, c.region
	c.instance = in
	c.machine(arguments)
	c.instance, c.region, c.finished = outer, region, append(c.finished, in)
	return in
}

// references brings in the machines that the current one names. Those with arguments come last,
// since an argument may mention what the others declare.
func (c *checker) references() {
	byArguments := func(a, b *bparse.Reference) int {
		return cmp.Compare(min(len(a.Arguments), 1), min(len(b.Arguments), 1))
	}
	for _, reference := range slices.SortedStableFunc(slices.Values(c.instance.syntax.References), byArguments) {
		c.enter(reference.Clause)
		if includes(reference) {
			c.importFrom(c.include(reference), reference)
			continue
		}
		if len(reference.Arguments) > 0 {
			c.errorf(span(reference.Name), source.Type, "%s passes no arguments: the machine that INCLUDES %s does",
				reference.Clause, reference.Name.Text)
		}
		c.importFrom(c.instantiate(c.sharedInstance(reference, c.instance.prefix), nil), reference)
	}
}

func (c *checker) include(reference *bparse.Reference) *instance {
	name := reference.Name
	arguments := model.Map(reference.Arguments, c.expression)
	in := c.instantiate(instanceKey{reference.Machine, c.instance.prefix + reference.Prefix}, arguments)
	switch {
	case in.includedAt.Pos.File != nil:
		c.errorf(span(name), source.Scope, "%s is already included %s: give each copy a prefix, as in other.%[1]s",
			name.Text, placeOf(in.includedAt, span(name)))
	case len(arguments) != len(in.parameters):
		c.errorf(span(name), source.Type, "%s takes %s, not %d", name.Text, source.Count(len(in.parameters), "argument"), len(arguments))
		for _, parameter := range in.parameters {
			parameter.blamed = true
		}
	default:
		for i, parameter := range in.parameters {
			in.arguments = append(in.arguments, c.pass(name, arguments[i], parameter)...)
		}
	}
	in.includer, in.includedAt = c.instance, span(name)
	return in
}

// pass fixes a parameter by an axiom. B demands that a set passed to a machine is not empty.
func (c *checker) pass(node *bparse.Node, argument *model.Expr, parameter declaration) []model.Conjunct {
	if parameter.symbol == nil {
		return nil
	}
	name := build(node, model.Name, parameter.symbol.Type)
	name.Symbol = parameter.symbol
	parameter.blamed = !c.require(argument, name.Type, func() string { return "the parameter " + parameter.name + " has type" })
	axioms := []model.Conjunct{c.owned(build(node, model.Equal, nil, name, argument))}
	if isSetParameter(parameter.name) {
		inhabited := c.owned(build(node, model.NotEqual, nil, name, build(node, model.Extension, name.Type)))
		inhabited.IsRequired = true
		axioms = append(axioms, inhabited)
	}
	return axioms
}

func (c *checker) export(name string, e *entity, at model.Span) {
	if c.instance.names[name] != e || c.instance.seen[e] {
		c.instance.exports = append(c.instance.exports, declaration{name, e})
	}
	c.declare(name, e, at)
}

// takes reports whether a name gets the prefix of its machine: a variable does, and a constant that instances do not share.
func (d declaration) takes(prefix string) bool {
	s := d.symbol
	return s != nil && (s.Role == model.Variable || s.Name != d.name && strings.HasSuffix(s.Name, prefix+d.name))
}

// importFrom makes the names and operations of another instance visible in the current one.
func (c *checker) importFrom(other *instance, reference *bparse.Reference) {
	in, at := c.instance, span(reference.Name)
	in.named = append(in.named, link{reference.Clause, other})
	c.grow(len(other.exports)+len(other.offers), at)
	for _, d := range other.exports {
		name := d.name
		if d.takes(reference.Prefix) {
			name = reference.Prefix + name
		} else if reference.Prefix != "" && d.what == aConstant {
			c.declare(reference.Prefix+name, d.entity, at)
		}
		if includes(reference) {
			c.export(name, d.entity, at)
			delete(in.seen, d.entity)
		} else if in.names[name] != d.entity {
			c.declare(name, d.entity, at)
			in.seen[d.entity] = reference.Clause == "SEES"
		}
	}
	if reference.Clause == "USES" {
		for _, parameter := range other.parameters {
			if in.names[parameter.name] == nil {
				in.names[parameter.name] = parameter.entity
			}
		}
	}
	for _, offered := range other.offers {
		renamed := &offer{name: reference.Prefix + offered.name, operation: offered.operation, readOnly: !includes(reference)}
		if earlier := in.callable[renamed.name]; earlier == nil || earlier.readOnly {
			in.callable[renamed.name] = renamed
		} else if earlier.operation != renamed.operation && !renamed.readOnly {
			c.errorf(at, source.Scope, "the operation %s is declared both %s and %s",
				renamed.name, placeOf(earlier.operation.Span, at), placeOf(renamed.operation.Span, at))
		}
		if reference.Clause == "EXTENDS" {
			in.offers = append(in.offers, renamed)
		}
	}
}

// findInstances finds the instances and which of them are included, since one may be seen before it is included.
func (c *checker) findInstances(main *bparse.Machine) {
	type use struct {
		reference *bparse.Reference
		prefix    string
	}
	var shared []use
	var visit func(key instanceKey, included bool, at model.Span)
	visit = func(key instanceKey, included bool, at model.Span) {
		before, visited := c.isIncluded[key]
		c.isIncluded[key] = before || included
		if visited {
			return
		}
		for _, name := range key.syntax.Parameters {
			c.hasSetParameters = c.hasSetParameters || isSetParameter(name.Text)
		}
		if len(c.isIncluded) > maxInstances {
			c.errorf(at, source.Limit, "the machine is made of more than %d instances of machines", maxInstances)
		}
		for _, reference := range key.syntax.References {
			c.warnOfOtherName(reference)
			if includes(reference) {
				visit(instanceKey{reference.Machine, key.prefix + reference.Prefix}, true, span(reference.Name))
			} else {
				shared = append(shared, use{reference, key.prefix})
			}
		}
	}
	visit(instanceKey{syntax: main}, false, span(main.Name))
	for i := 0; i < len(shared); i++ { // visit adds to the list
		visit(c.sharedInstance(shared[i].reference, shared[i].prefix), false, span(shared[i].reference.Name))
	}
}

// sharedInstance gives what a machine under the prefix sees or uses: the copy that
// is included nearest to it, or else the one that the whole system shares.
func (c *checker) sharedInstance(reference *bparse.Reference, prefix string) instanceKey {
	for {
		key := instanceKey{reference.Machine, prefix + reference.Prefix}
		if prefix == "" || c.isIncluded[key] {
			return key
		}
		prefix = prefix[:strings.LastIndex(prefix[:len(prefix)-1], ".")+1]
	}
}

func (c *checker) warnOfOtherName(reference *bparse.Reference) {
	name := reference.Machine.Name
	if !strings.EqualFold(reference.Name.Text, reference.Prefix+name.Text) {
		c.warnf(span(name), "the machine in %s is called %s", filepath.Base(name.Pos.File.Name), name.Text)
	}
}
