(* Lists. The stack is deep enough for any list, so results are built in order, by recursion. *)

structure List : LIST_2015 = struct
  datatype list = datatype list
  exception Empty = Empty

  fun null [] = true
    | null _ = false

  fun hd (x :: _) = x
    | hd [] = raise Empty

  fun tl (_ :: rest) = rest
    | tl [] = raise Empty

  fun last [x] = x
    | last (_ :: rest) = last rest
    | last [] = raise Empty

  fun getItem (x :: rest) = SOME (x, rest)
    | getItem [] = NONE

  fun length list =
    let
      fun loop ([], count) = count
        | loop (_ :: rest, count) = loop (rest, count + 1)
    in loop (list, 0) end

  fun revAppend ([], tail) = tail
    | revAppend (x :: rest, tail) = revAppend (rest, x :: tail)

  fun rev list = revAppend (list, [])

  fun append ([], back) = back
    | append (x :: rest, back) = x :: append (rest, back)

  fun op @ (front, []) = front
    | op @ (front, back) = append (front, back)

  fun concat [] = []
    | concat (list :: lists) = list @ concat lists

  fun drop (list, count) =
    let
      fun loop (list, 0) = list
        | loop (_ :: rest, count) = loop (rest, count - 1)
        | loop ([], _) = raise Subscript
    in if count < 0 then raise Subscript else loop (list, count) end

  fun take (list, count) =
    let
      fun loop (_, 0) = []
        | loop (x :: rest, count) = x :: loop (rest, count - 1)
        | loop ([], _) = raise Subscript
    in if count < 0 then raise Subscript else loop (list, count) end

  fun nth (list, i) =
    case drop (list, i) of
      x :: _ => x
    | [] => raise Subscript

  fun app _ [] = ()
    | app f (x :: rest) = (f x : unit; app f rest)

  fun map _ [] = []
    | map f (x :: rest) = f x :: map f rest

  fun mapPartial _ [] = []
    | mapPartial f (x :: rest) =
        case f x of
          SOME y => y :: mapPartial f rest
        | NONE => mapPartial f rest

  fun find _ [] = NONE
    | find test (x :: rest) = if test x then SOME x else find test rest

  fun filter _ [] = []
    | filter test (x :: rest) = if test x then x :: filter test rest else filter test rest

  fun partition test list =
    let
      fun loop ([], passed, failed) = (rev passed, rev failed)
        | loop (x :: rest, passed, failed) =
            if test x then loop (rest, x :: passed, failed) else loop (rest, passed, x :: failed)
    in loop (list, [], []) end

  fun foldl _ result [] = result
    | foldl f result (x :: rest) = foldl f (f (x, result)) rest

  fun foldr _ initial [] = initial
    | foldr f initial (x :: rest) = f (x, foldr f initial rest)

  fun exists _ [] = false
    | exists test (x :: rest) = test x orelse exists test rest

  fun all _ [] = true
    | all test (x :: rest) = test x andalso all test rest

  fun tabulate (count, f) =
    let fun from i = if i < count then f i :: from (i + 1) else []
    in if count < 0 then raise Size else from 0 end

  fun collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER
    | collate compare (x :: xs, y :: ys) =
        case compare (x, y) of
          EQUAL => collate compare (xs, ys)
        | unequal => unequal

  (* Later additions. *)

  fun unfoldr next state =
    let
      fun loop (state, items) =
        case next state of
          SOME (x, state) => loop (state, x :: items)
        | NONE => items
    in loop (state, []) end

  fun unfoldl next state = rev (unfoldr next state)

  fun reduce _ identity [] = identity
    | reduce f _ (x :: rest) = foldl f x rest

  fun foldli f initial list =
    let
      fun loop (_, [], result) = result
        | loop (i, x :: rest, result) = loop (i + 1, rest, f (i, x, result))
    in loop (0, list, initial) end

  fun foldri f initial list =
    let
      fun from (_, []) = initial
        | from (i, x :: rest) = f (i, x, from (i + 1, rest))
    in from (0, list) end

  fun findi test list =
    let
      fun loop (_, []) = NONE
        | loop (i, x :: rest) = if test (i, x) then SOME (i, x) else loop (i + 1, rest)
    in loop (0, list) end

  fun appi f list = foldli (fn (i, x, ()) => f (i, x)) () list
  fun revMap f list = foldl (fn (x, ys) => f x :: ys) [] list
  fun revMapi f list = foldli (fn (i, x, ys) => f (i, x) :: ys) [] list
  fun revMapPartiali f list = foldli (fn (i, x, ys) => Option.fold op :: ys (f (i, x))) [] list
  fun revMapPartial f list = revMapPartiali (fn (_, x) => f x) list
  fun mapi f list = rev (revMapi f list)
  fun mapPartiali f list = rev (revMapPartiali f list)
  fun concatMap f list = concat (map f list)
  fun concatMapi f list = concat (mapi f list)
  fun foldMapl combine f initial list = foldl (fn (x, result) => combine (f x, result)) initial list
  fun foldMapr combine f initial list = foldr (fn (x, result) => combine (f x, result)) initial list
  fun splitAt (list, i) = (take (list, i), drop (list, i))
  val sub = nth

  fun update (list, i, x) =
    case splitAt (list, i) of
      (front, _ :: back) => front @ x :: back
    | (_, []) => raise Subscript
end

val op @ = List.@
val app = List.app
val foldl = List.foldl
val foldr = List.foldr
val hd = List.hd
val length = List.length
val map = List.map
val null = List.null
val rev = List.rev
val tl = List.tl
