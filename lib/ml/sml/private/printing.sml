(* What the compiler and the top level look for, to print values. *)

(* Each of these is given the form of its argument's type, where it is used. *)
structure Described = struct
  val describe : string * 'a -> string = primitive "describe_value"
  fun makestring form value = describe (form, value)
  fun show form value = (print (describe (form, value) ^ "\n"); value)
end

(* Answers obey those that a program has reached. *)
structure AnswerLimits = struct
  val printDepth = ref 200
  val printLength = ref 100000
  val stringDepth = ref 100000
  val intinfDepth = ref 100000
  val linewidth = ref 80
end
