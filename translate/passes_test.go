package translate_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate"
	"github.com/forgram/forgram/translate/internal/check"
	"github.com/forgram/forgram/translate/internal/model"
	"github.com/forgram/forgram/translate/internal/normalise"
	"github.com/forgram/forgram/translate/internal/outline"
)

// outputs are what the first three passes give. Each is nil if that pass or an earlier one has found an error.
type outputs struct {
	checked *model.Machine
	spec    *model.Spec
	normal  *model.Normal
}

func passes(t *testing.T, file *source.File) outputs {
	checked, _, err := check.Machine(t.Context(), file, nil)
	if err != nil {
		return outputs{}
	}
	budget := model.NewBudget(t.Context(), 100_000_000)
	spec := outline.Machine(budget, checked)
	normal, err := normalise.Machine(budget, spec, -8, 7)
	if err != nil {
		normal = nil
	}
	return outputs{checked, spec, normal}
}

func formulasOfMachine(m *model.Machine) []*model.Expr {
	formulas := model.Sources(slices.Concat(m.Invariants, m.Assertions))
	for _, group := range m.Axioms {
		formulas = append(formulas, model.Sources(group.Conjuncts)...)
	}
	var add func(*model.Subst)
	add = func(s *model.Subst) {
		if s != nil {
			formulas = slices.Concat(formulas, s.Targets, s.Values, s.Guards, []*model.Expr{s.Pred})
			for _, part := range s.Parts() {
				add(part)
			}
		}
	}
	add(model.Initialisation(m.Instances))
	for _, op := range m.Operations {
		add(op.Body)
	}
	return formulas
}

func formulasOfSpec(spec *model.Spec, ofConjunct func(model.Conjunct) *model.Expr) (formulas []*model.Expr) {
	for _, s := range spec.Sections() {
		formulas = append(append(formulas, s.Relation), model.Map(s.Conjuncts, ofConjunct)...)
		formulas = append(formulas, model.Map(s.Obligations, func(o model.Obligation) *model.Expr { return o.Fault })...)
	}
	for _, body := range spec.Rules {
		formulas = append(formulas, body)
	}
	return formulas
}

// A usage gives the languages in which each operator has been seen.
type usage map[model.Op]model.Language

// inspect holds what each pass gives for a file to the table of operators, and prints it.
func (seen usage) inspect(t *testing.T, file *source.File) {
	t.Helper()
	within := func(language model.Language, pass, printed string, formulas []*model.Expr) {
		for _, formula := range slices.DeleteFunc(formulas, func(e *model.Expr) bool { return e == nil }) {
			formula.Walk(func(e *model.Expr) bool {
				row := model.Operators[e.Op]
				if row.Languages&language == 0 || row.Arity != model.Many && row.Arity != len(e.Args) {
					t.Fatalf("%s gives %v on %d operands in\n%s", pass, e.Op, len(e.Args), printed)
				}
				seen[e.Op] |= language
				return true
			})
		}
	}
	out := passes(t, file)
	if out.checked != nil {
		within(model.Checked, "check", out.checked.String(), formulasOfMachine(out.checked))
		within(model.Outlined, "outline", out.spec.String(),
			formulasOfSpec(out.spec, func(c model.Conjunct) *model.Expr { return c.Source }))
	}
	if out.normal != nil {
		within(model.Normalised, "normalise", out.normal.String(),
			formulasOfSpec(&out.normal.Spec, func(c model.Conjunct) *model.Expr { return c.Remains }))
	}
}

func TestEachPassGivesOnlyItsOwnOperators(t *testing.T) {
	seen, g := usage{}, readGrammar()
	for _, file := range corpusFiles(t) {
		seen.inspect(t, file)
	}
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		random := generator{Rand: rand.New(rand.NewPCG(seed, 1)), depth: 2 + int(seed%3)}
		seen.inspect(t, machineFile(everywhere(random.predicate().text)))
		seen.inspect(t, machineFile(everywhere(g.predicate(seed))))
	}
}

