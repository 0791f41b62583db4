{ Recursive, mutually recursive and local functions. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val rec ackermann(0, n) == n + 1 |
        ackermann(m, 0) == ackermann(m - 1, 1) |
        ackermann(m, n) == ackermann(m - 1, ackermann(m, n - 1));
show(ackermann(2, 30));          { expect: 63 }

val rec first n == if n = 0 then "first" else second(n - 1)
and second n == if n = 0 then "second" else third(n - 1)
and third == fun 0. "third" | n. first(n - 1);
say(first 101);                  { expect: third }

val parity(yes, no) ==
  let val rec even n == if n = 0 then yes else odd(n - 1)
      and odd n == if n = 0 then no else even(n - 1)
  in (even, odd) end;
val even, odd == parity("y", "n");
say(even 50 ^ odd 50 ^ odd 51);  { expect: yny }

{ Without `rec`, a name on the right is the earlier one. }
val step n == n + 1;
val step n == step(step n);
show(step 0);                    { expect: 2 }

show(power 5 where rec val power n == if n = 0 then 1 else 3 * power(n - 1) end);
                                 { expect: 243 }
