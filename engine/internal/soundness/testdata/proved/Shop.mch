/* Sums of products, a function to functions, and records. */
MACHINE Shop
SETS Item; Cust; Coin = {c1, c2, c5}
CONSTANTS worth, price
PROPERTIES
  worth = {c1 |-> 1, c2 |-> 2, c5 |-> 5} &
  price : Item --> 1..100
VARIABLES till, cash, basket, bill, stock, sold, orders
INVARIANT
  till : Coin --> NATURAL &
  cash = SIGMA(c).(c : Coin | worth(c) * till(c)) &
  basket : Item +-> NATURAL1 &
  bill = SIGMA(i).(i : dom(basket) | basket(i) * price(i)) &
  bill >= 0 &
  stock : Item --> NATURAL &
  !i.(i : dom(basket) => basket(i) <= stock(i)) &
  sold : Cust +-> (Item +-> NATURAL1) &
  !c.(c : dom(sold) => card(sold(c)) <= 3 & sold(c) /= {}) &
  orders : NATURAL +-> struct(who : Cust, what : POW1(Item), paid : BOOL) &
  dom(orders) = 1..card(orders)
INITIALISATION till, cash, basket, bill, stock, sold, orders := Coin * {0}, 0, {}, 0, Item * {0}, {}, {}
OPERATIONS
  pay(c) = PRE c : Coin THEN till(c) := till(c) + 1 || cash := cash + worth(c) END;
  change(c,k) = PRE c : Coin & k : 0..till(c)
    THEN till(c) := till(c) - k || cash := cash - k * worth(c) END;
  add(i,k) = PRE i : Item - dom(basket) & k : 1..stock(i)
    THEN basket(i) := k || bill := bill + k * price(i) END;
  more(i) = PRE i : dom(basket) & basket(i) < stock(i)
    THEN basket(i) := basket(i) + 1 || bill := bill + price(i) END;
  drop(i) = PRE i : dom(basket)
    THEN basket := {i} <<| basket || bill := bill - basket(i) * price(i) END;
  buy(c) = PRE c : Cust & card(basket) : 1..3
    THEN stock := stock <+ %i.(i : dom(basket) | stock(i) - basket(i)) || sold(c) := basket || basket := {} || bill := 0
      END;
  extra(c,i) = PRE c : dom(sold) & i : Item & card(sold(c)) < 3
    THEN sold(c) := sold(c) <+ {i |-> 1} END;
  refund(c,i) = PRE c : dom(sold) & i : dom(sold(c)) & card(sold(c)) > 1
    THEN sold(c) := {i} <<| sold(c) END;
  order(c,s) = PRE c : Cust & s : POW1(Item)
    THEN orders := orders \/ {card(orders) + 1 |-> rec(who : c, what : s, paid : FALSE)} END;
  settle(k) = PRE k : dom(orders)
    THEN orders(k) := rec(who : orders(k)'who, what : orders(k)'what, paid : TRUE) END;
  undo = PRE orders /= {} THEN orders := {max(dom(orders))} <<| orders END
END
