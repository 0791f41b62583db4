structure Check : BIN_IO = BinIO
structure Primitive : PRIM_IO where type pos = Position.int = BinPrimIO
open BinIO

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun cause f = (ignore (f ()); "none") handle IO.Io {cause, ...} => exnName cause

val bytes = Word8Vector.fromList
val out = openOut "b"
val () = (output (out, bytes [0w0, 0w10, 0w255]); output1 (out, 0w7))
val () = check "filePosOut" (StreamIO.filePosOut (getPosOut out) = 4)
val () = closeOut out
val out = openAppend "b"
val () = check "append position" (StreamIO.filePosOut (getPosOut out) = 4)
val () = StreamIO.setBufferMode (getOutstream out, IO.LINE_BUF)
val () = output1 (out, 0w10)
val () = check "no lines" (OS.FileSys.fileSize "b" = 4)
val () = closeOut out

val from = openIn "b"
val () = check "start" (StreamIO.filePosIn (getInstream from) = 0)
val () = check "input1" (input1 from = SOME 0w0 andalso lookahead from = SOME 0w10)
val () = check "inputN" (inputN (from, 2) = bytes [0w10, 0w255])
val () = check "filePosIn" (StreamIO.filePosIn (getInstream from) = 3)

val (reader as BinPrimIO.RD operations, rest) = StreamIO.getReader (getInstream from)
val () = check "getReader" (rest = bytes [0w7, 0w10])
val () = check "truncated" (cause (fn () => StreamIO.filePosIn (getInstream from)) = "ClosedStream")
val () = check "rebuilt" (StreamIO.filePosIn (StreamIO.mkInstream (reader, rest)) = 3)
val () = valOf (#setPos operations) 1
val () = check "avail" (#avail operations () = SOME 4 andalso valOf (#endPos operations) () = 5)
val () = check "readVec" (valOf (#readVec operations) 1 = bytes [0w10])
val () = #close operations ()
val () = check "getPos after close" (valOf (#getPos operations) () = 2)
val () = check "closed reader" ((#avail operations (); false) handle IO.ClosedStream => true)

val () = print "done\n" (* expect: done *)
