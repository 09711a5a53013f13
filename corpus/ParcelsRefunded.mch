/* expect: fails invariance refund
   refund does not ask whether the parcel has left, so a sent parcel can be unpaid. */
MACHINE ParcelsRefunded

SETS STAGE = {received, sent}

VARIABLES label

INVARIANT
  label : struct(paid : BOOL, stage : STAGE) &
  (label'stage = sent => label'paid = TRUE)

INITIALISATION label := rec(paid : TRUE, stage : received)

OPERATIONS
  send = PRE label'paid = TRUE THEN label'stage := sent END;

  refund = PRE label'paid = TRUE THEN label'paid := FALSE END
END
