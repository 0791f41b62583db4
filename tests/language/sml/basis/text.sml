use "facts.sml";
structure Check : TEXT = Text;
facts "shared types" (* expect: shared types ok *)
  [Check.CharVector.length (Check.String.str #"a") = 1,
   Check.Substring.string (CharVectorSlice.slice ("abc", 1, NONE)) = "bc",
   Check.CharArraySlice.vector (CharArraySlice.full (Check.CharArray.array (2, #"a"))) = "aa"];
