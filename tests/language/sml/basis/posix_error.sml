structure Check : POSIX = Posix
open Posix.Error

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")

val () = check "names"
  (map errorName [toobig, again, notsup, xdev] = ["toobig", "again", "notsup", "xdev"])
val () = check "syserror" (syserror "noent" = SOME noent andalso syserror "ENOENT" = NONE)
val () = check "no name" (syserror "error2" = NONE andalso syserror "error" = NONE)
val () = List.app
  (fn w => check "round trip" (OS.syserror (OS.errorName (fromWord w)) = SOME (fromWord w)))
  [0w1, 0w41, 0w111, 0w9999]
val () = check "words" (toWord perm = 0w1 andalso fromWord 0w2 = noent)
val () = OS.FileSys.remove "none" handle OS.SysErr (message, error) =>
  check "message" (error = SOME noent andalso message = OS.errorMsg noent)
val () = print (errorMsg noent ^ "\n") (* expect: No such file or directory *)
val () = check "signals" (Posix.Signal.toWord Posix.Signal.kill = 0w9)
val () = check "signal" (Posix.Signal.fromWord 0w15 = Posix.Signal.term)

val () = print "done\n" (* expect: done *)
