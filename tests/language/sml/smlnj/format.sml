use "facts.sml";
open Format
fun shows (template, item, text) = format template [item] = text;
facts "integers" (* expect: integers ok *)
  (map shows
     [("%d", INT ~12, "-12"), ("%~d", INT ~12, "~12"), ("%+5d|", INT 12, "  +12|"),
      ("% d", INT 1, " 1"), ("%05d", INT ~12, "-0012"), ("%#06x", WORD 0w255, "0x00ff"),
      ("%#X", WORD8 0w255, "0XFF"), ("%#o", LWORD 0w8, "010"), ("100%% %d", LINT 1, "100% 1"),
      ("%d", INT (valOf Int.minInt), "-4611686018427387904")]);
facts "reals" (* expect: reals ok *)
  (map shows
     [("%f", REAL 1.5, "1.500000"), ("%7.2f", REAL ~3.14159, "  -3.14"), ("%.f", LREAL 2.7, "3"),
      ("%07.2f", REAL 3.14159, "0003.14"), ("%.2e", REAL 1234.5, "1.23e03"),
      ("%.0E", REAL 0.002, "2E-03"), ("%g", REAL 100.0, "100"), ("%g", REAL 0.25, "0.25"),
      ("%.3g", REAL 12345.0, "1.23e04"), ("%f", REAL Real.negInf, "-inf")]);
facts "others" (* expect: others ok *)
  (map shows
     [("%b", BOOL true, "true"), ("%3c", CHR #"x", "  x"), ("%.2s", STR "abc", "ab"),
      ("%s", ATOM (Atom.atom "a"), "a"), ("%s|", LEFT (3, STR "a"), "  a|"),
      ("%02d|", RIGHT (3, INT 1), "01 |")]
   @ [String.concat (calls ignore (fn f => formatf "%d, %s" f [INT 1, STR "b"])) = "1, b"]);
facts "faults" (* expect: faults ok *)
  (map (fn template => raises BadFormat (fn () => format template)) ["%", "%q", "%+ d", "%5"]
   @ map (fn items => raises BadFmtList (fn () => format "%d" items))
       [[], [STR "a"], [REAL 1.0], [INT 1, INT 2]]);

fun scans (template, input, output, text) =
  Option.map (format output) (Scan.sscanf template input) = SOME text;
facts "scanning" (* expect: scanning ok *)
  (map scans
     [("%d, %x %o", " -12,ff 17", "%d %d %d", "-12 255 15"), ("%2d%d", "12345", "%d %d", "12 345"),
      ("%s%c%b", " one true", "%s|%c|%b", "one| |true"), ("%*d %f%%", "1 2.5%", "%.1f", "2.5"),
      ("%[]a-c]%[^;];", "b]axy;", "%s %s", "b]a xy"),
      ("%d", "99999999999999999999", "%d", "99999999999999999999")]
   @ [not (isSome (Scan.sscanf "%d," "1;")), not (isSome (Scan.sscanf "%d" "x")),
      raises Scan.BadFormat (fn () => Scan.sscanf "%[a")]);

fun numbers sep =
  StringCvt.scanString
    (ListFormat.scan {init = "(", sep = sep, final = ")", scan = Int.scan StringCvt.DEC});
facts "lists" (* expect: lists ok *)
  [ListFormat.listToString Int.toString [1, 2] = "[1,2]",
   ListFormat.fmt {init = "<", sep = "; ", final = ">", fmt = str} [] = "<>",
   numbers "," " ( 1 , 2 )" = SOME [1, 2], numbers "" "(1 2)" = SOME [1, 2],
   numbers "," "()" = SOME [], numbers "," "(1,)" = NONE,
   ListXProd.map op * ([1, 2], [3, 5]) = [3, 5, 6, 10],
   ListXProd.foldX (fn (a, b, sum) => a * b + sum) ([1, 2], [3, 5]) 0 = 24];

open FormatComb;
facts "combinators" (* expect: combinators ok *)
  [format (text "x = " o int o sp 2 o string' o nl) 3 "\t" = "x = 3  \\t\n",
   format (list (option bool)) [NONE, SOME true] = "[NONE, SOME(true)]",
   format (glue char #"a" o pad center 5 (int o int) o padl 3 (int' StringCvt.HEX))
     1 2 10 = "a 12    A",
   format (trim left 2 string o fit right 3 real) "abc" 1.25 = "bc1.2",
   format (seq Vector.foldr tab int) (Vector.fromList [1, 2]) = "1\t2", format' length nothing = 0];
