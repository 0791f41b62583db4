(* Arrays of booleans, eight to a byte. *)

signature BIT_ARRAY = sig
  include MONO_ARRAY where type elem = bool
  val fromString : string -> array option
  val toString : array -> string
  val bits : int * int list -> array
  val getBits : array -> int list
  val isZero : array -> bool
  val extend0 : array * int -> array
  val extend1 : array * int -> array
  val eqBits : array * array -> bool
  val equal : array * array -> bool
  val andb : array * array * int -> array
  val orb : array * array * int -> array
  val xorb : array * array * int -> array
  val notb : array -> array
  val << : array * word -> array
  val >> : array * word -> array
  val lshift : array * int -> array
  val rshift : array * int -> array
  val setBit : array * int -> unit
  val clrBit : array * int -> unit
  val union : array -> array -> unit
  val intersection : array -> array -> unit
  val complement : array -> unit
end

structure BitArray :> BIT_ARRAY where type vector = BoolVector.vector = struct
  type elem = bool
  type vector = BoolVector.vector
  (* The length, and the bytes. Element 0 is the lowest bit, and the spare bits are zero. *)
  type array = int * Word8Array.array

  val maxLen = Word8Array.maxLen
  fun length ((count, _) : array) = count
  fun bit i = Word8.<< (0w1, Word.fromInt (i mod 8))
  fun index (a, i) = if i < 0 orelse i >= length a then raise Subscript else i div 8

  fun trimmed (a as (count, bytes)) =
    (if count mod 8 = 0 then ()
     else Word8Array.update (bytes, count div 8,
                             Word8.andb (Word8Array.sub (bytes, count div 8), bit count - 0w1));
     a)

  fun fromBytes (count, byte) =
    if count < 0 orelse count > maxLen then raise Size
    else trimmed (count, Word8Array.tabulate ((count + 7) div 8, byte))

  fun byteOf ((_, bytes) : array, k) =
    if k < Word8Array.length bytes then Word8Array.sub (bytes, k) else 0w0

  fun array (count, value) = fromBytes (count, fn _ => if value then 0wxFF else 0w0)
  fun sub (a, i) = Word8.andb (byteOf (a, index (a, i)), bit i) <> 0w0

  fun update (a as (_, bytes), i, value) =
    let val k = index (a, i)
    in
      Word8Array.update (bytes, k, if value then Word8.orb (byteOf (a, k), bit i)
                                   else Word8.andb (byteOf (a, k), Word8.notb (bit i)))
    end

  fun setBit (a, i) = update (a, i, true)
  fun clrBit (a, i) = update (a, i, false)

  fun foldli f initial a =
    let fun from (i, x) = if i = length a then x else from (i + 1, f (i, sub (a, i), x))
    in from (0, initial) end

  fun foldri f initial a =
    let fun from (i, x) = if i < 0 then x else from (i - 1, f (i, sub (a, i), x))
    in from (length a - 1, initial) end

  fun findi holds a =
    let
      fun from i =
        if i = length a then NONE
        else let val entry = (i, sub (a, i)) in if holds entry then SOME entry else from (i + 1) end
    in from 0 end

  fun foldl f = foldli (fn (_, value, x) => f (value, x))
  fun foldr f = foldri (fn (_, value, x) => f (value, x))
  fun appi f = foldli (fn (i, value, ()) => f (i, value)) ()
  fun app f = appi (fn (_, value) => f value)
  fun modifyi f a = appi (fn (i, value) => update (a, i, f (i, value))) a
  fun modify f = modifyi (fn (_, value) => f value)
  fun find holds a = Option.map (fn (_, value) => value) (findi (fn (_, value) => holds value) a)
  fun exists holds a = isSome (find holds a)
  fun all holds a = not (exists (not o holds) a)
  fun tabulate (count, f) = let val a = array (count, false) in modifyi (fn (i, _) => f i) a; a end
  fun fromVector v = tabulate (BoolVector.length v, fn i => BoolVector.sub (v, i))
  fun fromList values = fromVector (BoolVector.fromList values)
  fun vector a = BoolVector.tabulate (length a, fn i => sub (a, i))
  fun collate compare (a, b) = BoolVector.collate compare (vector a, vector b)

  fun copyVec {src, dst, di} =
    if di < 0 orelse di > length dst - BoolVector.length src then raise Subscript
    else BoolVector.appi (fn (i, value) => update (dst, di + i, value)) src

  fun copy {src, dst, di} = copyVec {src = vector src, dst = dst, di = di}

  fun bits (count, indices) =
    let val a = array (count, false) in List.app (fn i => setBit (a, i)) indices; a end

  fun getBits a = foldri (fn (i, value, rest) => if value then i :: rest else rest) [] a
  fun isZero ((_, bytes) : array) = Word8Array.all (fn byte => byte = 0w0) bytes
  fun padded a i = i < length a andalso sub (a, i)

  (* In text, element 0 is the highest bit of the first digit. *)
  fun toString a =
    let
      fun digit k =
        List.foldl (fn (i, sum) => 2 * sum + (if padded a (4 * k + i) then 1 else 0)) 0 [0, 1, 2, 3]
    in CharVector.tabulate ((length a + 3) div 4, fn k => String.sub ("0123456789abcdef", digit k))
    end

  fun fromString text =
    let
      fun digit k = valOf (Word8.fromString (String.substring (text, k, 1)))
      fun element i = Word8.andb (digit (i div 4), bit (3 - i mod 4)) <> 0w0
    in
      if CharVector.all Char.isHexDigit text then SOME (tabulate (4 * size text, element)) else NONE
    end

  fun combine f (a, b, count) = fromBytes (count, fn k => f (byteOf (a, k), byteOf (b, k)))
  fun andb operands = combine Word8.andb operands
  fun orb operands = combine Word8.orb operands
  fun xorb operands = combine Word8.xorb operands
  fun notb a = fromBytes (length a, fn k => Word8.notb (byteOf (a, k)))
  fun eqBits (a, b) = isZero (xorb (a, b, Int.max (length a, length b)))
  fun equal (a, b) = length a = length b andalso eqBits (a, b)

  fun extend fill (a, count) =
    if count < 0 then raise Size
    else tabulate (Int.max (count, length a), fn i => if i < length a then sub (a, i) else fill)

  fun extend0 how = extend false how
  fun extend1 how = extend true how
  fun lshift (a, count) = if count < 0 then raise Size else orb (a, a, length a + count)

  fun rshift (a, count) =
    if count < 0 then raise Size else orb (a, a, Int.max (0, length a - count))

  fun << (a, count) = lshift (a, Word.toIntX count)
  fun >> (a, count) = rshift (a, Word.toInt (Word.min (count, Word.fromInt (length a))))

  fun modifyBytes f (a as (_, bytes)) = (Word8Array.modifyi f bytes; ignore (trimmed a))
  fun union a b = modifyBytes (fn (k, byte) => Word8.orb (byte, byteOf (b, k))) a
  fun intersection a b = modifyBytes (fn (k, byte) => Word8.andb (byte, byteOf (b, k))) a
  fun complement a = modifyBytes (fn (_, byte) => Word8.notb byte) a
end
