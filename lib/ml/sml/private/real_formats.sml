(* What tells the sizes of real apart. The machine holds both as doubles. *)
signature REAL_FORMAT = sig
  type real
  val bytes : int
  val precision : int
  val maxFinite : real
  val minPos : real
  val minNormalPos : real
  val pi : real
  val e : real
  (* In the current rounding mode. *)
  val narrow : double -> real
end

(* A name for `real` where that means another type. *)
type double = real

structure Binary64 = struct
  type real = real
  val bytes = 8
  val precision = 53
  val maxFinite = 1.7976931348623157E308
  val minPos = 4.9406564584124654E~324
  val minNormalPos = 2.2250738585072014E~308
  val pi = 3.141592653589793
  val e = 2.718281828459045
  val narrow : double -> real = primitive "identity"
end

structure Binary32 = struct
  type real = real32
  val bytes = 4
  val precision = 24
  val maxFinite : real = 3.4028234663852886E38
  val minPos : real = 1.401298464324817E~45
  val minNormalPos : real = 1.1754943508222875E~38
  val pi : real = 3.1415927410125732
  val e : real = 2.7182817459106445
  val narrow : double -> real = primitive "real_to_single"
end
