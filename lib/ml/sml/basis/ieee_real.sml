(* What all sizes of real share. The rounding mode is the processor's. *)
structure IEEEReal : IEEE_REAL = struct
  exception Unordered
  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  (* In the order that the primitives number them. *)
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}

  val setRoundingMode : rounding_mode -> unit = primitive "set_rounding_mode"
  val getRoundingMode : unit -> rounding_mode = primitive "rounding_mode"

  fun toString ({class, sign, digits, exp} : decimal_approx) =
    let
      val magnitude =
        case class of
          ZERO => ["0.0"]
        | INF => ["inf"]
        | NAN => ["nan"]
        | _ => "0." :: map Int.toString digits @ (if exp = 0 then [] else ["E", Int.toString exp])
    in
      concat (if sign then "~" :: magnitude else magnitude)
    end

  fun approximation (sign, number) : decimal_approx =
    let
      fun special class = {class = class, sign = sign, digits = [], exp = 0}
    in
      case number of
        Decimal.Infinite => special INF
      | Decimal.NotANumber => special NAN
      | Decimal.Finite ("", _) => special ZERO
      | Decimal.Finite (digits, exp) =>
          {class = NORMAL, sign = sign, digits = Decimal.digitValues digits,
           exp = Int.fromLarge exp}
          handle Overflow => special (if exp > 0 then INF else ZERO)
    end

  fun scan getc source = Scanning.convert approximation (Decimal.scan getc source)
  fun fromString text = StringCvt.scanString scan text
end
