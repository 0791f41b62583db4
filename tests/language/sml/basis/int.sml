structure Check : INTEGER where type int = int = Int
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
(* What a scanner reads, and then what it leaves. *)
fun scanned (scan, toString) text =
  case scan Substring.getc (Substring.full text) of
    SOME (value, rest) => toString value ^ "|" ^ Substring.string rest
  | NONE => "NONE"
val ints = show o map Int.toString
val least = valOf Int.minInt
val most = valOf Int.maxInt

val () = ints [valOf Int.precision, least, most]
(* expect: 63 ~4611686018427387904 4611686018427387903 *)
val pairs = [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (1, 0), (least, ~1)]
fun each f = show (map (try (Int.toString o f)) pairs)
val () = each Int.div (* expect: 3 ~4 ~4 3 Div Overflow *)
val () = each Int.mod (* expect: 1 1 ~1 ~1 Div 0 *)
val () = each Int.quot (* expect: 3 ~3 ~3 3 Div Overflow *)
val () = each Int.rem (* expect: 1 ~1 1 ~1 Div 0 *)
val () = each Int.+ (* expect: 9 ~5 5 ~9 1 Overflow *)
val () = each Int.* (* expect: 14 ~14 ~14 14 0 Overflow *)
val () = each Int.- (* expect: 5 ~9 9 ~5 1 ~4611686018427387903 *)
val () = each Int.min (* expect: 2 ~7 ~2 ~7 0 ~4611686018427387904 *)
val () = each Int.max (* expect: 7 2 7 ~2 1 ~1 *)
val () = each (fn pair => case Int.compare pair of LESS => ~1 | EQUAL => 0 | GREATER => 1)
(* expect: 1 ~1 1 ~1 1 ~1 *)
val () = show (map (Bool.toString o Int.sameSign) pairs)
(* expect: true false false true false true *)
val () = show (map (try (Int.toString o Int.abs)) [~3, 0, least]) (* expect: 3 0 Overflow *)
val () = ints (map Int.sign [least, 0, most]) (* expect: ~1 0 1 *)
val () = show (map (try (Int.toString o Int.fromLarge)) [Int.toLarge most, Int.toLarge most + 1])
(* expect: 4611686018427387903 Overflow *)

open StringCvt
fun radixes i = show (map (fn radix => Int.fmt radix i) [BIN, OCT, DEC, HEX])
val () = radixes 0 (* expect: 0 0 0 0 *)
val () = radixes ~1 (* expect: ~1 ~1 ~1 ~1 *)
val () = radixes 250 (* expect: 11111010 372 250 FA *)
val () = show [Int.fmt HEX least, Int.fmt OCT most]
(* expect: ~4000000000000000 377777777777777777777 *)

fun scans radix = show o map (try (scanned (Int.scan radix, Int.toString)))
val () = scans DEC [" \n\t12a", "+1", "-2", "~3.5", "", "~", "- 1", "~~1", "0x1"]
(* expect: 12|a 1| ~2| ~3|.5 NONE NONE NONE NONE 0|x1 *)
val () = scans DEC ["~4611686018427387904", "4611686018427387904", "0000000000000000000000000007"]
(* expect: ~4611686018427387904| Overflow 7| *)
val () = scans HEX ["fF", "~0x1Ag", "0X10", "0xg", "0x", "0x~1", "0wx1", "g"]
(* expect: 255| ~26|g 16| 0|xg 0|x 0|x~1 0|wx1 NONE *)
val () = scans BIN ["1012", "2"] (* expect: 5|2 NONE *)
val () = scans OCT ["178", "8"] (* expect: 15|8 NONE *)
val () = ints [valOf (Int.fromString " 42 "), getOpt (Int.fromString "x", ~1)] (* expect: 42 ~1 *)
