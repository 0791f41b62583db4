(* What String and Substring both do to a part of a string, given as the string, a start and a
   count. *)

structure TextParts = struct
  (* The index in the string at which a pattern first occurs in the part, or ~1. *)
  val search : string * string * int * int -> int = primitive "string_search"

  (* Whether the pattern is in the string at an index, which may be out of range. *)
  val occursAt : string * string * int -> bool = primitive "string_occurs_at"

  fun orderOf sign = if sign < 0 then LESS else if sign = 0 then EQUAL else GREATER

  (* The first index from `i` whose character gives `wanted`, or else `stop`. *)
  fun seek (test, wanted : bool, text, i, stop) =
    if i < stop andalso test (String.sub (text, i)) <> wanted
    then seek (test, wanted, text, i + 1, stop)
    else i

  (* `make` is given each piece between delimiters as a part. *)
  fun split (make, keepsEmpty) isDelimiter (text, start, count) =
    let
      val stop = start + count
      fun loop (from, pieces) =
        let
          val upto = seek (isDelimiter, true, text, from, stop)
          val pieces =
            if keepsEmpty orelse upto > from then make (text, from, upto - from) :: pieces
            else pieces
        in if upto < stop then loop (upto + 1, pieces) else rev pieces end
    in loop (start, []) end

  fun translate f (text, start, count) =
    concat (List.tabulate (count, fn i => f (String.sub (text, start + i))))
end
