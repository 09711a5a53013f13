/* expect: verified
   INCLUDES with renaming, operation calls and PROMOTES: two doors that are never open together. */
MACHINE Airlock

SEES DoorStates

INCLUDES inner.Door, outer.Door

PROMOTES inner.lock, outer.lock

INVARIANT inner.position = shut or outer.position = shut

OPERATIONS
  openInner = PRE inner.position = shut & outer.position = shut THEN inner.unlock END;

  openOuter = PRE inner.position = shut & outer.position = shut THEN outer.unlock END
END
