{ Reals that are live when a failure reaches its trap. }
import Real;
val show x == output (terminal, stringofreal x ^ "\L");
val half == real 1 div real 2;

val checked (n, x : real) == if n mod 3 = 0 then escape "third" else x * half;
val rec climb (n, x, y) ==
  if n = 0 then x + y
  else let val z == x + half; val w == y - z
       in climb (n - 1, (checked (n, z) + z * half ? z), (checked (n + 1, w) * real 0 ? w - w) + y) end;
show (climb (100, real 0, real 7));   { expect: 57.0 }

{ The failure is the machine's own, and the trap is several frames away. }
val rec sink (depth, n, x) == if depth = 0 then real (6 div (n mod 2)) else x + sink (depth - 1, n, x);
val rec sum (n, total) == if n = 0 then total else sum (n - 1, total + (sink (4, n, half) ? ~ half));
show (sum (100, real 0));             { expect: 375.0 }

val rec keep (n, x : real) == if n = 0 then x else keep (n - 1, (checked (3, ~ x) ? ~ x));
show (keep (21, real 0));             { expect: -0.0 }
show (keep (21, real 1 div real 0));  { expect: -inf }
show (keep (21, real 0 div real 0));  { expect: nan }
