(* Characters of eight bits, with the classes of ASCII. *)

structure Char : CHAR = struct
  type char = char
  type string = string

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255

  val ord : char -> int = primitive "identity"
  val fromCode : int -> char = primitive "identity"
  fun chr code = if code < 0 orelse code > maxOrd then raise Chr else fromCode code
  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun compare (c : char, d) = if c < d then LESS else if c = d then EQUAL else GREATER

  fun contains text c =
    let fun loop i = i < size text andalso (String.sub (text, i) = c orelse loop (i + 1))
    in loop 0 end

  fun notContains text c = not (contains text c)

  fun isAscii c = c <= #"\127"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = isDigit c orelse #"a" <= c andalso c <= #"f" orelse #"A" <= c andalso c <= #"F"
  fun isGraph c = #"!" <= c andalso c <= #"~"
  fun isPrint c = #" " <= c andalso c <= #"~"
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isCntrl c = isAscii c andalso not (isPrint c)
  fun isSpace c = c = #" " orelse #"\t" <= c andalso c <= #"\r"
  fun toLower c = if isUpper c then fromCode (ord c + 32) else c
  fun toUpper c = if isLower c then fromCode (ord c - 32) else c

  val toString = CharEscapes.showML
  val toCString = CharEscapes.showC
  val scan = CharEscapes.scanML
  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString CharEscapes.scanC text

  val op < : char * char -> bool = op <
  val op <= : char * char -> bool = op <=
  val op > : char * char -> bool = op >
  val op >= : char * char -> bool = op >=
end

val chr = Char.chr
val ord = Char.ord
