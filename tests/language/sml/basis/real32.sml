structure Check : REAL = Real32
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
val exactly = show o map (Real32.fmt StringCvt.EXACT)

val () = show [Int.toString Real32.precision, Int.toString Real32.radix] (* expect: 24 2 *)
val () = exactly [Real32.maxFinite, Real32.minPos, Real32.minNormalPos, Real32.Math.pi]
(* expect: 0.34028235E39 0.1E~44 0.11754944E~37 0.31415927E1 *)
val () = exactly [0.1, Real32./ (1.0, 3.0), Real32.+ (16777216.0, 1.0), Real32.* (1E30, 1E30)]
(* expect: 0.1 0.33333334 0.16777216E8 inf *)
val () = exactly [Real32.nextAfter (1.0, 2.0), Real32.Math.sqrt 2.0, Real32.fromManExp {man = 1.0,
               exp = 128}]
(* expect: 0.10000001E1 0.14142135E1 inf *)
val () =
  show [Real.toString (Real32.toLarge 0.1), Bool.toString (Real32.class 1E~40 = IEEEReal.SUBNORMAL)]
(* expect: 0.10000000149 true *)
val () =
  exactly (map (fn mode => Real32.fromLarge mode 0.1) [IEEEReal.TO_NEAREST, IEEEReal.TO_ZERO])
(* expect: 0.1 0.99999994E~1 *)

(* Each is just over halfway between two singles, and a double on the way would lose that. *)
val () = show [LargeInt.fmt StringCvt.HEX
                 (Real32.toLargeInt IEEEReal.TO_ZERO (Real32.fromInt 0x1000001000000001))]
(* expect: 1000002000000000 *)
val () = exactly [valOf (Real32.fromString "16777217.0000000001")] (* expect: 0.16777218E8 *)
