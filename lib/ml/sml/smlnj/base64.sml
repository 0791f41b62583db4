(* The Base64 encoding of RFC 4648. *)

signature BASE64 = sig
  val isBase64 : char -> bool
  val encode : Word8Vector.vector -> string
  val encodeSlice : Word8VectorSlice.slice -> string
  exception Incomplete
  exception Invalid of int * char
  val decode : string -> Word8Vector.vector
  val decodeSlice : substring -> Word8Vector.vector
  val decodeStrict : string -> Word8Vector.vector
  val decodeSliceStrict : substring -> Word8Vector.vector
end

structure Base64 : BASE64 = struct
  exception Incomplete
  exception Invalid of int * char

  val alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

  val values =
    CharMap.mkCharMap
      {default = ~1, bindings = List.tabulate (64, fn i => (String.substring (alphabet, i, 1), i))}

  fun isBase64 c = CharMap.mapChr values c >= 0

  (* The `width` bits from `start` on, of a sequence whose units have `unit` bits each. *)
  fun bitsAt (get, unit, start, width) =
    let
      val first = start div unit
      val pair = Word.orb (Word.<< (get first, Word.fromInt unit), get (first + 1))
      val spare = Word.fromInt (2 * unit - start mod unit - width)
    in Word.toInt (Word.>> (pair, spare) mod Word.<< (0w1, Word.fromInt width)) end

  fun encode bytes =
    let
      val count = Word8Vector.length bytes
      fun byte i =
        if i < count then Word.fromLarge (Word8.toLarge (Word8Vector.sub (bytes, i))) else 0w0
      fun digit i =
        if 6 * i < 8 * count then String.sub (alphabet, bitsAt (byte, 8, 6 * i, 6)) else #"="
    in CharVector.tabulate ((count + 2) div 3 * 4, digit) end

  fun encodeSlice slice = encode (Word8VectorSlice.vector slice)

  (* Padding may fill the last one or two places of the last group of four. *)
  fun check isSkipped (position, c, (digits, pads)) =
    if isSkipped c then (digits, pads)
    else if isBase64 c andalso pads = 0 then (digits + 1, 0)
    else if c = #"=" andalso digits mod 4 >= 2 andalso digits mod 4 + pads < 4
    then (digits, pads + 1)
    else raise Invalid (position, c)

  fun decodeSkipping isSkipped text =
    let
      val (count, pads) = CharVector.foldli (check isSkipped) (0, 0) text
      val digits = String.concat (String.tokens (not o isBase64) text)
      fun digit i = Word.fromInt (CharMap.mapStrChr values (digits, i))
      fun byte i = Word8.fromInt (bitsAt (digit, 6, 8 * i, 8))
    in
      if (count + pads) mod 4 <> 0 then raise Incomplete
      else Word8Vector.tabulate (count * 3 div 4, byte)
    end

  fun decode text = decodeSkipping Char.isSpace text
  fun decodeStrict text = decodeSkipping (fn _ => false) text
  fun decodeSlice text = decode (Substring.string text)
  fun decodeSliceStrict text = decodeStrict (Substring.string text)
end
