(* Makes the elementary functions of a size of real, from libm's for doubles. *)
functor MathFn (Format : REAL_FORMAT) : MATH where type real = Format.real = struct
  open Format

  val squareRoot : real -> double = primitive "RealSqrt"
  val sine : real -> double = primitive "real_sin"
  val cosine : real -> double = primitive "real_cos"
  val tangent : real -> double = primitive "real_tan"
  val arcsine : real -> double = primitive "real_asin"
  val arccosine : real -> double = primitive "real_acos"
  val arctangent : real -> double = primitive "real_atan"
  val angle : real * real -> double = primitive "real_arctan"
  val exponential : real -> double = primitive "real_exp"
  val power : real * real -> double = primitive "real_power"
  val naturalLogarithm : real -> double = primitive "real_ln"
  val commonLogarithm : real -> double = primitive "real_log10"
  val hyperbolicSine : real -> double = primitive "real_sinh"
  val hyperbolicCosine : real -> double = primitive "real_cosh"
  val hyperbolicTangent : real -> double = primitive "real_tanh"
  val widen : real -> double = primitive "identity"

  fun sqrt x = narrow (squareRoot x)
  fun sin x = narrow (sine x)
  fun cos x = narrow (cosine x)
  fun tan x = narrow (tangent x)
  fun asin x = narrow (arcsine x)
  fun acos x = narrow (arccosine x)
  fun atan x = narrow (arctangent x)
  fun atan2 (y, x) = narrow (angle (y, x))
  fun exp x = narrow (exponential x)
  fun ln x = narrow (naturalLogarithm x)
  fun log10 x = narrow (commonLogarithm x)
  fun sinh x = narrow (hyperbolicSine x)
  fun cosh x = narrow (hyperbolicCosine x)
  fun tanh x = narrow (hyperbolicTangent x)

  (* C would give 1 in the first case. *)
  fun pow (x, y) =
    if not (Double.isFinite (widen y)) andalso Double.equal (abs (widen x), 1.0) then
      narrow Double.nan
    else narrow (power (x, y))
end
