package main

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	savedMachine = `/* Compteur d'élèves */
MACHINE Classe
VARIABLES élèves
INVARIANT élèves : 0..3 & élèves /= 4
INITIALISATION élèves := 0
OPERATIONS
  arrivée = SELECT élèves <= 3 THEN élèves := élèves + 1 END
END
`
	savedForgram = `% Compteur d'élèves
variables([Élèves]).
invariant(borné).
borné(Élèves) :- Élèves in int(0,3) & Élèves neq 4.
initial(début).
début(Élèves) :- Élèves = 0.
operation(arrivée).
arrivée(Élèves,Élèves_) :- Élèves =< 3 & Élèves_ is Élèves + 1.
`
)

// savedForms are ways to save a text that keep its lines.
func savedForms(t *testing.T) map[string]func(string) string {
	t.Helper()
	encoded := func(form encoding.Encoding) func(string) string {
		return func(text string) string {
			data, err := form.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			if err != nil {
				t.Fatal(err)
			}
			return data
		}
	}
	return map[string]func(string) string{
		"UTF-8 with a mark": encoded(unicode.UTF8BOM),
		"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Latin-1":           encoded(charmap.ISO8859_1),
		"lone CR":           strings.NewReplacer("\n", "\r").Replace,
		"tabs":              strings.NewReplacer(" ", "\t").Replace,
		"no-break spaces":   strings.NewReplacer(" ", "\u00a0").Replace,
		"separate accents":  strings.NewReplacer("é", "e\u0301", "è", "e\u0300", "É", "E\u0301").Replace,
		"pasted operators":  strings.NewReplacer(" : ", " ∈ ", " in ", " ∈ ", "&", "∧", "/=", "≠", "neq", "≠", "<=", "≤", "=<", "≤").Replace,
		"end-of-file mark":  func(text string) string { return text + "\x1a" },
	}
}

func TestEverySavedFormGivesTheSameVerdictsAndLines(t *testing.T) {
	for name, save := range savedForms(t) {
		t.Run(name, func(t *testing.T) {
			forgram(t, "verify", fileWith(t, "Élèves 1.MCH", save(savedMachine))).
				expect(t, 1, "_is_sat ... OK", "Élèves 1.MCH:4", "élèves = 4")
			forgram(t, "verify", fileWith(t, "Élèves 1.SLOG", save(savedForgram))).
				expect(t, 1, "arrivée_is_sat ... OK", "Élèves 1.SLOG:4", "Élèves = 3")
			forgram(t, "check", fileWith(t, "a.Mch", save(strings.Replace(savedMachine, "+ 1", "+ un", 1)))).
				expect(t, 2, "a.Mch:7:", "un is not declared")
			forgram(t, "check", fileWith(t, "a.Pl", save(strings.Replace(savedForgram, "= 0", "= )", 1)))).
				expect(t, 2, "a.Pl:6:")
		})
	}
}
