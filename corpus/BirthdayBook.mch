/* expect: verified
   A book that records the birthday of each person it knows. */
MACHINE BirthdayBook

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
      IF name /: known THEN
        known, birthday, msg := known \/ {name}, birthday \/ {name |-> date}, ok
      ELSE
        msg := nameExists
      END
    END;

  date <-- findBirthday(name) =
    PRE name : NAME & name : known THEN
      date := birthday(name)
    END;

  cards <-- remind(today) =
    PRE today : DATE THEN
      cards := dom(birthday |> {today})
    END
END
