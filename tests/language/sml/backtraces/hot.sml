(* The same calls have raised, and been caught, often enough to be compiled. *)
exception Found of int
fun small n = if n mod 3 = 0 then raise Found n else n
fun middle n = 1 + small n
fun outer n = 2 * middle n
fun try n = outer n handle Found m => m
fun loop (0, sum) = sum | loop (n, sum) = loop (n - 1, sum + try n);
print (Int.toString (loop (3000, 0)) ^ "\n");
fun guarded n =
  outer n handle Div => 0;
val n = 1 + guarded 9;
(* exit: 1 *)
(* expect: 7505500 *)
(* expect: uncaught exception Found 9 *)
(* expect:   raised at hot.sml:3 in small *)
(* expect:     3 | fun small n = if n mod 3 = 0 then raise Found n else n *)
(* expect:   called from hot.sml:4 in middle *)
(* expect:   called from hot.sml:5 in outer *)
(* expect:   called from hot.sml:10 in guarded *)
(* expect:   called from hot.sml:11 *)
