(* The part of SML/NJ's Unsafe that programs use. Indices are checked all the same, since the
   instructions do that themselves. *)

structure Unsafe = struct
  val cast : 'a -> 'b = primitive "identity"

  structure CharVector = UnsafeVector (CharVector)
  structure CharArray = UnsafeArray (open CharArray val zero = #"\000")
  structure Word8Vector = UnsafeVector (Word8Vector)
  structure Word8Array = UnsafeArray (open Word8Array val zero : Word8.word = 0w0)
  structure Real64Array = UnsafeArray (open Real64Array val zero = 0.0)

  structure Array = struct
    val sub = Array.sub
    val update = Array.update
    val create = Array.array
  end

  structure Vector = struct
    val sub = Vector.sub
    fun create (count, items) = Vector.fromList (List.take (items, count))
  end
end
