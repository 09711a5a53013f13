package lint_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine/internal/machine"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A mutation replaces some text. One that is a slip must do more than draw a warning.
type mutation struct {
	from, to int
	with     string
	isSlip   bool
}

// TestNoMutantPassesInSilence makes each of a student's mistakes at each place where it changes the machine.
func TestNoMutantPassesInSilence(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.slog")
	random, count := rand.New(rand.NewPCG(1, 2)), 0
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text := string(content)
		right := load(t, text)
		warnings, err := right.Check()
		if len(warnings) > 0 || err != nil {
			t.Fatal(path, warnings, err)
		}
		for _, m := range slices.Concat(mutateSigns(text), mutateNames(t, right, random)) {
			count++
			mutant := text[:m.from] + m.with + text[m.to:]
			f := load(t, mutant)
			_, refusal := f.Machine()
			if refusal == nil && (len(f.Warnings()) == 0 || m.isSlip && len(f.Slips()) == 0) {
				t.Errorf("%s: %q for %q gives only %v on line %d", path, m.with, text[m.from:m.to], f.Warnings(), 1+strings.Count(text[:m.from], "\n"))
			}
		}
	}
	if count < 500 {
		t.Errorf("only %d mutants", count)
	}
}

// mutateSigns writes = for is, and a full stop for :- or for an & outside brackets.
func mutateSigns(text string) (mutations []mutation) {
	for sign, with := range map[string]string{" is ": " = ", " :-": ".", " &": "."} {
		for _, at := range regexp.MustCompile(sign).FindAllStringIndex(text, -1) {
			before := text[:at[0]]
			if strings.Count(before, "(") == strings.Count(before, ")") {
				mutations = append(mutations, mutation{from: at[0], to: at[1], with: with})
			}
		}
	}
	return mutations
}

func mutateNames(t *testing.T, f *machine.Forgram, random *rand.Rand) (mutations []mutation) {
	const spellings = 5
	outline, err := f.Outline()
	if err != nil {
		t.Fatal(err)
	}
	isDeclared := func(name string) bool {
		hasName := func(v *slog.Term) bool { return v.Name == strings.TrimSuffix(name, "_") }
		return slices.ContainsFunc(slices.Concat(outline.Parameters, outline.Variables), hasName)
	}
	misspell := func(word *slog.Term, isSlip bool) {
		for range spellings {
			// A typo that is another name of the forgram, as Peg for Pegs, cannot be told from what was meant.
			typo := mistype(word.Name, random)
			if !regexp.MustCompile(`\b` + typo + `\b`).MatchString(f.File.Text) {
				mutations = append(mutations, mutation{word.Pos.Offset, word.Pos.Offset + len(word.Name), typo, isSlip})
			}
		}
	}
	for _, item := range f.Program.Items {
		if typing.Declaration(item.Term) {
			misspell(item.Term, true)
			continue
		}
		head, uses := item.Term.Args[0], map[string]int{}
		for _, v := range item.Term.Occurrences() {
			uses[v.Name]++
		}
		for _, v := range item.Term.Occurrences() {
			// To rename what is used once changes nothing.
			if uses[v.Name] > 1 {
				misspell(v, strings.HasSuffix(v.Name, "_") || isDeclared(v.Name) && slices.Contains(head.Args, v))
			}
		}
		// An input that leaves the head is still chosen freely, so the steps stay the same.
		for _, v := range head.Args[1:] {
			if isDeclared(v.Name) {
				mutations = append(mutations, mutation{v.Pos.Offset - len(","), v.Pos.Offset + len(v.Name), "", true})
			}
		}
	}
	return mutations
}

// mistype drops, adds, changes or swaps a letter. It spares the first, and a final _.
func mistype(word string, random *rand.Rand) string {
	i := 1 + random.IntN(len(strings.TrimSuffix(word, "_"))-1)
	swapped := word[:i-1] + word[i:i+1] + word[i-1:i] + word[i+1:]
	typos := []string{word[:i] + word[i+1:], word[:i] + "z" + word[i:], word[:i] + "z" + word[i+1:]}
	if i > 1 && swapped != word {
		typos = append(typos, swapped)
	}
	return typos[random.IntN(len(typos))]
}
