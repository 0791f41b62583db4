(* What every structure of vectors, arrays or slices must do. Elements are compared by number. *)

signature ELEMENT = sig
  type elem
  val toElem : int -> elem
  val toInt : elem -> int
end

signature READABLE = sig
  include ELEMENT
  type t
  val make : elem list -> t
  val length : t -> int
  val sub : t * int -> elem
  val appi : (int * elem -> unit) -> t -> unit
  val app : (elem -> unit) -> t -> unit
  val foldli : (int * elem * 'a -> 'a) -> 'a -> t -> 'a
  val foldri : (int * elem * 'a -> 'a) -> 'a -> t -> 'a
  val foldl : (elem * 'a -> 'a) -> 'a -> t -> 'a
  val foldr : (elem * 'a -> 'a) -> 'a -> t -> 'a
  val findi : (int * elem -> bool) -> t -> (int * elem) option
  val find : (elem -> bool) -> t -> elem option
  val exists : (elem -> bool) -> t -> bool
  val all : (elem -> bool) -> t -> bool
  val collate : (elem * elem -> order) -> t * t -> order
end

functor Reading (S : READABLE) = struct
  open S
  val from = make o map toElem
  fun numbers s = foldr (fn (x, rest) => toInt x :: rest) [] s
  fun indexed (i, x) = (i, toInt x)
  fun plus n x = toElem (toInt x + n)
  fun outside action = List.all (fn i => raises Subscript (fn () => action i)) [~1, 3, huge]

  val s = from [5, 6, 7]
  val places = [(0, 5), (1, 6), (2, 7)]
  fun push (i, x, rest) = indexed (i, x) :: rest
  fun order other = collate (fn (x, y) => Int.compare (toInt x, toInt y)) (s, from other)
  val reading =
    [length s = 3, length (from []) = 0, toInt (sub (s, 2)) = 7, outside (fn i => sub (s, i)),
     numbers s = [5, 6, 7], map toInt (foldl op :: [] s) = [7, 6, 5], foldri push [] s = places,
     foldli push [] s = rev places, map indexed (calls ignore (fn f => appi f s)) = places,
     map toInt (calls ignore (fn f => app f s)) = [5, 6, 7],
     Option.map indexed (findi (fn (i, _) => i > 0) s) = SOME (1, 6),
     Option.map toInt (find (not o even o toInt) s) = SOME 5, not (isSome (find (fn _ => false) s)),
     map toInt (calls (even o toInt) (fn f => exists f s)) = [5, 6], not (all (even o toInt) s),
     all (fn x => toInt x > 4) s, not (exists (fn _ => true) (from [])),
     map order [[5, 6, 7], [5, 6], [5, 6, 7, 0], [5, 7], []]
     = [EQUAL, GREATER, LESS, LESS, GREATER]]
end

functor VectorFacts (structure V : MONO_VECTOR include ELEMENT where type elem = V.elem) = struct
  structure R =
    Reading (open V type t = vector val make = fromList val toElem = toElem val toInt = toInt)
  open R
  val truths = reading @
    [numbers (V.tabulate (3, toElem)) = [0, 1, 2],
     calls toElem (fn f => V.tabulate (2, f)) = [0, 1],
     calls toElem (fn f => V.tabulate (0, f)) = [],
     List.all (fn n => raises Size (fn () => V.tabulate (n, fn _ => raise Div))) [~1, V.maxLen + 1],
     numbers (V.update (s, 1, toElem 9)) = [5, 9, 7], numbers s = [5, 6, 7],
     outside (fn i => V.update (s, i, toElem 0)), numbers (V.concat []) = [],
     numbers (V.concat [from [], s, from [], from [8]]) = [5, 6, 7, 8],
     numbers (V.map (plus 1) s) = [6, 7, 8], numbers (V.mapi (fn (i, x) => plus i x) s) = [5, 7, 9]]
end

