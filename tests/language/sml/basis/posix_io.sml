structure Check : POSIX_IO = Posix.IO
structure E = Posix.Error
structure F = Posix.FileSys
open Posix.IO

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

fun write (fd, text) = writeVec (fd, Word8VectorSlice.full (Byte.stringToBytes text))
fun read (fd, count) = Byte.bytesToString (readVec (fd, count))

val {infd, outfd} = pipe ()
val buffer = Word8Array.array (4, 0w46)
val () = check "writeVec" (write (outfd, "abcd") = 4 andalso read (infd, 0) = "")
val () = check "readVec" (read (infd, 1) = "a")
val () = check "Size" ((read (infd, ~1); false) handle Size => true)
val () = check "readArr" (readArr (infd, Word8ArraySlice.slice (buffer, 1, SOME 2)) = 2)
val () = check "writeArr" (writeArr (outfd, Word8ArraySlice.slice (buffer, 0, SOME 3)) = 3)
val () = check "what went round" (read (infd, 99) = "d.bc")
val () = setfl (infd, O.nonblock)
val () = check "getfl" (getfl infd = (O.nonblock, O_RDONLY) andalso #2 (getfl outfd) = O_WRONLY)
val () = check "nonblock" (fails E.again (fn () => read (infd, 1)))
val () = (setfd (infd, FD.cloexec); check "getfd" (getfd infd = FD.cloexec))
val () = check "no seeking" (fails E.spipe (fn () => lseek (infd, 0, SEEK_CUR)))

val from = TextIO.mkInstream
  (TextIO.StreamIO.mkInstream (mkTextReader {fd = infd, name = "in", initBlkMode = false}, ""))
val writer =
  mkTextWriter {fd = outfd, name = "out", appendMode = false, initBlkMode = true, chunkSize = 9}
val to = TextIO.mkOutstream (TextIO.StreamIO.mkOutstream (writer, IO.LINE_BUF))
val () = check "would block" (TextIO.canInput (from, 1) = NONE)
val () = (TextIO.output (to, "hi\n"); check "streams" (TextIO.canInput (from, 9) = SOME 3))
val () = TextIO.closeIn from
val () = check "no reader" (fails E.pipe (fn () => write (outfd, "x")))
val () = close outfd
val () = check "closed beneath"
  ((TextIO.output (to, "\n"); false) handle IO.Io {cause = IO.ClosedStream, ...} => true)

val fd = F.createf ("f", O_RDWR, F.O.flags [], F.S.irwxu)
val copy = dup fd
val high = dupfd {old = fd, base = F.wordToFD 0w50}
val () = (write (fd, "012345"); fsync fd; dup2 {old = copy, new = high})
val () = check "dupfd" (F.fdToWord high = 0w50)
val () = check "lseek" (lseek (copy, ~2, SEEK_END) = 4 andalso read (high, 9) = "45")

fun region ltype = FLock.flock {ltype = ltype, whence = SEEK_SET, start = 1, len = 2, pid = NONE}
val () = check "unlocked" (FLock.ltype (getlk (fd, region F_WRLCK)) = F_UNLCK)
val _ = setlkw (fd, region F_WRLCK)
val () =
  case Posix.Process.fork () of
    SOME _ => ignore (Posix.Process.wait ())
  | NONE =>
      let val held = getlk (fd, region F_RDLCK)
      in
        check "holder" (FLock.pid held = SOME (Posix.ProcEnv.getppid ()));
        check "region" ((FLock.whence held, FLock.start held, FLock.len held) = (SEEK_SET, 1, 2));
        check "refused" (fails E.again (fn () => setlk (fd, region F_RDLCK)));
        Posix.Process.exit 0w0
      end

val () = print "done\n" (* expect: done *)
