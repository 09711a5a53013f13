// Chunks are separated by lines of three dashes. Each error is on the line that gives its message after ###.
machine M // ### keywords are case-sensitive: write MACHINE, not machine
END
---
MACHINE M
variables x // ### keywords are case-sensitive: write VARIABLES, not variables
INVARIANT x : NAT
END
---
MACHINE M VARIABLES x
Invariant x : NAT // ### keywords are case-sensitive: write INVARIANT, not Invariant
END
---
MACHINE M OPERATIONS
op = pre x > 0 then skip end // ### keywords are case-sensitive: write PRE, not pre
END
---
MACHINE M OPERATIONS
op = if (x > 0) then skip end // ### keywords are case-sensitive: write IF, not if
END
---
MACHINE M OPERATIONS
op = begin // ### keywords are case-sensitive: write BEGIN, not begin
  x := 1
END
END
---
MACHINE M OPERATIONS
op = PRE x > 0 THEN skip end // ### keywords are case-sensitive: write END, not end
END
---
MACHINE M OPERATIONS op = skip
end // ### keywords are case-sensitive: write END, not end
---
MACHINE M INITIALISATION
LET a BE a = 1 in x := a END // ### keywords are case-sensitive: write IN, not in
END
---
MACHINE M INVARIANT
x = 1 Or x = 2 // ### keywords are case-sensitive: write or, not Or
END
---
MACHINE M INVARIANT
x = 1 OR x = 2 // ### predicates are joined by or; OR separates the branches of CHOICE and CASE
END
---
MACHINE M INVARIANT
x = 1 and y = 2 // ### B has no and: write &
END
---
MACHINE M INVARIANT
x = 1 && y = 2 // ### B has no &&: write &
END
---
MACHINE M INVARIANT
x = 1 || y = 2 // ### predicates are joined by or, or by &; || joins substitutions
END
---
MACHINE M INVARIANT
x != 1 // ### B has no !=: write /=
END
---
MACHINE M INVARIANT
x <> 1 // ### B has no <>: write /=
END
---
MACHINE M INVARIANT
x =< 1 // ### B has no =<: write <=
END
---
MACHINE M INVARIANT
x == 1 // ### write = here; == only makes a definition
END
---
MACHINE M INVARIANT
x in S // ### membership is written with a colon: x : S
END
---
MACHINE M INVARIANT
0 <= x <= 5 // ### comparisons do not chain: join predicates with &
END
---
MACHINE M INVARIANT
x : NAT, y : NAT // ### comparisons do not chain: join predicates with &
END
---
MACHINE M INVARIANT
x : NAT; // ### stray ";": INVARIANT holds one predicate, whose parts are joined by &
y : NAT
END
---
MACHINE M INVARIANT x : NAT
y : NAT // ### missing & before "y"
END
---
MACHINE M INVARIANT
x : NAT & // ### stray "&" before INITIALISATION: remove it, or add what should follow it
INITIALISATION x := 0
END
---
MACHINE M INVARIANT
x := 1 // ### unexpected ":=": INVARIANT holds one predicate, whose parts are joined by &
END
---
MACHINE M INVARIANT
x = +1 // ### B has no prefix +
END
---
MACHINE M INVARIANT
x = y % 2 // ### % starts a lambda: a remainder is written with mod, and a comment with //
END
---
MACHINE M INVARIANT
!x (x : S => x > 0) // ### expected ".", found "(": the form is !x.(predicate)
END
---
MACHINE M INVARIANT
!x. x : S => x > 0 // ### expected "(", found "x": the form is !x.(predicate)
END
---
MACHINE M INVARIANT
f = %x.(x + 1) // ### expected "|", found ")": the form is %(x).(predicate | expression)
END
---
MACHINE M INVARIANT
S = {x + 1 | x : NAT} // ### only names stand before the | of a set comprehension, as in {x | x : S & x > 0}
END
---
MACHINE M INVARIANT
S = {x : NAT | x > 0} // ### only names stand before the | of a set comprehension, as in {x | x : S & x > 0}
END
---
MACHINE M INVARIANT x : POW(S &
y : NAT
INITIALISATION skip // ### expected ) to close the ( of line 1, found INITIALISATION
END
---
MACHINE M INVARIANT
x : POW(S)) // ### this ) closes nothing
END
---
MACHINE M INVARIANT
not x = 1 // ### not is a reserved word, and needs an argument in parentheses
END
---
MACHINE M INVARIANT
r = iterate(s) // ### iterate takes two arguments
END
---
MACHINE M INVARIANT // ### INVARIANT is empty: fill it in, or leave it out
INITIALISATION skip
END
---
MACHINE M
VARIABLES x; // ### stray ";": VARIABLES lists names separated by commas, and INVARIANT gives their types
INVARIANT x : NAT
END
---
MACHINE M
VARIABLES x y // ### unexpected "y": VARIABLES lists names separated by commas, and INVARIANT gives their types
END
---
MACHINE M
VARIABLES x : NAT // ### unexpected ":": VARIABLES lists names separated by commas, and INVARIANT gives their types
END
---
MACHINE M
VARIABLES x, // ### stray "," before INVARIANT: remove it, or add what should follow it
INVARIANT x : NAT
END
---
MACHINE M
VARIABLES x, size // ### size is a reserved word, and cannot be a name
END
---
MACHINE M
VARIABLES last // ### last is a reserved word, and cannot be a name
END
---
MACHINE M
SETS DIRECTION = {IN, OUT} // ### IN is a reserved word, and cannot be a name
END
---
MACHINE M
SETS A, B // ### unexpected ",": SETS lists sets separated by semicolons, as in SETS PERSON; COLOUR = {red, green}
END
---
MACHINE M
SETS A; B; // ### stray ";" before VARIABLES: remove it, or add what should follow it
VARIABLES x
END
---
MACHINE M
SETS DIGIT = {0, 1} // ### SETS makes new types, whose elements are names in braces: any other set is a constant or a definition
END
---
MACHINE M
SETS DIGIT = 0..9 // ### SETS makes new types, whose elements are names in braces: any other set is a constant or a definition
END
---
MACHINE M; // ### stray ";": a machine starts with MACHINE and its name, and goes on with clauses such as SETS or VARIABLES
END
---
MACHINE M
VARIABLES x
INVARIANTS x : NAT // ### unexpected INVARIANTS: did you mean INVARIANT?
END
---
MACHINE M
VARIABLE x // ### unexpected VARIABLE: did you mean VARIABLES?
END
---
MACHINE M INVARIANT x : NAT
INITIALISATON x := 0 // ### unexpected INITIALISATON: did you mean INITIALISATION?
END
---
MACHINE M VARIABLES x
ABSTRACT_VARIABLES y // ### the machine has a second ABSTRACT_VARIABLES clause
END
---
MACHINE M INITIALISATION
x = 0 // ### an assignment is written with :=
END
---
MACHINE M INITIALISATION
x := 0 & y := 0 // ### substitutions are joined by || or ;, not by &
END
---
MACHINE M INITIALISATION
x := 0, y := 0 // ### substitutions are joined by || or ;, not by ,
END
---
MACHINE M INITIALISATION x := 0
y := 0 // ### missing || or ; before "y"
END
---
MACHINE M INITIALISATION
x := 0; // ### stray ";" before OPERATIONS: remove it, or add what should follow it
OPERATIONS op = skip
END
---
MACHINE M INITIALISATION
x : NAT // ### a substitution is written x := value, x :: set or x :(predicate)
END
---
MACHINE M INITIALISATION
x += 1 // ### B has no +=: write x := x + ...
END
---
MACHINE M OPERATIONS
a = skip;
b = skip; // ### stray ";" before END: remove it, or add what should follow it
END
---
MACHINE M OPERATIONS
a = skip;; // ### stray ";" before ";": remove it, or add what should follow it
b = skip
END
---
MACHINE M OPERATIONS
a = BEGIN x := 1; END // ### stray ";" before END: remove it, or add what should follow it
END
---
MACHINE M OPERATIONS
a = IF x > 0 THEN x := 1; ELSE skip END // ### stray ";" before ELSE: remove it, or add what should follow it
END
---
MACHINE M OPERATIONS
a = PRE x > 0; THEN skip END // ### stray ";" before THEN
END
---
MACHINE M OPERATIONS
a = BEGIN x := 1 || END // ### stray "||" before END: remove it, or add what should follow it
END
---
MACHINE M OPERATIONS
a = BEGIN skip END
b = skip // ### missing ; before "b"
END
---
MACHINE M OPERATIONS
a = x := 1
b = skip // ### missing ; before "b"
END
---
MACHINE M OPERATIONS
a = x := 1; y := 2 // ### this ";" ends the operation: put substitutions in sequence between BEGIN and END
END
---
MACHINE M OPERATIONS
a() = skip // ### B has no empty parentheses: leave them out
END
---
MACHINE M OPERATIONS
a(x : NAT) = skip // ### the header of an operation only names its inputs, and PRE gives their types
END
---
MACHINE M OPERATIONS
a(x) PRE x : NAT THEN skip END // ### missing = between the header of the operation and its body
END
---
MACHINE M OPERATIONS
a == skip // ### write = here; == only makes a definition
END
---
MACHINE M OPERATIONS
r <- a = r := 1 // ### the outputs of an operation are followed by <--
END
---
MACHINE M OPERATIONS
r, a = r := 1 // ### outputs are followed by <-- and the name of the operation
END
---
MACHINE M OPERATIONS
a(x?) = skip // ### ? is no part of B: an input is named without it
END
---
MACHINE M OPERATIONS
a = PRE x > 0 THEN x = 1 END // ### an assignment is written with :=
END
---
MACHINE M OPERATIONS
a = PRE x := 0 THEN skip END // ### a predicate compares with =; := is an assignment
END
---
MACHINE M OPERATIONS
a = PRE x > 0
  y > 0 THEN skip END // ### missing & before "y"
