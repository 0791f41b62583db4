(* The arithmetic of each built-in type, bound to the machine's instructions. An overloaded operator
   at a type is the member of that name in the type's structure here.

   Every integer and word is the machine's integer of the number that it denotes, so a conversion
   that cannot fail is the identity. *)

type default_int = int

type default_word = word

structure IntOperators =
struct
  type int = int
  val precision = SOME 63
  val op + : int * int -> int = primitive "IntAdd"
  val op - : int * int -> int = primitive "IntSubtract"
  val op * : int * int -> int = primitive "IntMultiply"
  val op div : int * int -> int = primitive "IntDivide"
  val op mod : int * int -> int = primitive "FloorModulo"
  val ~ : int -> int = primitive "IntNegate"
  val op < : int * int -> bool = primitive "Less"
  val op <= : int * int -> bool = primitive "LessEqual"
  val op > : int * int -> bool = primitive "Greater"
  val op >= : int * int -> bool = primitive "GreaterEqual"
  fun abs a = if a < 0 then ~ a else a
  val toLarge : int -> intinf = primitive "identity"
  val fromLarge : intinf -> int = primitive "Narrow 63"
  val toInt : int -> int = primitive "identity"
  val fromInt : int -> int = primitive "identity"
  val exactQuot : int * int -> intinf = primitive "Quotient"
  fun quot (a, b) = fromLarge (exactQuot (a, b))
  val rem : int * int -> int = primitive "Remainder"
end

structure IntInfOperators =
struct
  type int = intinf
  val precision : default_int option = NONE
  val op + : int * int -> int = primitive "Add"
  val op - : int * int -> int = primitive "Subtract"
  val op * : int * int -> int = primitive "Multiply"
  val op div : int * int -> int = primitive "FloorDivide"
  val op mod : int * int -> int = primitive "FloorModulo"
  val quot : int * int -> int = primitive "Quotient"
  val rem : int * int -> int = primitive "Remainder"
  val ~ : int -> int = primitive "Negate"
  val op < : int * int -> bool = primitive "Less"
  val op <= : int * int -> bool = primitive "LessEqual"
  val op > : int * int -> bool = primitive "Greater"
  val op >= : int * int -> bool = primitive "GreaterEqual"
  fun abs a = if a < 0 then ~ a else a
  val toLarge : int -> intinf = primitive "identity"
  val fromLarge : intinf -> int = primitive "identity"
  val toInt : int -> default_int = primitive "Narrow 63"
  val fromInt : default_int -> int = primitive "identity"
end

(* An integer of another width is worked on exactly, and then checked. *)
functor NarrowOperators (eqtype int val bits : default_int val fromLarge : intinf -> int) =
struct
  type int = int
  val precision = SOME bits
  val fromLarge = fromLarge
  val toLarge : int -> intinf = primitive "identity"
  fun toInt a = IntInfOperators.toInt (toLarge a)
  fun fromInt a = fromLarge (IntInfOperators.fromInt a)
  fun op + (a, b) = fromLarge (IntInfOperators.+ (toLarge a, toLarge b))
  fun op - (a, b) = fromLarge (IntInfOperators.- (toLarge a, toLarge b))
  fun op * (a, b) = fromLarge (IntInfOperators.* (toLarge a, toLarge b))
  fun op div (a, b) = fromLarge (IntInfOperators.div (toLarge a, toLarge b))
  fun quot (a, b) = fromLarge (IntInfOperators.quot (toLarge a, toLarge b))
  val op mod : int * int -> int = primitive "FloorModulo"
  val rem : int * int -> int = primitive "Remainder"
  fun ~ a = fromLarge (IntInfOperators.~ (toLarge a))
  fun abs a = fromLarge (IntInfOperators.abs (toLarge a))
  val op < : int * int -> bool = primitive "Less"
  val op <= : int * int -> bool = primitive "LessEqual"
  val op > : int * int -> bool = primitive "Greater"
  val op >= : int * int -> bool = primitive "GreaterEqual"
end

structure Int8Operators = NarrowOperators (
  type int = int8
  val bits = 8
  val fromLarge : intinf -> int = primitive "Narrow 8")

structure Int16Operators = NarrowOperators (
  type int = int16
  val bits = 16
  val fromLarge : intinf -> int = primitive "Narrow 16")

structure Int31Operators = NarrowOperators (
  type int = int31
  val bits = 31
  val fromLarge : intinf -> int = primitive "Narrow 31")

