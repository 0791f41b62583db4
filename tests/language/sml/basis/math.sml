structure Check : MATH where type real = real = Math
val sixDigits = Real.fmt (StringCvt.GEN (SOME 6))
fun reals items = print (String.concatWith " " (map sixDigits items) ^ "\n")
open Math
val inf = Real.posInf
val nan = inf - inf

val () = reals [pi, e, Real.Math.sqrt 2.0, sqrt ~0.0, sqrt ~1.0]
(* expect: 3.14159 2.71828 1.41421 ~0 nan *)
val () = reals [sin 1.0, cos 1.0, tan 1.0, sin inf] (* expect: 0.841471 0.540302 1.55741 nan *)
val () = reals [asin 1.0, acos ~1.0, atan 1.0, asin 1.5, atan (~inf)]
(* expect: 1.5708 3.14159 0.785398 nan ~1.5708 *)
val () = reals (map atan2 [(~0.0, 1.0), (0.0, ~0.0), (~1.0, 0.0), (inf, ~inf)])
(* expect: ~0 3.14159 ~1.5708 2.35619 *)
val () = reals [exp 2.0, exp (~inf), ln e, ln 0.0, ln ~1.0, log10 1000.0]
(* expect: 7.38906 0 1 ~inf nan 3 *)
val () = reals [sinh 1.0, cosh 1.0, tanh 1.0, sinh ~0.0, tanh (~inf)]
(* expect: 1.1752 1.54308 0.761594 ~0 ~1 *)
val () =
  reals (map pow [(2.0, 10.0), (nan, 0.0), (0.5, ~inf), (~inf, 3.0), (~0.0, ~3.0), (~8.0, 0.5)])
(* expect: 1024 1 inf ~inf ~inf nan *)
val () = reals (map pow [(1.0, nan), (1.0, inf), (~1.0, ~inf)]) (* expect: nan nan nan *)
