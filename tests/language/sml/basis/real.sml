structure Check : REAL where type real = real = Real
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
val reals = show o map Real.toString
val truths = show o map Bool.toString
val inf = Real.posInf
val nan = inf - inf

val () = reals [Real.maxFinite, Real.minPos, Real.minNormalPos, Real.negInf]
(* expect: 1.79769313486E308 4.94065645841E~324 2.22507385851E~308 ~inf *)
val () = reals [Real.*+ (2.0, 3.0, 1.0), Real.*- (2.0, 3.0, 1.0), Real.abs ~0.0, Real.~ 0.0]
(* expect: 7.0 5.0 0.0 ~0.0 *)
val () = reals (map Real.rem [(7.5, 2.0), (~7.5, 2.0), (inf, 1.0), (1.0, 0.0), (3.0, inf)])
(* expect: 1.5 ~1.5 nan nan 3.0 *)

val pairs = [(1.0, 2.0), (2.0, 1.0), (0.0, ~0.0), (nan, 1.0), (1.0, nan)]
val () =
  reals (map Real.min pairs @ [Real.max (nan, 1.0), Real.max (3.0, nan), Real.max (nan, nan)])
(* expect: 1.0 1.0 ~0.0 1.0 1.0 1.0 3.0 nan *)
val () = truths (map Real.== pairs) (* expect: false false true false false *)
val () = truths (map Real.!= pairs) (* expect: true true false true true *)
val () = truths (map Real.?= pairs) (* expect: false false true true true *)
val () = truths (map Real.>= pairs) (* expect: false true true false false *)
val () = truths (map Real.unordered pairs) (* expect: false false false true true *)
val () = show (map (try (fn pair => case Real.compare pair of LESS => "<" | EQUAL => "=" | _ =>
               ">")) pairs)
(* expect: < > = Unordered Unordered *)
val () = truths (ListPair.map op = (map Real.compareReal pairs,
                                    let open IEEEReal in [LESS, GREATER, EQUAL, UNORDERED] end))
(* expect: true true true true *)

val kinds = [~1.5, ~0.0, Real.minPos, inf, nan]
val () = truths (map Real.isFinite kinds) (* expect: true true true false false *)
val () = truths (map Real.isNormal kinds) (* expect: true false false false false *)
val () =
  truths [map Real.class kinds = let open IEEEReal in [NORMAL, ZERO, SUBNORMAL, INF, NAN] end]
(* expect: true *)
val () = show (map (try (Int.toString o Real.sign)) kinds) (* expect: ~1 0 1 1 Domain *)
val () = show (map (try (Real.toString o Real.checkFloat)) [1.0, inf, nan])
(* expect: 1.0 Overflow Div *)
val () =
  truths [Real.signBit ~0.0, Real.signBit (Real.copySign (nan, ~1.0)), Real.sameSign (0.0, ~0.0)]
(* expect: true true false *)

fun parts x = let val {man, exp} = Real.toManExp x in Real.toString man ^ "," ^ Int.toString exp end
val () = show (map parts [8.0, ~0.75, ~0.0, Real.minPos])
(* expect: 0.5,4 ~0.75,0 ~0.0,0 0.5,~1073 *)
val () = reals (map (fn exp => Real.fromManExp {man = 1.5, exp = exp}) [3, 9999999999, ~9999999999])
(* expect: 12.0 inf 0.0 *)
val () =
  reals (map (#whole o Real.split) [~2.25, ~0.5, inf] @ map Real.realMod [~2.25, ~2.0, inf, nan])
(* expect: ~2.0 ~0.0 inf ~0.25 ~0.0 0.0 nan *)
val () = reals (Real.nextAfter (1.0, 2.0) - 1.0
                :: map Real.nextAfter [(0.0, ~1.0), (0.0, ~0.0), (inf, 0.0), (inf, nan)])
(* expect: 2.22044604925E~16 ~4.94065645841E~324 0.0 inf nan *)

val halves = [2.5, 3.5, ~0.5, ~2.7, inf, nan]
val () = reals (map Real.realFloor halves) (* expect: 2.0 3.0 ~1.0 ~3.0 inf nan *)
val () = reals (map Real.realCeil halves) (* expect: 3.0 4.0 ~0.0 ~2.0 inf nan *)
val () = reals (map Real.realTrunc halves) (* expect: 2.0 3.0 ~0.0 ~2.0 inf nan *)
val () = reals (map Real.realRound halves) (* expect: 2.0 4.0 ~0.0 ~3.0 inf nan *)
fun each f = show (map (try (Int.toString o f)) halves)
val () = each floor (* expect: 2 3 ~1 ~3 Overflow Domain *)
val () = each ceil (* expect: 3 4 0 ~2 Overflow Domain *)
val () = each trunc (* expect: 2 3 0 ~2 Overflow Domain *)
val () = each round (* expect: 2 4 0 ~3 Overflow Domain *)
val () = each (Real.toInt IEEEReal.TO_POSINF) (* expect: 3 4 0 ~2 Overflow Domain *)
val () = show (map (try (Int.toString o floor)) [~4611686018427387904.0, 4611686018427387904.0])
(* expect: ~4611686018427387904 Overflow *)
val () = show [LargeInt.toString (Real.toLargeInt IEEEReal.TO_ZERO ~1E22)]
(* expect: ~10000000000000000000000 *)
val () = reals (real ~3 :: map Real.fromLargeInt [IntInf.pow (10, 300), IntInf.pow (~10, 309)])
(* expect: ~3.0 1E300 ~inf *)
