/* expect: verified
   Products, projections, fnc, rel and generalised union: views of who teaches what, and where. */
MACHINE Timetable

SETS LESSON; TEACHER; ROOM

VARIABLES teacher, room

INVARIANT
  teacher : LESSON +-> TEACHER &
  room : LESSON +-> ROOM &
  dom(teacher) = dom(room)

INITIALISATION teacher, room := {}, {}

OPERATIONS
  schedule(lesson, slot) =
    PRE lesson : LESSON & slot : TEACHER * ROOM THEN
      teacher(lesson) := prj1(TEACHER, ROOM)(slot) ||
      room(lesson) := prj2(TEACHER, ROOM)(slot)
    END;

  table <-- overview = table := teacher >< room;

  rooms <-- roomsByTeacher = rooms := fnc((teacher~ ; room));

  pairs <-- teachersAndLessons = pairs := rel(fnc(teacher~));

  rooms <-- roomsOf(team) =
    PRE team <: TEACHER THEN
      rooms := UNION(member).(member : team | room[teacher~[{member}]])
    END
END
