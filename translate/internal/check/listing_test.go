package check

import (
	"strings"
	"testing"
)

func listing(t *testing.T, chunk string) string {
	t.Helper()
	return accepted(t, chunk).String()
}

// expect holds what a pass prints for each input to the text beside it.
func expect(t *testing.T, printed func(*testing.T, string) string, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if got := strings.TrimSpace(printed(t, c[0])); got != strings.TrimSpace(c[1]) {
			t.Errorf("%q gives\n%s\nwant\n%s", c[0], got, c[1])
		}
	}
}

func TestTheCheckedMachine(t *testing.T) {
	expect(t, listing, [][2]string{
		{
			`MACHINE M INCLUDES a.Tank(3) DEFINITIONS full == (a.level = 3) ASSERTIONS full or a.level < 3
OPERATIONS r <-- op(n) = PRE n : NAT & not(full) THEN r <-- a.fill(n) END END
=== Tank.mch
MACHINE Tank(top) CONSTRAINTS top > 0 VARIABLES level INVARIANT level : NAT & level <= top INITIALISATION level :: {0}
OPERATIONS old <-- fill(n) = old, level := level, n END`,
			`
constant a.top : INTEGER
variable a.level : INTEGER
including a.Tank
axiom [M] a.top = 3
axiom [a.Tank] a.top > 0
    is required
invariant [a.Tank] a.level : NAT
invariant [a.Tank] a.level <= a.top
assertion [M] a.level = 3 or a.level < 3
initialisation
  a.level :: {0}
operation op
  input n : INTEGER
  output r : INTEGER
  PRE n : NAT & not(a.level = 3) THEN r <-- a.fill(n) END`,
		},
		{
			`MACHINE M VARIABLES x INVARIANT x : NAT INITIALISATION x :(x > 0) OPERATIONS
a = CASE x OF EITHER 1, 2 THEN x := 0 OR 3 THEN x := 1 ELSE skip END END;
b = SELECT x = 1 THEN skip WHEN x = 2 THEN CHOICE x := 1 OR ASSERT x > 0 THEN skip END END END;
c = LET y BE y = 1 IN VAR t IN t := y ; WHILE x > t DO x := x - 1 || skip INVARIANT x <= x$0 VARIANT x END END END END`,
			`
variable x : INTEGER
invariant [M] x : NAT
initialisation
  x :(x > 0)
operation a
  IF x : {1, 2} THEN x := 0 ELSIF x = 3 THEN x := 1 ELSE skip END
operation b
  SELECT x = 1 THEN skip WHEN x = 2 THEN CHOICE x := 1 OR ASSERT x > 0 THEN skip END END END
operation c
  ANY y WHERE y = 1 THEN VAR t IN BEGIN t := y ; WHILE x > t DO BEGIN x := x - 1 || skip END INVARIANT x <= x$0 VARIANT x END END END END`,
		},
	})
}
