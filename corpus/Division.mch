/* expect: verified
   VAR and WHILE: division by repeated subtraction, with a loop invariant and a variant. */
MACHINE Division

VARIABLES dividend, quotient, remainder

INVARIANT
  dividend : 0..20 & quotient : NATURAL & remainder : 0..2 &
  dividend = 3 * quotient + remainder

INITIALISATION dividend, quotient, remainder := 0, 0, 0

OPERATIONS
  divideByThree(number) =
    PRE number : 0..20 THEN
      VAR steps, rest IN
        steps := 0;
        rest := number;
        WHILE rest >= 3 DO
          steps := steps + 1;
          rest := rest - 3
        INVARIANT steps : NATURAL & rest : NATURAL & number = 3 * steps + rest
        VARIANT rest
        END;
        dividend, quotient, remainder := number, steps, rest
      END
    END
END
