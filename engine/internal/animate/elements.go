package animate

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/explore"
	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/machine"
)

// A deferred set has only numbered elements, such as NAME1. When the user types a new name, as in add(alice), it becomes
// the nickname of an element that the run has not yet singled out. If there is none the set grows, which changes no
// step so far as long as the machine uses the set only as a type.

// A universe is the elements of the deferred sets, and what the user calls them. Its maps
// are replaced and never changed, so that a copy can undo what a refused call did.
type universe struct {
	machine *machine.Machine
	scope   explore.Scope
	stepper *explore.Stepper
	// nicknames go by what would be shown without them.
	nicknames map[string]string
}

// Nicknamed gives the machine with a vocabulary that shows elements under the names that the user has given so far.
func (s *Session) Nicknamed() *machine.Machine {
	m, vocabulary := *s.machine, *s.machine.Vocabulary
	m.Vocabulary, vocabulary.Nicknames = &vocabulary, s.universe.nicknames
	return &m
}

// resize gives some sets other sizes.
func (u *universe) resize(ctx context.Context, sizes map[string]int) error {
	scope := u.scope
	scope.SetSizes = map[string]int{}
	maps.Copy(scope.SetSizes, u.scope.SetSizes)
	maps.Copy(scope.SetSizes, sizes)
	stepper, err := explore.NewStepper(ctx, u.machine, scope)
	if err == nil {
		stepper.Fit(ctx)
		u.scope, u.stepper = scope, stepper
	}
	return err
}

func (u *universe) elements(set machine.DeferredSet) []*core.Term {
	all, _ := u.stepper.Elements(set)
	return all
}

func (u *universe) plainName(element *core.Term) string {
	return u.machine.Vocabulary.Show(nil, element)
}

// find gives the element that has a name, of either kind, or nil.
func (u *universe) find(set machine.DeferredSet, name string) *core.Term {
	return lists.Find(u.elements(set), func(element *core.Term) bool {
		plain := u.plainName(element)
		return plain == name || u.nicknames[plain] == name
	})
}

// setsByName gives the set of the element that has each name.
func (u *universe) setsByName() map[string]string {
	sets := map[string]string{}
	for _, set := range u.machine.Sets {
		for _, element := range u.elements(set) {
			plain := u.plainName(element)
			sets[plain] = set.Name
			if u.nicknames[plain] != "" {
				sets[u.nicknames[plain]] = set.Name
			}
		}
	}
	return sets
}

func (u *universe) setOf(t *core.Type) (machine.DeferredSet, bool) {
	set := lists.Find(u.machine.Sets, func(set machine.DeferredSet) bool { return set.Type.Equal(t) })
	return set, set.Type != nil
}

// element gives the element that a name stands for. A new name goes to one that the run has not singled out.
func (s *Session) element(
	ctx context.Context, set machine.DeferredSet, name string, taken core.Model,
) (*core.Term, error) {
	u := &s.universe
	if element := u.find(set, name); element != nil {
		return element, nil
	}
	if other := u.setsByName()[name]; other != "" && !s.machine.Vocabulary.QualifiesElements() {
		return nil, fmt.Errorf("%s is an element of %s, but one of %s is needed", name, other, set.Name)
	}
	size := len(u.elements(set))
	if numbered := s.machine.Vocabulary.Constant(set.Type, name); numbered != nil {
		if number, err := strconv.Atoi(numbered.Name); err == nil {
			if err := u.grow(ctx, set, max(number, size+1)); err != nil {
				return nil, err
			}
			if element := u.find(set, name); element != nil {
				return element, nil
			}
			return nil, fmt.Errorf("%s has no element %s", set.Name, name)
		}
	}
	element := s.unused(set, taken)
	if element == nil {
		if err := u.grow(ctx, set, size+1); err != nil {
			return nil, err
		}
		element = u.elements(set)[size]
	}
	nicknames := map[string]string{u.plainName(element): name}
	maps.Copy(nicknames, u.nicknames)
	u.nicknames = nicknames
	return element, nil
}

// grow enlarges a set that is only a type.
func (u *universe) grow(ctx context.Context, set machine.DeferredSet, size int) error {
	if set.Carrier != nil {
		return fmt.Errorf("%s has only %d elements here; start again with --set-size %[1]s=%[3]d",
			set.Name, len(u.elements(set)), size)
	}
	sizes := u.stepper.SetSizes()
	sizes[set.Name] = size
	return u.resize(ctx, sizes)
}

// unused gives an element that neither the forgram nor the user has named, is not among the taken values, and has been
// no input, no output and no variable's value, or nil. It prefers one that is nowhere in the state: a set that is used
// whole may have none.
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
	_, unnamed := s.universe.stepper.Elements(set)
	free := slices.DeleteFunc(unnamed, func(e *core.Term) bool {
		return singledOut[e.Name] || s.universe.nicknames[s.universe.plainName(e)] != ""
	})
	absent := lists.Find(free, func(e *core.Term) bool { return !present[e.Name] })
	if absent == nil && len(free) > 0 && set.Carrier != nil {
		return free[0]
	}
	return absent
}
