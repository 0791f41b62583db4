use "facts.sml";
structure Check : STRING = String
structure S = String
fun isBar c = c = #"|"
fun isA "a" = true | isA _ = false;
facts "parts" (* expect: parts ok *)
  [size "" = 0, S.sub ("a\255", 1) = #"\255", substring ("abcd", 1, 2) = "bc",
   substring ("ab", 2, 0) = "", S.extract ("abcd", 1, NONE) = "bcd", S.extract ("ab", 2, NONE) = "",
   S.extract ("abcd", 1, SOME 1) = "b",
   List.all (fn i => raises Subscript (fn () => S.sub ("ab", i))) [~1, 2, huge],
   List.all (fn (i, n) => raises Subscript (fn () => substring ("ab", i, n)))
     [(~1, 1), (0, 3), (3, 0), (1, ~1), (huge, huge), (1, huge)],
   List.all (fn i => raises Subscript (fn () => S.extract ("ab", i, NONE))) [~1, 3, ~huge - 1]];
facts "joining" (* expect: joining ok *)
  ["ab" ^ "c" = "abc", concat [] = "", concat ["a", "", "bc"] = "abc", S.concatWith ", " [] = "",
   S.concatWith ", " ["a"] = "a", S.concatWith ", " ["a", "", "b"] = "a, , b",
   implode [#"a", #"b"] = "ab", explode "ab" = [#"a", #"b"], explode "" = []];
facts "one character" (* expect: one character ok *)
  (map isA
     [str #"a", "" ^ "a", concat ["", "a"], S.concatWith "a" ["", ""], implode [#"a"],
      substring ("bab", 1, 1), S.map Char.toLower "A", StringCvt.padLeft #"a" 1 "",
      CharArray.vector (CharArray.array (1, #"a")), CharVector.update ("b", 0, #"a")]);
val block = StringCvt.padLeft #" " (S.maxSize div 1000 + 1) "";
facts "too long" (* expect: too long ok *)
  [raises Size (fn () => concat (List.tabulate (1000, fn _ => block))),
   raises Size (fn () => S.concatWith block (List.tabulate (1001, fn _ => "")))];
facts "traversals" (* expect: traversals ok *)
  [S.map Char.succ "ab" = "bc", S.translate (fn #"a" => "" | c => str c ^ str c) "abc" = "bbcc",
   calls str (fn f => S.translate f "abc") = explode "abc",
   calls Char.succ (fn f => S.map f "abc") = explode "abc",
   S.tokens isBar "|abc||def" = ["abc", "def"], S.fields isBar "|abc||def" = ["", "abc", "", "def"],
   S.tokens isBar "" = [], S.fields isBar "" = [""], S.fields isBar "a|" = ["a", ""],
   calls isBar (fn f => S.tokens f "a||b") = explode "a||b"];
facts "searching" (* expect: searching ok *)
  [S.isPrefix "" "", S.isPrefix "ab" "abc", not (S.isPrefix "abc" "ab"), not (S.isPrefix "b" "ab"),
   S.isSuffix "" "a", S.isSuffix "bc" "abc", not (S.isSuffix "abc" "bc"), S.isSubstring "" "",
   S.isSubstring "\000b" "a\000\000b", not (S.isSubstring "ac" "abc"),
   not (S.isPrefix "a\000" "a")];
facts "order" (* expect: order ok *)
  [map S.compare [("a", "ab"), ("", ""), ("\200", "a")] = [LESS, EQUAL, GREATER],
   S.collate (fn (c, d) => Char.compare (d, c)) ("b", "a") = LESS, S.< ("a", "b"), S.<= ("a", "a"),
   S.> ("b", "ab"), not (S.>= ("", "a"))];
facts "escapes" (* expect: escapes ok *)
  [S.toString "a\n\"\200" = "a\\n\\\"\\200", S.toCString "a?\200" = "a\\?\\310",
   map S.fromString
     ["\\q", "a\^D", "a\\ \\\\q", "\\ \\", "", "\\ \\\^D", "\\ a", "\^D", " \\t\\065"]
   = [NONE, SOME "a", SOME "a", SOME "", SOME "", SOME "", NONE, NONE, SOME " \tA"],
   S.scan List.getItem (explode "a\\ \\\\q") = SOME ("a", explode "\\q"),
   map S.fromCString ["", "\\q", "a\\x41\\0'\"b"] = [SOME "", NONE, SOME "aA\000'"]];
