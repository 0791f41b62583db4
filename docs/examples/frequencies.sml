(* Prints the commonest words of standard input: ml frequencies.sml [HOW_MANY] *)

structure Counts = RedBlackMapFn (struct type ord_key = string val compare = String.compare end)

fun tally (word, counts) = Counts.insert (counts, word, 1 + getOpt (Counts.find (counts, word), 0))

fun comesAfter ((word, count), (other, otherCount)) =
  count < otherCount orelse count = otherCount andalso String.> (word, other)

fun show (word, count) = print (StringCvt.padLeft #" " 6 (Int.toString count) ^ " " ^ word ^ "\n")

fun report wanted =
  let
    val text = String.map Char.toLower (TextIO.inputAll TextIO.stdIn)
    val counts = foldl tally Counts.empty (String.tokens (not o Char.isAlpha) text)
    val ranked = ListMergeSort.sort comesAfter (Counts.listItemsi counts)
  in
    app show (List.take (ranked, Int.min (wanted, length ranked)))
  end

fun usage () =
  (TextIO.output (TextIO.stdErr, "usage: frequencies [HOW_MANY]\n");
   OS.Process.exit OS.Process.failure)

val () =
  case map Int.fromString (CommandLine.arguments ()) of
    [] => report 10
  | [SOME wanted] => if wanted >= 0 then report wanted else usage ()
  | _ => usage ()
