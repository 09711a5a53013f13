/* Laws of sequences. */
MACHINE SequenceLaws
SETS X
CONSTANTS s, g, u, v
PROPERTIES s <: X & g : X +-> X & u : seq(X) & v : seq(X)
ASSERTIONS
  rev(u ^ v) = rev(v) ^ rev(u);
  ran(u ^ v) = ran(u) \/ ran(v);
  (u ^ v) ^ u = u ^ (v ^ u);
  u /= [] => first(u) -> tail(u) = u;
  u /= [] => front(u) <- last(u) = u;
  card(ran(u)) <= size(u);
  u : iseq(X) => size(u) <= card(X);
  u : perm(s) => size(u) = card(s);
  (u ^ v) /|\ size(u) = u;
  (u ^ v) \|/ size(u) = v;
  (u ; g) : NATURAL +-> X;
  g : X --> X => (u ; g) : seq(X) & size((u ; g)) = size(u);
  conc([u,v]) = u ^ v;
  card(ran(u)) = size(u) => u : iseq(X);
  card((u ^ v) |> s) = card(u |> s) + card(v |> s)
END
