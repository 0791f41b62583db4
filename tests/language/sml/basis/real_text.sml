fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
(* What a scanner reads, and then what it leaves. *)
fun scanned (scan, toString) text =
  case scan Substring.getc (Substring.full text) of
    SOME (value, rest) => toString value ^ "|" ^ Substring.string rest
  | NONE => "NONE"
open StringCvt
val inf = Real.posInf
fun formats format = show o map (Real.fmt format)

val () =
  show (map Real.toString [1.0, ~0.0, 1000.0, 0.1 + 0.2, 1E11, 1E12, 1.5E~6, 1E~7, ~(inf - inf)])
(* expect: 1.0 ~0.0 1000.0 0.3 100000000000.0 1E12 0.0000015 1E~7 nan *)
val () = formats (GEN (SOME 2)) [0.0, 1.25, 99.4, 99.6, 1234.0, 0.01239]
(* expect: 0 1.2 99 100 1200 0.012 *)
val () = formats (GEN NONE) [1.0, 1000.0, 12000.0, 120000.0, 0.01, 0.001, 0.0012, ~0.00012]
(* expect: 1 1E3 12000 1.2E5 0.01 1E~3 0.0012 ~1.2E~4 *)
val () = formats (GEN (SOME 20)) [0.1] (* expect: 0.10000000000000000555 *)
val () = formats (SCI NONE) [0.0, ~1234.5678, 1E~300, ~inf]
(* expect: 0.000000E0 ~1.234568E3 1.000000E~300 ~inf *)
val () = formats (SCI (SOME 0)) [0.0, 9.6, 0.25] (* expect: 0E0 1E1 2E~1 *)
val () = formats (FIX NONE) [0.0, 12.5, 1E~6, ~1E~7]
(* expect: 0.000000 12.500000 0.000001 ~0.000000 *)
val () = formats (FIX (SOME 0)) [0.5, 1.5, 2.5, 99.9, 1E22]
(* expect: 0 2 2 100 10000000000000000000000 *)
val () = show [Int.toString (size (Real.fmt (FIX (SOME 2000)) Real.maxFinite))] (* expect: 2310 *)
val () = formats EXACT [0.0, ~0.0, 0.1, 1.0, 123.456, Real.minPos, 1E23, ~inf, ~(inf - inf)]
(* expect: 0.0 ~0.0 0.1 0.1E1 0.123456E3 0.5E~323 0.1E24 ~inf nan *)
(* The nearest decimal of 16 digits does not read back as this power of two, but another does. *)
val () = formats EXACT [Real.fromManExp {man = 1.0, exp = ~44}] (* expect: 0.5684341886080802E~13 *)
val () = show (map (try (fn format => (Real.fmt format; "fine")))
                 [SCI (SOME ~1), FIX (SOME ~1), GEN (SOME 0), GEN (SOME 1)])
(* expect: Size Size Size fine *)

val scans = show o map (scanned (Real.scan, Real.toString))
val () = scans [" 1", "+1.5x", "-.5", "~2e3", "1E~2", "1e+2", "1.", "1.e2", "1e", "1e+", "1e 2"]
(* expect: 1.0| 1.5|x ~0.5| ~2000.0| 0.01| 100.0| 1.0|. 1.0|.e2 1.0|e 1.0|e+ 1.0|e 2 *)
val () = scans ["", ".", "e1", "~", "~ 1", "in", "0x10"]
(* expect: NONE NONE NONE NONE NONE NONE 0.0|x10 *)
val () = scans ["inf", "-INFINITY", "infinit", "NaNa"] (* expect: inf| ~inf| inf|init nan|a *)
val () = scans ["1e400", "~1e~400", "1e99999999999999999999", "0e99999999999999999999"]
(* expect: inf| ~0.0| inf| 0.0| *)
val () =
  formats EXACT (List.mapPartial Real.fromString ["9007199254740993", "9007199254740993.000001"])
(* expect: 0.9007199254740992E16 0.9007199254740994E16 *)

fun decimal (class, digits, exp) =
  case Real.fromDecimal {class = class, sign = true, digits = digits, exp = exp} of
    SOME x => Real.toString x
  | NONE => "NONE"
open IEEEReal
val () = show (map decimal [(NORMAL, [0, 2, 5], 2), (NORMAL, [], 5), (SUBNORMAL, [1], 999),
                            (ZERO, [1], 1), (INF, [], 0), (NAN, [], 0), (NORMAL, [10], 0)])
(* expect: ~2.5 ~0.0 ~inf ~0.0 ~inf nan NONE *)
val () = show (map Bool.toString
                 [Real.toDecimal ~12.5 = {class = NORMAL, sign = true, digits = [1, 2, 5], exp = 2},
                  Real.toDecimal inf = {class = INF, sign = false, digits = [], exp = 0}])
(* expect: true true *)
