(* mode: toplevel *)
(* A phrase reads the lines after it, and the top level goes on from where it stopped. *)
val line = TextIO.inputLine TextIO.stdIn;
for the program
(* expect: val line = SOME "for the program\n" : string option *)
val ended = TextIO.endOfStream TextIO.stdIn;
val next = 1;
(* expect: val ended = false : bool *) (* expect: val next = 1 : int *)
val number = TextIO.scanStream (Int.scan StringCvt.DEC) TextIO.stdIn;
42
(* expect: val number = SOME 42 : int option *)
TextIO.output (TextIO.stdOut, "in order\n");
(* expect: in order *) (* expect: val it = () : unit *)
