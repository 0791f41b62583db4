(* Parts of strings. They are the slices of CharVector. *)

structure Substring :> SUBSTRING where type char = char where type string = string = struct
  structure Slices = VectorSliceOperations (Packed)

  type substring = string * int * int
  type char = char
  type string = string

  val base = Slices.base
  val size = Slices.length
  val sub = Slices.sub
  val full = Slices.full
  val extract = Slices.slice
  val slice = Slices.subslice
  val string = Slices.vector
  val isEmpty = Slices.isEmpty
  val getc = Slices.getItem
  val triml = Slices.triml
  val trimr = Slices.trimr
  val splitAt = Slices.splitAt
  val concat = Slices.concat
  val collate = Slices.collate
  val app = Slices.app
  val foldl = Slices.foldl
  val foldr = Slices.foldr
  val fromBase = Slices.fromBase
  val signOfComparison : substring * substring -> int = primitive "substring_compare"

  fun substring (text, start, count) = extract (text, start, SOME count)
  fun first part = if isEmpty part then NONE else SOME (sub (part, 0))
  fun explode part = foldr op :: [] part
  fun concatWith separator parts = String.concatWithMap separator string parts
  fun compare (left, right) = TextParts.orderOf (signOfComparison (left, right))

  fun isPrefix pattern part =
    let val (text, start, count) = base part
    in String.size pattern <= count andalso TextParts.occursAt (pattern, text, start) end

  fun isSuffix pattern part =
    let
      val (text, start, count) = base part
      val spare = count - String.size pattern
    in spare >= 0 andalso TextParts.occursAt (pattern, text, start + spare) end

  fun search (pattern, part) =
    let val (text, start, count) = base part
    in TextParts.search (pattern, text, start, count) end

  fun isSubstring pattern part = search (pattern, part) >= 0

  (* What lies before an index of the base string, and what lies from it on. *)
  fun upTo (part, i) =
    let val (text, start, _) = base part
    in fromBase (text, start, i - start) end

  fun from (part, i) =
    let val (text, start, count) = base part
    in fromBase (text, i, start + count - i) end

  fun cut (part, i) = (upTo (part, i), from (part, i))

  fun position pattern part =
    case search (pattern, part) of
      ~1 => splitAt (part, size part)
    | i => cut (part, i)

  (* Where the characters that pass the test end, going from the left or from the right. *)
  fun leftRunEnd (test, part) =
    let val (text, start, count) = base part
    in TextParts.seek (test, false, text, start, start + count) end

  fun rightRunEnd (test, part) =
    let
      val (text, start, count) = base part
      fun loop i = if i > start andalso test (String.sub (text, i - 1)) then loop (i - 1) else i
    in loop (start + count) end

  fun splitl test part = cut (part, leftRunEnd (test, part))
  fun takel test part = upTo (part, leftRunEnd (test, part))
  fun dropl test part = from (part, leftRunEnd (test, part))
  fun splitr test part = cut (part, rightRunEnd (test, part))
  fun taker test part = from (part, rightRunEnd (test, part))
  fun dropr test part = upTo (part, rightRunEnd (test, part))

  fun span (left, right) =
    let
      val (text, start, _) = base left
      val (rightText, rightStart, rightCount) = base right
      val stop = rightStart + rightCount
    in
      if stop < start orelse text <> rightText then raise Span
      else fromBase (text, start, stop - start)
    end

  fun translate f part = TextParts.translate f (base part)
  fun tokens isDelimiter part = TextParts.split (fromBase, false) isDelimiter (base part)
  fun fields isDelimiter part = TextParts.split (fromBase, true) isDelimiter (base part)
end

type substring = Substring.substring
