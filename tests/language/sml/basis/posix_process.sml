structure Check : POSIX_PROCESS = Posix.Process
structure Signal = Posix.Signal
open Posix.Process

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

fun start body = case fork () of SOME child => child | NONE => (body (); exit 0w0)
fun outcome body = #2 (waitpid (W_CHILD (start body), []))

val () = check "exit"
  (outcome ignore = W_EXITED andalso outcome (fn () => exit 0w200) = W_EXITSTATUS 0w200)
val () = check "exec"
  (outcome (fn () => exec ("/bin/sh", ["sh", "-c", "exit 3"])) = W_EXITSTATUS 0w3)
val () = check "execp" (outcome (fn () => execp ("true", ["true"])) = W_EXITED)
val () = check "exece"
  (outcome (fn () => exece ("/bin/sh", ["sh", "-c", "exit $N"], ["N=4"])) = W_EXITSTATUS 0w4)
val () = check "no program" (fails Posix.Error.noent (fn () => exec ("./none", ["none"])))
val () = check "no child" (fails Posix.Error.child wait)
val () = check "fromStatus" (fromStatus (OS.Process.system "exit 9") = W_EXITSTATUS 0w9)

val child = start pause
val () = check "words" (wordToPid (pidToWord child) = child)
val () = check "running" (waitpid_nh (W_ANY_CHILD, []) = NONE)
val () = kill (K_PROC child, Signal.stop)
val () = check "stopped" (waitpid (W_CHILD child, [W.untraced]) = (child, W_STOPPED Signal.stop))
val () = kill (K_PROC child, Signal.kill)
val () = check "killed" (wait () = (child, W_SIGNALED Signal.kill))

val () = check "no alarm" (alarm (Time.fromMilliseconds 99500) = Time.zeroTime)
val () = check "alarm" (Time.toSeconds (alarm Time.zeroTime) > 50)
val () = check "sleep" (sleep (Time.fromMilliseconds 1) = Time.zeroTime)

(* What waits in a buffer is written once, and before what the child writes. *)
val file = TextIO.openOut "f"
val () = (TextIO.output (file, "x"); TextIO.output (TextIO.stdOut, "parent "))
val _ = outcome (fn () => (print "child\n"; exit 0w0)) (* expect: parent child *)
val () = (TextIO.closeOut file; check "once" (OS.FileSys.fileSize "f" = 1))
val _ = outcome (fn () => OS.Process.atExit (fn () => print "not by Posix's exit\n"))

val () = print "done\n" (* expect: done *)
