structure Check : WORD where type word = word = Word
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
(* What a scanner reads, and then what it leaves. *)
fun scanned (scan, toString) text =
  case scan Substring.getc (Substring.full text) of
    SOME (value, rest) => toString value ^ "|" ^ Substring.string rest
  | NONE => "NONE"

functor Try (W : WORD) = struct
  val ones = W.fromInt ~1
  val top = W.<< (W.fromInt 1, Word.fromInt (W.wordSize - 1))
  val size = Word.fromInt W.wordSize
  val () =
    show (Int.toString W.wordSize :: LargeWord.toString (W.toLargeX top)
          :: LargeInt.toString (W.toLargeIntX top) :: try (Int.toString o W.toInt) ones
          :: try (W.toString o valOf o W.fromString)
            (LargeInt.fmt StringCvt.HEX (W.toLargeInt ones + 1))
          :: map W.toString [W.+ (ones, ones), W.* (ones, ones), W.~>> (top, size), W.>>
            (top, size)])
end

structure A = Try (Word8) (* expect: 8 FFFFFFFFFFFFFF80 ~128 255 Overflow FE 1 FF 0 *)
structure A = Try (Word16) (* expect: 16 FFFFFFFFFFFF8000 ~32768 65535 Overflow FFFE 1 FFFF 0 *)
structure A = Try (Word31)
(* expect: 31 FFFFFFFFC0000000 ~1073741824 2147483647 Overflow 7FFFFFFE 1 7FFFFFFF 0 *)
structure A = Try (Word32)
(* expect: 32 FFFFFFFF80000000 ~2147483648 4294967295 Overflow FFFFFFFE 1 FFFFFFFF 0 *)
structure A = Try (Word)
(* expect: 63 C000000000000000 ~4611686018427387904 Overflow Overflow 7FFFFFFFFFFFFFFE 1 7FFFFFFFFFFFFFFF 0 *)
structure A = Try (Word64)
(* expect: 64 8000000000000000 ~9223372036854775808 Overflow Overflow FFFFFFFFFFFFFFFE 1 FFFFFFFFFFFFFFFF 0 *)

val bytes = show o map Word8.toString
val () =
  bytes (map (fn f => f (0wxCC, 0wx0A)) [Word8.andb, Word8.orb, Word8.xorb, Word8.div, Word8.mod])
(* expect: 8 CE C6 14 4 *)
val () = bytes [Word8.notb 0w1, Word8.~ 0w1, Word8.- (0w1, 0w3), Word8.<< (0wx81, 0w1)]
(* expect: FE FF FE 2 *)
val () = bytes [Word8.min (0w1, 0w200), Word8.max (0w1, 0w200), Word8.fromLarge 0wx1234,
                Word8.fromLargeInt ~255] (* expect: 1 C8 34 1 *)
val () = show [Int.toString (Word8.toIntX 0wxFF), LargeWord.toString (Word8.toLargeWord 0wxFF),
               Bool.toString (Word8.compare (0w200, 0w1) = GREATER),
               try (Word.toString o Word.mod) (0w1, 0w0), SysWord.toString (Word63.+ (0w1, 0w9))]
(* expect: ~1 FF true Div A *)

open StringCvt
val () = show (map (fn radix => Word.fmt radix 0w250) [BIN, OCT, DEC, HEX])
(* expect: 11111010 372 250 FA *)
fun scans radix = show o map (scanned (Word.scan radix, Word.fmt DEC))
val () = scans DEC [" 12", "0w12", "0w", "0W1", "0wx1", "+1", "~1"]
(* expect: 12| 12| 0|w 0|W1 0|wx1 NONE NONE *)
val () = scans HEX ["0wx1f", "0wX1F", "0x1f", "0X1f", "0w1f", "0wxg", "1fg"]
(* expect: 31| 31| 31| 31| 0|w1f 0|wxg 31|g *)
val () = scans BIN ["0w102", "0w2"] (* expect: 2|2 0|w2 *)
