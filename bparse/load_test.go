package bparse

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

type files = map[string]string

// parseAmong writes files into a new current folder and parses Main.mch.
func parseAmong(t *testing.T, texts files, searchPath ...string) (*Machine, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range texts {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return Parse(source.NewFile("Main.mch", texts["Main.mch"]), searchPath...)
}

func TestNamedFilesAreFoundAndReadOnce(t *testing.T) {
	m, err := parseAmong(t, files{
		"Main.mch":       `MACHINE Main SEES Near, Größe INCLUDES a.b.Far(size1) DEFINITIONS "lib/sizes.def"; size2 == 3 END`,
		"Near.mch":       "MACHINE Beside END",
		"lib/Near.mch":   "MACHINE OnPath END",
		"lib/Far.mch":    "MACHINE Far(n) USES Größe END",
		"lib/größe.MCH":  "\xff\xfeM\x00O\x00D\x00E\x00L\x00 \x00G\x00 \x00E\x00N\x00D\x00",
		"lib/sizes.def":  `DEFINITIONS "deeper.def"; size1 == size2 + size3; size2 == 0`,
		"lib/deeper.def": "DEFINITIONS size3 == 4;",
	}, "lib")
	if err != nil {
		t.Fatal(err)
	}
	near, shared, far := m.References[0], m.References[1], m.References[2]
	if near.Machine.Name.Text != "Beside" || near.Clause != "SEES" || far.Prefix != "a.b." || show(far.Arguments[0]) != "(+ 3 4)" {
		t.Errorf("got %+v and %+v", near, far)
	}
	if shared.Machine != far.Machine.References[0].Machine {
		t.Error("a machine that two others name was read twice")
	}
}

func TestAFileIsOneMachineByWhateverPath(t *testing.T) {
	texts := files{
		"Main.mch":      `MACHINE Main INCLUDES Store, Guard, Alias END`,
		"Store.mch":     "MACHINE Store END",
		"lib/Guard.mch": "MACHINE Guard USES Store END",
		"lib/Alias.mch": `MACHINE Alias SEES Store /*@ file "Link.mch" */ END`,
	}
	_, _ = parseAmong(t, texts) // only to write the files, as the link and the absolute path need their folder
	here, err := os.Getwd()
	if errors.Join(err, os.Symlink("../Store.mch", "lib/Link.mch")) != nil {
		t.Skip("this system makes no links")
	}
	m, err := Parse(source.NewFile("Main.mch", texts["Main.mch"]), "lib", here)
	if err != nil {
		t.Fatal(err)
	}
	for _, other := range m.References[1:] {
		if other.Machine.References[0].Machine != m.References[0].Machine {
			t.Errorf("%s has a Store of its own", other.Name.Text)
		}
	}
}

func TestAPragmaNamesTheFile(t *testing.T) {
	m, err := parseAmong(t, files{
		"Main.mch":    `MACHINE Main INCLUDES Far(1) /*@ file "lib/old.mch" */, Near /*@ desc "a file" */ END`,
		"lib/old.mch": "MACHINE Far(n) END",
		"Near.mch":    "MACHINE Near END",
	})
	if err != nil || m.References[0].Machine.Name.Text != "Far" {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestEachErrorNamesItsOwnFile(t *testing.T) {
	for want, texts := range map[string]files{
		"Main.mch:1:19: cannot find Gone.mch in the current folder or lib": {"Main.mch": "MACHINE Main SEES Gone END"},
		"B.mch:1:20: these files name each other in a cycle: Main.mch -> B.mch -> Main.mch": {
			"Main.mch": "MACHINE Main SEES B END", "B.mch": "MACHINE B INCLUDES Main END",
		},
		"a.def:1:13: these files name each other in a cycle: a.def -> a.def": {
			"Main.mch": `MACHINE Main DEFINITIONS "a.def" END`, "a.def": `DEFINITIONS "a.def"`,
		},
		"a.def:1:1: a definition file starts with DEFINITIONS": {"Main.mch": `MACHINE Main DEFINITIONS "a.def" END`, "a.def": "d == 1"},
		"Main.mch:1:35: d is defined both at a.def:1:13 and at b.def:1:13": {
			"Main.mch": `MACHINE Main DEFINITIONS "a.def"; "b.def" END`, "a.def": "DEFINITIONS d == 1", "b.def": "DEFINITIONS d == 2",
		},
		"A.mch:2:1: keywords are case-sensitive: write END, not end\nB.mch:1:1: REFINEMENT is not supported: forgram reads abstract machines": {
			"Main.mch": "MACHINE Main SEES A, B, c.A END", "A.mch": "MACHINE A\nend", "B.mch": "REFINEMENT B",
		},
	} {
		if _, err := parseAmong(t, texts, "lib"); fmt.Sprint(err) != want {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}

func TestInclusionIsLimited(t *testing.T) {
	chain, wide := files{"Main.mch": "MACHINE Main SEES M0 END"}, files{"Main.mch": "MACHINE Main SEES M0"}
	for i := range maxInclusions {
		chain[fmt.Sprintf("M%d.mch", i)] = fmt.Sprintf("MACHINE M SEES M%d END", min(i+1, maxInclusions))
	}
	for i := range maxFiles + 5 {
		wide[fmt.Sprintf("M%d.mch", i)] = "MACHINE M END"
		wide["Main.mch"] += fmt.Sprintf(", M%d", i)
	}
	wide["Main.mch"] += " END"
	for _, texts := range []files{chain, wide} {
		if _, err := parseAmong(t, texts); onlyError(t, err).Kind != source.Limit {
			t.Error(err)
		}
	}
}
