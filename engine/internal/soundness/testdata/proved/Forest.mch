/* Closures under the adding and removing of steps. */
MACHINE Forest
SETS N
CONSTANTS root
PROPERTIES
  root : N
VARIABLES nodes, par, dep
INVARIANT
  nodes <: N &
  root : nodes &
  par : nodes - {root} --> nodes &
  closure1(par) /\ id(N) = {} &
  !n.(n : nodes - {root} => n |-> root : closure1(par)) &
  dep : N <-> N &
  closure1(dep) /\ id(N) = {}
INITIALISATION nodes, par, dep := {root}, {}, {}
OPERATIONS
  add(n,p) = PRE n : N - nodes & p : nodes THEN nodes := nodes \/ {n} || par(n) := p END;
  del(n) = PRE n : nodes - {root} & n /: ran(par) THEN nodes := nodes - {n} || par := {n} <<| par END;
  link(a,b) = PRE a : N & b : N & a /= b & b |-> a /: closure1(dep) THEN dep := dep \/ {a |-> b} END;
  unlink(a,b) = PRE a : N & b : N THEN dep := dep - {a |-> b} END;
  flip = dep := dep~;
  close = dep := closure1(dep)
END
