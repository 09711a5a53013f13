/* expect: fails init
   One of the initial states has the heater on in a room that is already too warm. */
MACHINE ThermostatBadStart

VARIABLES measured, heating

INVARIANT measured : 15..25 & heating : BOOL & (measured > 20 => heating = FALSE)

INITIALISATION measured :: 15..21 || heating := TRUE

OPERATIONS
  switchOff = heating := FALSE
END
