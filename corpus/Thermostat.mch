/* expect: verified
   Nondeterminism: a sensor reports any temperature, and the heater has a choice near the target. */
MACHINE Thermostat

VARIABLES target, measured, heating

INVARIANT
  target : 18..22 &
  measured : 15..25 &
  heating : BOOL &
  (measured > target => heating = FALSE)

INITIALISATION target :: 19..21 || measured := 15 || heating := FALSE

OPERATIONS
  sense =
    BEGIN
      measured :(measured : 15..25 & measured >= measured$0 - 1 & measured <= measured$0 + 1) ||
      heating := FALSE
    END;

  regulate =
    SELECT measured < target THEN heating := TRUE
    WHEN measured = target THEN CHOICE heating := TRUE OR heating := FALSE END
    ELSE heating := FALSE
    END;

  adjust(change) =
    PRE change : {-1, 1} & target + change : 18..22 THEN
      LET wanted BE wanted = target + change IN
        target := wanted || heating := bool(measured < wanted)
      END
    END
END
