/* Sums and counts under override, restriction and lambda. */
MACHINE Accounts
SETS A; C
VARIABLES acc, bal, own, total, cnt
INVARIANT
  acc <: A &
  bal : acc --> NATURAL &
  own : acc --> C &
  total = SIGMA(a).(a : acc | bal(a)) &
  cnt : C --> 0..5 &
  !c.(c : C => cnt(c) = card(own~[{c}])) &
  !a.(a : acc => bal(a) <= total) &
  card(acc) <= 100
ASSERTIONS
  total >= 0;
  card(ran(own)) <= 100;
  card(bal) = card(own)
INITIALISATION acc, bal, own, total, cnt := {}, {}, {}, 0, C * {0}
OPERATIONS
  open(a,c) = PRE a : A - acc & c : C & cnt(c) < 5 & card(own) < 100
    THEN acc := acc \/ {a} || bal(a) := 0 || own(a) := c || cnt(c) := cnt(c) + 1 END;
  close(a) = PRE a : acc
    THEN acc := acc - {a} || bal := {a} <<| bal || own := {a} <<| own || total := total - bal(a) || cnt(own(a)) :=
      cnt(own(a)) - 1 END;
  dep(a,m) = PRE a : acc & m : NATURAL THEN bal(a) := bal(a) + m || total := total + m END;
  wd(a,m) = PRE a : acc & m : 0..bal(a) THEN bal(a) := bal(a) - m || total := total - m END;
  tr(a,b,m) = PRE a : acc & b : acc & a /= b & m : 0..bal(a)
    THEN bal := bal <+ {a |-> bal(a) - m, b |-> bal(b) + m} END;
  give(a,c) = PRE a : acc & c : C & c /= own(a) & cnt(c) < 5
    THEN own(a) := c || cnt := cnt <+ {c |-> cnt(c)+1, own(a) |-> cnt(own(a))-1} END;
  double = BEGIN bal := %a.(a : acc | 2 * bal(a)) || total := 2 * total END;
  bonus = BEGIN bal := %a.(a : acc | bal(a) + 1) || total := total + card(acc) END;
  purge(c) = PRE c : C & bal[own~[{c}]] <: {0}
    THEN acc := acc - own~[{c}] || bal := own~[{c}] <<| bal || own := own |>> {c} || cnt(c) := 0 END
END
