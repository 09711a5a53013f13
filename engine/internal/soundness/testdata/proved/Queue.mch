/* A queue without repeats, under each operator on sequences. */
MACHINE Queue
SETS P
CONSTANTS cap
PROPERTIES
  cap : NAT1
VARIABLES q, w, done
INVARIANT
  q : iseq(P) &
  w <: P &
  ran(q) = w &
  size(q) <= cap &
  done : iseq(P) &
  ran(done) /\ w = {} &
  card(w) = size(q)
INITIALISATION q, w, done := [], {}, []
OPERATIONS
  join(p) = PRE p : P & p /: w & p /: ran(done) & size(q) < cap THEN q := q <- p || w := w \/ {p} END;
  jump(p) = PRE p : P & p /: w & p /: ran(done) & card(w) < cap THEN q := p -> q || w := w \/ {p} END;
  serve = PRE q /= [] THEN q := tail(q) || w := w - {first(q)} || done := done <- first(q) END;
  leave = PRE q /= [] THEN q := front(q) || w := w - {last(q)} END;
  rotate = PRE q /= [] THEN q := tail(q) <- first(q) END;
  reverse = q := rev(q);
  remove(i) = PRE i : dom(q) THEN q := (q /|\ (i-1)) ^ (q \|/ i) || w := w - {q(i)} END;
  removep(p) = PRE p : w THEN q := (q /|\ (q~(p)-1)) ^ (q \|/ q~(p)) || w := w - {p} END;
  insert(i,p) = PRE i : 0..size(q) & p : P - w & p /: ran(done) & size(q) < cap
    THEN q := (q /|\ i) ^ [p] ^ (q \|/ i) || w := w \/ {p} END;
  swap(i,j) = PRE i : dom(q) & j : dom(q) THEN q := q <+ {i |-> q(j), j |-> q(i)} END;
  replace(i,p) = PRE i : dom(q) & p : P - w & p /: ran(done)
    THEN q(i) := p || w := (w - {q(i)}) \/ {p} END;
  flush = BEGIN done := done ^ q || q := [] || w := {} END;
  cut(i) = PRE i : 0..size(q) THEN q := (q \|/ i) ^ (q /|\ i) END;
  shuffle = ANY r WHERE r : perm(w) THEN q := r END;
  trunc(i) = PRE i : 0..size(q) THEN q := q /|\ i || w := q[1..i] END
END
