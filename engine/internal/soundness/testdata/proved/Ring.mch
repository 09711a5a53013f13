/* Remainders by an unknown size. */
MACHINE Ring
SETS D
CONSTANTS n
PROPERTIES
  n : NATURAL1
VARIABLES buf, hd, tl, cnt, q, sent, got
INVARIANT
  buf : 0..n-1 --> D &
  hd : 0..n-1 &
  tl : 0..n-1 &
  cnt : 0..n &
  tl = (hd + cnt) mod n &
  q : seq(D) &
  size(q) = cnt &
  !i.(i : 1..cnt => q(i) = buf((hd + i - 1) mod n)) &
  sent : seq(D) &
  got : seq(D) &
  sent = got ^ q
INITIALISATION buf :: 0..n-1 --> D || hd, tl, cnt, q, sent, got := 0, 0, 0, [], [], []
OPERATIONS
  put(d) = PRE d : D & cnt < n
    THEN buf(tl) := d || tl := (tl + 1) mod n || cnt := cnt + 1 || q := q <- d || sent := sent <- d END;
  get = PRE cnt > 0
    THEN hd := (hd + 1) mod n || cnt := cnt - 1 || q := tail(q) || got := got <- buf(hd) END
END
