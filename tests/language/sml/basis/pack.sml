structure Check : PACK_WORD = PackWord32Big
structure Check : PACK_REAL where type real = real = PackRealLittle
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
fun hex vector =
  Word8Vector.foldr (fn (byte, rest) => StringCvt.padLeft #"0" 2 (Word8.toString byte) ^ rest)
    "" vector
val vector = Word8Vector.tabulate (9, fn i => Word8.fromInt (0x7D + i))
fun at index subs = show (map (fn sub => try (LargeWord.toString o sub) (vector, index)) subs)

val () =
  at 0 [PackWord8Big.subVec, PackWord16Big.subVec, PackWord32Big.subVec, PackWord64Big.subVec]
(* expect: 7D 7D7E 7D7E7F80 7D7E7F8081828384 *)
val () = at 1 [PackWord8Little.subVec, PackWord16Little.subVec, PackWord32Little.subVec,
               PackWord64Little.subVec] (* expect: 7E 807F 84838281 Subscript *)
val () = at 1 [PackWord16Big.subVecX, PackWord16Little.subVecX] (* expect: 7F80 FFFFFFFFFFFF807F *)
val () = app (fn index => at index [PackWord16Big.subVec]) [~1, 4, valOf Int.maxInt]
(* expect: Subscript *) (* expect: Subscript *) (* expect: Subscript *)

val array = Word8Array.array (7, 0w0)
val () = PackWord32Little.update (array, 0, 0wx11223344556677F8)
val () = PackWord16Big.update (array, 2, 0wxABCD)
val () = show [try (fn () => (PackWord32Big.update (array, 1, 0w1); "stored")) (),
               hex (Word8Array.vector array), LargeWord.toString (PackWord16Big.subArr (array, 2)),
               LargeWord.toString (PackWord16Big.subArrX (array, 2))]
(* expect: Subscript F8776655ABCD00 ABCD FFFFFFFFFFFFABCD *)

val () = show (map hex [PackRealBig.toBytes ~1.5, PackReal64Little.toBytes Real.minPos,
                        PackReal32Big.toBytes 0.1, PackReal32Little.toBytes Real32.posInf])
(* expect: BFF8000000000000 0100000000000000 3DCCCCCD 0000807F *)
val () = PackReal32Little.update (array, 0, ~2.25)
val () = show [Real32.toString (PackReal32Little.subArr (array, 0)),
               Real.toString (PackRealBig.fromBytes
                 (Word8Vector.concat [PackRealBig.toBytes 0.1, vector])),
               try (Real.toString o PackRealBig.fromBytes) (Word8Array.vector array),
               try (Real.toString o PackRealBig.subVec) (vector, 1)]
(* expect: ~2.25 0.1 Subscript Subscript *)
val () = show [Int.toString PackReal32Big.bytesPerElem, Bool.toString PackRealLittle.isBigEndian]
(* expect: 4 false *)