END
---
MACHINE M OPERATIONS
a = PRE x > 0
  x := 1 END // ### expected THEN for the PRE of line 2, found "x"
END
---
MACHINE M OPERATIONS
a = PRE x > 0 THEN END // ### expected a substitution after THEN, found END
END
---
MACHINE M OPERATIONS
a = PRE x > 0 THEN skip
  ELSE x := 1 END // ### this ELSE fits no open block: the PRE of line 2 needs its END here
END
---
MACHINE M OPERATIONS
a = IF x > 0 THEN skip ELSEIF x < 0 THEN skip END // ### B has no ELSEIF: write ELSIF
END
---
MACHINE M OPERATIONS
a = WHILE x > 0 DO x := x - 1 END // ### expected INVARIANT for the WHILE of line 2, found END
END
---
MACHINE M
OPERATIONS
  a = skip // ### missing END: the machine is not closed
---
MACHINE M OPERATIONS
op = CASE x OF EITHER 1 THEN skip END
END // ### missing END: the last END closes the CASE of line 2, and none is left for the machine
---
MACHINE M
OPERATIONS
  a =
    PRE x > 0 THEN
      IF x > 1 THEN
        x := 1
    END;
  b = skip // ### missing END: the IF of line 5 is not closed
END
---
MACHINE M
OPERATIONS
  a = PRE x > 0 THEN x := 1;
  r <-- b(y) = PRE y : NAT THEN r := y END // ### missing END: the PRE of line 3 is not closed
