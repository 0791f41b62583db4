{ What every random program may use. }
import Real;
val half == realofstring "0.5" and tenth == realofstring "0.1" and huge == realofstring "1E300"
and infinity == realofstring "inf" and nan == realofstring "nan";

val trace == ref 0 and fuel == ref 0;
val mix(h, n) == (h * 31 + n mod 1000003) mod 1000003;
val note n == trace := mix(!trace, n);
val report label == output(terminal, label ^ " " ^ stringofint(!trace) ^ "\L");

{ A closure that calls unknown functions asks first, so that no chain of them runs for ever. }
val spend() == if !fuel > 0 then (fuel := !fuel - 1; true) else false;

{ These keep data from growing without bound. }
val below(n, limit) == let val r == n mod limit in if r < 0 then 0 - r else r end;
val cut s == if size s > 20 then extract(s, 3, 12) else s;
val rec take(0, $) == nil | take($, nil) == nil | take(n, x :: rest) == x :: take(n - 1, rest);

val hashstring s == revfold (fun (c, h). mix(h, c)) (explodeascii s) 1;
val hashlist hash items == revfold (fun (x, h). mix(h, hash x)) (take(6, items)) 2;

val same x == x;
val apply f x == f x;
val twice f x == f(f x);
val curry f a b == f(a, b);
val uncurry f (a, b) == f a b;
val rec repeat(i, limit) f x == if i < limit then repeat(i + 1, limit) f (f(i, x)) else x;
