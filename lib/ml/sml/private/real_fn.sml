(* Makes a structure of reals. Each operation is done on doubles, and then rounded to the format. A
   double has over twice the bits of a single, so rounding twice gives what rounding once would. *)
functor RealFn (structure Format : REAL_FORMAT
                structure Math : MATH where type real = Format.real)
  : REAL where type real = Format.real =
struct
  open Format
  structure Math = Math

  val widen : real -> double = primitive "identity"
  (* For a double that needs no rounding. *)
  val exact : double -> real = primitive "identity"

  val radix = 2
  val posInf = exact Double.infinity
  val negInf = exact (~ Double.infinity)

  val == : real * real -> bool = primitive "RealEqual"
  fun != (x, y) = not (== (x, y))
  fun isNan x = Double.isNan (widen x)
  fun isFinite x = Double.isFinite (widen x)
  fun isNormal x = isFinite x andalso abs (widen x) >= widen minNormalPos
  fun unordered (x, y) = isNan x orelse isNan y
  fun ?= (x, y) = == (x, y) orelse unordered (x, y)

  fun class x =
    if isNormal x then IEEEReal.NORMAL
    else if isNan x then IEEEReal.NAN
    else if not (isFinite x) then IEEEReal.INF
    else if == (x, exact 0.0) then IEEEReal.ZERO
    else IEEEReal.SUBNORMAL

  fun checkFloat x = if isFinite x then x else raise (if isNan x then Div else Overflow)

  fun sign x =
    if widen x > 0.0 then 1 else if widen x < 0.0 then ~1 else if isNan x then raise Domain else 0

  fun signBit x = Double.signBit (widen x)
  fun sameSign (x, y) = signBit x = signBit y
  fun copySign (x, y) = exact (Double.copySign (widen x, widen y))

  fun toManExp x =
    let val exp = Double.exponent (widen x)
    in {man = exact (Double.scale (widen x, ~exp)), exp = exp} end

  fun fromManExp {man, exp} = narrow (Double.scale (widen man, exp))

  fun nextAfter (x, target) =
    if isNan target then target
    else if == (x, target) orelse not (isFinite x) then x
    else exact (Double.next (bytes, widen x, widen target))

  fun realFloor x = exact (Double.whole (IEEEReal.TO_NEGINF, widen x))
  fun realCeil x = exact (Double.whole (IEEEReal.TO_POSINF, widen x))
  fun realTrunc x = exact (Double.whole (IEEEReal.TO_ZERO, widen x))
  fun realRound x = exact (Double.whole (IEEEReal.TO_NEAREST, widen x))

  fun split x =
    let
      val whole = realTrunc x
      val frac = if == (x, whole) then 0.0 else widen x - widen whole
    in
      {whole = whole, frac = copySign (exact frac, x)}
    end

  fun realMod x = #frac (split x)
  fun rem (x, y) = exact (Double.remainder (widen x, widen y))

  fun floor x = Int.fromLarge (Double.floor (Double.finite (widen x)))
  fun ceil x = Int.fromLarge (Double.ceiling (Double.finite (widen x)))
  fun trunc x = Int.fromLarge (Double.truncate (Double.finite (widen x)))
  fun round x = Int.fromLarge (Double.round (Double.finite (widen x)))
  fun toLargeInt mode x = Double.toInteger (mode, widen x)
  fun toInt mode x = Int.fromLarge (toLargeInt mode x)

  val greatestInteger = Double.floor (widen maxFinite)

  fun fromLargeInt i =
    if abs i <= greatestInteger then narrow (Double.approximate (i, precision))
    else if i < 0 then negInf
    else posInf

  fun fromInt i = narrow (Double.approximate (Int.toLarge i, precision))

  val toLarge = widen

  fun fromLarge mode x =
    if bytes = Binary64.bytes then exact x else Double.withRounding mode (fn () => narrow x)

  fun toDecimal x = RealText.toDecimal (bytes, class x, widen x)
  fun fromDecimal decimal = Option.map exact (RealText.fromDecimal (bytes, decimal))
  fun toString x = RealText.toString (widen x)
  fun fmt format = RealText.fmt (IEEEReal.toString o toDecimal o exact) format o widen
  fun scan getc source =
    Scanning.convert (exact o RealText.ofNumber bytes) (Decimal.scan getc source)
  fun fromString text = StringCvt.scanString scan text

  fun abs x = exact (RealOperators.abs (widen x))
  val ~ : real -> real = primitive "RealNegate"
  fun op + (x, y) = narrow (RealOperators.+ (widen x, widen y))
  fun op - (x, y) = narrow (RealOperators.- (widen x, widen y))
  fun op * (x, y) = narrow (RealOperators.* (widen x, widen y))
  fun op / (x, y) = narrow (RealOperators./ (widen x, widen y))
  fun *+ (x, y, z) = x * y + z
  fun *- (x, y, z) = x * y - z

  val op < : real * real -> bool = primitive "RealLess"
  val op <= : real * real -> bool = primitive "RealLessEqual"
  val op > : real * real -> bool = primitive "RealGreater"
  val op >= : real * real -> bool = primitive "RealGreaterEqual"

  fun min (x, y) = if x < y orelse isNan y then x else y
  fun max (x, y) = if x > y orelse isNan y then x else y

  fun compare (x, y) =
    if x < y then LESS
    else if x > y then GREATER
    else if == (x, y) then EQUAL
    else raise IEEEReal.Unordered

  fun compareReal (x, y) =
    if x < y then IEEEReal.LESS
    else if x > y then IEEEReal.GREATER
    else if == (x, y) then IEEEReal.EQUAL
    else IEEEReal.UNORDERED
end
