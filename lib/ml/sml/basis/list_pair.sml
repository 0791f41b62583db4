(* Pairs of lists. The functions whose names end in Eq notice unequal lengths only when they come to
   the end of a list. *)

structure ListPair :> LIST_PAIR_2015 = struct
  exception UnequalLengths

  (* Each loop is told whether the lists must end together. *)
  fun finish (true, _ :: _, _, _) = raise UnequalLengths
    | finish (true, _, _ :: _, _) = raise UnequalLengths
    | finish (_, _, _, result) = result

  fun fromLeft isExact f result (x :: xs, y :: ys) = fromLeft isExact f (f (x, y, result)) (xs, ys)
    | fromLeft isExact _ result (xs, ys) = finish (isExact, xs, ys, result)

  fun fromRight isExact f initial (x :: xs, y :: ys) =
        f (x, y, fromRight isExact f initial (xs, ys))
    | fromRight isExact _ initial (xs, ys) = finish (isExact, xs, ys, initial)

  fun mapped isExact f (x :: xs, y :: ys) = f (x, y) :: mapped isExact f (xs, ys)
    | mapped isExact _ (xs, ys) = finish (isExact, xs, ys, [])

  fun foldl f initial lists = fromLeft false f initial lists
  fun foldlEq f initial lists = fromLeft true f initial lists
  fun foldr f initial lists = fromRight false f initial lists
  fun foldrEq f initial lists = fromRight true f initial lists
  fun map f lists = mapped false f lists
  fun mapEq f lists = mapped true f lists
  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists
  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists

  fun unzip pairs =
    let
      fun loop ([], xs, ys) = (xs, ys)
        | loop ((x, y) :: rest, xs, ys) = loop (rest, x :: xs, y :: ys)
    in loop (rev pairs, [], []) end

  fun all test (x :: xs, y :: ys) = test (x, y) andalso all test (xs, ys)
    | all _ _ = true

  fun exists test (x :: xs, y :: ys) = test (x, y) orelse exists test (xs, ys)
    | exists _ _ = false

  fun allEq test (x :: xs, y :: ys) = test (x, y) andalso allEq test (xs, ys)
    | allEq _ (xs, ys) = null xs andalso null ys

  (* Later additions. *)

  fun countingFromLeft isExact f initial lists =
    let fun step (x, y, (i, result)) = (i + 1, f (i, x, y, result))
    in #2 (fromLeft isExact step (0, initial) lists) end

  fun countingFromRight isExact f initial lists =
    List.foldri (fn (i, (x, y), result) => f (i, x, y, result)) initial
      (mapped isExact (fn pair => pair) lists)

  fun selected isExact f lists =
    rev (countingFromLeft isExact (fn (i, x, y, zs) => Option.fold op :: zs (f (i, x, y))) [] lists)

  fun foldli f initial lists = countingFromLeft false f initial lists
  fun foldliEq f initial lists = countingFromLeft true f initial lists
  fun foldri f initial lists = countingFromRight false f initial lists
  fun foldriEq f initial lists = countingFromRight true f initial lists
  fun appi f lists = foldli (fn (i, x, y, ()) => f (i, x, y)) () lists
  fun appiEq f lists = foldliEq (fn (i, x, y, ()) => f (i, x, y)) () lists
  fun mapPartiali f lists = selected false f lists
  fun mapPartialiEq f lists = selected true f lists
  fun mapPartial f lists = mapPartiali (fn (_, x, y) => f (x, y)) lists
  fun mapPartialEq f lists = mapPartialiEq (fn (_, x, y) => f (x, y)) lists
  fun mapi f lists = mapPartiali (SOME o f) lists
  fun mapiEq f lists = mapPartialiEq (SOME o f) lists
end