structure Int32Operators = NarrowOperators (
  type int = int32
  val bits = 32
  val fromLarge : intinf -> int = primitive "Narrow 32")

structure Int64Operators = NarrowOperators (
  type int = int64
  val bits = 64
  val fromLarge : intinf -> int = primitive "Narrow 64")

(* The argument has the instructions that depend on the width. *)
functor WrappingOperators (
  eqtype word
  val wordSize : int
  val add : word * word -> word
  val subtract : word * word -> word
  val multiply : word * word -> word
  val shiftLeft : word * default_word -> word
  val shiftRight : word * default_word -> word
  val andb : word * word -> word
  val orb : word * word -> word
  val xorb : word * word -> word
  val fromInteger : intinf -> word
  val toSignedInteger : word -> intinf) =
struct
  type word = word
  val wordSize = wordSize
  val fromInteger = fromInteger
  val toInteger : word -> intinf = primitive "identity"
  val toSignedInteger = toSignedInteger
  val op + = add
  val op - = subtract
  val op * = multiply
  val op div : word * word -> word = primitive "Quotient"
  val op mod : word * word -> word = primitive "Remainder"
  val andb = andb
  val orb = orb
  val xorb = xorb
  val op < : word * word -> bool = primitive "Less"
  val op <= : word * word -> bool = primitive "LessEqual"
  val op > : word * word -> bool = primitive "Greater"
  val op >= : word * word -> bool = primitive "GreaterEqual"
  fun ~ a = subtract (fromInteger 0, a)
  fun notb a = xorb (a, fromInteger ~1)
  val << = shiftLeft
  val >> = shiftRight
  val shiftSigned : intinf * default_word -> intinf = primitive "ShiftRight"
  fun ~>> (a, count) = fromInteger (shiftSigned (toSignedInteger a, count))
end

structure WordOperators = WrappingOperators (
  type word = word63
  val wordSize = 63
  val add : word * word -> word = primitive "WordAdd 63"
  val subtract : word * word -> word = primitive "WordSubtract 63"
  val multiply : word * word -> word = primitive "WordMultiply 63"
  val shiftLeft : word * default_word -> word = primitive "ShiftLeft 63"
  val shiftRight : word * default_word -> word = primitive "WordShiftRight 63"
  val andb : word * word -> word = primitive "WordAnd 63"
  val orb : word * word -> word = primitive "WordOr 63"
  val xorb : word * word -> word = primitive "WordXor 63"
  val fromInteger : intinf -> word = primitive "Wrap 63"
  val toSignedInteger : word -> intinf = primitive "SignExtend 63")

structure Word8Operators = WrappingOperators (
  type word = word8
  val wordSize = 8
  val add : word * word -> word = primitive "WordAdd 8"
  val subtract : word * word -> word = primitive "WordSubtract 8"
  val multiply : word * word -> word = primitive "WordMultiply 8"
  val shiftLeft : word * default_word -> word = primitive "ShiftLeft 8"
  val shiftRight : word * default_word -> word = primitive "WordShiftRight 8"
  val andb : word * word -> word = primitive "WordAnd 8"
  val orb : word * word -> word = primitive "WordOr 8"
  val xorb : word * word -> word = primitive "WordXor 8"
  val fromInteger : intinf -> word = primitive "Wrap 8"
  val toSignedInteger : word -> intinf = primitive "SignExtend 8")

structure Word16Operators = WrappingOperators (
  type word = word16
  val wordSize = 16
  val add : word * word -> word = primitive "WordAdd 16"
  val subtract : word * word -> word = primitive "WordSubtract 16"
  val multiply : word * word -> word = primitive "WordMultiply 16"
  val shiftLeft : word * default_word -> word = primitive "ShiftLeft 16"
  val shiftRight : word * default_word -> word = primitive "WordShiftRight 16"
  val andb : word * word -> word = primitive "WordAnd 16"
  val orb : word * word -> word = primitive "WordOr 16"
  val xorb : word * word -> word = primitive "WordXor 16"
  val fromInteger : intinf -> word = primitive "Wrap 16"
  val toSignedInteger : word -> intinf = primitive "SignExtend 16")

