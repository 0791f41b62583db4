(* Strings as sequences of Unicode code points. *)

signature UTF8 = sig
  type wchar = word
  val maxCodePoint : wchar
  val replacementCodePoint : wchar
  exception Incomplete
  exception Invalid
  datatype decode_strategy = STRICT | REPLACE
  val getWC : decode_strategy -> (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  val getWCStrict : (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  val getu : (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  val encode : wchar -> string
  val isAscii : wchar -> bool
  val toAscii : wchar -> char
  val fromAscii : char -> wchar
  val toString : wchar -> string
  val size : string -> int
  val size' : substring -> int
  val explode : string -> wchar list
  val implode : wchar list -> string
  val map : (wchar -> wchar) -> string -> string
  val app : (wchar -> unit) -> string -> unit
  val fold : (wchar * 'a -> 'a) -> 'a -> string -> 'a
  val all : (wchar -> bool) -> string -> bool
  val exists : (wchar -> bool) -> string -> bool
end

structure UTF8 : UTF8 = struct
  type wchar = word
  exception Incomplete
  exception Invalid
  datatype decode_strategy = STRICT | REPLACE

  val maxCodePoint = 0wx10FFFF
  val replacementCodePoint = 0wxFFFD
  fun code c = Word.fromInt (ord c)
  fun byte w = chr (Word.toInt w)
  fun isAscii w = w < 0wx80
  fun toAscii w = byte (w mod 0wx80)
  fun fromAscii c = code c mod 0wx80

  (* The limits on a second byte rule out overlong forms, surrogates, and all above the greatest. *)
  fun secondByte 0wxE0 = (0wxA0, 0wxBF)
    | secondByte 0wxED = (0wx80, 0wx9F)
    | secondByte 0wxF0 = (0wx90, 0wxBF)
    | secondByte 0wxF4 = (0wx80, 0wx8F)
    | secondByte _ = (0wx80, 0wxBF)

  fun getWC strategy getc source =
    let
      fun faulty (problem, rest) =
        case strategy of STRICT => raise problem | REPLACE => SOME (replacementCodePoint, rest)
      fun continue (0, point, _, source) = SOME (point, source)
        | continue (count, point, (low, high), source) =
            case getc source of
              NONE => faulty (Incomplete, source)
            | SOME (c, rest) =>
                if code c < low orelse code c > high then faulty (Invalid, source)
                else continue (count - 1, point * 0wx40 + code c - 0wx80, (0wx80, 0wxBF), rest)
      fun start (lead, rest) =
        if isAscii lead then SOME (lead, rest)
        else if lead < 0wxC2 orelse lead > 0wxF4 then faulty (Invalid, rest)
        else if lead < 0wxE0 then continue (1, lead - 0wxC0, secondByte lead, rest)
        else if lead < 0wxF0 then continue (2, lead - 0wxE0, secondByte lead, rest)
        else continue (3, lead - 0wxF0, secondByte lead, rest)
    in case getc source of SOME (c, rest) => start (code c, rest) | NONE => NONE end

  fun getWCStrict getc = getWC STRICT getc
  val getu = getWCStrict

  fun encode point =
    let
      fun bytes (0, mark, bits, rest) = String.implode (byte (mark + bits) :: rest)
        | bytes (count, mark, bits, rest) =
            bytes (count - 1, mark, bits div 0wx40, byte (0wx80 + bits mod 0wx40) :: rest)
    in
      if isAscii point then str (byte point)
      else if point < 0wx800 then bytes (1, 0wxC0, point, [])
      else if point < 0wx10000 then bytes (2, 0wxE0, point, [])
      else if point <= maxCodePoint then bytes (3, 0wxF0, point, [])
      else raise Invalid
    end

  fun toString point =
    if isAscii point then Char.toCString (byte point)
    else if point < 0wx10000 then "\\u" ^ StringCvt.padLeft #"0" 4 (Word.toString point)
    else "\\U" ^ StringCvt.padLeft #"0" 8 (Word.toString point)

  fun foldPart f result text =
    case getu Substring.getc text of
      SOME (point, rest) => foldPart f (f (point, result)) rest
    | NONE => result

  fun fold f initial text = foldPart f initial (Substring.full text)
  fun size' text = foldPart (fn (_, count) => count + 1) 0 text
  fun size text = size' (Substring.full text)
  fun explode text = rev (fold op :: [] text)
  fun implode points = String.concat (List.map encode points)
  fun map f text = implode (List.map f (explode text))
  fun app f = fold (fn (point, ()) => f point) ()

  fun exists holds text =
    let
      fun search NONE = false
        | search (SOME (point, rest)) = holds point orelse search (getu Substring.getc rest)
    in search (getu Substring.getc (Substring.full text)) end

  fun all holds text = not (exists (not o holds) text)
end