functor ArrayFacts (structure A : MONO_ARRAY include ELEMENT where type elem = A.elem) = struct
  structure R =
    Reading (open A type t = array val make = fromList val toElem = toElem val toInt = toInt)
  open R
  fun after change = let val a = from [5, 6, 7] in change a : unit; numbers a end
  val pair = from [1, 2]
  val truths = reading @
    [numbers (A.array (2, toElem 4)) = [4, 4], numbers (A.tabulate (3, toElem)) = [0, 1, 2],
     List.all (fn n => raises Size (fn () => A.array (n, toElem 0))) [~1, A.maxLen + 1],
     raises Size (fn () => A.tabulate (~1, toElem)), s = s, s <> from [5, 6, 7],
     from [] <> from [], from [1] <> from [1], A.tabulate (0, toElem) <> A.tabulate (0, toElem),
     after (fn a => A.update (a, 1, toElem 9)) = [5, 9, 7],
     outside (fn i => A.update (s, i, toElem 0)),
     after (fn a => A.copy {src = pair, dst = a, di = 1}) = [5, 1, 2],
     after (fn a => A.copyVec {src = A.vector pair, dst = a, di = 0}) = [1, 2, 7],
     after (fn a => A.copy {src = from [], dst = a, di = 3}) = [5, 6, 7],
     outside (fn i => A.copy {src = from [1], dst = s, di = i}),
     after (fn a => A.copy {src = pair, dst = a, di = 2} handle Subscript => ()) = [5, 6, 7],
     after (A.modify (plus 1)) = [6, 7, 8], after (A.modifyi (fn (i, x) => plus i x)) = [5, 7, 9]]
end

(* Its slices start at 1, with an element to spare on each side. *)
functor Slicing
  (include READABLE
   type whole
   val full : whole -> t
   val slice : whole * int * int option -> t
   val subslice : t * int * int option -> t
   val base : t -> whole * int * int
   val isEmpty : t -> bool
   val getItem : t -> (elem * t) option
   val numbers : t -> int list) =
struct
  val s = make (map toElem [5, 6, 7])
  val (whole, start, count) = base s
  val truths =
    [(start, count) = (1, 3), numbers (full whole) = [0, 5, 6, 7, 0],
     numbers (slice (whole, 3, NONE)) = [7, 0], isEmpty (slice (whole, 5, NONE)), not (isEmpty s),
     numbers (subslice (s, 1, NONE)) = [6, 7], numbers (subslice (s, 1, SOME 1)) = [6],
     List.all (fn (i, n) => raises Subscript (fn () => subslice (s, i, n)))
       [(~1, NONE), (4, NONE), (1, SOME 3), (1, SOME ~1), (huge, SOME huge), (1, SOME huge)],
     raises Subscript (fn () => slice (whole, 1, SOME 5)),
     Option.map (fn (x, rest) => (toInt x, numbers rest)) (getItem s) = SOME (5, [6, 7]),
     not (isSome (getItem (make [])))]
end

functor VectorSliceFacts
  (structure S : MONO_VECTOR_SLICE
   val fromList : S.elem list -> S.vector
   include ELEMENT where type elem = S.elem) =
struct
  fun make items = S.slice (fromList (toElem 0 :: items @ [toElem 0]), 1, SOME (length items))
  structure R =
    Reading (open S type t = slice val make = make val toElem = toElem val toInt = toInt)
  structure Cuts = Slicing (open S R type whole = vector)
  open R
  val contents = numbers o S.full
  val truths = reading @ Cuts.truths @
    [contents (S.vector s) = [5, 6, 7], contents (S.concat [from [], s, from [8]]) = [5, 6, 7, 8],
     contents (S.map (plus 1) s) = [6, 7, 8],
     contents (S.mapi (fn (i, x) => plus i x) s) = [5, 7, 9]]
end

functor ArraySliceFacts
  (structure S : MONO_ARRAY_SLICE
   val fromList : S.elem list -> S.array
   val tail : S.vector -> S.vector_slice
   include ELEMENT where type elem = S.elem) =
struct
  fun make items = S.slice (fromList (toElem 0 :: items @ [toElem 0]), 1, SOME (length items))
  structure R =
    Reading (open S type t = slice val make = make val toElem = toElem val toInt = toInt)
  structure Cuts = Slicing (open S R type whole = array)
  open R
  fun array slice = #1 (S.base slice)
  fun after change = let val s = from [5, 6, 7] in change s : unit; numbers (S.full (array s)) end
  val truths = reading @ Cuts.truths @
    [after (fn s => S.update (s, 0, toElem 9)) = [0, 9, 6, 7, 0],
     outside (fn i => S.update (s, i, toElem 0)),
     after (fn s => S.copy {src = s, dst = array s, di = 0}) = [5, 6, 7, 7, 0],
     after (fn s => S.copy {src = s, dst = array s, di = 2}) = [0, 5, 5, 6, 7],
     outside (fn i => S.copy {src = s, dst = array s, di = i}),
     after (fn s => S.copyVec {src = tail (S.vector s), dst = array s, di = 3}) = [0, 5, 6, 6, 7],
     after (S.modify (plus 1)) = [0, 6, 7, 8, 0],
     after (S.modifyi (fn (i, x) => plus i x)) = [0, 5, 7, 9, 0]]
