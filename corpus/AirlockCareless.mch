/* expect: fails precondition openInner
   The caller must establish the PRE of unlock, and openInner does not. */
MACHINE AirlockCareless

SEES DoorStates

INCLUDES inner.Door, outer.Door

PROMOTES inner.lock

INVARIANT inner.position = shut or outer.position = shut

OPERATIONS
  openInner = PRE outer.position = shut THEN inner.unlock END
END
