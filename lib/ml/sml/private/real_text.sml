(* The machine's reals to and from text. `bytes` is the size of real that one stands for. *)
structure RealText = struct
  (* Each gives a magnitude, as Decimal has them. *)
  val toPlaces : real * int -> string * int = primitive "real_fixed_digits"
  val toMoreDigits : real * int -> string * int = primitive "real_leading_digits"
  val shortest : int * real -> string * int = primitive "real_shortest_digits"

  val read : int * bool * string * intinf -> real = primitive "real_of_digits"

  fun layOut layout x =
    if Double.isNan x then "nan"
    else
      let val magnitude = if Double.isFinite x then layout x else "inf"
      in if Double.signBit x then "~" ^ magnitude else magnitude end

  fun checked (NONE, _, default) = default
    | checked (SOME count, least, _) = if count < least then raise Size else count

  fun scientific places = layOut (fn x => Decimal.scientific (toMoreDigits (x, places), places))
  fun fixed places = layOut (fn x => Decimal.fixed (toPlaces (x, places), places))
  fun general digits = layOut (fn x => Decimal.shorter (toMoreDigits (x, digits - 1)))

  val defaultPlaces = 6
  val defaultDigits = 12

  fun toString x =
    layOut (fn x => Decimal.readable (toMoreDigits (x, defaultDigits - 1), defaultDigits)) x

  fun fmt exact format =
    case format of
      StringCvt.SCI places => scientific (checked (places, 0, defaultPlaces))
    | StringCvt.FIX places => fixed (checked (places, 0, defaultPlaces))
    | StringCvt.GEN digits => general (checked (digits, 1, defaultDigits))
    | StringCvt.EXACT => layOut (fn x => exact (abs x))

  fun ofNumber bytes (isNegative, number) =
    let
      fun signed x = if isNegative then ~x else x : real
    in
      case number of
        Decimal.Finite (digits, exp) => read (bytes, isNegative, digits, exp)
      | Decimal.Infinite => signed Double.infinity
      | Decimal.NotANumber => signed Double.nan
    end

  fun toDecimal (bytes, class, x) : IEEEReal.decimal_approx =
    let
      val (digits, exp) = if Double.isFinite x then shortest (bytes, x) else ("", 0)
    in
      {class = class, sign = Double.signBit x, digits = Decimal.digitValues digits, exp = exp}
    end

  fun fromDecimal (bytes, {class, sign, digits, exp} : IEEEReal.decimal_approx) =
    let
      fun number IEEEReal.NAN = Decimal.NotANumber
        | number IEEEReal.INF = Decimal.Infinite
        | number IEEEReal.ZERO = Decimal.Finite ("", 0)
        | number _ = Decimal.Finite (concat (map Int.toString digits), Int.toLarge exp)
    in
      if List.exists (fn digit => digit < 0 orelse digit > 9) digits then NONE
      else
        SOME (Double.withRounding IEEEReal.TO_NEAREST
                (fn () => ofNumber bytes (sign, number class)))
    end
end
