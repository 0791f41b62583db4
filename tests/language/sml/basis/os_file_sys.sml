structure Check : OS_FILE_SYS = OS.FileSys
structure E = Posix.Error
open OS.FileSys

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

fun save (name, text) =
  let val out = TextIO.openOut name in TextIO.output (out, text); TextIO.closeOut out end
fun names directory = case readDir directory of NONE => [] | SOME name => name :: names directory

val () = (mkDir "d"; save ("d/f", "12345"); Posix.FileSys.symlink {old = "d/f", new = "link"})
val () = check "kinds" (isDir "d" andalso not (isDir "link") andalso isLink "link")
val () = check "readLink" (readLink "link" = "d/f" andalso fails E.inval (fn () => readLink "d"))
val () = check "fileSize" (fileSize "link" = 5)
val () = check "fullPath"
  (fullPath "d/../link" = getDir () ^ "/d/f" andalso fullPath "" = getDir ())
val () = check "realPath" (realPath "link" = "d/f" andalso realPath "" = ".")
val () = check "fileId" (fileId "link" = fileId "d/f" andalso fileId "d" <> fileId "link")
val () = check "compare" (compare (fileId "d", fileId "d/.") = EQUAL)
val () = check "hash" (hash (fileId "link") = hash (fileId "d/f"))
val () = check "access" (access ("d/f", [A_READ, A_WRITE]) andalso not (access ("d/f", [A_EXEC])))
val () = check "absent" (not (access ("none", [])) andalso fails E.noent (fn () => access ("", [])))
val () = setTime ("d/f", SOME (Time.fromSeconds 5000000000))
val () = check "setTime" (modTime "d/f" = Time.fromSeconds 5000000000)
val () = (setTime ("d/f", NONE); check "now" (Time.<= (modTime "d/f", Time.now ())))

val () = List.app (fn n => save ("d/" ^ StringCvt.padLeft #"0" 200 n, ""))
  (List.tabulate (50, Int.toString))
val directory = openDir "d"
val () = check "readDir" (length (names directory) = 51 andalso readDir directory = NONE)
val () = (rewindDir directory; check "rewindDir" (List.exists (fn n => n = "f") (names directory)))
val () = (closeDir directory; closeDir directory)
val () = check "closed" (fails E.badf (fn () => readDir directory))
val () = check "no folder" (fails E.notdir (fn () => openDir "link"))

val () = check "rmDir" (fails E.notempty (fn () => rmDir "d"))
val () = (rename {old = "d/f", new = "g"}; check "rename" (fails E.noent (fn () => isDir "link")))
val () = (remove "g"; check "remove" (not (access ("g", []))))
val outside = getDir ()
val () = (mkDir "e"; chDir "e"; check "chDir" (getDir () = outside ^ "/e"); chDir ".."; rmDir "e")

val (one, other) = (tmpName (), tmpName ())
val () = check "tmpName" (one <> other andalso OS.Path.isAbsolute one andalso fileSize one = 0)
val () = (remove one; remove other)

val () = print "done\n" (* expect: done *)
