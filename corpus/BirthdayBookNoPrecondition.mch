/* expect: fails invariance addBirthday
   addBirthday does not ask whether the name is new, so a person can get two birthdays. */
MACHINE BirthdayBookNoPrecondition

SETS NAME; DATE; MSG = {ok, nameExists}

VARIABLES known, birthday

INVARIANT
  known : POW(NAME) &
  birthday : NAME +-> DATE &
  known = dom(birthday)

INITIALISATION known, birthday := {}, {}

OPERATIONS
  msg <-- addBirthday(name, date) =
    PRE name : NAME & date : DATE THEN
      known, birthday, msg := known \/ {name}, birthday \/ {name |-> date}, ok
    END
END
