/* expect: verified
   Machine parameters and cardinality: a club with a limit on its size, and a waiting list. */
MACHINE Club(PERSON, capacity)

CONSTRAINTS capacity : 1..3

VARIABLES members, waiting

INVARIANT
  members <: PERSON &
  waiting <: PERSON &
  members /\ waiting = {} &
  card(members) <= capacity

INITIALISATION members, waiting := {}, {}

OPERATIONS
  apply(person) =
    PRE person : PERSON & person /: members \/ waiting THEN
      waiting := waiting \/ {person}
    END;

  admit =
    ANY person WHERE person : waiting & card(members) < capacity THEN
      members := members \/ {person} || waiting := waiting - {person}
    END;

  leave(person) =
    PRE person : members THEN
      members := members - {person}
    END
END
