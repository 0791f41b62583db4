use "facts.sml";
structure Check : STRING_CVT = StringCvt
open StringCvt
val source = explode "12 a";
facts "padding" (* expect: padding ok *)
  [padLeft #"0" 4 "12" = "0012", padRight #"." 4 "12" = "12..", padLeft #" " 2 "abc" = "abc",
   padRight #" " (~huge - 1) "a" = "a",
   raises Size (fn () => padLeft #" " (String.maxSize + 1) "a"),
   raises Size (fn () => padRight #" " huge "")];
facts "readers" (* expect: readers ok *)
  [splitl Char.isDigit List.getItem source = ("12", explode " a"),
   takel Char.isPrint List.getItem source = "12 a", dropl Char.isPrint List.getItem source = [],
   dropl Char.isAlpha List.getItem source = source,
   skipWS List.getItem (explode " \t\n\v\f\ra ") = explode "a ",
   scanString (fn getc => SOME o splitl Char.isDigit getc) "12 a" = SOME "12",
   scanString (fn getc => getc) "" = NONE];
