(* Makes a structure of integers from the operators of its type. *)
signature INTEGER_OPERATORS = sig
  eqtype int
  val precision : default_int option
  val toLarge : int -> intinf
  val fromLarge : intinf -> int
  val toInt : int -> default_int
  val fromInt : default_int -> int
  val + : int * int -> int
  val - : int * int -> int
  val * : int * int -> int
  val div : int * int -> int
  val mod : int * int -> int
  val quot : int * int -> int
  val rem : int * int -> int
  val ~ : int -> int
  val abs : int -> int
  val < : int * int -> bool
  val <= : int * int -> bool
  val > : int * int -> bool
  val >= : int * int -> bool
end

functor IntegerFn (Operators : INTEGER_OPERATORS) : INTEGER where type int = Operators.int = struct
  (* Applies `bound` to the weight of the sign bit. *)
  fun limit bound =
    case Operators.precision of
      SOME bits => SOME (Operators.fromLarge (bound (IntInf.pow (2, bits - 1))))
    | NONE => NONE

  val minInt = limit (fn weight => ~weight)
  val maxInt = limit (fn weight => weight - 1)

  fun sign i = if Operators.toLarge i < 0 then ~1 else if Operators.toLarge i > 0 then 1 else 0
  fun sameSign (i, j) = sign i = sign j

  open Operators

  fun compare (i, j) = if i < j then LESS else if i > j then GREATER else EQUAL
  fun min (i, j) = if i < j then i else j
  fun max (i, j) = if i < j then j else i

  fun fmt radix i = IntegerText.fmt radix (toLarge i)
  fun toString i = IntegerText.toString (toLarge i)
  fun scan radix getc source = Scanning.convert fromLarge (IntegerText.scanInteger radix getc source)
  fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text
end
