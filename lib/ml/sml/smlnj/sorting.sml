(* Sorting lists and arrays, and searching sorted arrays. *)

signature LIST_SORT = sig
  val sort : ('a * 'a -> bool) -> 'a list -> 'a list
  val uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list
  val sorted : ('a * 'a -> bool) -> 'a list -> bool
end

(* A stable merge of the runs that the list already has, so linear if it is sorted either way. *)
structure ListMergeSort : LIST_SORT = struct
  fun sort greater list =
    let
      fun runs ([], found) = rev found
        | runs ([x], found) = rev ([x] :: found)
        | runs (x :: y :: rest, found) =
            if greater (x, y) then falling (y, [x], rest, found) else rising (y, [x], rest, found)
      and falling (x, run, rest as y :: more, found) =
            if greater (x, y) then falling (y, x :: run, more, found)
            else runs (rest, (x :: run) :: found)
        | falling (x, run, [], found) = runs ([], (x :: run) :: found)
      and rising (x, run, rest as y :: more, found) =
            if greater (x, y) then runs (rest, rev (x :: run) :: found)
            else rising (y, x :: run, more, found)
        | rising (x, run, [], found) = runs ([], rev (x :: run) :: found)

      fun merge (xs as x :: xs', ys as y :: ys', merged) =
            if greater (x, y) then merge (xs, ys', y :: merged) else merge (xs', ys, x :: merged)
        | merge (rest, [], merged) = List.revAppend (merged, rest)
        | merge ([], rest, merged) = List.revAppend (merged, rest)

      fun pass (a :: b :: rest, merged) = pass (rest, merge (a, b, []) :: merged)
        | pass (rest, merged) = List.revAppend (merged, rest)

      fun finish [] = []
        | finish [run] = run
        | finish several = finish (pass (several, []))
    in finish (runs (list, [])) end

  fun uniqueSort compare list =
    let
      fun keep (x, kept as last :: _) = if compare (last, x) = EQUAL then kept else x :: kept
        | keep (x, []) = [x]
    in rev (foldl keep [] (sort (fn pair => compare pair = GREATER) list)) end

  fun sorted greater (x :: (rest as y :: _)) = not (greater (x, y)) andalso sorted greater rest
    | sorted _ _ = true
end

signature ARRAY_SORT = sig
  val sort : ('a * 'a -> order) -> 'a array -> unit
  val sorted : ('a * 'a -> order) -> 'a array -> bool
end

signature MONO_ARRAY_SORT = sig
  structure A : MONO_ARRAY
  val sort : (A.elem * A.elem -> order) -> A.array -> unit
  val sorted : (A.elem * A.elem -> order) -> A.array -> bool
end

structure ArrayQSort : ARRAY_SORT = struct
  fun sort compare array = Introsort.sort (fn pair => compare pair = LESS) array

  fun sorted compare array =
    let
      fun from i =
        i >= Array.length array
        orelse compare (Array.sub (array, i - 1), Array.sub (array, i)) <> GREATER
               andalso from (i + 1)
    in from 1 end
end

(* A copy is sorted, so that one piece of code serves every kind of array. *)
functor ArrayQSortFn (A : MONO_ARRAY) : MONO_ARRAY_SORT = struct
  structure A = A
  fun copyOf array = Array.tabulate (A.length array, fn i => A.sub (array, i))
  fun sorted compare array = ArrayQSort.sorted compare (copyOf array)

  fun sort compare array =
    let val copy = copyOf array
    in ArrayQSort.sort compare copy; A.modifyi (fn (i, _) => Array.sub (copy, i)) array end
end

functor BSearchFn (A : MONO_ARRAY) = struct
  structure A = A

  fun bsearch compare (key, array) =
    let
      fun search (low, high) =
        if low >= high then NONE
        else
          let
            val middle = (low + high) div 2
            val item = A.sub (array, middle)
          in
            case compare (key, item) of
              LESS => search (low, middle)
            | GREATER => search (middle + 1, high)
            | EQUAL => SOME (middle, item)
          end
    in search (0, A.length array) end
end
