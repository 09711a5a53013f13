package main

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
)

const filling = `variables([Level]).
invariant(inRange). inRange(Level) :- Level >= 0.
initial(start). start(Level) :- Level = 0.
operation(fill).
`

func TestEveryCommandPointsAtASlip(t *testing.T) {
	path := fileWith(t, "tank.slog", filling+"fill(Level,Lvel_) :- Lvel_ is Level + 1.\n")
	const message = "tank.slog:5:12: warning: Lvel_ is the next value of no state variable"
	forgram(t, "check", path).expect(t, 0, message, "did you mean Level_?")
	forgram(t, "vcg", "-o", "-", path).expect(t, 0, message)
	forgram(t, "query", "-f", path, "fill(1,X)").expect(t, 0, message, "X = 2")
	for _, command := range []string{"verify", "explore"} {
		if result := forgram(t, command, path); strings.Count(result.err, message) != 1 {
			t.Errorf("%s:\n%s", command, result.err)
		}
	}
}

func TestASlipWithholdsTheVerdict(t *testing.T) {
	for _, text := range []string{
		"fill(Level,Lvel_) :- Lvel_ is Level + 1.",
		"fill(Level) :- Level_ is Level - 1.",
		"fill(Level,Level_) :- Level_ is Level + 1. invariants(low). low(Level) :- Level < 3.",
	} {
		if result := forgram(t, "verify", fileWith(t, "tank.slog", filling+text)).expect(t, 3); strings.Contains(result.out, "Verified") {
			t.Errorf("%s\n%s", text, result.out)
		}
	}
}

func TestADoubtLeavesTheVerdict(t *testing.T) {
	path := fileWith(t, "tank.slog", filling+"fill(Level,Level_) :- Levl < 3 & Level_ is Level + 1.\n")
	forgram(t, "verify", path).expect(t, 0, "tank.slog:5:23: warning: Levl is used only once", "Verified")
}

func TestCheckGivesTheSlipBehindAnError(t *testing.T) {
	path := fileWith(t, "tank.slog", strings.Replace(filling, "initial", "initil", 1)+"fill(Level,Level_) :- Level_ = Level.\n")
	forgram(t, "check", path).expect(t, 2, "tank.slog:3:1: warning: initil is no declaration", "has no initial state")
}

func TestABackslashInASetIsASlash(t *testing.T) {
	path := fileWith(t, "put.slog", `variables([S]).
invariant(noThree). noThree(S) :- 3 nin S.
initial(start). start(S) :- S = {}.
operation(put). put(S,S_) :- S_ = {3\S}.
`)
	forgram(t, "verify", path).expect(t, 1, "put_pi_noThree")
}

// Without its checksum a translation is checked for slips, so the translator must write nothing that looks like one.
func TestATranslationDrawsNoAlarm(t *testing.T) {
	count := 0
	err := filepath.WalkDir(filepath.Join("..", "..", "corpus"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) != ".mch" {
			return err
		}
		translation := forgram(t, "translate", "-o", "-", path)
		if translation.code != 0 {
			return nil
		}
		count++
		if result := forgram(t, "check", fileWith(t, "m.slog", source.WithoutChecksum(translation.out))); result.err != "" {
			t.Errorf("%s:\n%s", path, result.err)
		}
		return nil
	})
	if err != nil || count == 0 {
		t.Error(count, err)
	}
}
