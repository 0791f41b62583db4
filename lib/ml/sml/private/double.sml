(* Operations on the machine's reals that serve every size of real. Some take that size in bytes. *)
structure Double = struct
  val equal : real * real -> bool = primitive "RealEqual"
  val copySign : real * real -> real = primitive "real_copy_sign"
  val remainder : real * real -> real = primitive "real_remainder"
  val exponent : real -> int = primitive "real_exponent"
  val scale : real * int -> real = primitive "real_scale"
  val next : int * real * real -> real = primitive "real_next"
  val whole : IEEEReal.rounding_mode * real -> real = primitive "real_whole"
  val ofInteger : intinf -> real = primitive "RealOfInt"

  val infinity = 1.0 / 0.0
  val nan = copySign (0.0 / 0.0, 1.0)

  fun isNan x = not (equal (x, x))
  fun isFinite x = equal (x - x, 0.0)
  fun signBit x = x < 0.0 orelse not (x > 0.0) andalso copySign (1.0, x) < 0.0

  fun withRounding mode action =
    let
      val outer = IEEEReal.getRoundingMode ()
      val () = IEEEReal.setRoundingMode mode
      val result = action () handle failure => (IEEEReal.setRoundingMode outer; raise failure)
    in
      IEEEReal.setRoundingMode outer;
      result
    end

  (* These take finite numbers. *)
  val floor : real -> intinf = primitive "real_floor"
  val ceiling : real -> intinf = primitive "real_ceiling"
  val truncate : real -> intinf = primitive "real_truncate"
  val round : real -> intinf = primitive "real_round"

  fun finite x = if isFinite x then x else raise (if isNan x then Domain else Overflow)

  fun toInteger (IEEEReal.TO_NEAREST, x) = round (finite x)
    | toInteger (IEEEReal.TO_NEGINF, x) = floor (finite x)
    | toInteger (IEEEReal.TO_POSINF, x) = ceiling (finite x)
    | toInteger (IEEEReal.TO_ZERO, x) = truncate (finite x)

  (* A double that rounds to `precision` bits as the integer does, in any mode. It keeps two more
     bits, of which the last also stands for all that are dropped. *)
  fun approximate (i : intinf, precision) =
    if abs i < 0x20000000000000 then ofInteger i
    else
      let
        val dropped = Int.max (0, IntInf.log2 (abs i) - precision - 1)
        val kept = IntInf.~>> (i, Word.fromInt dropped)
        val isExact = IntInf.<< (kept, Word.fromInt dropped) = i
      in
        scale (ofInteger (if isExact then kept else IntInf.orb (kept, 1)), dropped)
      end
end
