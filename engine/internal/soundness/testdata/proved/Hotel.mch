/* Cardinalities of parts of relations, and intervals. */
MACHINE Hotel
SETS G; R; B
CONSTANTS cap
PROPERTIES
  cap : R --> 1..4 &
  card(R) = 20
VARIABLES guest, free, used, loans, from, to, room, ids, next, waiting
INVARIANT
  guest : G +-> R &
  !r.(r : R => card(guest |> {r}) <= cap(r)) &
  free <: R &
  used = ran(guest) &
  free /\ used = {} &
  free \/ used = R &
  card(free) + card(used) = 20 &
  card(used) <= card(guest) &
  loans : G <-> B &
  !g.(g : G => card(loans[{g}]) <= 3) &
  dom(loans) <: dom(guest) &
  loans~ : B +-> G &
  ids <: NATURAL1 &
  from : ids --> NATURAL &
  to : ids --> NATURAL &
  room : ids --> R &
  !i.(i : ids => from(i) <= to(i)) &
  !(i,j).(i : ids & j : ids & i /= j & room(i) = room(j) => (from(i)..to(i)) /\ (from(j)..to(j)) = {}) &
  next : NATURAL1 &
  next > max(ids \/ {0}) &
  card(ids) < next &
  waiting : G >+> NATURAL1 &
  ran(waiting) = 1..card(waiting)
INITIALISATION guest, free, used, loans, from, to, room, ids, next, waiting := {}, R, {}, {}, {}, {}, {}, {}, 1, {}
OPERATIONS
  checkin(g,r) = PRE g : G - dom(guest) & r : R & card(guest~[{r}]) < cap(r)
    THEN guest(g) := r || free := free - {r} || used := used \/ {r} END;
  party(s,r) = PRE s : POW1(G - dom(guest)) & r : free & card(s) <= cap(r)
    THEN guest := guest \/ s * {r} || free := free - {r} || used := used \/ {r} END;
  checkout(r) = PRE r : used
    THEN guest := guest |>> {r} || free := free \/ {r} || used := used - {r} || loans := guest~[{r}] <<| loans END;
  leave(g) = PRE g : dom(guest) - dom(loans)
    THEN guest := {g} <<| guest || IF card(guest |> {guest(g)}) = 1
    THEN free := free \/ {guest(g)} || used := used - {guest(g)} END END;
  exchange(a,b) = PRE a : dom(guest) & b : dom(guest)
    THEN guest := guest <+ {a |-> guest(b), b |-> guest(a)} END;
  moveall(r,s) = PRE r : used & s : free & cap(s) >= cap(r)
    THEN guest := guest <+ (guest~[{r}] * {s}) || free := (free - {s}) \/ {r} || used := (used - {r}) \/ {s} END;
  lend(g,b) = PRE g : dom(guest) & b : B - ran(loans) & card({g} <| loans) < 3
    THEN loans := loans \/ {g |-> b} END;
  pass(g,b) = PRE g : dom(guest) & b : ran(loans) & card(loans[{g}]) < 3
    THEN loans := (loans |>> {b}) \/ {g |-> b} END;
  book(r,a,b) = PRE r : R & a : NATURAL & b : NATURAL & a <= b & !i.(i : room~[{r}] => to(i) < a or b < from(i))
    THEN ids := ids \/ {next} || from(next) := a || to(next) := b || room(next) := r || next := next + 1 END;
  wait(g) = PRE g : G - dom(waiting) THEN waiting(g) := card(waiting) + 1 END
END
