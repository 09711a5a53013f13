/* expect: verified
   SIGMA, PI and powers: the cost of a basket, and the ways to fill it. */
MACHINE Basket

SETS FRUIT = {apple, pear, plum}

CONSTANTS price

PROPERTIES price = {apple |-> 3, pear |-> 4, plum |-> 2}

VARIABLES count

INVARIANT count : FRUIT --> 0..2

INITIALISATION count := FRUIT * {0}

OPERATIONS
  add(fruit) =
    PRE fruit : FRUIT & count(fruit) < 2 THEN
      count(fruit) := count(fruit) + 1
    END;

  cost <-- total = cost := SIGMA(fruit).(fruit : FRUIT | count(fruit) * price(fruit));

  ways <-- smallerBaskets = ways := PI(fruit).(fruit : FRUIT | count(fruit) + 1);

  ways <-- assortments = ways := 2 ** card(dom(count |>> {0}))
END
