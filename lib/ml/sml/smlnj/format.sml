(* Formatting in the manner of C's printf. *)

signature FORMAT = sig
  datatype fmt_item =
      ATOM of Atom.atom | LINT of LargeInt.int | INT of int | LWORD of LargeWord.word
    | WORD of word | WORD8 of Word8.word | BOOL of bool | CHR of char | STR of string
    | REAL of real | LREAL of LargeReal.real | LEFT of int * fmt_item | RIGHT of int * fmt_item
  exception BadFormat
  exception BadFmtList
  val format : string -> fmt_item list -> string
  val formatf : string -> (string -> unit) -> fmt_item list -> unit
end

structure Format : FORMAT = struct
  datatype fmt_item =
      ATOM of Atom.atom | LINT of LargeInt.int | INT of int | LWORD of LargeWord.word
    | WORD of word | WORD8 of Word8.word | BOOL of bool | CHR of char | STR of string
    | REAL of real | LREAL of LargeReal.real | LEFT of int * fmt_item | RIGHT of int * fmt_item
  exception BadFormat
  exception BadFmtList

  type field = {flags : string, width : int, precision : int option, letter : char}
  datatype piece = Text of string | Field of field

  fun number digits =
    getOpt (Int.fromString (Substring.string digits), 0) handle Overflow => raise BadFormat

  (* What follows a percent sign. *)
  fun parseField source =
    let
      val (flags, source) = Substring.splitl (Char.contains " +~0-#") source
      val flags = Substring.string flags
      val (width, source) = Substring.splitl Char.isDigit source
      val (precision, source) =
        case Substring.getc source of
          SOME (#".", rest) =>
            let val (digits, rest) = Substring.splitl Char.isDigit rest
            in (SOME (number digits), rest) end
        | _ => (NONE, source)
    in
      case Substring.getc source of
        SOME (#"%", rest) => (Text "%", rest)
      | SOME (letter, rest) =>
          if not (Char.contains "doxXeEfFgGbcs" letter)
             orelse Char.contains flags #" " andalso Char.contains flags #"+"
          then raise BadFormat
          else (Field {flags = flags, width = number width, precision = precision, letter = letter},
                rest)
      | NONE => raise BadFormat
    end

  fun parse source =
    let val (text, rest) = Substring.splitl (fn c => c <> #"%") source
    in
      Text (Substring.string text)
      :: (if Substring.isEmpty rest then []
          else case parseField (Substring.triml 1 rest) of (piece, rest) => piece :: parse rest)
    end

  fun hasFlag (field : field) = Char.contains (#flags field)
  fun minus field = if hasFlag field #"~" then "~" else "-"

  fun signed (field as {width, letter, ...} : field) (isNegative, prefix, digits) =
    let
      val sign = if isNegative then minus field else if hasFlag field #"+" then "+"
                 else if hasFlag field #" " then " " else ""
      val front = if hasFlag field #"#" then sign ^ prefix else sign
      val zeros = if hasFlag field #"0" then width - size front else 0
    in
      String.map (if Char.isUpper letter then Char.toUpper else Char.toLower)
        (front ^ StringCvt.padLeft #"0" zeros digits)
    end

  fun integer (field : field) n =
    let
      val (radix, prefix) =
        case Char.toLower (#letter field) of
          #"d" => (StringCvt.DEC, "")
        | #"o" => (StringCvt.OCT, "0")
        | #"x" => (StringCvt.HEX, "0x")
        | _ => raise BadFmtList
    in signed field (n < 0, prefix, LargeInt.fmt radix (LargeInt.abs n)) end

  fun fixed (x, decimals) = Real.fmt (StringCvt.FIX (SOME decimals)) x

  fun scientific (x, decimals) =
    let
      val text = Substring.full (Real.fmt (StringCvt.SCI (SOME decimals)) x)
      val (mantissa, exponent) = Substring.splitl (fn c => c <> #"E") text
    in (Substring.string mantissa, number (Substring.triml 1 exponent)) end

  fun withExponent field (mantissa, exponent) =
    String.concat [mantissa, "e",
                   if exponent < 0 then minus field else if hasFlag field #"+" then "+" else "",
                   StringCvt.padLeft #"0" 2 (Int.toString (abs exponent))]

  fun withoutZeros digits =
    if Char.contains digits #"." then
      Substring.string (Substring.dropr (fn c => c = #".")
                          (Substring.dropr (fn c => c = #"0") (Substring.full digits)))
    else digits

  fun general field (x, significant) =
    let
      val (mantissa, exponent) = scientific (x, significant - 1)
      fun tidy digits = if hasFlag field #"#" then digits else withoutZeros digits
    in
      if exponent < ~4 orelse exponent >= significant
      then withExponent field (tidy mantissa, exponent)
      else tidy (fixed (x, significant - 1 - exponent))
    end

  fun real (field as {letter, precision, ...} : field) x =
    let
      val precision = getOpt (precision, 6)
      val digits =
        case (Char.toLower letter, Real.isFinite x) of
          (#"f", true) => fixed (abs x, precision)
        | (#"e", true) => withExponent field (scientific (abs x, precision))
        | (#"g", true) => general field (abs x, Int.max (precision, 1))
        | (c, _) => if Char.contains "efg" c then Real.toString (abs x) else raise BadFmtList
    in signed field (Real.signBit x andalso not (Real.isNan x), "", digits) end

  fun convert (field as {letter, width, precision, ...} : field) item =
    StringCvt.padLeft #" " width
      (case (letter, item) of
         (_, LEFT (room, item)) => StringCvt.padLeft #" " room (convert field item)
       | (_, RIGHT (room, item)) => StringCvt.padRight #" " room (convert field item)
       | (_, INT n) => integer field (Int.toLarge n)
       | (_, LINT n) => integer field n
       | (_, WORD w) => integer field (Word.toLargeInt w)
       | (_, LWORD w) => integer field (LargeWord.toLargeInt w)
       | (_, WORD8 w) => integer field (Word8.toLargeInt w)
       | (_, REAL x) => real field x
       | (_, LREAL x) => real field x
       | (#"b", BOOL b) => Bool.toString b
       | (#"c", CHR c) => str c
       | (#"s", ATOM atom) => convert field (STR (Atom.toString atom))
       | (#"s", STR s) => String.substring (s, 0, Int.min (size s, getOpt (precision, size s)))
       | _ => raise BadFmtList)

  fun fill ([], []) = []
    | fill (Text text :: pieces, items) = text :: fill (pieces, items)
    | fill (Field field :: pieces, item :: items) = convert field item :: fill (pieces, items)
    | fill _ = raise BadFmtList

  fun format template =
    let val pieces = parse (Substring.full template)
    in fn items => String.concat (fill (pieces, items)) end

  fun formatf template = let val show = format template in fn consume => consume o show end
end