end

functor Array2Facts
  (structure A : MONO_ARRAY2
   val toList : A.vector -> A.elem list
   include ELEMENT where type elem = A.elem) =
struct
  open A
  fun fresh () = fromList (map (map toElem) [[1, 2, 3], [4, 5, 6], [7, 8, 9]])
  fun rows a = List.tabulate (nRows a, fn i => map toInt (toList (row (a, i))))
  fun after change = let val a = fresh () in change a : unit; rows a end
  fun region (a, i, j, n, m) = {base = a, row = i, col = j, nrows = n, ncols = m}
  fun corner a = region (a, 1, 1, NONE, NONE)
  fun move (i, j, k, l) a =
    copy {src = region (a, i, j, SOME 2, SOME 2), dst = a, dst_row = k, dst_col = l}
  fun cell (i, j) = toElem (10 * i + j)
  fun visit (i, j, x) = (i, j, toInt x)
  val a = fresh ()
  val truths =
    [rows (array (1, 2, toElem 3)) = [[3, 3]], dimensions (array (0, 5, toElem 0)) = (0, 5),
     dimensions (fromList [[], []]) = (2, 0), nCols (fromList []) = 0, a = a, a <> fresh (),
     fromList [] <> fromList [], raises Size (fn () => fromList [[toElem 1], []]),
     List.all (fn (n, m) => raises Size (fn () => array (n, m, toElem 0)))
       [(~1, 0), (0, ~1), (huge, huge)],
     rows (tabulate ColMajor (2, 3, cell)) = [[0, 1, 2], [10, 11, 12]],
     calls cell (fn f => tabulate RowMajor (2, 2, f)) = [(0, 0), (0, 1), (1, 0), (1, 1)],
     calls cell (fn f => tabulate ColMajor (2, 2, f)) = [(0, 0), (1, 0), (0, 1), (1, 1)],
     calls cell (fn f => tabulate RowMajor (2, 0, f)) = [], toInt (sub (a, 1, 2)) = 6,
     List.all (fn (i, j) => raises Subscript (fn () => sub (a, i, j)))
       [(0, 3), (3, 0), (1, ~1), (~1, 3), (huge, 0)],
     after (fn a => update (a, 2, 0, toElem 0)) = [[1, 2, 3], [4, 5, 6], [0, 8, 9]],
     map toInt (toList (column (a, 1))) = [2, 5, 8], raises Subscript (fn () => row (a, 3)),
     raises Subscript (fn () => column (a, 3)),
     map toInt (fold ColMajor op :: [] a) = [9, 6, 3, 8, 5, 2, 7, 4, 1],
     map toInt (calls ignore (fn f => app RowMajor f a)) = [1, 2, 3, 4, 5, 6, 7, 8, 9],
     map visit (calls ignore (fn f => appi ColMajor f (corner a)))
     = [(1, 1, 5), (2, 1, 8), (1, 2, 6), (2, 2, 9)],
     foldi RowMajor (fn (_, _, x, n) => 10 * n + toInt x) 0 (corner a) = 5689,
     null (calls ignore (fn f => appi RowMajor f (region (a, 3, 0, NONE, NONE)))),
     raises Subscript (fn () => appi RowMajor ignore (region (a, 1, 0, SOME 3, NONE))),
     after (modifyi RowMajor (fn (i, j, _) => cell (i, j)) o corner)
     = [[1, 2, 3], [4, 11, 12], [7, 21, 22]],
     after (modify ColMajor (fn x => toElem (toInt x mod 2))) = [[1, 0, 1], [0, 1, 0], [1, 0, 1]],
     after (move (0, 0, 1, 1)) = [[1, 2, 3], [4, 1, 2], [7, 4, 5]],
     after (move (1, 1, 0, 0)) = [[5, 6, 3], [8, 9, 6], [7, 8, 9]],
     after (move (0, 0, 0, 1)) = [[1, 1, 2], [4, 4, 5], [7, 8, 9]],
     raises Subscript (fn () => move (0, 0, 0, 2) a)]
end

structure Integers = struct
  type elem = int
  fun toElem n : int = n
  val toInt = toElem
end