// The engine verifies these same machines, in meaning_test.go and substitution_test.go. So an operator that is
// seen here has a type, a rewriting, an encoding and a spelling, and keeps its meaning through them all.
func TestEachOperatorOfTheTableHasAVerifiedExample(t *testing.T) {
	seen := usage{}
	for _, truth := range cases(truths) {
		seen.inspect(t, machineFile(everywhere(truth)))
	}
	for substitution := range outcomesOfSubstitutions {
		seen.inspect(t, machineFile(after(substitution, "1 = 1")))
	}
	for op, row := range model.Operators {
		if seen[op] != row.Languages {
			t.Errorf("%s has examples in the languages %03b, not %03b: add one to testdata/truths.txt", row.Name, seen[op], row.Languages)
		}
	}
}

func TestAPrintedFormulaReadsBack(t *testing.T) {
	// B has no primes. Without them an inner name hides an outer one, as it did in the source.
	primes := regexp.MustCompile(`'\d*([^a-z]|$)`)
	m, g := passes(t, machineFile(constants+"END")).checked, readGrammar()
	texts := cases(truths)
	for seed := range *seeds {
		texts = append(texts, g.predicate(seed))
	}
	for _, text := range slices.DeleteFunc(texts, func(text string) bool { return strings.Contains(text, "LET") }) {
		written, err := check.Formula(m, source.NewFile("written", text))
		if err != nil {
			continue // the grammar may leave a type open
		}
		printed := primes.ReplaceAllString(written.String(), "$1")
		if read, err := check.Formula(m, source.NewFile("printed", printed)); err != nil || !sameShape(read, written) {
			t.Errorf("%s\nprints as %s\nwhich reads as %v, %v", text, printed, read, err)
		}
	}
}

func sameShape(a, b *model.Expr) bool {
	return a.Op == b.Op && a.Text == b.Text && slices.EqualFunc(a.Args, b.Args, sameShape)
}

func TestADiagnosticCoversItsConstruct(t *testing.T) {
	const start = "MACHINE M VARIABLES ss INVARIANT ss <: INTEGER "
	for rest, want := range map[string]string{
		"INITIALISATION ss := {TRUE, FALSE} END":                   "{TRUE, FALSE}",
		"INITIALISATION ss := left.right END":                      "left.right",
		"& card(ss) + 1 INITIALISATION ss := {} END":               "card(ss) + 1",
		"INITIALISATION ss := {}, {1} END":                         "ss := {}, {1}",
		"& #x.(x : ss => x > 1) INITIALISATION ss := {} END":       "#x.(x : ss => x > 1)",
		"INITIALISATION ss := {x | x > 3} END":                     "{x | x > 3}",
		"& !x.(x * x /= card(ss) * x) INITIALISATION ss := {} END": "!x.(x * x /= card(ss) * x)",
	} {
		result, err := translate.Machine(t.Context(), machineFile(start+rest), translate.Options{})
		diagnostics, _ := errors.AsType[source.Errors](err)
		if err == nil {
			diagnostics = result.Warnings
		}
		if len(diagnostics) == 0 {
			t.Errorf("%s gives no diagnostic, but %v", rest, err)
		} else if d := diagnostics[0]; (start + rest)[d.Pos.Offset:d.End().Offset] != want {
			t.Errorf("%v covers %q, want %q", d, (start + rest)[d.Pos.Offset:d.End().Offset], want)
		}
	}
}

// The page shows a machine and then what the four passes give for it, each in a block of its own.
func TestThePageOnPassesShowsWhatTheyGive(t *testing.T) {
	page, err := os.ReadFile("../docs/passes.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```\\w*\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	file := source.NewFile("Stock.mch", blocks[0][1])
	result, err := translate.Machine(t.Context(), file, translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	out := passes(t, file)
	for i, want := range []string{out.checked.String(), out.spec.String(), out.normal.String(), result.Text} {
		if blocks[i+1][1] != want {
			t.Errorf("the block of pass %d should be\n%s", i+1, want)
		}
	}
}
