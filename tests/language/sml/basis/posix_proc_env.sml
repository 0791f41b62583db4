structure Check : POSIX_PROC_ENV = Posix.ProcEnv
structure Database : POSIX_SYS_DB = Posix.SysDB
structure Process = Posix.Process
open Posix.ProcEnv Posix.SysDB

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

fun inChild test =
  case Process.fork () of
    SOME _ => #2 (Process.wait ()) = Process.W_EXITED
  | NONE => Process.exit (if test () then 0w0 else 0w1)
fun shellAgrees (command, word) =
  OS.Process.isSuccess
    (OS.Process.system ("test $(" ^ command ^ ") = " ^ SysWord.fmt StringCvt.DEC word))

val parent = getpid ()
val () = check "getppid" (inChild (fn () => getppid () = parent andalso getpid () <> parent))
val () = check "setsid" (inChild (fn () => setsid () = getpid ()))
val () = check "setpgid"
  (inChild (fn () => (setpgid {pid = NONE, pgid = NONE}; getpgrp () = getpid ())))
val () = check "setuid"
  (inChild (fn () => (setgid (getgid ()); setuid (getuid ()); geteuid () = getuid ())))
val () = check "ids"
  (shellAgrees ("id -u", uidToWord (geteuid ()))
   andalso shellAgrees ("id -g", gidToWord (getegid ())))
val () = check "groups" (List.all (fn g => wordToGid (gidToWord g) = g) (getgroups ()))
val () = check "uname"
  (map #1 (uname ()) = ["sysname", "nodename", "release", "version", "machine"])
val () = check "environ"
  (List.exists (fn pair => pair = "PATH=" ^ valOf (getenv "PATH")) (environ ()))
val () = check "sysconf" (shellAgrees ("getconf CLK_TCK", sysconf "CLK_TCK"))
val () = check "no such name" (fails Posix.Error.inval (fn () => sysconf "NOTHING"))
val () = check "time" (Time.<= (time (), Time.now ()))
val () = check "times" (Time.<= (#elapsed (times ()), #elapsed (times ())))
val {infd, ...} = Posix.IO.pipe ()
val () = check "no terminal"
  (not (isatty infd) andalso fails Posix.Error.notty (fn () => ttyname infd))
val () = check "ctermid" (ctermid () = "/dev/tty")

val root = getpwuid (wordToUid 0w0)
val () = check "user"
  (Passwd.name root = "root" andalso Passwd.uid (getpwnam "root") = wordToUid 0w0)
val () = check "paths" (List.all OS.Path.isAbsolute [Passwd.home root, Passwd.shell root])
val group = getgrgid (Passwd.gid root)
val () = check "group" (Group.gid (getgrnam (Group.name group)) = Passwd.gid root)
val () = check "members" (List.all (fn name => name <> "") (Group.members group))
val () = check "no user" (fails Posix.Error.noent (fn () => getpwuid (wordToUid 0wx100000000)))
val () = check "no group" (fails Posix.Error.noent (fn () => getgrnam "no such group"))

val () = print "done\n" (* expect: done *)
