/* expect: verified
   USES: an alarm that reads a door and can only be armed while it is shut. */
MACHINE DoorAlarm

SEES DoorStates

USES Door

VARIABLES armed

INVARIANT armed : BOOL

INITIALISATION armed := FALSE

OPERATIONS
  arm = PRE position = shut THEN armed := TRUE END;

  disarm = armed := FALSE;

  ringing <-- listen = ringing := bool(armed = TRUE & position = open)
END
