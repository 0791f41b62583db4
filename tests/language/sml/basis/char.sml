use "facts.sml";
structure Check : CHAR = Char
structure C = Char
val every = List.tabulate (256, chr)
fun class test = implode (List.filter test every)
val (digits, upper, lower) =
  ("0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz")
fun refused scan = List.all (fn text => scan text = NONE);
facts "codes" (* expect: codes ok *)
  [ord C.minChar = 0, ord C.maxChar = 255, C.maxOrd = 255, chr 65 = #"A", C.succ #"a" = #"b",
   C.pred #"b" = #"a", List.all (fn n => raises Chr (fn () => chr n)) [~1, 256, huge],
   raises Chr (fn () => C.succ C.maxChar), raises Chr (fn () => C.pred C.minChar),
   map C.compare [(#"a", #"\200"), (#"a", #"a"), (#"b", #"a")] = [LESS, EQUAL, GREATER],
   C.< (#"a", #"b"), C.<= (#"a", #"a"), C.> (#"\255", #"a"), not (C.>= (#"a", #"b"))];
facts "classes" (* expect: classes ok *)
  [class C.isDigit = digits, class C.isUpper = upper, class C.isLower = lower,
   class C.isAlpha = upper ^ lower, class C.isAlphaNum = digits ^ upper ^ lower,
   class C.isHexDigit = digits ^ "ABCDEFabcdef", class C.isSpace = "\t\n\v\f\r ",
   class C.isPunct = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", size (class C.isGraph) = 94,
   class C.isPrint = " " ^ class C.isGraph, size (class C.isAscii) = 128,
   class C.isCntrl = implode (List.take (every, 32)) ^ "\127",
   class (C.contains "ba\255") = "ab\255",
   size (class (C.notContains "ab")) = 254, String.map C.toUpper "`az{A\233" = "`AZ{A\233",
   String.map C.toLower "@AZ[a\201" = "@az[a\201"];
facts "writing" (* expect: writing ok *)
  [map C.toString (explode "a\\\"'\a\r\000\031\127\255")
   = ["a", "\\\\", "\\\"", "'", "\\a", "\\r", "\\^@", "\\^_", "\\127", "\\255"],
   map C.toCString (explode "a\\\"'?\n\000\031\255")
   = ["a", "\\\\", "\\\"", "\\'", "\\?", "\\n", "\\000", "\\037", "\\377"]];
facts "reading ML" (* expect: reading ML ok *)
  [List.all (fn c => C.fromString (C.toString c) = SOME c) every, C.fromString " a" = SOME #" ",
   C.fromString "\\u004a1" = SOME #"J", C.fromString "\\0651" = SOME #"A",
   C.fromString "\\^H" = SOME #"\b", C.fromString "\\ \n\\\\\t\\x" = SOME #"x",
   C.scan List.getItem (explode "a\\ \\\\ \\b") = SOME (#"a", [#"b"]),
   refused C.fromString
     ["", "\n", "\200", "\\", "\\q", "\\256", "\\65", "\\u0100", "\\u41", "\\^a", "\\ \\", "\\ a"]];
facts "reading C" (* expect: reading C ok *)
  [List.all (fn c => C.fromCString (C.toCString c) = SOME c) every, C.fromCString "'" = SOME #"'",
   C.fromCString "\\7x" = SOME #"\a", C.fromCString "\\1011" = SOME #"A",
   C.fromCString "\\18" = SOME #"\001", C.fromCString "\\x0000041g" = SOME #"A",
   C.fromCString "\\^A" = SOME #"\001",
   refused C.fromCString
     ["", "\"", "\\8", "\\400", "\\x", "\\x100", "\\xfffffffffffffffffff", "\\ \\a", "\\u0041"]];
