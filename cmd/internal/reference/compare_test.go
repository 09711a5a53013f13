package reference

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/translate"
)

// A comparison holds forgram to the interpreter on one project.
type comparison struct {
	*project
	forgram       *engine.Forgram
	disagreements []string
	// outcomes has what the two agree on, and what forgram leaves unknown.
	outcomes map[string]bool
}

func compareOn(ctx context.Context, text string) *comparison {
	c := &comparison{outcomes: map[string]bool{}}
	err := c.load(ctx, text)
	if err == nil {
		err = c.compareVerify(ctx)
	}
	if err == nil {
		err = c.compareExplore(ctx)
	}
	if err != nil {
		c.disagree("refused: %v", err)
	}
	slices.Sort(c.disagreements)
	return c
}

func (c *comparison) disagree(format string, args ...any) {
	c.disagreements = append(c.disagreements, fmt.Sprintf(format, args...))
}

func (c *comparison) load(ctx context.Context, text string) error {
	file, err := mainFile(text)
	if err != nil {
		return err
	}
	tree, err := bparse.Parse(file)
	if err != nil {
		return err
	}
	c.project = newProject(tree)
	translated, err := translate.Machine(ctx, file, translate.Options{})
	if err != nil {
		return err
	}
	c.forgram, err = engine.Load(source.NewFile("Main.slog", translated.Text))
	return err
}

func (c *comparison) compareVerify(ctx context.Context) error {
	got, err := c.forgram.Verify(ctx, engine.VerifyOptions{})
	if err != nil {
		return err
	}
	c.outcomes["verify: "+string(got.Status)] = true
	worst := map[subject]engine.Status{}
	for _, condition := range got.Conditions {
		s := subject{condition.Kind, condition.Operation}
		if worst[s] != engine.StatusFailed && (worst[s] == "" || condition.Status != engine.StatusOK) {
			worst[s] = condition.Status
		}
		if condition.Status == engine.StatusUnknown {
			c.outcomes["verify: a condition is unknown"] = true
		}
	}
	if len(got.Slips) > 0 {
		c.disagree("verify: false alarm: %v", got.Slips)
	}
	c.compareConditions(worst, c.verify())
	return nil
}

// compareConditions takes the worst status of each subject.
func (c *comparison) compareConditions(worst map[subject]engine.Status, want truth) {
	if want.axiomFaults != nil {
		if !slices.ContainsFunc(want.axiomFaults, func(kind string) bool {
			return worst[subject{kind, ""}] == engine.StatusFailed || worst[subject{kind, ""}] == engine.StatusUnknown
		}) {
			c.disagree("verify: misses a fault of %s in an inclusion or in PROPERTIES", strings.Join(want.axiomFaults, " or "))
		}
		c.outcomes["verify: "+want.axiomFaults[0]+" fails before any state"] = true
		return
	}
	for s := range want.witnessed {
		if worst[s] == "" {
			worst[s] = engine.StatusOK // a condition that is not listed raises no alarm
		}
	}
	for s, status := range worst {
		holds, known := want.verdict(s)
		switch {
		case !known || status == engine.StatusUnknown:
		case holds != (status == engine.StatusOK):
			c.disagree("verify: wrongly %s: %s", status, s)
		default:
			c.outcomes["verify: "+s.kind+" "+string(status)] = true
		}
	}
}

// mostStates ends a search that has gone wrong. No project has so many.
const mostStates = 50_000

func (c *comparison) compareExplore(ctx context.Context) error {
	got, err := c.forgram.Explore(ctx, engine.ExploreOptions{MaxStates: mostStates})
	if err != nil {
		return err
	}
	want := c.explore(c.sizesIn(got.Scope))
	var forAnySize faults
	c.valuations(nil, &forAnySize)
	if want.inAxioms || forAnySize.kinds != nil {
		if want.inAxioms && got.Status == engine.StatusOK {
			c.disagree("explore: misses a fault in an inclusion or in PROPERTIES")
		}
		return nil
	}
	if len(got.Findings) > 0 {
		if got.Findings[0].Kind == kindNoInitialState && c.explore(nil).initialStates > 0 {
			c.disagree("explore: false alarm: sets of other sizes have an initial state")
		}
		c.compareFirstFault(got, want)
		if want.unspecified || len(c.disagreements) > 0 {
			return nil
		}
		got, err = c.forgram.Explore(ctx, engine.ExploreOptions{MaxStates: mostStates, KeepGoing: true})
		if err != nil {
			return err
		}
	}
	if !got.Complete {
		c.outcomes["explore: incomplete"] = true
		return nil
	}
	c.compareWholeSearch(got, want)
	return nil
}

// sizesIn takes the sizes that forgram chose. It shows a set whose name is taken with the name of its machine.
func (c *comparison) sizesIn(scope engine.Scope) map[*symbol]int {
	sizes := map[*symbol]int{}
	for _, s := range c.deferred {
		owner := c.instances[slices.IndexFunc(c.instances, func(in *instance) bool { return in.names[s.name] == s })]
		sizes[s] = cmp.Or(scope.SetSizes[owner.Name.Text+"."+s.name], scope.SetSizes[s.name])
	}
	return sizes
}

// compareFirstFault wants a real fault, by a run that no other fault beats. A search that owns to a gap may miss that run.
func (c *comparison) compareFirstFault(result *engine.Exploration, want *search) {
	got := result.Findings[0]
	s := subject{got.Kind, got.Operation}
	steps, isReal := want.steps[s]
	nearest := len(got.Calls)
	for other, steps := range want.steps {
		nearest = min(nearest, steps)
		if steps <= len(got.Calls) && !isReal && (other.kind == kindUndefined || other.kind == kindInvariant) && want.unspecified {
			return // a consequence of that fault, in the same state
		}
	}
	switch {
	case !isReal:
		c.disagree("explore: false alarm: %s", s)
	case len(result.Gaps) > 0 && steps <= len(got.Calls) && nearest < len(got.Calls):
		c.outcomes["explore: incomplete"] = true
	case steps != len(got.Calls) || nearest < steps:
		c.disagree("explore: wrong run: %s after %d steps, where the faults are %v", s, len(got.Calls), want.steps)
	default:
		c.outcomes["explore: "+s.kind] = true
	}
}

func (c *comparison) compareWholeSearch(got *engine.Exploration, want *search) {
	found := map[subject]bool{}
	for _, finding := range got.Findings {
		found[subject{finding.Kind, finding.Operation}] = true
	}
	if !maps.EqualFunc(found, want.steps, func(bool, int) bool { return true }) {
		c.disagree("explore: wrong faults: %v, want %v", found, want.steps)
		return
	}
	gotCounts := [...]int{got.States, got.Transitions, got.InitialStates, got.Depth}
	wantCounts := [...]int{want.states, want.transitions, want.initialStates, want.depth}
	if gotCounts != wantCounts {
		c.disagree("explore: wrong counts: %v states, transitions, initial states and depth, want %v", gotCounts, wantCounts)
	}
	c.outcomes["explore: counted"], c.outcomes["explore: "+string(got.Status)] = true, true
}
