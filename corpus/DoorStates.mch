/* expect: verified
   A machine without state, which others see for its set. */
MACHINE DoorStates

SETS POSITION = {open, shut}
END
