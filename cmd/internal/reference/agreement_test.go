package reference

import (
	"flag"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// quickShare is enough projects, from the default seed, to reach all that is wanted.
const quickShare = 200

// TestMain makes the default run quick and repeatable. The command line wins over these settings.
func TestMain(m *testing.M) {
	settings := map[string]string{
		"rapid.checks": strconv.Itoa(quickShare), "rapid.seed": "3000", "rapid.nofailfile": "true", "rapid.shrinktime": "10s",
	}
	for name, value := range settings {
		err := flag.Set(name, value)
		if err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func TestForgramAgreesOnGeneratedProjects(t *testing.T) {
	total, tally := 0, map[string]int{}
	shrunk := ""
	t.Cleanup(func() {
		if shrunk != "" {
			t.Logf("the project:\n%s", dropLines(shrunk))
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		text := projects.Draw(t, "project")
		c := compareOn(t.Context(), text)
		if c.disagreements != nil {
			shrunk = text // rapid ends with the smallest
			t.Fatal(strings.Join(c.disagreements, "\n"))
		}
		total++
		maps.Copy(c.outcomes, c.constructs())
		for reached := range c.outcomes {
			tally[reached]++
		}
	})
	for _, outcome := range slices.Concat(wantedOutcomes, undecided) {
		t.Logf("%5d of %d  %s", tally[outcome], total, outcome)
	}
	if total < quickShare {
		return
	}
	for _, wanted := range slices.Concat(wantedOutcomes, wantedConstructs) {
		if tally[wanted] == 0 {
			t.Errorf("no project reached %q", wanted)
		}
	}
	if tally["verify: ok"] < total/3 {
		t.Errorf("only %d of %d projects are verified", tally["verify: ok"], total)
	}
	for _, outcome := range undecided {
		if tally[outcome] > total/50 {
			t.Errorf("%s, in %d of %d projects", outcome, tally[outcome], total)
		}
	}
}
