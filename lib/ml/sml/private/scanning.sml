(* What the scanners of numbers share. *)
structure Scanning = struct
  fun convert f (SOME (value, rest)) = SOME (f value, rest)
    | convert _ NONE = NONE

  (* Skips white space and a sign, and tells whether that was a minus. *)
  fun sign getc source =
    let
      val source = StringCvt.skipWS getc source
    in
      case getc source of
        SOME (#"~", rest) => (true, rest)
      | SOME (#"-", rest) => (true, rest)
      | SOME (#"+", rest) => (false, rest)
      | _ => (false, source)
    end

  (* What follows `text`, if the source starts with it when `fold` is applied to its characters. *)
  fun after (text, fold) getc source =
    let
      fun from (index, source) =
        if index = size text then SOME source
        else
          case getc source of
            SOME (character, rest) =>
              if fold character = String.sub (text, index) then from (index + 1, rest) else NONE
          | NONE => NONE
    in
      from (0, source)
    end
end
