(* A value of one of two types. *)

structure Either :> EITHER = struct
  datatype ('a, 'b) either = INL of 'a | INR of 'b

  fun choose (left, _) (INL x) = left x
    | choose (_, right) (INR y) = right y

  fun isLeft (INL _) = true
    | isLeft (INR _) = false

  fun isRight either = not (isLeft either)
  fun asLeft either = choose (SOME, fn _ => NONE) either
  fun asRight either = choose (fn _ => NONE, SOME) either
  fun map (left, right) either = choose (INL o left, INR o right) either
  fun mapLeft f either = choose (INL o f, INR) either
  fun mapRight f either = choose (INL, INR o f) either
  val app = choose
  fun appLeft f either = choose (f, ignore) either
  fun appRight f either = choose (ignore, f) either
  fun proj either = choose (Fn.id, Fn.id) either
  fun partition eithers = (List.mapPartial asLeft eithers, List.mapPartial asRight eithers)

  fun fold (left, right) initial either =
    choose (fn x => left (x, initial), fn y => right (y, initial)) either
end
