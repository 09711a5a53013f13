/* expect: fails invariance addBirthday
   The invariant does not tie known to birthday, so addBirthday may start from a
   state where an unknown name already has a date. No run reaches such a state. */
MACHINE BirthdayBookWeakInvariant

SETS NAME; DATE; MSG = {ok, nameExists}

VARIABLES known, birthday

INVARIANT
  known : POW(NAME) &
  birthday : NAME +-> DATE

INITIALISATION known, birthday := {}, {}

OPERATIONS
  msg <-- addBirthday(name, date) =
    PRE name : NAME & date : DATE THEN
      IF name /: known THEN
        known, birthday, msg := known \/ {name}, birthday \/ {name |-> date}, ok
      ELSE
        msg := nameExists
      END
    END
END
