(* Combinators. *)

structure Fn :> FN = struct
  fun id x = x
  fun const x _ = x
  fun apply (f, x) = f x
  val op o = op o
  fun curry f x y = f (x, y)
  fun uncurry f (x, y) = f x y
  fun flip f (x, y) = f (y, x)
  fun equal x y = x = y
  fun notEqual x y = x <> y

  fun repeat count =
    let fun times count f x = if count = 0 then x else times (count - 1) f (f x)
    in if count < 0 then raise Domain else times count end
end
