/* expect: verified
   Infinite sets and functions, which are only tested for membership or applied. */
MACHINE EvenSteps

CONSTANTS Even, double

PROPERTIES
  Even = {nn | nn : NATURAL & nn mod 2 = 0} &
  double = %nn.(nn : INTEGER | 2 * nn)

VARIABLES position

INVARIANT position : Even

INITIALISATION position := 0

OPERATIONS
  forward(steps) =
    PRE steps : 1..2 & position < 10 THEN
      position := position + double(steps)
    END;

  back =
    SELECT position > 0 THEN
      position := position - 2
    END
END
