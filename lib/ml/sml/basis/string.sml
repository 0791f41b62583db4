(* Strings of bytes. *)

structure String : STRING_2015 = struct
  type string = string
  type char = char

  val maxSize = Packed.maxLen
  val size : string -> int = primitive "Length"
  val sub : string * int -> char = primitive "ByteGet"
  val substring : string * int * int -> string = primitive "string_extract"
  val op ^ : string * string -> string = primitive "string_append"
  val join : string * string list -> string = primitive "string_join"
  val str : char -> string = primitive "character"
  val implode : char list -> string = primitive "implode_ascii"
  val explode : string -> char list = primitive "explode_ascii"
  val signOfComparison : string * string -> int = primitive "string_compare"

  fun extract (text, start, count) =
    substring (text, start, Bounds.partSize (size text, start, count))

  fun concat texts = join ("", texts)
  fun concatWith separator texts = join (separator, texts)
  fun concatWithMap separator f items = join (separator, List.map f items)
  fun implodeRev reversed = implode (List.rev reversed)
  fun rev text = CharVector.tabulate (size text, fn i => sub (text, size text - 1 - i))

  val map = CharVector.map
  fun translate f text = TextParts.translate f (text, 0, size text)
  fun tokens isDelimiter text = TextParts.split (substring, false) isDelimiter (text, 0, size text)
  fun fields isDelimiter text = TextParts.split (substring, true) isDelimiter (text, 0, size text)

  fun isPrefix part text = TextParts.occursAt (part, text, 0)
  fun isSuffix part text = TextParts.occursAt (part, text, size text - size part)
  fun isSubstring part text = TextParts.search (part, text, 0, size text) >= 0

  fun compare (left, right) = TextParts.orderOf (signOfComparison (left, right))
  val collate = CharVector.collate

  fun toString text = translate Char.toString text
  fun toCString text = translate Char.toCString text
  val scan = CharEscapes.scanStringInML
  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString CharEscapes.scanStringInC text

  val op < : string * string -> bool = op <
  val op <= : string * string -> bool = op <=
  val op > : string * string -> bool = op >
  val op >= : string * string -> bool = op >=
end

val op ^ = String.^
val concat = String.concat
val explode = String.explode
val implode = String.implode
val size = String.size
val str = String.str
val substring = String.substring
