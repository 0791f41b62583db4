structure Check : PRIM_IO = TextPrimIO
open TextPrimIO

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun cause f = (ignore (f ()); "none") handle IO.Io {cause, ...} => exnName cause
fun isClosed f = (ignore (f ()); false) handle IO.ClosedStream => true

val RD reader = openVector "abcdef"
val buffer = CharArray.array (4, #".")
val () = check "readVec" (valOf (#readVec reader) 2 = "ab" andalso #avail reader () = SOME 4)
val () = check "readArr" (valOf (#readArr reader) (CharArraySlice.slice (buffer, 1, SOME 2)) = 2)
val () = check "into the slice" (CharArray.vector buffer = ".cd.")
val () = check "Size" ((valOf (#readVec reader) ~1; false) handle Size => true)
val () = check "the rest" (valOf (#readVecNB reader) 9 = SOME "ef")
val () = #close reader ()
val () = check "closed" (isClosed (fn () => valOf (#readVec reader) 1))

val RD null = nullRd ()
val WR sink = nullWr ()
val () = check "nullRd" (valOf (#readVec null) 5 = "")
val () = check "nullWr" (valOf (#writeVec sink) (Substring.full "abc") = 3)
val () = #close sink ()
val () = check "closed sink" (isClosed (valOf (#canOutput sink)))

(* Everything can be made from one non-blocking operation and `block`. *)
val isReady = ref false
fun readArrNB slice = if !isReady then (CharArraySlice.update (slice, 0, #"z"); SOME 1) else NONE
val RD augmented = augmentReader
  (RD {name = "z", chunkSize = 1, readVec = NONE, readArr = NONE, readVecNB = NONE,
       readArrNB = SOME readArrNB, block = SOME (fn () => isReady := true), canInput = NONE,
       avail = fn () => NONE, getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
       close = ignore, ioDesc = NONE})
val () = check "readVecNB" (valOf (#readVecNB augmented) 3 = NONE)
val () = check "blocking" (valOf (#readVec augmented) 3 = "z" andalso isSome (#readArr augmented))

val seen = ref ""
fun writeArr slice = (seen := CharArraySlice.vector slice; CharArraySlice.length slice)
val WR augmented = augmentWriter
  (WR {name = "w", chunkSize = 1, writeVec = NONE, writeArr = SOME writeArr, writeVecNB = NONE,
       writeArrNB = NONE, block = NONE, canOutput = SOME (fn () => !isReady), getPos = NONE,
       setPos = NONE, endPos = NONE, verifyPos = NONE, close = ignore, ioDesc = NONE})
val part = Substring.substring ("abcd", 1, 2)
val () = check "writeVecNB" (valOf (#writeVecNB augmented) part = SOME 2 andalso !seen = "bc")
val () = (isReady := false; check "not ready" (valOf (#writeVecNB augmented) part = NONE))

(* The three functors, on integers. *)
structure IntPrimIO = PrimIO
  (structure Vector = IntVector structure VectorSlice = IntVectorSlice
   structure Array = IntArray structure ArraySlice = IntArraySlice
   val someElem = 0 type pos = int val compare = Int.compare)
structure IntStreamIO = StreamIO
  (structure PrimIO = IntPrimIO structure Vector = IntVector structure VectorSlice = IntVectorSlice
   structure Array = IntArray structure ArraySlice = IntArraySlice val someElem = 0)
structure IntIO = ImperativeIO
  (structure StreamIO = IntStreamIO structure Vector = IntVector structure Array = IntArray)

val next = ref 0
val counting = IntPrimIO.RD
  {name = "count", chunkSize = 3,
   readVec = SOME (fn n => IntVector.tabulate (n, fn i => !next + i) before next := !next + n),
   readArr = NONE, readVecNB = NONE, readArrNB = NONE, block = NONE, canInput = NONE,
   avail = fn () => NONE, getPos = SOME (fn () => !next), setPos = SOME (fn to => next := to),
   endPos = NONE, verifyPos = NONE, close = ignore, ioDesc = NONE}
val from = IntIO.mkInstream (IntStreamIO.mkInstream (counting, IntVector.fromList []))
val () = check "integers" (IntIO.input1 from = SOME 0 andalso IntIO.lookahead from = SOME 1)
val () = check "inputN" (IntVector.foldr op :: [] (IntIO.inputN (from, 3)) = [1, 2, 3])
val () = check "position" (IntStreamIO.filePosIn (IntIO.getInstream from) = 4 andalso !next = 6)
val () = (IntIO.closeIn from; check "closeIn" (IntIO.endOfStream from))
val out = IntIO.mkOutstream (IntStreamIO.mkOutstream (IntPrimIO.nullWr (), IO.LINE_BUF))
val () = (IntIO.output1 (out, 10); IntIO.closeOut out)
val () = check "closeOut" (cause (fn () => IntIO.output1 (out, 1)) = "ClosedStream")

val () = print "done\n" (* expect: done *)

(* A position in text is a number. *)
val () = print (Position.toString (3 : TextPrimIO.pos) ^ "\n") (* expect: 3 *)
