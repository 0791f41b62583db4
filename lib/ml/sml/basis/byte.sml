(* Bytes as characters. The two have one representation, and so have their vectors. *)

structure Byte :> BYTE = struct
  val byteToChar : Word8.word -> char = primitive "identity"
  val charToByte : char -> Word8.word = primitive "identity"
  val bytesToString : Word8Vector.vector -> string = primitive "identity"
  val stringToBytes : string -> Word8Vector.vector = primitive "identity"

  fun unpackStringVec slice = bytesToString (Word8VectorSlice.vector slice)
  fun unpackString slice = bytesToString (Word8ArraySlice.vector slice)

  fun packString (array, at, part) =
    let val (text, start, count) = Substring.base part
    in Packed.copy (text, start, count, array, at) end
end
