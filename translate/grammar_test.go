package translate_test

import (
	"context"
	_ "embed"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/translate"
)

//go:embed testdata/grammar.txt
var grammarText string

// A grammar gives the forms of each sort: those without holes, and the others.
type grammar struct {
	leaves, branches map[string][]string
	hole, binder     *regexp.Regexp
}

func readGrammar() grammar {
	g := grammar{
		leaves: map[string][]string{}, branches: map[string][]string{},
		hole: regexp.MustCompile(`‹(\w)›`), binder: regexp.MustCompile(`(?:[!#%{]|LET |[AIN]\(|R\()\(?([xysc])(?:,(y))?\b`),
	}
	for _, line := range cases(grammarText) {
		sort, forms, _ := strings.Cut(line, " ")
		if leaves, branches, ok := strings.Cut(forms, " ¦¦ "); ok {
			g.leaves[sort], forms = strings.Split(leaves, " ¦ "), branches
		}
		g.branches[sort] = append(g.branches[sort], strings.Split(forms, " ¦ ")...)
	}
	return g
}

// derive writes a formula in which the letters of bound are the bound names.
func (g grammar) derive(random *rand.Rand, sort string, depth int, bound string) string {
	if constant, isName := map[string]string{"x": "two", "y": "1", "s": "ss", "c": "green"}[sort]; isName {
		if strings.Contains(bound, sort) {
			return sort
		}
		return constant
	}
	forms := g.branches[sort]
	if depth <= 0 || sort != "P" && random.IntN(3) == 0 {
		forms = g.leaves[sort]
	}
	form := forms[random.IntN(len(forms))]
	for _, names := range g.binder.FindAllStringSubmatch(form, -1) {
		bound += names[1] + names[2]
	}
	return "(" + g.hole.ReplaceAllStringFunc(form, func(hole string) string {
		return g.derive(random, strings.Trim(hole, "‹›"), depth-1, bound)
	}) + ")"
}

func (g grammar) predicate(seed uint64) string {
	return g.derive(rand.New(rand.NewPCG(seed, 3)), "P", 2+int(seed%3), "")
}

// unlessRefused gives "" when the machine has no encoding, or leaves a type open as #x.(x : {x}) does.
func unlessRefused(t *testing.T, machine string) string {
	t.Helper()
	result, err := translate.Machine(t.Context(), machineFile(machine), translate.Options{})
	if err == nil {
		return result.Text
	}
	var faults source.Errors
	if !errors.As(err, &faults) || faults[0].Kind != source.Unsupported && faults[0].Kind != source.Type || faults[0].Pos.Line() == 0 {
		t.Errorf("%v\n%s", err, machine[len(constants):])
	}
	return ""
}

// placings put a predicate where it gets each of its encodings. Each has one operation, enabled just when it is true.
func placings(p string) []string {
	operation := func(body string) string { return constants + "OPERATIONS op = " + body + " END" }
	const never = "SELECT 1 = 0 THEN skip END"
	return []string{
		operation("SELECT " + p + " THEN skip END"),
		operation("IF not(" + p + ") THEN " + never + " END"),
		operation("SELECT {zz | zz : 1..two & " + p + "} = {1,2} THEN skip END"),
		operation("SELECT {bool(not(" + p + "))} = {FALSE} THEN skip END"),
	}
}

func TestEachEncodingOfAPredicateGivesTheSameValue(t *testing.T) {
	g := readGrammar()
	var compared uint64
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		p := g.predicate(seed)
		outcomes, count := map[string]bool{}, 0
		for _, machine := range placings(p) {
			if text := unlessRefused(t, machine); text != "" {
				if outcome := outcomeOf(t, text); outcome != "" {
					outcomes[outcome], count = true, count+1
				}
			}
		}
		if len(outcomes) > 1 {
			t.Errorf("seed %d: %v for %s", seed, outcomes, p)
		}
		if count > 1 {
			compared++
		}
	}
	if compared < *seeds/3 {
		t.Errorf("only %d of %d predicates could be compared", compared, *seeds)
	}
}

// outcomeOf is "" when the exploration does not settle whether the one operation is enabled.
func outcomeOf(t *testing.T, text string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	exploration, err := load(t, text).Explore(ctx, engine.ExploreOptions{KeepGoing: true})
	switch {
	case err != nil || !exploration.Complete:
		return ""
	case slices.ContainsFunc(exploration.Findings, func(f engine.Finding) bool { return f.Kind == "well-definedness" }):
		return "undefined"
	}
	return strconv.FormatBool(exploration.Transitions > 0)
}

// FuzzOperators wants any well-typed predicate to be refused at a line, or to give a forgram that the engine accepts.
func FuzzOperators(f *testing.F) {
	g := readGrammar()
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) {
		if text := unlessRefused(t, everywhere(g.predicate(seed))); text != "" {
			load(t, text)
		}
	})
}
