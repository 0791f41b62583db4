use "facts.sml";
IOUtil.withOutputFile ("lines", app print) ["one\n", "two\n"];
val input = TextIO.openIn "lines"
fun line () = TextIO.inputLine TextIO.stdIn;
(* input: typed *)
facts "redirection" (* expect: redirection ok *)
  [IOUtil.withInputFile ("lines", line) () = SOME "one\n",
   IOUtil.withInstream (input, line) () = SOME "one\n", TextIO.inputLine input = SOME "two\n",
   line () = SOME "typed\n",
   raises Div (fn () => IOUtil.withOutputFile ("other", fn () => (print "lost"; raise Div)) ()),
   TextIO.inputAll (TextIO.openIn "other") = "lost"];

OS.FileSys.mkDir "empty";
facts "paths" (* expect: paths ok *)
  [PathUtil.findFile ["empty", "."] "lines" = SOME "./lines",
   PathUtil.findFiles [".", "empty", "empty/.."] "lines" = ["./lines", "empty/../lines"],
   PathUtil.findFile [] "/" = SOME "/", PathUtil.findExe ["."] "lines" = NONE,
   PathUtil.existsFile OS.FileSys.isDir ["."] "empty" = SOME "./empty"];
