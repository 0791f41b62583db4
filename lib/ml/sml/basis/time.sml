(* A time is a count of nanoseconds, of any size. Instants count from the start of 1970, UTC. *)
structure Time :> TIME = struct
  type time = intinf
  exception Time

  val zeroTime : time = 0
  val decimalPlaces = 9
  val second : time = 1000000000
  val millisecond : time = 1000000
  val microsecond : time = 1000

  fun toSeconds time = LargeInt.quot (time, second)
  fun toMilliseconds time = LargeInt.quot (time, millisecond)
  fun toMicroseconds time = LargeInt.quot (time, microsecond)
  fun toNanoseconds (time : time) = time
  fun fromSeconds count = count * second
  fun fromMilliseconds count = count * millisecond
  fun fromMicroseconds count = count * microsecond
  fun fromNanoseconds (count : intinf) = count

  fun fromReal seconds =
    let
      val {whole, frac} = if Real.isFinite seconds then Real.split seconds else raise Time
      val nearest = Real.toLargeInt IEEEReal.TO_NEAREST
    in
      fromSeconds (nearest whole) + nearest (frac * Real.fromLargeInt second)
    end

  (* By way of its digits, so that it is rounded only once. *)
  fun toReal (time : time) =
    let
      val (digits, exp) = Decimal.ofScaled (abs time, decimalPlaces)
    in
      RealText.read (Binary64.bytes, time < 0, digits, Int.toLarge exp)
    end

  val microsecondsNow : unit -> intinf = primitive "wall_time"
  fun now () = fromMicroseconds (microsecondsNow ())

  (* Drops the last `count` digits, with halves going up. *)
  fun roundOff (natural, count) =
    let val step = IntInf.pow (10, count) in (natural + step div 2) div step end

  fun fmt places =
    if places < 0 then raise Size
    else fn (time : time) =>
      let
        val kept = Int.min (places, decimalPlaces)
        val rounded = roundOff (abs time, decimalPlaces - kept)
        val text = Decimal.fixed (Decimal.ofScaled (rounded, kept), places)
      in
        if time < 0 then "~" ^ text else text
      end

  fun toString time = fmt 3 time

  fun fromDigits (digits, exp) =
    let
      val value = getOpt (LargeInt.fromString digits, 0)
      val scale = exp - size digits + decimalPlaces
    in
      if scale >= 0 then value * IntInf.pow (10, scale) else roundOff (value, ~scale)
    end

  fun scan getc source =
    let
      val (isNegative, source) = Scanning.sign getc source
      fun time number = if isNegative then ~ (fromDigits number) else fromDigits number
    in
      Scanning.convert time (Decimal.scanFixed getc source)
    end

  fun fromString text = StringCvt.scanString scan text

  val compare = LargeInt.compare
  val op + = LargeInt.+
  val op - = LargeInt.-
  val op < = LargeInt.<
  val op <= = LargeInt.<=
  val op > = LargeInt.>
  val op >= = LargeInt.>=
end
