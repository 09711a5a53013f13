/* expect: verified
   A bank keeps one savings account for each client, and no account is ever overdrawn. */
MACHINE SavingsAccounts

SETS CLIENT; REPLY = {done, alreadyOpen, notOpen, tooLittle, notEmpty}

VARIABLES balance

INVARIANT balance : CLIENT +-> NATURAL

INITIALISATION balance := {}

OPERATIONS
  reply <-- open(client) =
    PRE client : CLIENT THEN
      IF client : dom(balance) THEN
        reply := alreadyOpen
      ELSE
        balance := balance \/ {client |-> 0} || reply := done
      END
    END;

  reply <-- deposit(client, amount) =
    PRE client : CLIENT & amount : NATURAL1 THEN
      IF client /: dom(balance) THEN
        reply := notOpen
      ELSE
        balance(client) := balance(client) + amount || reply := done
      END
    END;

  reply <-- withdraw(client, amount) =
    PRE client : CLIENT & amount : NATURAL1 THEN
      IF client /: dom(balance) THEN
        reply := notOpen
      ELSIF balance(client) < amount THEN
        reply := tooLittle
      ELSE
        balance(client) := balance(client) - amount || reply := done
      END
    END;

  amount <-- query(client) =
    PRE client : dom(balance) THEN
      amount := balance(client)
    END;

  reply <-- close(client) =
    PRE client : CLIENT THEN
      IF client /: dom(balance) THEN
        reply := notOpen
      ELSIF balance(client) > 0 THEN
        reply := notEmpty
      ELSE
        balance := {client} <<| balance || reply := done
      END
    END
END
