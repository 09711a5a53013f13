package animate

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A cast is the elements of the deferred sets, and what the user calls them. Its maps
// are replaced and never changed, so that a copy can undo what a refused call did.
type cast struct {
	machine *machine.Machine
	scope   explore.Scope
	stepper *explore.Stepper
	// nicknames go by what would be shown without them.
	nicknames map[string]string
}

// Notation shows elements under the names that the user gave them.
func (s *Session) Notation() *machine.Notation { return s.machine.Notation.Nicknamed(s.cast.nicknames) }

// resize gives some sets other sizes.
func (c *cast) resize(ctx context.Context, sizes map[string]int) error {
	scope := c.scope
	scope.SetSizes = map[string]int{}
	maps.Copy(scope.SetSizes, c.scope.SetSizes)
	maps.Copy(scope.SetSizes, sizes)
	stepper, err := explore.NewStepper(ctx, c.machine, scope)
	if err == nil {
		c.scope, c.stepper = scope, stepper
	}
	return err
}

func (c *cast) elements(set machine.DeferredSet) []*core.Term {
	var elements []*core.Term
	for _, name := range c.stepper.Options().Elements[set.Type.Name] {
		elements = append(elements, core.Const(set.Type, name))
	}
	return elements
}

func (c *cast) plainName(element *core.Term) string { return c.machine.Notation.Show(nil, element) }

// find gives the element that has a name, of either kind, or nil.
func (c *cast) find(set machine.DeferredSet, name string) *core.Term {
	for _, element := range c.elements(set) {
		if plain := c.plainName(element); plain == name || c.nicknames[plain] == name {
			return element
		}
	}
	return nil
}

// setsByName gives the set of the element that has each name.
func (c *cast) setsByName() map[string]string {
	sets := map[string]string{}
	for _, set := range c.machine.Sets {
		for _, element := range c.elements(set) {
			plain := c.plainName(element)
			if sets[plain] = set.Name; c.nicknames[plain] != "" {
				sets[c.nicknames[plain]] = set.Name
			}
		}
	}
	return sets
}

func (c *cast) setOf(t *core.Type) (machine.DeferredSet, bool) {
	i := slices.IndexFunc(c.machine.Sets, func(set machine.DeferredSet) bool { return set.Type.Equal(t) })
	if i < 0 {
		return machine.DeferredSet{}, false
	}
	return c.machine.Sets[i], true
}

// element gives the element that a name stands for. A new name goes to one that the run has not singled out.
func (s *Session) element(ctx context.Context, set machine.DeferredSet, name string, taken core.Model) (*core.Term, error) {
	c := &s.cast
	if element := c.find(set, name); element != nil {
		return element, nil
	}
	if other := c.setsByName()[name]; other != "" && s.machine.Notation.Translated() {
		return nil, fmt.Errorf("%s is an element of %s, but one of %s is needed", name, other, set.Name)
	}
	size := len(c.elements(set))
	if numbered := s.machine.Notation.Constant(set.Type, name); numbered != nil {
		if number, err := strconv.Atoi(numbered.Name); err == nil {
			return s.grown(ctx, set, max(number, size+1), name)
		}
	}
	element := s.unused(set, taken)
	if element == nil {
		if _, err := s.grown(ctx, set, size+1, ""); err != nil {
			return nil, err
		}
		element = c.elements(set)[size]
	}
	nicknames := map[string]string{c.plainName(element): name}
	maps.Copy(nicknames, c.nicknames)
	c.nicknames = nicknames
	return element, nil
}

// grown enlarges a set, and finds a name in it. That changes no step so far, as long as the set is only a type.
func (s *Session) grown(ctx context.Context, set machine.DeferredSet, size int, name string) (*core.Term, error) {
	if set.Carrier != nil {
		return nil, fmt.Errorf("%s has only %d elements here; start again with --set-size %[1]s=%[3]d", set.Name, len(s.cast.elements(set)), size)
	}
	if err := s.cast.resize(ctx, map[string]int{set.Name: size}); err != nil || name == "" {
		return nil, err
	}
	if element := s.cast.find(set, name); element != nil {
		return element, nil
	}
	return nil, fmt.Errorf("%s has no element %s", set.Name, name)
}

// unused gives an element without a nickname that is not among the taken values and has been no input, no output and no
// variable's value. It prefers one that is nowhere in the state, which a set that the machine uses whole may not have.
func (s *Session) unused(set machine.DeferredSet, taken core.Model) *core.Term {
	singledOut, present := map[string]bool{}, map[string]bool{}
	note := func(value *core.Term, in map[string]bool) {
		value.Walk(func(t *core.Term) bool {
			if t.Op == core.OpConst && t.Type.Equal(set.Type) {
				in[t.Name] = true
			}
			return true
		})
	}
	for _, value := range taken {
		note(value, singledOut)
	}
	for _, step := range s.steps {
		for v, value := range step.Values {
			switch {
			case v == set.Carrier:
			case value.Op == core.OpConst, slices.Contains(step.Operation.Inputs, v):
				note(value, singledOut)
			default:
				note(value, present)
			}
		}
	}
	free := slices.DeleteFunc(s.cast.elements(set), func(e *core.Term) bool {
		return singledOut[e.Name] || s.cast.nicknames[s.cast.plainName(e)] != ""
	})
	if i := slices.IndexFunc(free, func(e *core.Term) bool { return !present[e.Name] }); i >= 0 {
		return free[i]
	}
	if len(free) > 0 && set.Carrier != nil {
		return free[0]
	}
	return nil
}
