{ Bignums: digits of pi by a spigot, a large Fibonacci number, and an exact harmonic sum. }
val rec spigot(wanted, q, r, t, k, digest) ==
  if wanted = 0 then digest
  else let val digit == (3 * q + r) div t
       in if digit = (4 * q + r) div t
          then spigot(wanted - 1, 10 * q, 10 * (r - digit * t), t, k,
                      (digest * 10 + digit) mod 1000003)
          else spigot(wanted, q * k, (2 * q + r) * (2 * k + 1), t * (2 * k + 1), k + 1, digest)
       end;

val rec fibonacci(n, a, b) == if n = 0 then a else fibonacci(n - 1, b, a + b);

val rec gcd(a, b) == if b = 0 then a else gcd(b, a mod b);
val rec harmonic(n, top, bottom) ==
  if n = 0 then top
  else let val a == top * n + bottom and b == bottom * n;
           val common == gcd(a, b)
       in harmonic(n - 1, a div common, b div common) end;

val show n == output(terminal, stringofint n ^ "\L");
show(spigot(2000, 1, 0, 1, 1, 0));
show(size(stringofint(fibonacci(60000, 0, 1))));
show(harmonic(800, 0, 1) mod 1000003);
