(* OS.FileSys. *)

structure OSFileSys
  :> OS_FILE_SYS
    where type dirstream = PosixFileSys.dirstream
    where type access_mode = PosixFileSys.access_mode =
  struct
    structure F = PosixFileSys
    type dirstream = F.dirstream
    datatype access_mode = datatype F.access_mode

    val openDir = F.opendir
    val readDir = F.readdir
    val rewindDir = F.rewinddir
    val closeDir = F.closedir
    val chDir = F.chdir
    val getDir = F.getcwd
    fun mkDir path = F.mkdir (path, F.S.flags [F.S.irwxu, F.S.irwxg, F.S.irwxo])
    val rmDir = F.rmdir
    fun isDir path = F.ST.isDir (F.stat path)
    fun isLink path = F.ST.isLink (F.lstat path)
    val readLink = F.readlink

    fun fullPath path = SystemCall.realpath (if path = "" then "." else path)
    fun realPath path =
      if OSPath.isAbsolute path then fullPath path
      else OSPath.mkRelative {path = fullPath path, relativeTo = getDir ()}

    fun modTime path = F.ST.mtime (F.stat path)
    fun fileSize path = F.ST.size (F.stat path)
    fun setTime (path, time) = F.utime (path, Option.map (fn t => {actime = t, modtime = t}) time)
    val remove = F.unlink
    val rename = F.rename
    fun access ("", _) = SystemCall.fail PosixError.noent
      | access request = F.access request

    val makeTemporary : string -> string = primitive "posix_temporary_file"
    fun tmpName () =
      let
        val folder =
          case OSProcess.getEnv "TMPDIR" of NONE => "/tmp" | SOME "" => "/tmp" | SOME given => given
      in makeTemporary (OSPath.concat (fullPath folder, "ml")) end

    (* The device, above the 64 bits of the inode. *)
    type file_id = intinf

    fun fileId path =
      let val {dev, ino, ...} = SystemCall.stat (path, true)
      in dev * 0x10000000000000000 + ino end

    fun hash (id : file_id) = SystemCall.hash (id + id div 0x100000000)
    val compare = IntInf.compare
  end
