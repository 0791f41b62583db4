(* Decimal fractions as text, for reals and times. A magnitude is a string of digits and an
   exponent, and means 0.digits times ten to the exponent. The digits neither start nor end with 0,
   so zero has none. *)
structure Decimal = struct
  datatype number = Finite of string * intinf | Infinite | NotANumber

  fun digitValues digits = map (fn digit => ord digit - ord #"0") (explode digits)

  (* The magnitude of any digits, of which `point` come before the point. *)
  fun normalise (digits, point) =
    let
      fun isZero index = String.sub (digits, index) = #"0"
      fun trim stop = if stop > 0 andalso isZero (stop - 1) then trim (stop - 1) else stop
      val stop = trim (size digits)
      fun skip start = if isZero start then skip (start + 1) else start
      fun from start = (String.substring (digits, start, stop - start), point - start)
    in
      if stop = 0 then ("", 0) else from (skip 0)
    end

  (* The magnitude of a natural number whose last digits are `places` decimal places. *)
  fun ofScaled (natural, places) =
    let val digits = IntegerText.toString natural in normalise (digits, size digits - places) end

  fun zeros count = StringCvt.padLeft #"0" count ""

  (* Each layout takes a magnitude that is already rounded to fit it. *)
  fun fixed ((digits, exp), places) =
    let
      val point = Int.max (0, Int.min (exp, size digits))
      val whole =
        if exp <= 0 then "0" else String.substring (digits, 0, point) ^ zeros (exp - point)
      val fraction = zeros (Int.max (0, ~exp)) ^ String.extract (digits, point, NONE)
    in
      if places = 0 then whole else concat [whole, ".", StringCvt.padRight #"0" places fraction]
    end

  fun scientific ((digits, exp), places) =
    concat [fixed ((digits, 1), places), "E", Int.toString (if digits = "" then 0 else exp - 1)]

  fun shorter (magnitude as (digits, exp)) =
    let
      val plain = fixed (magnitude, Int.max (0, size digits - exp))
      val scaled = scientific (magnitude, Int.max (0, size digits - 1))
    in
      if size plain <= size scaled then plain else scaled
    end

  val mostLeadingZeros = 5

  (* Never like an integer. Fixed, unless that needs over `precision` digits before the point, or
     many zeros after it. *)
  fun readable (magnitude as (digits, exp), precision) =
    if exp > precision orelse ~exp > mostLeadingZeros then scientific (magnitude, size digits - 1)
    else fixed (magnitude, Int.max (1, size digits - exp))

  (* Digits, with a point only if some follow it. *)
  fun scanFixed getc source =
    let
      val (whole, afterWhole) = StringCvt.splitl Char.isDigit getc source
      val (fraction, afterFraction) =
        case getc afterWhole of
          SOME (#".", rest) => StringCvt.splitl Char.isDigit getc rest
        | _ => ("", afterWhole)
    in
      if whole = "" andalso fraction = "" then NONE
      else SOME (normalise (whole ^ fraction, size whole),
                 if fraction = "" then afterWhole else afterFraction)
    end

  (* 0, with nothing read, unless a whole exponent is there. *)
  fun scanExponent getc source =
    let
      fun afterLetter rest =
        case getc rest of
          SOME (next, _) =>
            if Char.isSpace next then NONE else IntegerText.scanInteger StringCvt.DEC getc rest
        | NONE => NONE
    in
      getOpt (Option.mapPartial afterLetter (Scanning.after ("e", Char.toLower) getc source),
              (0, source))
    end

  fun scanName [] _ _ = NONE
    | scanName ((name, number) :: others) getc source =
        case Scanning.after (name, Char.toLower) getc source of
          SOME rest => SOME (number, rest)
        | NONE => scanName others getc source

  fun scanUnsigned getc source =
    case scanFixed getc source of
      SOME ((digits, point), rest) =>
        let val (exp, rest) = scanExponent getc rest
        in SOME (Finite (digits, Int.toLarge point + exp), rest) end
    | NONE => scanName [("infinity", Infinite), ("inf", Infinite), ("nan", NotANumber)] getc source

  (* Reads any real: whether it is negative, and the number. *)
  fun scan getc source =
    let
      val (isNegative, source) = Scanning.sign getc source
    in
      Scanning.convert (fn number => (isNegative, number)) (scanUnsigned getc source)
    end
end
