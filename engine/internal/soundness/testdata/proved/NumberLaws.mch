/* Products, quotients, remainders, powers and series. */
MACHINE NumberLaws
CONSTANTS a, b, n
PROPERTIES a : NATURAL & b : NATURAL1 & n : INTEGER
ASSERTIONS
  (a / b) * b + a mod b = a;
  (a * b) / b = a;
  (a * b) mod b = 0;
  (a + b) mod b = a mod b;
  (a mod b) mod b = a mod b;
  (a + 1) mod b : 0..b-1;
  n * n >= n;
  a * 110 / 100 >= a;
  (a * b) / (b + 1) <= a;
  2 ** (a + 1) = 2 * 2 ** a;
  a * a + b * b >= 2 * a * b;
  a <= 100 & b <= 100 => a * b <= 10000;
  a / b <= a / 1;
  (a + 1) / b >= a / b;
  a / (b + 1) <= a / b;
  SIGMA(i).(i : 1..a | i) * 2 = a * (a + 1);
  SIGMA(i).(i : 1..a | b) = a * b;
  SIGMA(i).(i : 0..3 | (a / 10 ** i mod 10) ** 2) >= 0;
  PI(i).(i : 1..a | i) >= 1;
  PI(i).(i : 1..a+1 | i) = (a + 1) * PI(i).(i : 1..a | i);
  SIGMA(i).(i : 1..a | i * i) >= 0;
  max({a, b}) + min({a, b}) = a + b;
  max(0..a) = a;
  card(a..a+b) = b + 1
END
