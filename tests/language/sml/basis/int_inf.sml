structure Check : INT_INF where type int = LargeInt.int = IntInf
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
val ints = show o map IntInf.toString
val big = IntInf.pow (2, 64)

val () =
  show (map Bool.toString [isSome IntInf.precision, isSome IntInf.minInt, isSome IntInf.maxInt])
(* expect: false false false *)
fun both f pair = let val (quotient, remainder) = f pair in [quotient, remainder] end
val () = ints (both IntInf.divMod (~big, 7) @ both IntInf.quotRem (~big, 7))
(* expect: ~2635249153387078803 5 ~2635249153387078802 ~2 *)
val () = show [try (IntInf.toString o #1 o IntInf.divMod) (big, 0)] (* expect: Div *)
val () =
  show (map (try (IntInf.toString o IntInf.pow))
    [(0, 0), (0, 3), (0, ~1), (1, ~5), (~1, ~5), (~1, ~4), (2, ~1), (~2, 3), (8, 2), (10, 21)])
(* expect: 1 0 Div 1 ~1 1 0 ~8 64 1000000000000000000000 *)
val () = show (map (try (Int.toString o IntInf.log2)) [1, 2, 3, big - 1, big, 0, ~1])
(* expect: 0 1 1 63 64 Domain Domain *)
val () = ints [IntInf.andb (~1, big), IntInf.orb (~big, 1), IntInf.xorb (big, ~1), IntInf.notb 0]
(* expect: 18446744073709551616 ~18446744073709551615 ~18446744073709551617 ~1 *)
val () = ints [IntInf.<< (~3, 0w2), IntInf.<< (0, 0wx7FFFFFFFFFFFFFFF), IntInf.<< (1, 0w64)]
(* expect: ~12 0 18446744073709551616 *)
val () = ints [IntInf.~>> (~5, 0w1), IntInf.~>> (~big, 0w999), IntInf.~>> (big, 0w63)]
(* expect: ~3 ~1 2 *)
fun shiftsExactly n = IntInf.<< (1 - big, Word.fromInt n) = (1 - big) * IntInf.pow (4, n div 2)
val () = show (map (Bool.toString o shiftsExactly) [0, 62, 64, 128, 130])
(* expect: true true true true true *)
val () = show [IntInf.fmt StringCvt.HEX (~big * 171), IntInf.fmt StringCvt.OCT (big * 7)]
(* expect: ~AB0000000000000000 16000000000000000000000 *)

(* Numerals of many lengths come back whole, in every radix. *)
fun survives i radix = StringCvt.scanString (IntInf.scan radix) (IntInf.fmt radix i) = SOME i
fun allSurvive n =
  List.all (survives (IntInf.pow (~3, n))) [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC,
    StringCvt.HEX]
val () = show (map (Bool.toString o allSurvive) [36, 37, 38, 75, 113, 301])
(* expect: true true true true true true *)
