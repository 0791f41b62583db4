(* Small tools for scanners and terminals. *)

signature CHAR_MAP = sig
  type 'a char_map
  val mkCharMap : {default : 'a, bindings : (string * 'a) list} -> 'a char_map
  val mapChr : 'a char_map -> char -> 'a
  val mapStrChr : 'a char_map -> string * int -> 'a
end

structure CharMap :> CHAR_MAP = struct
  type 'a char_map = 'a array

  fun mkCharMap {default, bindings} =
    let
      val table = Array.array (Char.maxOrd + 1, default)
      fun bind (characters, value) =
        CharVector.app (fn c => Array.update (table, ord c, value)) characters
    in app bind bindings; table end

  fun mapChr table c = Array.sub (table, ord c)
  fun mapStrChr table place = mapChr table (String.sub place)
end

functor KeywordFn
  (type token
   type pos
   val ident : Atom.atom * pos * pos -> token
   val keywords : (string * (pos * pos -> token)) list)
  : sig
    type token
    type pos
    val keyword : string * pos * pos -> token
  end = struct
    type token = token
    type pos = pos

    val table =
      foldl (fn ((name, make), map) => AtomMap.insert (map, Atom.atom name, make))
        AtomMap.empty keywords

    fun keyword (name, left, right) =
      let val atom = Atom.atom name
      in
        case AtomMap.find (table, atom) of
          SOME make => make (left, right)
        | NONE => ident (atom, left, right)
      end
  end

(* Insertions, deletions, replacements and swaps of neighbours; no character is edited twice. *)
structure EditDistance = struct
  fun distance (a, b) =
    let
      fun matches (i, j) = String.sub (a, i - 1) = String.sub (b, j - 1)
      (* Row i has the distances from the first i characters of `a` to each prefix of `b`. *)
      fun rows (i, older, old) =
        if i > size a then Array.sub (old, size b)
        else
          let
            val row = Array.array (size b + 1, i)
            fun plain j =
              Int.min (Int.min (Array.sub (old, j), Array.sub (row, j - 1)) + 1,
                       Array.sub (old, j - 1) + (if matches (i, j) then 0 else 1))
            fun cell (0, _) = i
              | cell (j, _) =
                  if i > 1 andalso j > 1 andalso matches (i, j - 1) andalso matches (i - 1, j)
                  then Int.min (plain j, Array.sub (older, j - 2) + 1)
                  else plain j
          in Array.modifyi cell row; rows (i + 1, old, row) end
      val first = Array.tabulate (size b + 1, fn j => j)
    in rows (1, first, first) end
end

structure ANSITerm : sig
  datatype color = Black | Red | Green | Yellow | Blue | Magenta | Cyan | White | Default
  datatype style =
      FG of color | BG of color | BF | DIM | NORMAL | UL | UL_OFF | BLINK | BLINK_OFF | REV
    | REV_OFF | INVIS | INVIS_OFF | RESET
  val toString : style list -> string
  val setStyle : TextIO.outstream * style list -> unit
end = struct
  datatype color = Black | Red | Green | Yellow | Blue | Magenta | Cyan | White | Default
  datatype style =
      FG of color | BG of color | BF | DIM | NORMAL | UL | UL_OFF | BLINK | BLINK_OFF | REV
    | REV_OFF | INVIS | INVIS_OFF | RESET

  val colorCode =
    fn Black => 0 | Red => 1 | Green => 2 | Yellow => 3 | Blue => 4 | Magenta => 5 | Cyan => 6
     | White => 7 | Default => 9

  val code =
    fn FG color => 30 + colorCode color | BG color => 40 + colorCode color | RESET => 0 | BF => 1
     | DIM => 2 | UL => 4 | BLINK => 5 | REV => 7 | INVIS => 8 | NORMAL => 22 | UL_OFF => 24
     | BLINK_OFF => 25 | REV_OFF => 27 | INVIS_OFF => 28

  fun toString [] = toString [RESET]
    | toString styles = "\027[" ^ String.concatWith ";" (map (Int.toString o code) styles) ^ "m"

  fun setStyle (stream, styles) = TextIO.output (stream, toString styles)
end
