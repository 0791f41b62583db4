(* Optional values. *)

structure Option : OPTION_2015 = struct
  datatype option = datatype option
  exception Option = Option

  fun getOpt (SOME x, _) = x
    | getOpt (NONE, default) = default

  fun isSome (SOME _) = true
    | isSome NONE = false

  fun isNone option = not (isSome option)

  fun valOf (SOME x) = x
    | valOf NONE = raise Option

  fun filter test x = if test x then SOME x else NONE
  fun join option = getOpt (option, NONE)

  fun app f (SOME x) = f x
    | app _ NONE = ()

  fun map f (SOME x) = SOME (f x)
    | map _ NONE = NONE

  fun mapPartial f (SOME x) = f x
    | mapPartial _ NONE = NONE

  fun fold f initial (SOME x) = f (x, initial)
    | fold _ initial NONE = initial

  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end

val getOpt = Option.getOpt
val isSome = Option.isSome
val valOf = Option.valOf
