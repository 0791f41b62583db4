structure Check : OS_IO = OS.IO
open OS.IO

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

val {infd, outfd} = Posix.IO.pipe ()
val (from, to) = (Posix.FileSys.fdToIOD infd, Posix.FileSys.fdToIOD outfd)
val file = Posix.FileSys.fdToIOD (Posix.FileSys.creat ("f", Posix.FileSys.S.irwxu))
val () = check "kind" (kind from = Kind.pipe andalso kind file = Kind.file)
val () = check "compare" (compare (from, to) = LESS andalso hash from <> hash to)

val reading = pollIn (valOf (pollDesc from))
val writing = pollOut (valOf (pollDesc to))
fun ready () =
  map (fn info => (pollToIODesc (infoToPollDesc info), isIn info, isOut info, isPri info))
    (poll ([reading, writing], SOME Time.zeroTime))

val () = check "Poll" ((pollOut reading; false) handle Poll => true)
val () = check "timeout" (null (poll ([reading], SOME (Time.fromMilliseconds 2))))
val () = check "empty" (ready () = [(to, false, true, false)])
val _ = Posix.IO.writeVec (outfd, Word8VectorSlice.full (Byte.stringToBytes "x"))
val () = check "both" (ready () = [(from, true, false, false), (to, false, true, false)])
val () = (Posix.IO.readVec (infd, 1); Posix.IO.close outfd)
val () = check "hang-up" (map isIn (poll ([reading], NONE)) = [true])
val () = check "closed" (fails Posix.Error.badf ready)

val () = print "done\n" (* expect: done *)
