use "facts.sml";
structure U = Unsafe
val array = U.Array.create (2, "a")
val (chars, bytes) = (U.CharArray.create 2, U.Word8Array.create 2)
val (text, packed) = (U.CharVector.create 2, U.Word8Vector.create 2);
facts "arrays" (* expect: arrays ok *)
  [(U.Array.update (array, 1, "b"); U.Array.sub (array, 0) ^ U.Array.sub (array, 1) = "ab"),
   (U.CharArray.update (chars, 1, #"c"); U.CharArray.sub (chars, 1) = #"c"),
   (U.Word8Array.update (bytes, 1, 0w9); U.Word8Array.sub (bytes, 1) = 0w9),
   Real64Array.length (U.Real64Array.create 3) = 3,
   raises Subscript (fn () => U.Array.sub (array, 2))];
facts "vectors" (* expect: vectors ok *)
  [U.Vector.sub (U.Vector.create (2, [5, 6]), 1) = 6, U.CharVector.sub ("ab", 1) = #"b",
   (U.CharVector.update (text, 0, #"a"); U.CharVector.update (text, 1, #"b"); text = "ab"),
   (U.Word8Vector.update (packed, 1, 0w9); U.Word8Vector.sub (packed, 1) = 0w9),
   raises (Fail "") (fn () => U.CharVector.update (U.CharVector.create 1, 0, #"a"))];
facts "cast" [U.cast #"a" = 97]; (* expect: cast ok *)
