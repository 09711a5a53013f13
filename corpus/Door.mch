/* expect: verified
   SEES: one door, made to be included. */
MACHINE Door

SEES DoorStates

VARIABLES position

INVARIANT position : POSITION

INITIALISATION position := shut

OPERATIONS
  unlock = PRE position = shut THEN position := open END;

  lock = PRE position = open THEN position := shut END
END
