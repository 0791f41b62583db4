use "facts.sml";
open ParserComb
val parse = StringCvt.scanString
fun sum getc =
  seqWith (fn (n, rest) => foldl op + n rest)
    (term, zeroOrMore (bind (skipBefore Char.isSpace (char #"+"), fn _ => term))) getc
and term getc =
  or' [Int.scan StringCvt.DEC, wrap (seq (string "((", seq (sum, string "))")), #1 o #2)] getc;
facts "parsers" (* expect: parsers ok *)
  [parse sum "1 +((2+3))+" = SOME 6, parse sum "((1)" = NONE, parse (token Char.isAlpha) "1" = NONE,
   parse (oneOrMore (eatChar Char.isDigit)) "12a" = SOME [#"1", #"2"],
   parse (option (char #"a")) "b" = SOME NONE, parse (join (option (char #"a"))) "b" = NONE];

val encode = Base64.encode o Byte.stringToBytes
val decode = Byte.bytesToString o Base64.decode
val plain = ["", "f", "fo", "foo", "foob", "\255\254\253"]
val coded = ["", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "//79"]
fun faultAt text = (Base64.decodeStrict text; ~1) handle Base64.Invalid (i, _) => i;
facts "Base64" (* expect: Base64 ok *)
  [map encode plain = coded, map decode coded = plain, decode "Zm\n9v " = "foo",
   map faultAt ["Zm 9v", "Z===", "Zg=a", "Zg==="] = [2, 1, 3, 4],
   raises Base64.Incomplete (fn () => decode "Zg=")];

val text = "a\195\169\226\130\172\240\159\152\128"
val points = [0wx61, 0wxE9, 0wx20AC, 0wx1F600];
facts "UTF8" (* expect: UTF8 ok *)
  [UTF8.explode text = points, UTF8.implode points = text, UTF8.size text = 4,
   raises UTF8.Incomplete (fn () => UTF8.size "\226\130"), UTF8.exists UTF8.isAscii "a\255",
   List.all (fn bad => raises UTF8.Invalid (fn () => UTF8.size bad))
     ["\192\128", "\224\128\128", "\237\160\128", "\244\144\128\128", "\128"],
   parse (zeroOrMore (UTF8.getWC UTF8.REPLACE)) "\226\130a\255" = SOME [0wxFFFD, 0wx61, 0wxFFFD],
   raises UTF8.Invalid (fn () => UTF8.encode 0wx110000),
   map UTF8.toString points = ["a", "\\u00E9", "\\u20AC", "\\U0001F600"]];

structure Words = KeywordFn
  (type token = string
   type pos = int
   fun ident (atom, _, _) = "name " ^ Atom.toString atom
   val keywords = [("if", fn (left, _) => "IF " ^ Int.toString left)])
val classes = CharMap.mkCharMap {default = 0, bindings = [("ab", 1), ("bc", 2)]};
facts "tools" (* expect: tools ok *)
  [Words.keyword ("if", 1, 3) = "IF 1", Words.keyword ("iff", 1, 4) = "name iff",
   map (CharMap.mapChr classes) (explode "abc\255") = [1, 2, 2, 0],
   map EditDistance.distance [("", "ab"), ("ab", ""), ("kitten", "sitting"), ("form", "from")]
   = [2, 2, 3, 1],
   ANSITerm.toString [ANSITerm.BF, ANSITerm.FG ANSITerm.Red] = "\027[1;31m",
   ANSITerm.toString [] = "\027[0m"];
