(* arguments: a "b c" *)
structure Check : OS = OS
structure Line : COMMAND_LINE = CommandLine
open OS.Process

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")

val () = check "arguments" (CommandLine.arguments () = ["a", "b c"])
val () = check "name" (CommandLine.name () <> "")
val () = check "statuses" (isSuccess success andalso not (isSuccess failure))
val () = check "getEnv"
  (isSome (getEnv "PATH") andalso getEnv "PATH=" = NONE andalso getEnv "" = NONE)
val () = TextIO.output (TextIO.stdOut, "before ")
val () = check "system" (isSuccess (system "echo child")) (* expect: before child *)
val start = Time.now ()
val () = (sleep (Time.fromSeconds ~5); sleep (Time.fromMilliseconds 3))
val () = check "sleep" (Time.toMilliseconds (Time.- (Time.now (), start)) >= 3)

val () = atExit (fn () => print "last\n")
val () = atExit (fn () => (print "exiting\n"; exit (system "exit 7")))
val () = atExit (fn () => (atExit (fn () => print "ignored\n"); raise Fail "ignored"))

val () = print "done\n" (* expect: done *)
(* expect: exiting *) (* expect: last *) (* exit: 7 *)
