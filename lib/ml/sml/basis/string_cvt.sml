(* What the `scan` and `fmt` functions of other structures have in common. *)

structure StringCvt :> STRING_CVT = struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  type cs = int

  fun placed (text, at, filler : char, width) : string =
    let val field : bytes = Packed.array (width, filler)
    in Packed.copy (text, 0, size text, field, at); Packed.freeze field end

  fun padLeft filler width text =
    if width <= size text then text else placed (text, width - size text, filler, width)

  fun padRight filler width text =
    if width <= size text then text else placed (text, 0, filler, width)

  fun splitl test getc source =
    let
      fun loop (reversed, source) =
        case getc source of
          SOME (c, rest) => if test c then loop (c :: reversed, rest) else (reversed, source)
        | NONE => (reversed, source)
      val (reversed, rest) = loop ([], source)
    in (String.implodeRev reversed, rest) end

  fun takel test getc source = #1 (splitl test getc source)

  fun dropl test getc source =
    case getc source of
      SOME (c, rest) => if test c then dropl test getc rest else source
    | NONE => source

  fun skipWS getc source = dropl Char.isSpace getc source

  fun scanString scan text =
    let fun getc i = if i < size text then SOME (String.sub (text, i), i + 1) else NONE
    in case scan getc 0 of SOME (value, _) => SOME value | NONE => NONE end
end
