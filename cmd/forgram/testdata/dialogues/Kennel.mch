MACHINE Kennel
SETS DOG; PEN; REPLY = {housed, alreadyHere}
VARIABLES guests, pens
INVARIANT guests <: DOG & pens : DOG +-> PEN & guests = dom(pens)
INITIALISATION guests, pens := {}, {}
OPERATIONS
  reply <-- admit(dog, pen) =
    PRE dog : DOG & pen : PEN THEN
      IF dog /: guests
      THEN guests, pens, reply := guests \/ {dog}, pens \/ {dog |-> pen}, housed
      ELSE reply := alreadyHere
      END
    END;
  pen <-- locate(dog) = PRE dog : guests THEN pen := pens(dog) END;
  dogs <-- occupants(pen) = PRE pen : PEN THEN dogs := dom(pens |> {pen}) END
END
