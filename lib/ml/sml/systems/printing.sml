(* The ways in which SML/NJ and Poly/ML let a program print values, and control the top level. *)

structure Control = struct
  structure Print = AnswerLimits
  (* There is no warning about polymorphic equality to turn off. *)
  val polyEqWarn = ref false
end

structure Compiler = struct
  structure Control = Control
end

structure PolyML = struct
  val makestring : 'a -> string = primitive "described makestring"
  val print : 'a -> 'a = primitive "described show"
  fun print_depth depth = AnswerLimits.printDepth := depth
  fun line_length width = AnswerLimits.linewidth := width
  val use = use
end
