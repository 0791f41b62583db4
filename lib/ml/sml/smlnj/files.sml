(* Redirecting the standard streams, and searching folders for a file. *)

signature IO_UTIL = sig
  val withInputFile : string * ('a -> 'b) -> 'a -> 'b
  val withInstream : TextIO.instream * ('a -> 'b) -> 'a -> 'b
  val withOutputFile : string * ('a -> 'b) -> 'a -> 'b
  val withOutstream : TextIO.outstream * ('a -> 'b) -> 'a -> 'b
end

structure IOUtil : IO_UTIL = struct
  fun finally cleanUp f x = (f x handle problem => (cleanUp (); raise problem)) before cleanUp ()

  (* The stream goes on from where `f` stopped reading. *)
  fun withInstream (stream, f) x =
    let
      val saved = TextIO.getInstream TextIO.stdIn
      fun restore () =
        let val rest = TextIO.getInstream TextIO.stdIn
        in TextIO.setInstream (TextIO.stdIn, saved); TextIO.setInstream (stream, rest) end
    in TextIO.setInstream (TextIO.stdIn, TextIO.getInstream stream); finally restore f x end

  fun withOutstream (stream, f) x =
    let val saved = TextIO.getOutstream TextIO.stdOut
    in
      TextIO.setOutstream (TextIO.stdOut, TextIO.getOutstream stream);
      finally (fn () => TextIO.setOutstream (TextIO.stdOut, saved)) f x
    end

  fun withInputFile (name, f) x =
    let val stream = TextIO.openIn name
    in finally (fn () => TextIO.closeIn stream) (withInstream (stream, f)) x end

  fun withOutputFile (name, f) x =
    let val stream = TextIO.openOut name
    in finally (fn () => TextIO.closeOut stream) (withOutstream (stream, f)) x end
end

signature PATH_UTIL = sig
  val findFile : string list -> string -> string option
  val findFiles : string list -> string -> string list
  val existsFile : (string -> bool) -> string list -> string -> string option
  val allFiles : (string -> bool) -> string list -> string -> string list
  val findExe : string list -> string -> string option
end

structure PathUtil : PATH_UTIL = struct
  fun candidates folders name =
    if OS.Path.isAbsolute name then [name]
    else map (fn folder => OS.Path.concat (folder, name)) folders

  fun existing suits path = OS.FileSys.access (path, []) andalso suits path
  fun existsFile suits folders name = List.find (existing suits) (candidates folders name)
  fun allFiles suits folders name = List.filter (existing suits) (candidates folders name)
  fun findFile folders = existsFile (fn _ => true) folders
  fun findFiles folders = allFiles (fn _ => true) folders

  fun findExe folders =
    existsFile (fn path => OS.FileSys.access (path, [OS.FileSys.A_EXEC])) folders
end
