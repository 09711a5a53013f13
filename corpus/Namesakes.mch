/* expect: verified
   Names that differ only in case, that {log} reserves, or that look like a next state: each stays apart in the forgram. */
MACHINE Namesakes

SETS Side = {in, out, In}

VARIABLES side, side_, Größe

INVARIANT side : Side & side_ : Side & Größe : 0..1 & (Größe = 1 => side /= side_)

INITIALISATION side, side_, Größe := in, In, 1

OPERATIONS
  initial = side, side_, Größe := out, out, 0;

  neg = side, side_ := side_, side;

  un <-- Neg = un := bool(side = in)
END
