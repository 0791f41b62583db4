(* Makes a structure of words from the operators of its type. *)
signature WORD_OPERATORS = sig
  eqtype word
  val wordSize : int
  val toInteger : word -> intinf
  val toSignedInteger : word -> intinf
  val fromInteger : intinf -> word
  val andb : word * word -> word
  val orb : word * word -> word
  val xorb : word * word -> word
  val notb : word -> word
  val << : word * default_word -> word
  val >> : word * default_word -> word
  val ~>> : word * default_word -> word
  val + : word * word -> word
  val - : word * word -> word
  val * : word * word -> word
  val div : word * word -> word
  val mod : word * word -> word
  val ~ : word -> word
  val < : word * word -> bool
  val <= : word * word -> bool
  val > : word * word -> bool
  val >= : word * word -> bool
end

functor WordFn (Operators : WORD_OPERATORS) : WORD where type word = Operators.word = struct
  open Operators

  val toLargeInt = toInteger
  val toLargeIntX = toSignedInteger
  val fromLargeInt = fromInteger
  fun toInt w = IntOperators.fromLarge (toInteger w)
  fun toIntX w = IntOperators.fromLarge (toSignedInteger w)
  fun fromInt i = fromInteger (IntOperators.toLarge i)

  val toLarge : word -> word64 = primitive "identity"
  fun toLargeX w = Word64Operators.fromInteger (toSignedInteger w)
  fun fromLarge w = fromInteger (Word64Operators.toInteger w)
  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLargeWord = fromLarge

  fun compare (v, w) = if v < w then LESS else if v > w then GREATER else EQUAL
  fun min (v, w) = if v < w then v else w
  fun max (v, w) = if v < w then w else v

  fun fmt radix w = IntegerText.fmt radix (toInteger w)
  fun toString w = fmt StringCvt.HEX w

  fun fromNatural natural =
    let val w = fromInteger natural in if toInteger w = natural then w else raise Overflow end

  fun scan radix getc source = Scanning.convert fromNatural (IntegerText.scanWord radix getc source)
  fun fromString text = StringCvt.scanString (scan StringCvt.HEX) text
end
