use "facts.sml";
structure Check : BYTE = Byte
open Byte
val bytes = Word8Vector.fromList [0w97, 0w0, 0w255]
val array = Word8Array.array (4, 0w46)
fun pack at = packString (array, at, Substring.substring ("abcd", 1, 2));
facts "conversions" (* expect: conversions ok *)
  [byteToChar 0w255 = #"\255", charToByte #"a" = 0w97, bytesToString bytes = "a\000\255",
   stringToBytes "a\000\255" = bytes,
   unpackStringVec (Word8VectorSlice.slice (bytes, 1, NONE)) = "\000\255"];
facts "packing" (* expect: packing ok *)
  [List.all (fn at => raises Subscript (fn () => pack at)) [~1, 3, huge],
   (pack 2; unpackString (Word8ArraySlice.slice (array, 1, NONE)) = ".bc")];
