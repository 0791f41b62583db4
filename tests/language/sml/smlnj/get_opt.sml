use "facts.sml";
open GetOpt
val options =
  [{short = "vV", long = ["verbose"], desc = NoArg (fn () => "v"), help = "Say more"},
   {short = "o", long = ["out", "output"], desc = ReqArg (fn f => "o:" ^ f, "FILE"),
    help = "Write"},
   {short = "j", long = ["version"], desc = OptArg (fn n => "j:" ^ Option.getOpt (n, "none"), "N"),
    help = "Choose"}]
fun read order line =
  getOpt {argOrder = order, options = options, errFn = fn message => print (message ^ "\n")}
    (String.tokens Char.isSpace line);
facts "options" (* expect: options ok *)
  [read Permute "a -vVofile b -o x -" = (["v", "v", "o:file", "o:x"], ["a", "b", "-"]),
   read Permute "--verb --out=x --outp y --out=" = (["v", "o:x", "o:y", "o:"], []),
   read Permute "-j 2 -j3 --version=4" = (["j:none", "j:3", "j:4"], ["2"]),
   read Permute "a -- -v" = ([], ["a", "--", "-v"]),
   read RequireOrder "-v a -v" = (["v"], ["a", "-v"]),
   read (ReturnInOrder (fn s => s)) "a -v -- -o" = (["a", "v", "--", "-o"], [])];
facts "faults" [read Permute "-xv --ver --verbose=1 -o" = (["v"], [])];
(* expect: unrecognized option `-x' *)
(* expect: option `--ver' is ambiguous *)
(* expect: option `--verbose' does not allow an argument *)
(* expect: option `-o' requires an argument FILE *)
(* expect: faults ok *)
facts "usage" (* expect: usage ok *)
  [usageInfo {header = "usage:", options = options}
   = "usage:\n\
     \  -v, -V   --verbose                  Say more\n\
     \  -o FILE  --out=FILE, --output=FILE  Write\n\
     \  -j[N]    --version[=N]              Choose\n"];
