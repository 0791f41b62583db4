(* Integers of any size, which are the machine's own. *)
structure LargeInt = IntegerFn (IntInfOperators)

structure IntInf : INT_INF = struct
  val orb : intinf * intinf -> intinf = primitive "BitOr"
  val xorb : intinf * intinf -> intinf = primitive "BitXor"
  val andb : intinf * intinf -> intinf = primitive "BitAnd"
  val ~>> : intinf * word -> intinf = primitive "ShiftRight"
  val << : intinf * word -> intinf = primitive "integer_shift_left"
  val timesPowerOfTwo : intinf * intinf -> intinf = primitive "integer_shift_left"
  val bitLength : intinf -> int = primitive "integer_bit_length"

  fun notb (i : intinf) = ~1 - i

  (* A product costs less than a second division. *)
  fun withRemainder (i : intinf, j, quotient) = (quotient, i - quotient * j)
  fun divMod (i, j) = withRemainder (i, j, i div j)
  fun quotRem (i, j) = withRemainder (i, j, LargeInt.quot (i, j))

  fun log2 (i : intinf) = if i <= 0 then raise Domain else bitLength i - 1

  fun bySquaring (i : intinf, 1) = i
    | bySquaring (i, n) =
        let val root = bySquaring (i, n div 2)
        in if n mod 2 = 0 then root * root else root * root * i end

  (* The power of the top bit comes first: it is often the answer, and if it is too big for the heap
     then no time is spent on the rest. *)
  fun power (i, n) =
    let
      val topBit = Int.toLarge (log2 (abs i))
      val least = timesPowerOfTwo (1, topBit * Int.toLarge n)
    in
      if i = timesPowerOfTwo (1, topBit) then least else bySquaring (i, n)
    end

  fun pow (i : intinf, n) =
    if n = 0 orelse i = 1 then 1
    else if i = ~1 then (if n mod 2 = 0 then 1 else ~1)
    else if i = 0 then (if n < 0 then raise Div else 0)
    else if n < 0 then 0
    else power (i, n)

  open LargeInt
end
