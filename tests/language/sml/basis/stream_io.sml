structure Check : TEXT_STREAM_IO = TextIO.StreamIO
structure P = TextPrimIO
open TextIO.StreamIO

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun cause f = (ignore (f ()); "none") handle IO.Io {cause, ...} => exnName cause

(* Gives these pieces in turn. "" is an end of stream, and "!" an error. *)
val closes = ref 0
fun reading pieces =
  let
    val left = ref pieces
    fun readVec _ =
      case !left of
        [] => ""
      | piece :: rest => (left := rest; if piece = "!" then raise Fail "read" else piece)
  in
    mkInstream
      (P.RD {name = "pieces", chunkSize = 4, readVec = SOME readVec, readArr = NONE,
             readVecNB = NONE, readArrNB = NONE, block = NONE, canInput = NONE,
             avail = fn () => NONE, getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
             close = fn () => closes := !closes + 1, ioDesc = NONE}, "")
  end

val start = reading ["ab", "c", "", "de", "", "", "f"]
val (first, second) = inputAll start
val () = check "inputAll" (first = "abc" andalso #1 (inputAll second) = "de")
val () = check "input repeats" (#1 (input start) = "ab" andalso #1 (input start) = "ab")
val (_, atEnd) = inputN (start, 3)
val () = check "exact inputN" (endOfStream atEnd andalso not (isSome (input1 atEnd)))
val () = check "past the end" (#1 (input (#2 (inputN (atEnd, 1)))) = "de")
val () = check "short inputN" (#1 (input (#2 (inputN (start, 4)))) = "de")
val () = check "canInput" (canInput (start, 9) = SOME 3 andalso canInput (atEnd, 1) = SOME 0)
val () = check "inputLine" (#1 (valOf (inputLine start)) = "abc\n")
val () = (closeIn start; closeIn second)
val () = check "closed once" (!closes = 1 andalso #1 (inputAll second) = "de")
val () = check "no reader" (cause (fn () => getReader start) = "ClosedStream")

val fresh = reading ["a"]
val () = check "would block" (cause (fn () => canInput (fresh, 1)) = "NonblockingNotSupported")
val () = check "no position" (cause (fn () => filePosIn fresh) = "RandomAccessNotSupported")
val () = (closeIn fresh; check "undetermined" (endOfStream fresh))

val faulty = reading ["a", "!", "b"]
val () = check "error" (cause (fn () => inputAll faulty) = "Fail")
val () = check "nothing lost" (#1 (inputAll faulty) = "ab")

val imperative = TextIO.mkInstream (reading ["a", "", "b"])
val () = check "input1 passes an end"
  (List.tabulate (3, fn _ => TextIO.input1 imperative) = [SOME #"a", NONE, SOME #"b"])

(* Takes two characters at a time. *)
val written = ref ""
val isFull = ref false
fun writeVec slice =
  let val count = if !isFull then raise Fail "full" else Int.min (2, CharVectorSlice.length slice)
  in written := !written ^ Substring.string (Substring.slice (slice, 0, SOME count)); count end
fun writer writeVec =
  P.WR {name = "pairs", chunkSize = 8, writeVec = writeVec, writeArr = NONE, writeVecNB = NONE,
        writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE, setPos = NONE,
        endPos = NONE, verifyPos = NONE, close = fn () => written := !written ^ ".", ioDesc = NONE}
fun sent text = (!written = text) before written := ""

val out = mkOutstream (writer (SOME writeVec), IO.BLOCK_BUF)
val () = (output (out, "abc\n"); check "block" (sent ""))
val () = (setBufferMode (out, IO.LINE_BUF); output1 (out, #"d"); check "no flush" (sent ""))
val () = (output1 (out, #"\n"); check "line" (sent "abc\nd\n"))
val () = (output (out, "1\n2\ne"); check "whole lines" (sent "1\n2\n"))
val () = (setBufferMode (out, IO.NO_BUF); check "unbuffered" (sent "e"))
val () = setBufferMode (out, IO.BLOCK_BUF)
val () = (output (out, "x"); output (out, "0123456789"); check "large" (sent "x0123456789"))
val () = (CharVector.app (fn c => output1 (out, c)) "123456789"; check "full" (sent "12345678"))
val () = isFull := true
val () = check "failed close" (cause (fn () => closeOut out) = "Fail" andalso sent "")
val () = isFull := false
val () = check "no position" (cause (fn () => getPosOut out) = "RandomAccessNotSupported")
val () = check "getWriter" (#2 (getWriter out) = IO.BLOCK_BUF andalso sent "9")
val () = check "terminated" (cause (fn () => output (out, "x")) = "ClosedStream")
val () = (closeOut out; closeOut out; check "closed once" (sent "."))
val () = check "no writer" (cause (fn () => getWriter out) = "ClosedStream")
val () = check "cannot write"
  (cause (fn () => output (mkOutstream (writer NONE, IO.BLOCK_BUF), "x")) = "BlockingNotSupported")

val () = print "done\n" (* expect: done *)
