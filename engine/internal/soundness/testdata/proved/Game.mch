/* Counting on a grid, a clock, and the closure of a table. */
MACHINE Game
SETS Pl = {xx, oo}; Dir = {no, so, ea, we}
CONSTANTS w, h, step, wall, adj
PROPERTIES
  w : NATURAL1 &
  h : NATURAL1 &
  step = {no |-> (0 |-> 1), so |-> (0 |-> -1), ea |-> (1 |-> 0), we |-> (-1 |-> 0)} &
  wall <: (1..w) * (1..h) &
  1 |-> 1 /: wall &
  adj = {1 |-> 2, 2 |-> 3, 3 |-> 4, 4 |-> 2, 5 |-> 1, 6 |-> 5, 7 |-> 6, 8 |-> 7}
VARIABLES board, turn, moves, x, y, path, seen, cell, secs, mm, ss, node, hops
INVARIANT
  board : (1..3) * (1..3) +-> Pl &
  turn : Pl &
  moves = card(board) &
  moves <= 9 &
  (turn = xx => card(board |> {xx}) = card(board |> {oo})) &
  (turn = oo => card(board |> {xx}) = card(board |> {oo}) + 1) &
  (turn = xx <=> moves mod 2 = 0) &
  x : 1..w &
  y : 1..h &
  x |-> y /: wall &
  path : seq1((1..w) * (1..h)) &
  last(path) = x |-> y &
  seen = ran(path) &
  card(seen) <= w * h &
  card(seen) <= size(path) &
  cell = (y - 1) * w + x &
  cell : 1..w * h &
  secs : NATURAL &
  ss = secs mod 60 &
  mm = (secs / 60) mod 60 &
  node : closure1(adj)[{5}] &
  hops : NATURAL
INITIALISATION board, turn, moves, x, y, path, seen, cell, secs, mm, ss, node, hops := {}, xx, 0, 1, 1, [1 |-> 1], {1 |-> 1}, 1, 0, 0, 0, 1, 0
OPERATIONS
  play(i,j) = PRE i : 1..3 & j : 1..3 & i |-> j /: dom(board)
    THEN board(i |-> j) := turn || moves := moves + 1 || turn :: Pl - {turn} END;
  tick = BEGIN secs := secs + 1 || IF ss < 59
    THEN ss := ss + 1 ELSE ss := 0 || mm := (mm + 1) mod 60 END END;
  hop = BEGIN node := adj(node) || hops := hops + card(closure1(adj)[{node}]) - 3 END
END
