/* expect: verified
   EXTENDS with machine arguments: a club of two, which also counts its games. */
MACHINE ChessClub

EXTENDS Club(PLAYER, 2)

SETS PLAYER

VARIABLES games

INVARIANT games : 0..3

INITIALISATION games := 0

OPERATIONS
  play(white, black) =
    PRE white : members & black : members & white /= black & games < 3 THEN
      games := games + 1
    END
END
