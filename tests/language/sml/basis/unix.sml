structure Check : UNIX = Unix
open Unix

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

type text = (TextIO.instream, TextIO.outstream) proc
fun shell command : text = execute ("/bin/sh", ["-c", command])

val upper = shell "tr a-z A-Z; exit 5"
val (from, to) = streamsOf upper
val () = (TextIO.output (to, "hello"); TextIO.closeOut to)
val () = check "both ways" (TextIO.inputAll from = "HELLO")
val () = check "reap"
  (map (fromStatus o reap) [upper, upper] = [W_EXITSTATUS 0w5, W_EXITSTATUS 0w5])

val echo : (BinIO.instream, BinIO.outstream) proc =
  executeInEnv ("/bin/sh", ["-c", "read line; printf $line$A"], ["A=b"])
val () = BinIO.output (binOutstreamOf echo, Byte.stringToBytes "a\n")
val () = BinIO.flushOut (binOutstreamOf echo)
val () = check "bytes" (Byte.bytesToString (BinIO.inputAll (binInstreamOf echo)) = "ab")
val () = check "success" (OS.Process.isSuccess (reap echo))
val () = check "reap closes" (fromStatus (reap (shell "cat")) = Posix.Process.W_EXITED)

val waiting = shell "read line"
val () = kill (waiting, Posix.Signal.kill)
val () = check "kill" (fromStatus (reap waiting) = W_SIGNALED Posix.Signal.kill)
val () = check "no stream after reap" (TextIO.endOfStream (textInstreamOf waiting))
val () = check "no program" (fails Posix.Error.noent (fn () => execute ("./none", [])))

val deaf = shell "exec <&- >&-"
val () = (TextIO.inputAll (textInstreamOf deaf); TextIO.output (textOutstreamOf deaf, "unread"))
val () = check "lost output is told" ((reap deaf; false) handle IO.Io _ => true)
val () = check "and the status kept" (OS.Process.isSuccess (reap deaf))

val () = print "done\n" (* expect: done *)
val () = OS.Process.atExit (fn () => print "at exit\n") (* expect: at exit *)
val () = exit 0w4 (* exit: 4 *)
