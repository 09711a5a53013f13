MACHINE M
INCLUDES Counter(3), other.Counter(TRUE) // ### type: `TRUE` has type BOOL, but the parameter top has type INTEGER
PROMOTES bump, rest // ### scope: rest is not an operation of an included machine; did you mean reset?
VARIABLES flag INVARIANT flag : BOOL INITIALISATION flag := TRUE
OPERATIONS
  a = count := 0; // ### scope: count belongs to the machine Counter, and only its operations may change it
  b = bump(1) || bump(2); // ### scope: count is written twice in parallel
  c = bump; // ### type: bump takes 1 argument, not 0
  d = read; // ### type: read gives 1 result, but the call has 0 variables before <--
  e = bump(TRUE); // ### type: `TRUE` has type BOOL, but the input by of bump has type INTEGER
  f = flag <-- read; // ### type: `flag` has type BOOL, but the output value of read has type INTEGER
  g = PRE top > 0 THEN other.bmp(1) END; // ### scope: top is a parameter of the machine Counter, and is not visible here // ### scope: there is no operation other.bmp to call; did you mean other.bump?
  bump = skip; // ### scope: there is already an operation bump at Counter.mch:5
  fine = bump(1) || other.bump(2)
END
=== Counter.mch
MACHINE Counter(top)
CONSTRAINTS top : NAT
VARIABLES count INVARIANT count : 0..top INITIALISATION count := 0
OPERATIONS
  bump(by) = PRE by : NAT THEN count := count + by END;
  value <-- read = value := count;
  reset = count := 0
END
---
MACHINE M
SEES Lamp
PROMOTES peek // ### scope: peek is not an operation of an included machine
VARIABLES copy
INVARIANT copy = lit // ### scope: the invariant cannot mention lit, since Lamp may change it: that needs USES or INCLUDES, not SEES
INITIALISATION copy <-- peek
OPERATIONS
  a = switch; // ### scope: switch changes lit, so only a machine that INCLUDES its machine may call it
  b = PRE watts > 0 THEN skip END // ### scope: watts is a constant of the machine Globe, and is not visible here
END
=== Lamp.mch
MACHINE Lamp
SEES Bulb
VARIABLES lit INVARIANT lit : BOOL INITIALISATION lit := FALSE
OPERATIONS
  switch = lit := 1; // ### type: `1` has type INTEGER, but `lit` has type BOOL
  state <-- peek = state := lit
END
=== Bulb.mch
MACHINE Globe // ### warning: the machine in Bulb.mch is called Globe
CONSTANTS watts PROPERTIES watts = 40
END
---
MACHINE M
INCLUDES A,
  A, // ### scope: A is already included on line 2: give each copy a prefix, as in other.A
  B, // ### scope: S is declared both at A.mch:1 and at B.mch:1 // ### scope: the operation op is declared both at A.mch:1 and at B.mch:1
  c.A(1) // ### type: c.A takes 0 arguments, not 1
SEES d.A(1) // ### type: SEES passes no arguments: the machine that INCLUDES d.A does
CONSTANTS v // ### scope: v is already declared as a variable at A.mch:1
END
=== A.mch
MACHINE A SETS S VARIABLES v INVARIANT v : S INITIALISATION v :: S OPERATIONS op = skip END
=== B.mch
MACHINE B SETS S OPERATIONS op = skip END
---
MACHINE M
INCLUDES left.Box(1) // ### type: `1` has type INTEGER, but the parameter ITEM has type POW(?)
INVARIANT items = {} // ### scope: items is not declared; did you mean left.items?
END
=== Box.mch
MACHINE Box(ITEM) VARIABLES items INVARIANT items <: ITEM INITIALISATION items := {} END
