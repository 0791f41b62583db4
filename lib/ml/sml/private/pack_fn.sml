(* Makes the structures that hold words and reals as bytes. *)
functor PackWordFn (val bytesPerElem : int val isBigEndian : bool) : PACK_WORD = struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  val get : 'bytes * int * int * bool -> word64 = primitive "packed_get"
  val set : Word8Array.array * int * int * bool * word64 -> unit = primitive "packed_set"

  val signBit = Word64.<< (0w1, Word.fromInt (8 * bytesPerElem - 1))
  fun extendSign word = Word64.xorb (word, signBit) - signBit

  (* These serve for vectors and arrays alike. *)
  fun subVec (source, index) = get (source, index, bytesPerElem, isBigEndian)
  val subArr = subVec
  fun subVecX element = extendSign (subVec element)
  val subArrX = subVecX
  fun update (array, index, word) = set (array, index, bytesPerElem, isBigEndian, word)
end

functor PackRealFn (structure Format : REAL_FORMAT structure Bits : PACK_WORD)
  : PACK_REAL where type real = Format.real =
struct
  type real = Format.real
  val bytesPerElem = Format.bytes
  val isBigEndian = Bits.isBigEndian

  val toBits : int * real -> word64 = primitive "real_to_bits"
  val ofBits : int * word64 -> real = primitive "real_of_bits"

  fun subVec element = ofBits (bytesPerElem, Bits.subVec element)
  fun subArr element = ofBits (bytesPerElem, Bits.subArr element)
  fun update (array, index, x) = Bits.update (array, index, toBits (bytesPerElem, x))
  fun fromBytes vector = subVec (vector, 0)

  fun toBytes x =
    let
      val array = Word8Array.array (bytesPerElem, 0w0)
    in
      update (array, 0, x);
      Word8Array.vector array
    end
end
