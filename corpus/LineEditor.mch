/* expect: verified
   ASSERT, and the operators that cut and join sequences: a short line of text with a cursor. */
MACHINE LineEditor

SETS LETTER = {aa, bb}

VARIABLES line, cursor

INVARIANT line : seq(LETTER) & size(line) <= 3 & cursor : 0..size(line)

INITIALISATION line, cursor := [], 0

OPERATIONS
  insert(letter) =
    PRE letter : LETTER & size(line) < 3 THEN
      line := (line /|\ cursor) ^ [letter] ^ (line \|/ cursor) || cursor := cursor + 1
    END;

  left =
    PRE cursor > 0 THEN
      ASSERT line /= [] THEN cursor := cursor - 1 END
    END;

  cutToEnd = line := line /|\ cursor;

  text <-- mirrored = text := conc([line, rev(line)])
END
