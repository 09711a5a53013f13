MACHINE M
SETS NAME; DATE
VARIABLES known, birthday, count, flag
INVARIANT known <: NAME & birthday : NAME +-> DATE & count : NAT & flag : BOOL
INITIALISATION known, birthday, count, flag := {}, {}, 0, TRUE
OPERATIONS
  o1(n) = PRE n : NAME THEN known := known \/ n END; // ### type: `n` has type NAME, but with `known` on its left, \/ needs POW(NAME); braces make a set of one element
  o2(n) = PRE n : NAME THEN known := known - n END; // ### type: `n` has type NAME, but with `known` on its left, - needs POW(NAME); braces make a set of one element
  o3(n, d) = PRE n : NAME & d : DATE THEN birthday := {d |-> n} END; // ### type: `{d |-> n}` has type POW(DATE*NAME), but `birthday` has type POW(NAME*DATE)
  o4(d) = PRE d : DATE THEN birthday(d) := d END; // ### type: `d` has type DATE, but `birthday` takes NAME
  o5 = known := known + known; // ### type: `known` has type POW(NAME), but + needs INTEGER; the union of sets is written \/
  o6 = count := known(1); // ### type: `known` has type POW(NAME), but applying it needs a function, of type POW(?*?)
  o7 = known := count[{1}]; // ### type: `count` has type INTEGER, but taking its image needs a relation, of type POW(?*?)
  o8 = count :: BOOL; // ### type: `BOOL` has type POW(BOOL), but `count` :: needs POW(INTEGER)
  o9 = count := card({1, TRUE}); // ### type: `TRUE` has type BOOL, but the elements before it have type INTEGER
  p1 = count := 2 * known; // ### type: `known` has type POW(NAME), but a multiplication needs INTEGER
  p2 = count := card(known * 2); // ### type: `2` has type INTEGER, but a product of sets needs POW(?)
  p3 = flag := flag - flag; // ### type: `flag` has type BOOL, but - needs a set or INTEGER
  p4 = count := SIGMA(n).(n : known | n); // ### type: `n` has type NAME, but SIGMA needs INTEGER
  p5 = known := UNION(n).(n : known | n); // ### type: `n` has type NAME, but UNION needs POW(?)
  p6 = count := IF flag = TRUE THEN 1 ELSE FALSE END; // ### type: `FALSE` has type BOOL, but the branch before it has type INTEGER
  p7 = CASE count OF EITHER TRUE THEN skip END END; // ### type: `TRUE` has type BOOL, but CASE `count` needs INTEGER
  q1 = PRE flag THEN skip END; // ### type: `flag` is an expression, but a predicate is needed: compare it with TRUE
  q2 = flag := (count > 0); // ### type: `count > 0` is a predicate, but an expression is needed: bool(...) makes one of it
  q3 = PRE count<-1 THEN skip END; // ### type: `count` has type INTEGER, but <- needs POW(INTEGER*?); <- appends to a sequence, and x < -1 needs its space
  q5 = PRE known : NAME & known <= NAME THEN skip END; // ### type: `NAME` has type POW(NAME), but with `known` on its left, : needs POW(POW(NAME)); a subset is written <: // ### type: `known` has type POW(NAME), but <= needs INTEGER; a subset is written <:
  q6(n) = PRE n : NAME & n <: known THEN skip END; // ### type: `n` has type NAME, but <: needs POW(?); membership is written with a colon alone
  q7 = PRE birthday : NAME -> DATE THEN count := 2 ^ 3 END; // ### type: `DATE` has type POW(DATE), but with `NAME` on its left, -> needs POW(INTEGER*POW(NAME)); -> prepends to a sequence, --> makes total functions, and |-> a pair // ### type: `2` has type INTEGER, but ^ needs POW(INTEGER*?); a power is written **
  q8 = PRE birthday(known) = {} THEN count := size(known) END; // ### type: `known` has type POW(NAME), but `birthday` takes NAME; the image of a set is written with square brackets // ### type: `known` has type POW(NAME), but size needs POW(INTEGER*?); card counts the members of a set
  q4 = WHILE count > 0 DO skip INVARIANT btrue VARIANT known END // ### type: `known` has type POW(NAME), but VARIANT needs INTEGER
