structure Check : TEXT_IO = TextIO
structure Imperative : IMPERATIVE_IO = TextIO
structure Exceptions : IO = IO
open TextIO

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun cause f = (ignore (f ()); "none") handle IO.Io {cause, ...} => exnName cause

fun save (name, text) = let val out = openOut name in output (out, text); closeOut out end
fun load name = let val from = openIn name in inputAll from before closeIn from end

val () = save ("a", "one\ntwo\n\nlast")
val from = openIn "a"
val () = check "lookahead" (lookahead from = SOME #"o" andalso input1 from = SOME #"o")
val () = check "inputLine" (inputLine from = SOME "ne\n")
val () = check "inputN" (inputN (from, 0) = "" andalso inputN (from, 4) = "two\n")
val () = check "canInput" (canInput (from, 2) = SOME 2 andalso canInput (from, 99) = SOME 5)
val () = check "empty line" (inputLine from = SOME "\n" andalso not (endOfStream from))
val () = check "last line" (inputLine from = SOME "last\n" andalso endOfStream from)
val () = check "end" (inputLine from = NONE andalso input1 from = NONE andalso input from = "")
val () = check "Size" ((inputN (from, ~1); false) handle Size => true)
val () = check "Size too" ((canInput (from, ~1); false) handle Size => true)

val out = openAppend "a"
val () = (output1 (out, #"+"); outputSubstr (out, Substring.substring ("abcd", 1, 2)))
val () = check "buffered" (load "a" = "one\ntwo\n\nlast")
val () = flushOut out
val () = check "a file that grows" (input from = "+bc")
val () = (closeOut out; closeOut out; flushOut out)
val () = check "closed" (cause (fn () => output (out, "")) = "ClosedStream")
val () = check "closed too" (cause (fn () => output1 (out, #"x")) = "ClosedStream")

val from = openIn "a"
val () = (input1 from; closeIn from; closeIn from)
val () = check "closed input" (input1 from = NONE andalso inputAll from = "")

val () =
  ignore (openIn "missing") handle IO.Io {name, function, cause = OS.SysErr (message, _)} =>
    print (name ^ " " ^ function ^ " " ^ message ^ "\n")
(* expect: missing openIn No such file or directory *)
val () = check "folder" (cause (fn () => openIn ".") = "SysErr")
val () = check "NUL" (cause (fn () => openIn "a\000b") = "SysErr")

(* Longer than any buffer. *)
val long = concat (List.tabulate (150, fn _ => StringCvt.padLeft #"x" 1000 "y"))
val () = save ("long", long ^ "\nend")
val from = openIn "long"
val () = check "long line" (inputLine from = SOME (long ^ "\n") andalso inputAll from = "end")
val () = check "long inputN" (inputN (openIn "long", size long) = long)

val out = openOut "seek"
val () = output (out, "ab")
val place = getPosOut out
val () = (output (out, "cdef"); setPosOut (out, place); output (out, "X"); closeOut out)
val () = check "setPosOut" (load "seek" = "abXdef")

val from = openString " 12 x"
val () = check "scanStream" (scanStream (Int.scan StringCvt.DEC) from = SOME 12)
val () = check "no scan" (scanStream (Int.scan StringCvt.DEC) from = NONE)
val mark = getInstream from
val () = check "rest" (inputAll from = " x")
val () = setInstream (from, mark)
val () = check "again" (inputAll from = " x" andalso inputAll (openString "") = "")

val screen = getOutstream stdOut
val file = openOut "printed"
val () = (setOutstream (stdOut, getOutstream file); print "aside"; setOutstream (stdOut, screen))
val () = check "print is redirected, and flushes" (load "printed" = "aside")

val () = (output (stdOut, "a"); output1 (stdErr, #"b"); output1 (stdOut, #"c"); print "\n")
(* expect: bac *)
val () = check "modes" (StreamIO.getBufferMode (getOutstream stdErr) = IO.NO_BUF)

(* input: first *) (* input: second *)
val () = check "stdIn" (inputLine stdIn = SOME "first\n" andalso inputAll stdIn = "second\n")

val () = print "done\n" (* expect: done *)