END
---
MACHINE M
OPERATIONS
  a =
    PRE x > 0 THEN
      IF x > 1 THEN skip
      ELSE IF x > 2 THEN skip
      END
    END
END // ### missing END: the IF of line 6 is not closed; ELSIF needs no END of its own, but ELSE IF does
---
MACHINE M
INITIALISATION BEGIN x := 1
OPERATIONS a = skip // ### missing END: the BEGIN of line 2 is not closed
END
---
MACHINE M
OPERATIONS
  a = CASE x OF EITHER 1 THEN skip END; // ### missing END: the CASE of line 3 is not closed; CASE and EITHER have one END each
  b = skip
END
---
MACHINE M
OPERATIONS
  a = BEGIN skip END END; // ### one END too many: this one closes the machine, but ";" follows
  b = skip
END
---
MACHINE M
END; // ### stray ";" after the END of the machine
---
MACHINE M
END. // ### stray "." after the END of the machine
---
REFINEMENT R // ### REFINEMENT is not supported: forgram reads abstract machines
REFINES M
END
---
/* A comment comes first. */
IMPLEMENTATION I // ### IMPLEMENTATION is not supported: forgram reads abstract machines
REFINES M
END
---
MACHINE M
IMPORTS N // ### IMPORTS belongs in a refinement or an implementation, not in a machine
END
---
MACHINE M
FREETYPES List = nil // ### ProB's FREETYPES clause is not supported
END
---
MACHINE M PROPERTIES
c = 1.5 // ### real numbers are not supported; an interval is written with two dots
END
---
MACHINE M
/* never closed // ### this comment is never closed
END
---
MACHINE M PROPERTIES
c = "never closed // ### this string has no closing quote on its line
END
---
MACHINE M PROPERTIES
c = x$1 // ### $ only occurs in x$0, the value that x had before
END
---
MACHINE M PROPERTIES
c = 5 € // ### the character U+20AC '€' is no part of B
END
---
// ### the file holds no machine
---
MACHINE M DEFINITIONS
d = 1 // ### a definition is written with ==
END
---
MACHINE M DEFINITIONS d == 1
e == 2 // ### missing ; before "e"
END
---
MACHINE M DEFINITIONS
d == BEGIN x := END // ### expected an expression or a predicate after ":=", found END
END
---
MACHINE M DEFINITIONS d == 1;
d == 2 // ### d is already defined on line 1
END
---
MACHINE M DEFINITIONS a == b + 1;
b == a // ### definition a uses itself: a -> b -> a
PROPERTIES c = a
END
---
MACHINE M DEFINITIONS twice(n) == n + n
PROPERTIES c = twice(1, 2) // ### definition twice takes 1 argument, not 2
END
---
MACHINE M DEFINITIONS reset == x := 0
PROPERTIES c = reset // ### definition reset is a substitution, but a formula is needed here
END
---
MACHINE M DEFINITIONS one == 1
INITIALISATION one // ### definition one is a formula, but a substitution is needed here
END
---
MACHINE M DEFINITIONS one == 1
PROPERTIES #one.(one > 0) // ### one stands for a formula by a definition, so it cannot be declared as a name
END
---
MACHINE M DEFINITIONS
old(v) == v$0 // ### $0 must follow a variable, and v stands for something else
INITIALISATION x :(x > old(1))
END
---
MACHINE M DEFINITIONS
even(n) == n = 0 or odd(n - 1);
odd(n) == n > 0 & even(n - 1) // ### definition even uses itself: even -> odd -> even
END
---
MACHINE M DEFINITIONS
sum(a, a) == a + a // ### definition sum has two parameters called a
END
---
MACHINE M
SETS AGE = NAT // ### SETS makes new types, whose elements are names in braces: any other set is a constant or a definition
END
---
MACHINE M
SETS PERSON; STAFF = PERSON // ### SETS makes new types, whose elements are names in braces: any other set is a constant or a definition
END
---
MACHINE M
VARIABLES x，y // ### ， is the full-width form of ,: type it with a Latin keyboard
END
---
MACHINE M
INVARIANT a ⊇ b // ### B has no ⊇: swap the two sets, and write <: or <<:
END
---
MACHINE M
INVARIANT x : 1…9 // ### … is what a word processor makes of dots: an interval is written with two
END
---
MACHINE M
VARIABLES x; y // ### stray ";": VARIABLES lists names separated by commas, and INVARIANT gives their types
INVARIANT x : NAT && y : NAT // ### B has no &&: write &
INITIALISATION x, y := 0, 0
OPERATIONS
  up = PRE x < 9 THEN
    IF y > 0 THEN x := x + 1
  END;
  down = PRE x > 0 THEN x := x - 1 END; // ### missing END: the IF of line 7 is not closed
  fine = BEGIN skip END;
  drain = WHILE x != 0 DO x := x - 1 // ### B has no !=: write /=
    INVARIANT x : NAT
    VARIANT x END;
  again = BEGIN x := 0 END; // ### stray ";" before END: remove it, or add what should follow it
END
---
MACHINE M OPERATIONS
op = x' = x + 1 // ### B has no primed names: x := ... gives x its next value
END
---
MACHINE M OPERATIONS
op = x := 'a' // ### a string is written between double quotes
END
---
MACHINE M OPERATIONS
op = skip /* a /* b */ c */ // ### a comment ends here, but none is open: comments do not nest
END
---
MACHINE M OPERATIONS
op = x := 1 (* one *) // ### a comment is written /* like this */ or after //
END
---
MACHINE M OPERATIONS
op = skip # nothing to do // ### a comment is written /* like this */ or after //
END
---
MACHINE M OPERATIONS
op = PRE !(a : s) THEN skip END // ### a negation is written not(predicate)
END
---
MACHINE M OPERATIONS
op = PRE #s > 0 THEN skip END // ### the size of a set is written card(S)
END
---
MACHINE M OPERATIONS
op = PRE a not in s THEN skip END // ### B has no not in: write /:
END
---
MACHINE M OPERATIONS
op = PRE x > 0 /\ x < 2 THEN skip END // ### predicates are joined by & and or; /\ and \/ join sets
END
---
MACHINE M OPERATIONS
op = skip, other = skip // ### operations are separated by semicolons
END
---
MACHINE M INITIALISATION x := 0
up = BEGIN x := 1 END // ### missing OPERATIONS before "up"
END
---
MACHINE M
CONSTANTS VARIABLES x // ### CONSTANTS is empty: fill it in, or leave it out
END
---
MACHINE M
SETS WAY = {OUT, IN} // ### IN is a reserved word, and cannot be a name
END
---
MACHINE M
SETS WAY = {} // ### a set of SETS is never empty: list its elements, or give its name alone
END
---
MACHINE M
SETS A = {a} B = {b} // ### missing ; before "B"
END
---
MACHINE M
SEES Door.mch // ### a machine is named without its .mch
END
---
MACHINE M DEFINITIONS LENGTH(s) == 0; EXTERNAL_FUNCTION_LENGTH == STRING --> INTEGER
INVARIANT LENGTH("ab") = 2 // ### LENGTH is one of ProB's external functions, which are not supported
END
