structure Check : POSIX_FILE_SYS = Posix.FileSys
structure E = Posix.Error
open Posix.FileSys

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

val () = check "flags"
  (S.flags [S.irusr, S.iwusr, S.ixusr] = S.irwxu andalso S.toWord S.irwxg = 0w56)
val () = check "intersect" (S.intersect [] = S.all andalso S.intersect [S.irwxo, S.iroth] = S.iroth)
val () = check "clear" (S.clear (S.flags [S.irusr, S.iwusr, S.isuid], S.irwxu) = S.ixusr)
val () = check "allSet" (S.allSet (S.irusr, S.irwxu) andalso not (S.allSet (S.irwxu, S.irusr)))
val () = check "anySet" (S.anySet (S.irwxu, S.irusr) andalso not (S.anySet (S.irwxu, S.irwxg)))
val () = check "fromWord" (O.fromWord (SysWord.notb 0w0) = O.all)

val _ = umask S.irwxo
val fd = creat ("f", S.flags [S.irwxu, S.iroth])
val () = check "umask" (ST.mode (fstat fd) = S.irwxu andalso umask S.irwxo = S.irwxo)
val () = check "excl" (fails E.exist (fn () => createf ("f", O_RDWR, O.excl, S.irwxu)))
val () = check "openf" (fails E.noent (fn () => openf ("g", O_RDONLY, O.flags [])))
val () = (ftruncate (fd, 5000000000); check "ftruncate" (ST.size (stat "f") = 5000000000))
val () = (ftruncate (fd, 0); fchmod (fd, S.irusr); check "fchmod" (ST.mode (stat "f") = S.irusr))
val () = (chmod ("f", S.irwxu); check "chmod" (access ("f", [A_EXEC])))
val (user, group) = (Posix.ProcEnv.geteuid (), Posix.ProcEnv.getegid ())
val () = (chown ("f", user, group); fchown (fd, user, group))
val () = check "owner" (ST.uid (stat "f") = user andalso ST.gid (stat "f") = group)
val () = utime ("f", SOME {actime = Time.fromSeconds 1, modtime = Time.fromSeconds 2})
val () = check "utime" (map (fn f => Time.toSeconds (f (stat "f"))) [ST.atime, ST.mtime] = [1, 2])
val () = check "ctime" (Time.toSeconds (ST.ctime (stat "f")) > 2)

val () = (link {old = "f", new = "g"}; symlink {old = "g", new = "s"}; mkfifo ("p", S.irwxu))
val () = check "link" (ST.nlink (stat "f") = 2 andalso ST.ino (stat "s") = ST.ino (stat "f"))
val () = check "dev" (wordToDev (devToWord (ST.dev (stat "f"))) = ST.dev (stat "."))
val () = check "ino" (wordToIno (inoToWord (ST.ino (stat "f"))) = ST.ino (fstat fd))
fun kinds status = map (fn is => is status) [ST.isReg, ST.isLink, ST.isFIFO, ST.isDir]
val () = check "stat" (kinds (stat "s") = [true, false, false, false])
val () = check "lstat" (kinds (lstat "s") = [false, true, false, false] andalso readlink "s" = "g")
val () = check "mkfifo" (kinds (stat "p") = [false, false, true, false])
val () = check "device" (ST.isChr (stat "/dev/null") andalso not (ST.isBlk (stat "/dev/null")))

val () = (mkdir ("d", S.irwxu); rename {old = "g", new = "d/h"})
val directory : OS.FileSys.dirstream = opendir "d"
val () = check "readdir" (readdir directory = SOME "h" andalso readdir directory = NONE)
val () = (closedir directory; unlink "d/h"; rmdir "d"; check "gone" (not (access ("d", []))))
val () = check "descriptors" (map fdToWord [stdin, stdout, stderr] = [0w0, 0w1, 0w2])
val () = check "iodesc" (iodToFD (fdToIOD fd) = SOME fd)
val () = check "wild descriptor" (fails E.badf (fn () => fstat (wordToFD 0wx100000001)))
val () = check "pathconf" (pathconf (".", "PIPE_BUF") = fpathconf (fd, "PIPE_BUF"))
val () = check "no such name" (fails E.inval (fn () => pathconf (".", "NOTHING")))

val () = print "done\n" (* expect: done *)
