(* Scanning in the manner of C's scanf. *)

signature SCAN = sig
  datatype fmt_item = datatype Format.fmt_item
  exception BadFormat
  val sscanf : string -> string -> fmt_item list option
  val scanf : string -> (char, 'a) StringCvt.reader -> (fmt_item list, 'a) StringCvt.reader
end

structure Scan : SCAN = struct
  datatype fmt_item = datatype Format.fmt_item
  exception BadFormat = Format.BadFormat

  datatype conversion =
    Integer of StringCvt.radix | Number | Boolean | Character | Word | Span of char -> bool

  datatype directive =
      Space
    | Literal of char
    | Field of {isKept : bool, width : int option, conversion : conversion}

  fun inSet (low :: #"-" :: high :: rest) c = low <= c andalso c <= high orelse inSet rest c
    | inSet (member :: rest) c = c = member orelse inSet rest c
    | inSet [] _ = false

  (* What follows "[" or "[^". The first member may be a closing bracket. *)
  fun parseSet (#"]" :: rest, members as _ :: _, wanted) =
        let val set = rev members in (Span (fn c => inSet set c = wanted), rest) end
    | parseSet (c :: rest, members, wanted) = parseSet (rest, c :: members, wanted)
    | parseSet ([], _, _) = raise BadFormat

  fun parseConversion (#"[" :: #"^" :: rest) = parseSet (rest, [], false)
    | parseConversion (#"[" :: rest) = parseSet (rest, [], true)
    | parseConversion (#"d" :: rest) = (Integer StringCvt.DEC, rest)
    | parseConversion (#"o" :: rest) = (Integer StringCvt.OCT, rest)
    | parseConversion (#"b" :: rest) = (Boolean, rest)
    | parseConversion (#"c" :: rest) = (Character, rest)
    | parseConversion (#"s" :: rest) = (Word, rest)
    | parseConversion (letter :: rest) =
        if Char.contains "xX" letter then (Integer StringCvt.HEX, rest)
        else if Char.contains "eEfFgG" letter then (Number, rest)
        else raise BadFormat
    | parseConversion [] = raise BadFormat

  fun parse [] = []
    | parse (#"%" :: #"%" :: rest) = Literal #"%" :: parse rest
    | parse (#"%" :: #"*" :: rest) = parseField (false, rest)
    | parse (#"%" :: rest) = parseField (true, rest)
    | parse (c :: rest) = (if Char.isSpace c then Space else Literal c) :: parse rest
  and parseField (isKept, source) =
    let
      val (digits, source) = StringCvt.splitl Char.isDigit List.getItem source
      val (conversion, source) = parseConversion source
      val width = Int.fromString digits handle Overflow => raise BadFormat
    in Field {isKept = isKept, width = width, conversion = conversion} :: parse source end

  fun integerItem n = INT (Int.fromLarge n) handle Overflow => LINT n

  fun read (Integer radix) = ParserComb.wrap (LargeInt.scan radix, integerItem)
    | read Number = ParserComb.wrap (Real.scan, REAL)
    | read Boolean = ParserComb.wrap (Bool.scan, BOOL)
    | read Character = ParserComb.wrap (fn getc => getc, CHR)
    | read Word = read (Span (not o Char.isSpace))
    | read (Span belongs) = ParserComb.wrap (ParserComb.token belongs, STR)

  (* A source paired with the most characters that may be taken from it, if there is a limit. *)
  fun limited _ (_, SOME 0) = NONE
    | limited getc (source, room) =
        Option.map (fn (c, rest) => (c, (rest, Option.map (fn n => n - 1) room))) (getc source)

  fun run _ ([], items) source = SOME (rev items, source)
    | run getc (Space :: rest, items) source = run getc (rest, items) (StringCvt.skipWS getc source)
    | run getc (Literal c :: rest, items) source =
        (case ParserComb.char c getc source of
           SOME (_, source) => run getc (rest, items) source
         | NONE => NONE)
    | run getc (Field {isKept, width, conversion} :: rest, items) source =
        let
          val start =
            case conversion of
              Character => source
            | Span _ => source
            | _ => StringCvt.skipWS getc source
        in
          case read conversion (limited getc) (start, width) of
            SOME (item, (source, _)) =>
              run getc (rest, if isKept then item :: items else items) source
          | NONE => NONE
        end

  fun scanf template =
    let val directives = parse (explode template) in fn getc => run getc (directives, []) end

  fun sscanf template = StringCvt.scanString (scanf template)
end
