(* Lists as text, and the Cartesian product of two lists. *)

signature LIST_FORMAT = sig
  val fmt : {init : string, sep : string, final : string, fmt : 'a -> string} -> 'a list -> string
  val listToString : ('a -> string) -> 'a list -> string
  val scan : {init : string, sep : string, final : string,
              scan : (char, 'b) StringCvt.reader -> ('a, 'b) StringCvt.reader}
             -> (char, 'b) StringCvt.reader -> ('a list, 'b) StringCvt.reader
end

structure ListFormat : LIST_FORMAT = struct
  structure P = ParserComb

  fun fmt {init, sep, final, fmt = show} items =
    String.concat [init, String.concatWith sep (map show items), final]

  fun listToString show = fmt {init = "[", sep = ",", final = "]", fmt = show}

  fun scan {init, sep, final, scan = element} =
    let
      fun mark text = P.skipBefore Char.isSpace (P.string text)
      fun after text parser = P.bind (mark text, fn _ => parser)
      val item = P.skipBefore Char.isSpace element
      val items = P.or (P.seqWith op :: (item, P.zeroOrMore (after sep item)), P.result [])
    in P.bind (after init items, fn list => after final (P.result list)) end
end

signature LIST_XPROD = sig
  val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val fold : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val appX : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val mapX : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val foldX : ('a * 'b * 'c -> 'c) -> 'a list * 'b list -> 'c -> 'c
end

structure ListXProd : LIST_XPROD = struct
  fun fold f initial (xs, ys) =
    foldl (fn (x, result) => foldl (fn (y, result) => f (x, y, result)) result ys) initial xs

  fun app f = fold (fn (x, y, ()) => f (x, y)) ()
  fun map f lists = rev (fold (fn (x, y, results) => f (x, y) :: results) [] lists)
  val appX = app
  val mapX = map
  fun foldX f lists initial = fold f initial lists
end
