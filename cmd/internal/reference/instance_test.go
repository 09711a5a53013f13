package reference

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
)

// A symbol is what a name stands for. Two names that are spelt alike may be two symbols.
type symbol struct {
	name string
	// fixed is the value of an enumerated set or of one of its elements.
	fixed value
	// stage is the number of the last inclusion on which a parameter or a constant rests, or 0.
	stage int
}

// An instance is one copy of a machine.
type instance struct {
	*bparse.Machine
	prefix    string
	parent    *instance
	inclusion *bparse.Reference // by which the parent includes it
	stage     int               // the number of that inclusion: outer before inner, and left to right

	included, seen, used             []*instance
	parameters, constants, variables []*symbol
	// basis is what its PROPERTIES name besides its own constants, and propertiesStage the last stage among that.
	basis           []*symbol
	propertiesStage int

	// names and callable are what its text may name. exported and offered are what it gives to a machine that names it.
	names, exported   map[string]*symbol
	callable, offered map[string]operation
}

type operation struct {
	*bparse.Operation
	owner *instance
}

// A project is a main machine with the instances of all that it names.
type project struct {
	main *instance
	// instances has each after those that it names, and inclusions has them by stage.
	instances, inclusions []*instance
	// state has the deferred sets, the parameters, the constants and the variables.
	deferred, state []*symbol
	shared          map[*bparse.Node]*symbol
	// evaluated collects the operators and keywords that have been given a meaning.
	evaluated map[string]bool
}

func newProject(main *bparse.Machine) *project {
	p := &project{shared: map[*bparse.Node]*symbol{}, evaluated: map[string]bool{}}
	p.main = p.instantiate(&instance{Machine: main})
	// What nothing includes comes first, since an argument may name its constants.
	ownCount := len(p.inclusions)
	for i := 0; i < len(p.inclusions); i++ {
		for _, r := range filter(p.inclusions[i].References, isShared) {
			p.nearest(p.inclusions[i].prefix, r)
		}
	}
	p.inclusions = slices.Concat(p.inclusions[:1], p.inclusions[ownCount:], p.inclusions[1:ownCount])
	for stage, in := range p.inclusions {
		in.stage = stage
	}
	p.link(p.main)
	p.state = slices.Concat(p.deferred, flatMap(p.instances, func(in *instance) []*symbol {
		return slices.Concat(in.parameters, in.constants, in.variables)
	}))
	return p
}

func isShared(r *bparse.Reference) bool { return r.Clause == "SEES" || r.Clause == "USES" }

func (p *project) instantiate(in *instance) *instance {
	p.inclusions = append(p.inclusions, in)
	for _, r := range in.References {
		p.evaluated[r.Clause] = true
		if !isShared(r) {
			child := &instance{Machine: r.Machine, prefix: in.prefix + r.Prefix, parent: in, inclusion: r}
			in.included = append(in.included, p.instantiate(child))
		}
	}
	return in
}

// nearest finds the instance that is seen or used: the one under the nearest prefix, or else a new one.
func (p *project) nearest(prefix string, r *bparse.Reference) *instance {
	for _, in := range p.inclusions {
		if in.Machine == r.Machine && in.prefix == prefix+r.Prefix {
			return in
		}
	}
	if prefix == "" {
		return p.instantiate(&instance{Machine: r.Machine, prefix: r.Prefix})
	}
	return p.nearest(prefix[:strings.LastIndex(prefix[:len(prefix)-1], ".")+1], r)
}

// link gives a meaning to the names of an instance.
func (p *project) link(in *instance) {
	if in.names != nil {
		return
	}
	in.names, in.exported = map[string]*symbol{}, map[string]*symbol{}
	in.callable, in.offered = map[string]operation{}, map[string]operation{}
	for _, r := range in.References {
		switch r.Clause {
		case "SEES":
			in.seen = append(in.seen, p.take(in, p.nearest(in.prefix, r), r.Prefix, in.names))
		case "USES":
			used := p.take(in, p.nearest(in.prefix, r), r.Prefix, in.names)
			in.used = append(in.used, used)
			for _, parameter := range used.parameters {
				in.names[parameter.name] = parameter
			}
		}
	}
	for _, child := range in.included {
		p.take(in, child, child.inclusion.Prefix, in.exported)
		if child.inclusion.Clause == "EXTENDS" {
			for name, op := range child.offered {
				in.offered[child.inclusion.Prefix+name] = op
			}
		}
	}
	for _, name := range in.Promotes {
		p.evaluated["PROMOTES"] = true
		in.offered[name.Text] = in.callable[name.Text]
	}
	for _, op := range in.Operations {
		in.offered[op.Name.Text] = operation{op, in}
	}
	maps.Copy(in.names, in.exported)
	p.declare(in)
	p.instances = append(p.instances, in)
}

// take makes the names of another instance known. Those that all instances share need no prefix.
func (p *project) take(in, other *instance, prefix string, into map[string]*symbol) *instance {
	p.link(other)
	for name, s := range other.exported {
		into[name] = cmp.Or(into[name], s)
		into[prefix+name] = s
	}
	for name, op := range other.offered {
		in.callable[prefix+name] = op
	}
	return other
}

func (p *project) declare(in *instance) {
	export := func(s *symbol) *symbol {
		in.names[s.name], in.exported[s.name] = s, s
		return s
	}
	for _, name := range in.Parameters {
		s := &symbol{name: name.Text, stage: in.stage}
		in.names[s.name], in.parameters = s, append(in.parameters, s)
		if in.parent == nil && isSetParameter(s) {
			p.deferred = append(p.deferred, s)
		}
	}
	for _, given := range in.Sets {
		s := export(p.share(given.Name))
		var members set
		for _, name := range given.Elements {
			export(p.share(name)).fixed = element(name.Text)
			members = members.union(set{element(name.Text)})
		}
		if members != nil {
			s.fixed = members
		} else if !slices.Contains(p.deferred, s) {
			p.deferred = append(p.deferred, s)
		}
	}
	in.basis = in.mentioned(in.Properties)
	for _, s := range in.basis {
		in.propertiesStage = max(in.propertiesStage, s.stage)
	}
	// Two instances share their constants unless their PROPERTIES name something that differs between them.
	twin := slices.IndexFunc(p.instances, func(other *instance) bool {
		return other.Machine == in.Machine && slices.Equal(other.basis, in.basis)
	})
	for i, name := range in.Constants {
		s := &symbol{name: name.Text, stage: in.propertiesStage}
		if twin >= 0 {
			s = p.instances[twin].constants[i]
		}
		in.constants = append(in.constants, export(s))
	}
	for _, name := range in.Variables {
		in.variables = append(in.variables, export(&symbol{name: name.Text}))
	}
}

// share gives the one symbol that all instances have for a set or an element.
func (p *project) share(name *bparse.Node) *symbol {
	if p.shared[name] == nil {
		p.shared[name] = &symbol{name: name.Text}
	}
	return p.shared[name]
}

func isSetParameter(s *symbol) bool { return s.name == strings.ToUpper(s.name) }

// mentioned lists the known symbols that a text names.
func (in *instance) mentioned(n *bparse.Node) (symbols []*symbol) {
	if n == nil {
		return nil
	}
	if n.Kind == bparse.Name && in.names[n.Text] != nil {
		return []*symbol{in.names[n.Text]}
	}
	for _, arg := range n.Args {
		symbols = append(symbols, in.mentioned(arg)...)
	}
	return symbols
}

// includes holds of the instance itself, and of those below it.
func (in *instance) includes(other *instance) bool {
	return other != nil && (other == in || in.includes(other.parent))
}
