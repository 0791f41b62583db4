(* Truth values. *)

structure Bool : BOOL = struct
  datatype bool = datatype bool

  val not = not
  fun toString truth = if truth then "true" else "false"

  fun scan getc source =
    let
      val start = StringCvt.skipWS getc source
      fun spelt (truth, [], source) = SOME (truth, source)
        | spelt (truth, letter :: letters, source) =
            case getc source of
              SOME (c, rest) =>
                if Char.toLower c = letter then spelt (truth, letters, rest) else NONE
            | NONE => NONE
      fun attempt truth = spelt (truth, explode (toString truth), start)
    in case attempt true of NONE => attempt false | found => found end

  fun fromString text = StringCvt.scanString scan text
end
