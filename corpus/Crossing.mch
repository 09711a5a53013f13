/* expect: verified
   Enumerated sets, CASE and ASSERTIONS, in Unicode notation: two roads never both have right of way. */
MACHINE Crossing

SETS ROAD = {main, side}; COLOUR = {red, amber, green}

CONSTANTS other

PROPERTIES other ∈ ROAD → ROAD ∧ other = {main ↦ side, side ↦ main}

VARIABLES light

INVARIANT
  light ∈ ROAD → COLOUR ∧
  (light(main) = red ∨ light(side) = red)

ASSERTIONS ∀road·(road ∈ ROAD ∧ light(road) = green ⇒ light(other(road)) = red)

INITIALISATION light ≔ ROAD × {red}

OPERATIONS
  change(road) =
    PRE road ∈ ROAD THEN
      CASE light(road) OF
        EITHER red THEN
          SELECT light(other(road)) = red THEN light(road) ≔ green END
        OR green THEN light(road) ≔ amber
        OR amber THEN light(road) ≔ red
        END
      END
    END
END
