/* expect: verified
   A definition file, with an expression, a substitution and a predicate: customers are served in the order of their tickets. */
MACHINE TicketDesk

DEFINITIONS
  "Tickets.def";
  waiting == issued - served

VARIABLES issued, served

INVARIANT issued : TICKET & served : TICKET & atMost(served, issued)

INITIALISATION issued, served := 0, 0

OPERATIONS
  ticket <-- take =
    PRE issued + 1 : TICKET THEN
      ticket := issued || advance(issued)
    END;

  serve =
    PRE waiting > 0 THEN
      advance(served)
    END
END