END
---
MACHINE M
CONSTANTS r PROPERTIES r : struct(age : NAT, paid : BOOL)
ASSERTIONS
  r'aeg = 1; // ### type: `r` has type struct(age:INTEGER,paid:BOOL), which has no field aeg; did you mean age?
  r'age'years = 1; // ### type: `r'age` has type INTEGER, but only a record has fields
  r = rec(age : 1); // ### type: `rec(age : 1)` has type struct(age:INTEGER), but with `r` on its left, = needs struct(age:INTEGER,paid:BOOL)
  rec(a : 1, a : 2) : {}; // ### scope: a is declared twice
  {} = struct(a : 1); // ### type: `1` has type INTEGER, but a field of struct needs POW(?)
  #s.(s'age = TRUE & s = r); // ### type: `s'age` has type INTEGER, but its place needs BOOL
  #s.(s : s) // ### type: `s` has type ?, but with `s` on its left, : needs POW(?)
END
---
MACHINE M(n) // ### type: the parameter n is never given a type: add n : ... to the CONSTRAINTS
CONSTANTS c // ### type: the constant c is never given a type: add c : ... to the PROPERTIES
VARIABLES x, // ### type: the variable x is never given a type: add x : ... to the INVARIANT
  s // ### type: the type of the variable s is only known to be POW(?): add s : ... to the INVARIANT
INVARIANT s = {}
INITIALISATION x, s := 0, {}
OPERATIONS
  a(i) = skip; // ### type: the input i is never given a type: add i : ... to the PRE
  r <-- b = skip; // ### type: the output r is never given a type: assign it a value whose type is known
  d = VAR t IN skip END; // ### type: the local variable t is never given a type: assign it a value whose type is known
  e = PRE #v.(1 = 1) THEN skip END // ### type: the bound variable v is never given a type: add v : ... to the predicate
END
---
MACHINE M
OPERATIONS
  a = LET v, w BE v = 1 IN skip END; // ### type: the LET has no equation w = ... after BE
  b = LET v BE v > 1 IN skip END; // ### type: after BE, each name of the LET is defined once, as name = expression
  r <-- c = r := LET v BE v = 1 & v = 2 IN v END // ### type: after BE, each name of the LET is defined once, as name = expression
END
---
// One fault gives one message, although it leaves many types open.
MACHINE M
SETS BOOK
VARIABLES stock, label
INVARIANT stock <: BOOKS & label : struct(title : stock) // ### scope: BOOKS is not declared; did you mean BOOK?
INITIALISATION stock := {} || label :: {}
OPERATIONS
  r <-- a(b, c) = PRE b : stock & c = label'title THEN r := {b} * stock END
END
---
MACHINE M(N)
SETS S CONSTANTS a, f, q PROPERTIES a : S & f : S +-> NAT & q : seq(S)
ASSERTIONS
  N : NAT; // ### type: `NAT` has type POW(INTEGER), but with `N` on its left, : needs POW(POW(N)); a name of SETS, or a machine parameter without lower-case letters, is a set and not a number
  a : f; // ### type: `f` has type POW(S*INTEGER), but with `a` on its left, : needs POW(S); did you mean dom(...)?
  a /: q; // ### type: `q` has type POW(INTEGER*S), but with `a` on its left, /: needs POW(S); did you mean ran(...)?
  1 : {1..3}; // ### type: `{1..3}` has type POW(POW(INTEGER)), but with `1` on its left, : needs POW(INTEGER); an interval is written without brackets
  a, a : S; // ### type: `S` has type POW(S), but with `a, a` on its left, : needs POW(S*S); a comma makes a pair, so each name needs a membership of its own
  max(1, 2) = 2; // ### type: `1, 2` has type INTEGER*INTEGER, but max needs POW(INTEGER); max takes a set, as in max({a, b})
  a <<| f = f; // ### type: `a` has type S, but <<| needs POW(?); braces make a set of one element
  f[a] = 1; // ### type: `a` has type S, but `f` takes POW(S); a function is applied with parentheses, and square brackets take a set
  f = {a, 1}; // ### type: `1` has type INTEGER, but the elements before it have type S
  length(q) : REAL; // ### scope: length is not declared; did you mean size? // ### unsupported: REAL is not declared, and real numbers are not supported
  TO_STRING(1) = "1"; // ### unsupported: TO_STRING is not declared, and ProB's external functions are not supported
  !x.(x : dom(f) & f(x) > 0); // ### warning: this ! claims its membership for every value of the type: the usual form is !x.(x : S => P)
  #x.(x : dom(f) => f(x) > 0) // ### warning: any value outside the set satisfies this #: the usual form is #x.(x : S & P)
END
