/* expect: fails invariance withdraw
   withdraw does not look at the balance, which can therefore fall below zero. */
MACHINE SavingsAccountsOverdrawn

SETS CLIENT

VARIABLES balance

INVARIANT balance : CLIENT +-> NATURAL

INITIALISATION balance := {}

OPERATIONS
  open(client) =
    PRE client : CLIENT & client /: dom(balance) THEN
      balance(client) := 0
    END;

  withdraw(client, amount) =
    PRE client : dom(balance) & amount : NATURAL1 THEN
      balance(client) := balance(client) - amount
    END
END
