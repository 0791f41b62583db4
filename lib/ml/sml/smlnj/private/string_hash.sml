(* The low `bits` bits of a text's FNV-1a hash. *)
structure StringHash = struct
  val hash : string * int * int * int -> word = primitive "string_hash"
  fun ofString bits text = hash (text, 0, size text, bits)

  fun ofSubstring bits part =
    let val (text, start, count) = Substring.base part
    in hash (text, start, count, bits) end
end
