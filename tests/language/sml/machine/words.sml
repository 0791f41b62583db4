(* Words wrap at their width, and stay right as they pass the size of a small integer in a loop. *)
fun hide x = ! (hd (rev [ref x]))
fun say words = print (String.concatWith " " words ^ "\n")

functor Edges (W : WORD) =
struct
  val one = hide (W.fromInt 1)
  val ones = hide (W.fromInt ~1)
  val size = hide (Word.fromInt W.wordSize)
  val top = W.<< (one, size - 0w1)
  val () = say (map W.toString
    [ones, W.+ (ones, one), W.- (one, ones), W.* (ones, ones), top, W.<< (one, size),
     W.>> (top, size - 0w1), W.>> (ones, size), W.~>> (top, 0w1), W.~>> (top, hide 0wxFFFFFFFFFF),
     W.xorb (ones, top), W.mod (ones, W.fromInt 7)]
    @ [Bool.toString (W.< (one, top)), Int.toString (W.toIntX ones)])
end

structure E = Edges (Word8)
(* expect: FF 0 2 1 80 0 1 0 C0 FF 7F 3 true ~1 *)
structure E = Edges (Word16)
(* expect: FFFF 0 2 1 8000 0 1 0 C000 FFFF 7FFF 1 true ~1 *)
structure E = Edges (Word31)
(* expect: 7FFFFFFF 0 2 1 40000000 0 1 0 60000000 7FFFFFFF 3FFFFFFF 1 true ~1 *)
structure E = Edges (Word32)
(* expect: FFFFFFFF 0 2 1 80000000 0 1 0 C0000000 FFFFFFFF 7FFFFFFF 3 true ~1 *)
structure E = Edges (Word)
(* expect: 7FFFFFFFFFFFFFFF 0 2 1 4000000000000000 0 1 0 6000000000000000 7FFFFFFFFFFFFFFF 3FFFFFFFFFFFFFFF 0 true ~1 *)
structure E = Edges (Word64)
(* expect: FFFFFFFFFFFFFFFF 0 2 1 8000000000000000 0 1 0 C000000000000000 FFFFFFFFFFFFFFFF 7FFFFFFFFFFFFFFF 1 true ~1 *)

(* The check values of CRC-32 and of FNV-1a. *)
fun divide (crc, 0) = crc
  | divide (crc, bits) =
      divide (if Word32.andb (crc, 0w1) = 0w0 then Word32.>> (crc, 0w1)
              else Word32.xorb (Word32.>> (crc, 0w1), 0wxEDB88320), bits - 1)
fun crc (c, sum) = divide (Word32.xorb (sum, Word32.fromInt (ord c)), 8)
val () = say [Word32.toString (Word32.notb (CharVector.foldl crc 0wxFFFFFFFF "123456789"))]
(* expect: CBF43926 *)
fun fnv (c, hash) = Word64.xorb (hash, Word64.fromInt (ord c)) * 0wx100000001B3
val () = say [Word64.toString (CharVector.foldl fnv 0wxCBF29CE484222325 "foobar")]
(* expect: 85944171F73967E8 *)
