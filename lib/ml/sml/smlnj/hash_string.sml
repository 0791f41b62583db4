(* The FNV-1a hash of 64 bits. *)

structure FNVHash : sig
  val offsetBasis : Word64.word
  val hashByte : Word8.word * Word64.word -> Word64.word
  val hashChar : char * Word64.word -> Word64.word
  val hashString : string -> word
  val hashSubstring : substring -> word
end = struct
  val offsetBasis : Word64.word = 0wxcbf29ce484222325
  fun hashByte (byte, hash) = Word64.xorb (hash, Word8.toLarge byte) * 0wx100000001b3
  fun hashChar (c, hash) = hashByte (Byte.charToByte c, hash)
  fun hashString text = StringHash.ofString Word.wordSize text
  fun hashSubstring text = StringHash.ofSubstring Word.wordSize text
end

(* Its low bits, as many as the machine keeps in a value without allocating. *)
structure HashString : sig
  val hashString : string -> word
  val hashSubstring : substring -> word
end = struct
  val bits = 30
  fun hashString text = StringHash.ofString bits text
  fun hashSubstring text = StringHash.ofSubstring bits text
end
