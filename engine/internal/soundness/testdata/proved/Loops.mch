/* Loops, some of whose invariants say too little. */
MACHINE Loops
VARIABLES a, n, r, sum, m
INVARIANT
  n : NATURAL &
  a : 1..n --> NATURAL &
  r : NATURAL &
  sum = SIGMA(k).(k : 1..n | a(k)) &
  m : NATURAL &
  !k.(k : 1..n => a(k) <= m)
INITIALISATION a, n, r, sum, m := {}, 0, 0, 0, 0
OPERATIONS
  total = VAR i IN i := 0; sum := 0;
    WHILE i < n
    DO i := i + 1; sum := sum + a(i)
    INVARIANT i : 0..n & sum = SIGMA(k).(k : 1..i | a(k))
    VARIANT n - i END END;
  big = VAR i IN i := 0; m := 0;
    WHILE i < n
    DO i := i + 1; IF a(i) > m
    THEN m := a(i) END
    INVARIANT i : 0..n & m : NATURAL & !k.(k : 1..i => a(k) <= m)
    VARIANT n - i END END;
  root(x) = PRE x : NATURAL
    THEN r := 0;
    WHILE (r+1)*(r+1) <= x
    DO r := r + 1
    INVARIANT r : NATURAL & r*r <= x
    VARIANT x - r END END;
  mul(x,y) = PRE x : NATURAL & y : NATURAL
    THEN VAR i IN i := 0; r := 0;
    WHILE i < x
    DO r := r + y; i := i + 1
    INVARIANT i : 0..x & r = i * y
    VARIANT x - i END END END;
  weak(x) = PRE x : NATURAL
    THEN VAR i IN i := x;
    WHILE i > 0
    DO r := r + 2; i := i - 1
    INVARIANT i : NATURAL
    VARIANT i END END END;
  gcd(x,y) = PRE x : NATURAL1 & y : NATURAL1
    THEN VAR u, v IN u := x; v := y;
    WHILE v > 0
    DO VAR t IN t := u mod v; u := v; v := t END
    INVARIANT u : NATURAL1 & v : NATURAL
    VARIANT v END; r := u END END;
  find(x) = PRE x : NATURAL
    THEN VAR lo, hi IN lo := 1; hi := n + 1;
    WHILE lo < hi
    DO VAR mid IN mid := (lo + hi) / 2; IF a(mid) < x
    THEN lo := mid + 1 ELSE hi := mid END END
    INVARIANT 1 <= lo & lo <= hi & hi <= n + 1
    VARIANT hi - lo END; r := lo END END;
  clear = VAR i IN i := 0;
    WHILE i < n
    DO i := i + 1; a(i) := 0
    INVARIANT i : 0..n & !k.(k : 1..i => a(k) = 0)
    VARIANT n - i END; sum := 0 END
END
