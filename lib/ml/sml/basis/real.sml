(* The reals, and their elementary functions. *)
structure Math = MathFn (Binary64)

structure Real : REAL = struct
  structure Generic = RealFn (structure Format = Binary64 structure Math = Math)
  open Generic
  (* No second rounding follows, so the instruction will do. *)
  val fromInt : int -> real = primitive "RealOfInt"
end

structure Real64 = Real
structure LargeReal = Real
structure Real32 = RealFn (structure Format = Binary32 structure Math = MathFn (Binary32))

val real = Real.fromInt
val floor = Real.floor
val ceil = Real.ceil
val trunc = Real.trunc
val round = Real.round
