package translate_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/forgram/forgram/engine"
)

// each repeats a template, in which # is the number of the copy and @ that of the next.
func each(count int, separator, template string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(template, "#", strconv.Itoa(i)), "@", strconv.Itoa((i+1)%count))
	}
	return strings.Join(parts, separator)
}

// counters is a machine with that many integers, one table and one operation.
func counters(count int, body string) string {
	return "MACHINE M VARIABLES ff, " + each(count, ", ", "x#") + " INVARIANT ff : INTEGER +-> INTEGER & " + each(count, " & ", "x# : 0..9") +
		" INITIALISATION ff := {} || " + each(count, " || ", "x# := 0") + " OPERATIONS op = BEGIN " + body + " END END"
}

// warehouse is a machine of about ten lines for each shelf.
func warehouse(shelves int) string {
	return "MACHINE Warehouse\nSETS ITEM; SHELF = {" + each(shelves, ", ", "s#") + "}\n" +
		"CONSTANTS " + each(shelves, ", ", "cap#") + "\nPROPERTIES\n" + each(shelves, " &\n", "cap# : NAT1") +
		"\nVARIABLES lastUsed, " + each(shelves, ", ", "stock#, log#") +
		"\nINVARIANT lastUsed : SHELF &\n" + each(shelves, " &\n", "stock# : ITEM +-> NATURAL & log# : seq(ITEM) &\n"+
		"!i.(i : dom(stock#) => stock#(i) <= cap#) & card(ITEM) >= card(stock#)") +
		"\nINITIALISATION lastUsed := s0 ||\n" + each(shelves, " ||\n", "stock#, log# := {}, []") +
		"\nOPERATIONS\n" + each(shelves, ";\n", `left <-- move#(item, shelf) =
PRE item : dom(stock#) & shelf : SHELF THEN
  IF stock#(item) > 0 & stock@(item) < cap@ THEN stock#(item) := stock#(item) - 1 || log# := log# <- item
  ELSE log# := tail(log#) END ||
  lastUsed := shelf || left := {i | i : dom(stock#) & stock#(i) > 0}
END`) + "\nEND\n"
}

func TestTheForgramGrowsLinearly(t *testing.T) {
	for name, machine := range map[string]func(int) string{
		"operations": warehouse,
		"parallel IFs": func(n int) string {
			return counters(n, each(n, " || ", "IF ff(x#) > 0 THEN x# := ff(x@) END"))
		},
		"sequential IFs": func(n int) string {
			return counters(n, each(n, " ; ", "IF ff(x#) > 0 THEN x# := ff(x@) END"))
		},
		"ELSIFs": func(n int) string {
			return counters(n, "IF "+each(n, " ELSIF ", "ff(x#) > # THEN x0 := #")+" END")
		},
		"ELSIFs that write apart": func(n int) string {
			return counters(n, "IF "+each(n, " ELSIF ", "x# = 0 THEN x# := 1")+" END")
		},
		"partial guards": func(n int) string {
			return counters(n, "SELECT "+each(n, " & ", "ff(x#) > 0")+" THEN skip END")
		},
	} {
		small, large := forgram(t, machine(40)), forgram(t, machine(400))
		if len(large) > 16*len(small) {
			t.Errorf("%s: ten times the machine gives %d bytes after %d", name, len(large), len(small))
		}
		load(t, large)
	}
}

func TestEachOfManyBranchesKeepsTheOtherVariables(t *testing.T) {
	const count = 60
	inTurn := "x# = 0 & next = # THEN x#, next := 1, # + 1"
	for name, body := range map[string]string{
		"IF":     "IF " + each(count, " ELSIF ", "x# = 0 THEN x# := 1") + " END",
		"SELECT": "SELECT " + each(count, " WHEN ", inTurn) + " ELSE skip END",
		"CASE":   "CASE next OF EITHER " + each(count, " OR ", "# THEN x#, next := 1, # + 1") + " END END",
		"CHOICE": "CHOICE " + each(count, " OR ", "SELECT "+inTurn+" END") + " OR SELECT next = 60 THEN skip END END",
	} {
		machine := strings.NewReplacer("VARIABLES", "VARIABLES next,", "INVARIANT", "INVARIANT next : 0..60 &", "ff := {}", "ff, next := {}, 0").
			Replace(counters(count, body))
		exploration, err := load(t, forgram(t, machine)).Explore(t.Context(), engine.ExploreOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if exploration.States != count+1 || exploration.Transitions != count+1 {
			t.Errorf("%s: %d states and %d transitions, want %d of each", name, exploration.States, exploration.Transitions, count+1)
		}
		expectFailures(t, machine, "")
	}
}

func TestEarlierGuardsProtectLaterOnesAmongManyBranches(t *testing.T) {
	chain := func(first string) string {
		return counters(40, "IF "+first+" THEN skip ELSIF "+each(40, " ELSIF ", "x# = 5 THEN x# := 1")+" ELSIF 9 / x0 = 1 THEN skip END")
	}
	expectFailures(t, chain("x0 = 0"), "")
	expectFailures(t, chain("x1 = 0"), "well-definedness")
}

func BenchmarkTranslate(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		machine := warehouse(lines / 10)
		b.Run(fmt.Sprint(lines, " lines"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				forgram(b, machine)
			}
		})
	}
}
