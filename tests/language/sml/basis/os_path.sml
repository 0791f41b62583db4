structure Check : OS_PATH = OS.Path
open OS.Path

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")

fun table name f = List.app (fn (given, wanted) => check (name ^ " " ^ given) (f given = wanted))
fun outcome f argument = f argument handle Path => "Path" | InvalidArc => "InvalidArc"

val () = table "arcs" (#arcs o fromString)
  [("", []), ("/", [""]), ("//", ["", ""]), ("x", ["x"]), ("//x", ["", "x"]),
   ("x/y/", ["x", "y", ""])]
val paths = ["", "/", "//", "x", "/x", "x//y/", "../.", ".x.y", "x.y/z."]
val () = table "toString" (toString o fromString) (ListPair.zip (paths, paths))
val () = table "joinBaseExt" (joinBaseExt o splitBaseExt) (ListPair.zip (paths, paths))
val () = check "volume" (outcome toString {isAbs = true, vol = "C:", arcs = []} = "Path")
val () = check "empty arc" (outcome toString {isAbs = false, vol = "", arcs = ["", "x"]} = "Path")
val () = check "slash" (outcome toString {isAbs = false, vol = "", arcs = ["x/y"]} = "InvalidArc")
val () = check "validVolume" (validVolume {isAbs = true, vol = ""} andalso getVolume "/x" = "")

val () = table "getParent" getParent
  [("/", "/"), ("/x", "/"), ("x", "."), ("x/", "x/.."), ("x/y", "x"), ("..", "../.."), (".", ".."),
   ("", ".."), ("x/.", "x/..")]
val () = table "split" (fn path => (dir path, file path))
  [("", ("", "")), ("x", ("", "x")), ("x/", ("x", "")), ("/x", ("/", "x")), ("/", ("/", "")),
   ("x/y/z", ("x/y", "z"))]
val () = table "joinDirFile" (fn dir => joinDirFile {dir = dir, file = "f"})
  [("", "f"), ("/", "/f"), ("x", "x/f"), ("x/", "x/f")]
val () = check "no arc" (outcome joinDirFile {dir = "x", file = "y/z"} = "InvalidArc")
val () = table "ext" (fn path => (base path, ext path))
  [(".rc", (".rc", NONE)), ("x/.rc", ("x/.rc", NONE)), ("x.", ("x.", NONE)),
   ("x.y.z", ("x.y", SOME "z")), ("x.y/z", ("x.y/z", NONE)), ("..", ("..", NONE))]
val () = check "empty ext" (joinBaseExt {base = "x", ext = SOME ""} = "x")

val () = table "mkCanonical" mkCanonical
  [("", "."), ("x/..", "."), ("/../x", "/x"), ("x/../../y/", "../y"), ("//x/./y", "/x/y")]
val () = check "isCanonical" (isCanonical "../../x" andalso not (isCanonical "./x"))
val () = check "roots" (isRoot "/" andalso not (isRoot "/x") andalso isRelative "")
val () = table "mkAbsolute" (fn path => mkAbsolute {path = path, relativeTo = "/x/y"})
  [("../z", "/x/z"), ("/z/.", "/z/."), ("", "/x/y")]
val () = table "mkRelative" (fn path => mkRelative {path = path, relativeTo = "/x/./y/"})
  [("z", "z"), ("/", "../.."), ("/x/y", "."), ("/x/z/", "../z/"), ("/x/y/z/../w", "z/../w")]
val () = check "relative base" (outcome mkRelative {path = "/x", relativeTo = "y"} = "Path")
val () = table "concat" (fn path => outcome concat ("x/", path))
  [("../y", "x/../y"), ("/y", "Path"), ("y/", "x/y/")]
val () = check "Unix" (fromUnixPath "x/../y" = "x/../y" andalso toUnixPath "/x" = "/x")

val () = print "done\n" (* expect: done *)
