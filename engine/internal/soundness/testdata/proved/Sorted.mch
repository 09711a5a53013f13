/* A sorted sequence with its sum and its maximum. */
MACHINE Sorted
VARIABLES s, tot, top
INVARIANT
  s : seq(NATURAL) &
  !(i,j).(i : dom(s) & j : dom(s) & i <= j => s(i) <= s(j)) &
  tot = SIGMA(i).(i : dom(s) | s(i)) &
  top = max(ran(s) \/ {0}) &
  tot : NATURAL
ASSERTIONS
  s /= [] => first(s) = min(ran(s));
  s /= [] => last(s) = top;
  top <= tot;
  tot <= size(s) * top;
  rev(rev(s)) = s;
  size(rev(s)) = size(s);
  ran(rev(s)) = ran(s)
INITIALISATION s, tot, top := [], 0, 0
OPERATIONS
  push(x) = PRE x : NATURAL & x >= top THEN s := s <- x || tot := tot + x || top := x END;
  pop = PRE size(s) > 1 THEN s := tail(s) || tot := tot - first(s) END;
  drop = PRE size(s) > 1 THEN s := front(s) || tot := tot - last(s) || top := s(size(s)-1) END;
  ins(i,x) = PRE i : 1..size(s)-1 & x : NATURAL & s(i) <= x & x <= s(i+1)
    THEN s := (s /|\ i) ^ [x] ^ (s \|/ i) || tot := tot + x END;
  zero = s := 0 -> s
END
