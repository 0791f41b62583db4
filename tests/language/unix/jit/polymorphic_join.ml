{ The first call in `twice` gives a real when one callee is inlined, and an integer from another. }
import Real;
val twice f x == f (f x);
val rec repeat (n, f) == if n = 0 then 0 else f n + repeat (n - 1, f);
output(terminal, stringofreal (twice (fun $. real 1) (real 1)) ^ "\L");     { expect: 1.0 }
output(terminal, stringofint (repeat (20, fun i. twice (fun $. i) 1)) ^ "\L");  { expect: 210 }
