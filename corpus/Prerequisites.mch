/* expect: verified
   Closure and iteration: courses need other courses, and none needs itself. */
MACHINE Prerequisites

SETS COURSE

VARIABLES needs

INVARIANT needs : COURSE <-> COURSE & needs /\ id(COURSE) = {}

INITIALISATION needs := {}

OPERATIONS
  require(course, earlier) =
    PRE course : COURSE & earlier : COURSE & course /= earlier & earlier |-> course /: closure1(needs) THEN
      needs := needs \/ {course |-> earlier}
    END;

  courses <-- allBefore(course) =
    PRE course : COURSE THEN
      courses := closure1(needs)[{course}]
    END;

  courses <-- twoBefore(course) =
    PRE course : COURSE THEN
      courses := iterate(needs, 2)[{course}]
    END
END
