/* A function to sequences, an injection into an interval, and disjoint sets. */
MACHINE Lines
SETS K; P
VARIABLES line, inside, seat, groups
INVARIANT
  line : K --> iseq(P) &
  !(a,b).(a : K & b : K & a /= b => ran(line(a)) /\ ran(line(b)) = {}) &
  inside = UNION(k).(k : K | ran(line(k))) &
  !k.(k : K => size(line(k)) <= 10) &
  seat : inside >+> 1..50 &
  card(seat) <= 50 &
  groups <: POW1(P) &
  !(g,h).(g : groups & h : groups & g /= h => g /\ h = {}) &
  card(groups) <= card(union(groups))
INITIALISATION line, inside, seat, groups := K * {[]}, {}, {}, {}
OPERATIONS
  join(k,p) = PRE k : K & p : P - inside & size(line(k)) < 10
    THEN line(k) := line(k) <- p || inside := inside \/ {p} END;
  serve(k) = PRE k : K & line(k) /= []
    THEN line(k) := tail(line(k)) || inside := inside - {first(line(k))} || seat := {first(line(k))} <<| seat END;
  move(a,b) = PRE a : K & b : K & a /= b & line(a) /= [] & size(line(b)) < 10
    THEN line := line <+ {a |-> front(line(a)), b |-> (line(b) <- last(line(a)))} END;
  merge(a,b) = PRE a : K & b : K & a /= b & size(line(a)) + size(line(b)) <= 10
    THEN line := line <+ {a |-> [], b |-> (line(b) ^ line(a))} END;
  turn(a) = PRE a : K THEN line(a) := rev(line(a)) END;
  sit(p,s) = PRE p : inside & s : 1..50 & s /: ran(seat) THEN seat(p) := s END;
  form(g) = PRE g : POW1(P) & g /\ union(groups) = {} THEN groups := groups \/ {g} END
END
