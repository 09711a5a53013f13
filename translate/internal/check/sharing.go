package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/translate/internal/model"
)

// The instances of a machine share its sets. They share its constants too, unless the PROPERTIES mention a name that differs
// between them: a parameter, or a constant that is not shared. So after INCLUDES a.Tank(1), b.Tank(5) there are a.brim and b.brim if
//
//	MACHINE Tank(n) INCLUDES Size(n) CONSTANTS brim PROPERTIES brim = volume + 1
//	MACHINE Size(n) CONSTANTS volume PROPERTIES volume = n
//
// The scope of a name is the prefix under which all instances agree on it. That of a parameter is the prefix of its instance,
// and that of a machine's constants is the longest among the names in its PROPERTIES.

type sharing struct {
	sets map[*bparse.Machine][]declaration // with their elements
	// constants are listed by their machine and their scope.
	constants map[instanceKey][]declaration
	scopes    map[instanceKey]*scopes
}

func newSharing() sharing {
	return sharing{
		sets: map[*bparse.Machine][]declaration{}, constants: map[instanceKey][]declaration{}, scopes: map[instanceKey]*scopes{},
	}
}

// scopes are those of an instance. The map leaves out a name whose scope is empty.
type scopes struct {
	constants string
	exported  map[string]string
}

// scopesOf works on the syntax, since the constants must exist before the arguments of an inclusion are checked.
func (c *checker) scopesOf(key instanceKey) *scopes {
	if known := c.scopes[key]; known != nil {
		return known
	}
	s := &scopes{exported: map[string]string{}}
	c.scopes[key] = s
	give := func(into map[string]string, names []*bparse.Node, scope string) {
		for _, name := range names {
			if scope != "" {
				into[name.Text] = scope
			}
		}
	}
	visible := map[string]string{}
	give(visible, key.syntax.Parameters, key.prefix)
	for _, reference := range key.syntax.References {
		target := instanceKey{reference.Machine, key.prefix + reference.Prefix}
		if !includes(reference) {
			target = c.sharedInstance(reference, key.prefix)
		}
		other, common := c.scopesOf(target), strings.TrimSuffix(target.prefix, reference.Prefix)
		if common == "" {
			continue
		}
		c.grow(len(other.exported), span(reference.Name))
		for name, scope := range other.exported {
			for _, as := range []string{name, reference.Prefix + name} {
				visible[as] = max(visible[as], min(scope, common)) // of two such prefixes, the longer is the greater
				if includes(reference) {
					s.exported[as] = visible[as]
				}
			}
		}
		if reference.Clause == "USES" {
			give(visible, target.syntax.Parameters, common)
		}
	}
	s.constants = longestScope(key.syntax.Properties, visible)
	give(s.exported, key.syntax.Constants, s.constants)
	return s
}

// longestScope is that of the names which are free in a formula. The formula may be nil.
func longestScope(formula *bparse.Node, scopes map[string]string) (longest string) {
	for formula != nil && len(scopes) > 0 {
		use := firstFree(formula, model.Members(slices.Collect(maps.Keys(scopes))))
		if use == nil {
			break
		}
		longest = scopes[use.Text]
		maps.DeleteFunc(scopes, func(_, scope string) bool { return scope <= longest })
	}
	return longest
}

// staticNames declares the machine's sets and constants. It gives the sets that no earlier instance has made,
// and whether this is the first instance to have these constants.
func (c *checker) staticNames() (sets []*model.GivenSet, isFirst bool) {
	in := c.instance
	if _, made := c.sets[in.syntax]; !made {
		sets, c.sets[in.syntax] = c.newSets()
	}
	key := instanceKey{in.syntax, c.scopesOf(in.instanceKey).constants}
	_, made := c.constants[key]
	if !made {
		in.constants = c.symbols(in.syntax.Constants, key.prefix, model.Constant, aConstant)
		c.constants[key] = in.constants
	}
	for _, d := range slices.Concat(c.sets[in.syntax], c.constants[key]) {
		c.export(d.name, d.entity, d.at)
	}
	return sets, !made
}

func (c *checker) newSets() (sets []*model.GivenSet, names []declaration) {
	for _, syntax := range c.instance.syntax.Sets {
		set := c.givenSet(syntax.Name, "")
		sets, names = append(sets, set), append(names, declaration{set.Name, setEntity(set)})
		typ := model.GivenType(set)
		for _, name := range syntax.Elements {
			element := &model.Symbol{Name: name.Text, Role: model.Element, Type: typ, Span: span(name)}
			set.Elements = append(set.Elements, element)
			names = append(names, declaration{name.Text, &entity{symbol: element, what: anElement, at: span(name)}})
		}
		if len(set.Elements) > 0 {
			set.Scope = 0
		}
	}
	return sets, names
}
