/* expect: fails operation-sat serve
   The arguments of atMost are the wrong way round, so serve can never run. */
MACHINE TicketDeskStuck

DEFINITIONS "Tickets.def"

VARIABLES served

INVARIANT served : TICKET

INITIALISATION served := 0

OPERATIONS
  serve =
    PRE served : TICKET & atMost(5, served - 1) THEN
      served := served - 1
    END
END
