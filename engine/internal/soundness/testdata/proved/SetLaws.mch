/* Laws of power sets, cardinalities and closures. */
MACHINE SetLaws
SETS X; Y
CONSTANTS s, t, f, g, r, b
PROPERTIES s <: X & t <: X & f : X +-> Y & g : X +-> X & r : X <-> X & b : NATURAL1
ASSERTIONS
  union(POW(s)) = s;
  card(POW1(s)) = card(POW(s)) - 1;
  inter(POW(s)) = {};
  card(POW(s)) > card(s);
  POW(s /\ t) = POW(s) /\ POW(t);
  s <: t => card(POW(s)) <= card(POW(t));
  card(f[s]) <= card(s);
  card(f~) = card(f);
  card(s <| f) + card(s <<| f) = card(f);
  card(id(s)) = card(s);
  card(r[s]) <= card(r);
  card((g ; f)) <= card(g);
  card({x | x : s & x : t}) + card(s - t) = card(s);
  SIGMA(x).(x : s | 1) = card(s);
  closure1(closure1(r)) = closure1(r);
  closure1(r~) = closure1(r)~;
  iterate(r,2) <: closure1(r);
  iterate(r,b) <: closure1(r);
  ran(closure1(r)) = ran(r);
  (closure(r) ; closure(r)) = closure(r);
  g : X >-> X => g : X >->> X;
  g : X -->> X => g : X >->> X;
  f : s >->> Y => card(s) = card(Y);
  s /= {} & s <: dom(g) & g[s] <: s => closure1(g) /\ id(X) /= {};
  card(s) < card(X) => #x.(x : X & x /: s);
  card(s) + card(t) > card(X) => s /\ t /= {};
  card(s) = 1 or union({p | p <<: s}) = s
END
