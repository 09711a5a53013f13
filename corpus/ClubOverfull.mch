/* expect: fails invariance admit
   admit compares with <= where it needs <, and so lets in one member too many. */
MACHINE ClubOverfull(PERSON, capacity)

CONSTRAINTS capacity : 1..3

VARIABLES members

INVARIANT members <: PERSON & card(members) <= capacity

INITIALISATION members := {}

OPERATIONS
  admit(person) =
    PRE person : PERSON - members & card(members) <= capacity THEN
      members := members \/ {person}
    END
END
