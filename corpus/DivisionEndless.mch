/* expect: fails assertion divide
   With a divisor of zero the variant does not decrease, and the loop never ends. */
MACHINE DivisionEndless

OPERATIONS
  rest <-- divide(number, divisor) =
    PRE number : 0..20 & divisor : 0..3 THEN
      rest := number;
      WHILE rest >= divisor DO
        rest := rest - divisor
      INVARIANT rest : 0..number
      VARIANT rest
      END
    END
END
