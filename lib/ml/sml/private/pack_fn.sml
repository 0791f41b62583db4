(* Makes the structures that hold words and reals as bytes. *)
functor PackWordFn (val bytesPerElem : int val isBigEndian : bool) : PACK_WORD = struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  (* Where the element's byte of a given rank is; the least significant has rank 0. *)
  fun place (index, rank) =
    index * bytesPerElem + (if isBigEndian then bytesPerElem - 1 - rank else rank)

  fun check (length, index) =
    if index < 0 orelse index >= length div bytesPerElem then raise Subscript else ()

  (* `widen` is for the most significant byte, which holds the sign. *)
  fun read (length, sub, widen) (source, index) =
    let
      fun byte rank = sub (source, place (index, rank))
      fun below (0, word) = word
        | below (rank, word) =
            below (rank - 1, Word64.orb (Word64.<< (word, 0w8), Word8.toLarge (byte (rank - 1))))
    in
      check (length source, index);
      below (bytesPerElem - 1, widen (byte (bytesPerElem - 1)))
    end

  fun subVec element = read (Word8Vector.length, Word8Vector.sub, Word8.toLarge) element
  fun subVecX element = read (Word8Vector.length, Word8Vector.sub, Word8.toLargeX) element
  fun subArr element = read (Word8Array.length, Word8Array.sub, Word8.toLarge) element
  fun subArrX element = read (Word8Array.length, Word8Array.sub, Word8.toLargeX) element

  fun update (array, index, word) =
    let
      fun from (rank, word) =
        if rank = bytesPerElem then ()
        else (Word8Array.update (array, place (index, rank), Word8.fromLarge word);
              from (rank + 1, Word64.>> (word, 0w8)))
    in
      check (Word8Array.length array, index);
      from (0, word)
    end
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
