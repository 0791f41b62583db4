structure Check : IEEE_REAL = IEEEReal
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
(* What a scanner reads, and then what it leaves. *)
fun scanned (scan, toString) text =
  case scan Substring.getc (Substring.full text) of
    SOME (value, rest) => toString value ^ "|" ^ Substring.string rest
  | NONE => "NONE"
open IEEEReal

val scans = show o map (try (scanned (scan, toString)))
val () = scans ["012.3400", "1200e~1", "~.00120E5x", "0.5", "-0.00e7", "+Infinity", "~nan", "."]
(* expect: 0.1234E2| 0.12E3| ~0.12E3|x 0.5| ~0.0| inf| ~nan| NONE *)
val () = scans ["1E400", "1E9999999999999999999", "~1E~9999999999999999999"]
(* expect: 0.1E401| inf| ~0.0| *)
val () = show [Bool.toString (fromString "0.05" = SOME {class = NORMAL, sign = false, digits = [5],
               exp = ~1})]
(* expect: true *)

fun inEachMode f =
  show (map (fn mode => (setRoundingMode mode; f () before setRoundingMode TO_NEAREST))
          [TO_NEAREST, TO_NEGINF, TO_POSINF, TO_ZERO])
val huge = IntInf.pow (2, 200)
val exact = Real.fmt StringCvt.EXACT

val () = inEachMode (fn () => case getRoundingMode () of
                                TO_NEAREST => "n" | TO_NEGINF => "-" | TO_POSINF => "+"
                                  | TO_ZERO => "0")
(* expect: n - + 0 *)
val () = inEachMode (fn () => exact (~1.0 / 10.0))
(* expect: ~0.1 ~0.1 ~0.9999999999999999E~1 ~0.9999999999999999E~1 *)
val () = inEachMode (fn () => exact (1.0 - 1.0)) (* expect: 0.0 ~0.0 0.0 0.0 *)
val () = inEachMode (fn () => exact (real ~9007199254740993))
(* expect: ~0.9007199254740992E16 ~0.9007199254740994E16 ~0.9007199254740992E16 ~0.9007199254740992E16 *)
val () = inEachMode (fn () => exact (#man (Real.toManExp (Real.fromLargeInt (~1 - huge)))))
(* expect: ~0.5 ~0.5000000000000001 ~0.5 ~0.5 *)
val () = inEachMode (fn () => Real32.fmt StringCvt.EXACT (Real32./ (1.0, 3.0)))
(* expect: 0.33333334 0.3333333 0.33333334 0.3333333 *)
val () = inEachMode (fn () => exact (valOf (Real.fromString "0.1")))
(* expect: 0.1 0.9999999999999999E~1 0.1 0.9999999999999999E~1 *)
val () = inEachMode (fn () => Real.fmt (StringCvt.FIX (SOME 1)) ~0.26)
(* expect: ~0.3 ~0.3 ~0.2 ~0.2 *)

(* These have a mode of their own. *)
val () = inEachMode (fn () => Int.toString (round 2.5 + round 0.7) ^ exact (Real.realRound 2.3))
(* expect: 30.2E1 30.2E1 30.2E1 30.2E1 *)
val () = inEachMode (fn () => exact (valOf (Real.fromDecimal (Real.toDecimal 0.1))))
(* expect: 0.1 0.1 0.1 0.1 *)

(* Neither the compiler nor the JIT may share an operation across a change of mode, or move it. *)
fun gap (x, y) =
  let
    val () = setRoundingMode TO_NEGINF
    val low = x / y
    val zero = (setRoundingMode TO_POSINF; 0.0)
    val high = x / y + zero
  in
    setRoundingMode TO_NEAREST;
    high - low
  end
val () = show [Int.toString (length (List.filter (fn n => gap (1.0, real n) > 0.0)
                                       (List.tabulate (64, fn n => n + 1))))]
(* expect: 57 *)

(* A literal means the same whatever mode is in force when it is compiled. *)
val () = setRoundingMode TO_ZERO;
val () = show [exact 0.1, Real32.fmt StringCvt.EXACT 0.1, exact Math.e];
(* expect: 0.1 0.1 0.2718281828459045E1 *)
