package translate_test

import (
	_ "embed"
	"strings"
	"testing"
)

//go:embed testdata/truths.txt
var truths string

const constants = `MACHINE M
SETS COLOUR = {red, green, blue}
CONSTANTS two, ss, rr, ff, qq, pp, cc, evens, double
PROPERTIES two = 2 & ss = {1,2,3} & rr = {1|->2, 1|->3, 2|->3} & ff = {1|->5, 2|->7} & qq = [4,5,6] & pp = 1|->2 &
  cc = rec(age: 30, pet: red) & evens = {x | x : NATURAL & x mod 2 = 0} & double = %x.(x : NATURAL | 2*x)
`

// everywhere puts a predicate in each position that has an encoding of its own, both plain and negated.
// The machine verifies just when the predicate is true.
func everywhere(p string) string {
	return constants + `VARIABLES vv
INVARIANT vv : 0..1 & (` + p + `)
ASSERTIONS ` + p + `
INITIALISATION vv := 0
OPERATIONS
  guarded = SELECT ` + p + ` THEN vv := 1 END;
  branching = IF ` + p + ` THEN vv := 1 ELSE vv := 2 END
END`
}

func TestEachOperatorKeepsItsMeaning(t *testing.T) {
	for _, truth := range cases(truths) {
		t.Run(truth, func(t *testing.T) {
			expectFailures(t, everywhere(truth), "")
			expectFailures(t, constants+"ASSERTIONS "+truth+" END", "")
			expectFailures(t, constants+"ASSERTIONS not("+truth+") END", "assertion")
		})
	}
}

func TestNegationsMayPileUp(t *testing.T) {
	truth := "{two} <: NATURAL1"
	for range 3 {
		truth = "not(not(" + truth + "))"
		expectFailures(t, everywhere(truth), "")
		expectFailures(t, constants+"ASSERTIONS not("+truth+") END", "assertion")
	}
}

func TestUndefinedExpressionsFailTheirObligation(t *testing.T) {
	for _, undefined := range []string{
		"ff(3) = 1", "rr(1) = 2", "double(-two) = 1", "1 / (two - 2) = 0", "-two mod 3 = 1", "3 mod (two - 2) = 1",
		"2 ** -two = 0", "min(ss - ss) = 0", "max({x | x : ss & x > 3}) = 0", "inter({ss} - {ss}) = ss",
		"INTER(x).(x : ss & x > 3 | {x}) = ss", "size(rr) = 3", "rev({two|->1}) = qq", "first(qq /|\\ 0) = 1",
		"tail(qq \\|/ 3) = qq", "qq /|\\ (two + 2) = qq", "qq \\|/ -two = qq", "rr ^ qq = qq", "rr <- 1 = qq",
		"1 -> rr = qq", "conc([rr]) = qq", "iterate(rr,-two)[ss] = ss", "!x.(x : ss => ff(x) > 0)",
		"#x.(x : ss & ff(x) = 5)", "ff(3) = 1 or two = 2", "ff(3) = 1 & two = 3", "%x.(x : ss | ff(x)) = ff",
	} {
		t.Run(undefined, func(t *testing.T) {
			expectFailures(t, constants+"OPERATIONS op = CHOICE skip OR SELECT "+undefined+" THEN skip END END END", "well-definedness")
		})
	}
}

func TestWhatTheTypingShowsRaisesNoObligation(t *testing.T) {
	machine := func(guard string) string {
		return `MACHINE M SETS COLOUR = {red, green, blue} VARIABLES grid, list, pick, cell, row
INVARIANT row <: 1..3 & grid : (1..3) * {red, green} --> NATURAL1 & list : seq1(row) & pick : row --> row & cell : struct(at: row)
OPERATIONS op(ii) = PRE ii : row & ` + guard + ` THEN skip END
INITIALISATION row, grid, list, pick, cell := {1}, (1..3) * {red, green} * {1}, [1], {1|->1}, rec(at: 1) END`
	}
	for _, plain := range []string{
		"grid(2,red) = 1", "6 / grid(ii,green) = 2", "pick(pick(ii)) = 1", "pick(first(list)) = 1", "pick(cell'at) = 1",
		"!i.(i : 1..size(list) => list(i) = 1)",
	} {
		expectParts(t, forgram(t, machine(plain)), "!op_wd")
	}
	for _, doubtful := range []string{"grid(4,red) = 1", "grid(ii,blue) = 1", "6 / (grid(ii,red) - 1) = 2", "pick(1) = 1", "list(ii) = 1"} {
		if failed, _ := verdicts(t, forgram(t, machine(doubtful))); !strings.Contains(failed, "well-definedness") {
			t.Errorf("%s passes for well defined", doubtful)
		}
	}
}

func TestDefinednessIsReadFromLeftToRight(t *testing.T) {
	for _, protected := range []string{
		"two = 2 or ff(3) = 1", "not(two = 3 & ff(3) = 1)", "two = 3 => ff(3) = 1",
		"!x.(x : ss & x : dom(ff) => ff(x) > 0)", "!(x,y).(x : ss & x < 3 & y : 1..ff(x) => y < 8)",
		"!y.(3 : dom(ff) & y : 1..ff(3) => y = 0)", "{x | x : 0..two & x /= 0 & 4 / x = 2} = {2}",
	} {
		t.Run(protected, func(t *testing.T) { expectFailures(t, everywhere(protected), "") })
	}
}