structure Word31Operators = WrappingOperators (
  type word = word31
  val wordSize = 31
  val add : word * word -> word = primitive "WordAdd 31"
  val subtract : word * word -> word = primitive "WordSubtract 31"
  val multiply : word * word -> word = primitive "WordMultiply 31"
  val shiftLeft : word * default_word -> word = primitive "ShiftLeft 31"
  val shiftRight : word * default_word -> word = primitive "WordShiftRight 31"
  val andb : word * word -> word = primitive "WordAnd 31"
  val orb : word * word -> word = primitive "WordOr 31"
  val xorb : word * word -> word = primitive "WordXor 31"
  val fromInteger : intinf -> word = primitive "Wrap 31"
  val toSignedInteger : word -> intinf = primitive "SignExtend 31")

structure Word32Operators = WrappingOperators (
  type word = word32
  val wordSize = 32
  val add : word * word -> word = primitive "WordAdd 32"
  val subtract : word * word -> word = primitive "WordSubtract 32"
  val multiply : word * word -> word = primitive "WordMultiply 32"
  val shiftLeft : word * default_word -> word = primitive "ShiftLeft 32"
  val shiftRight : word * default_word -> word = primitive "WordShiftRight 32"
  val andb : word * word -> word = primitive "WordAnd 32"
  val orb : word * word -> word = primitive "WordOr 32"
  val xorb : word * word -> word = primitive "WordXor 32"
  val fromInteger : intinf -> word = primitive "Wrap 32"
  val toSignedInteger : word -> intinf = primitive "SignExtend 32")

structure Word64Operators = WrappingOperators (
  type word = word64
  val wordSize = 64
  val add : word * word -> word = primitive "WordAdd 64"
  val subtract : word * word -> word = primitive "WordSubtract 64"
  val multiply : word * word -> word = primitive "WordMultiply 64"
  val shiftLeft : word * default_word -> word = primitive "ShiftLeft 64"
  val shiftRight : word * default_word -> word = primitive "WordShiftRight 64"
  val andb : word * word -> word = primitive "WordAnd 64"
  val orb : word * word -> word = primitive "WordOr 64"
  val xorb : word * word -> word = primitive "WordXor 64"
  val fromInteger : intinf -> word = primitive "Wrap 64"
  val toSignedInteger : word -> intinf = primitive "SignExtend 64")

structure RealOperators =
struct
  val op + : real * real -> real = primitive "RealAdd"
  val op - : real * real -> real = primitive "RealSubtract"
  val op * : real * real -> real = primitive "RealMultiply"
  val op / : real * real -> real = primitive "RealDivide"
  val ~ : real -> real = primitive "RealNegate"
  val abs : real -> real = primitive "RealAbsolute"
  val op < : real * real -> bool = primitive "RealLess"
  val op <= : real * real -> bool = primitive "RealLessEqual"
  val op > : real * real -> bool = primitive "RealGreater"
  val op >= : real * real -> bool = primitive "RealGreaterEqual"
end

(* A double has enough digits that rounding its result again gives the nearest single. *)
structure Real32Operators =
struct
  val toLarge : real32 -> real = primitive "identity"
  val fromLarge : real -> real32 = primitive "real_to_single"
  fun op + (a, b) = fromLarge (RealOperators.+ (toLarge a, toLarge b))
  fun op - (a, b) = fromLarge (RealOperators.- (toLarge a, toLarge b))
  fun op * (a, b) = fromLarge (RealOperators.* (toLarge a, toLarge b))
  fun op / (a, b) = fromLarge (RealOperators./ (toLarge a, toLarge b))
  val ~ : real32 -> real32 = primitive "RealNegate"
  val abs : real32 -> real32 = primitive "RealAbsolute"
  val op < : real32 * real32 -> bool = primitive "RealLess"
  val op <= : real32 * real32 -> bool = primitive "RealLessEqual"
  val op > : real32 * real32 -> bool = primitive "RealGreater"
  val op >= : real32 * real32 -> bool = primitive "RealGreaterEqual"
end

structure CharOperators =
struct
  val op < : char * char -> bool = primitive "Less"
  val op <= : char * char -> bool = primitive "LessEqual"
  val op > : char * char -> bool = primitive "Greater"
  val op >= : char * char -> bool = primitive "GreaterEqual"
end

structure StringOperators =
struct
  val order : string * string -> int = primitive "string_compare"
  fun op < (a, b) = IntOperators.< (order (a, b), 0)
  fun op <= (a, b) = IntOperators.<= (order (a, b), 0)
  fun op > (a, b) = IntOperators.> (order (a, b), 0)
  fun op >= (a, b) = IntOperators.>= (order (a, b), 0)
end
