(* Posix.FileSys. *)

structure OpenMode = struct
  datatype open_mode = O_RDONLY | O_WRONLY | O_RDWR

  fun toFlags mode : int =
    SystemCall.constant
      (case mode of O_RDONLY => "O_RDONLY" | O_WRONLY => "O_WRONLY" | O_RDWR => "O_RDWR")

  fun fromFlags flags =
    let val access = SystemCall.bitAnd (flags, SystemCall.constant "O_ACCMODE")
    in
      if access = toFlags O_RDONLY then O_RDONLY
      else if access = toFlags O_WRONLY then O_WRONLY
      else O_RDWR
    end

  fun ofDescriptor fd = fromFlags (SystemCall.fcntl (fd, SystemCall.constant "F_GETFL", 0))
end

structure PosixFileSys
  :> POSIX_FILE_SYS
    where type uid = SystemTypes.uid
    where type gid = SystemTypes.gid
    where type file_desc = SystemTypes.file_desc
    where type open_mode = OpenMode.open_mode =
  struct
    structure Call = SystemCall
    type uid = SystemTypes.uid
    type gid = SystemTypes.gid
    type file_desc = SystemTypes.file_desc
    datatype open_mode = datatype OpenMode.open_mode
    datatype access_mode = A_READ | A_WRITE | A_EXEC

    val fdToWord = Call.toWord
    val wordToFD = Call.fromWord
    fun fdToIOD fd = Call.fromNumber (Call.number fd)
    fun iodToFD iod = SOME (Call.fromNumber (Call.number iod))
    val stdin : file_desc = Call.fromNumber 0
    val stdout : file_desc = Call.fromNumber 1
    val stderr : file_desc = Call.fromNumber 2

    (* `names` have been read from the system and not yet given out. *)
    type dirstream = {fd : file_desc option ref, names : string list ref}

    val readNames : file_desc -> string list = primitive "posix_read_directory"

    fun opendir path : dirstream =
      let val fd = Call.openFile (path, Call.union ["O_RDONLY", "O_DIRECTORY", "O_CLOEXEC"], 0)
      in {fd = ref (SOME fd), names = ref []} end

    fun descriptorOf ({fd, ...} : dirstream) =
      case !fd of SOME fd => fd | NONE => Call.fail PosixError.badf

    fun readdir (directory as {names, ...} : dirstream) =
      case !names of
        [] =>
          (case readNames (descriptorOf directory) of
             [] => NONE
           | more => (names := more; readdir directory))
      | name :: rest =>
          (names := rest; if name = "." orelse name = ".." then readdir directory else SOME name)

    fun rewinddir (directory as {names, ...} : dirstream) =
      (ignore (Call.lseek (descriptorOf directory, 0, Call.constant "SEEK_SET")); names := [])

    fun closedir ({fd, names} : dirstream) =
      case !fd of SOME opened => (fd := NONE; names := []; Call.close opened) | NONE => ()

    val chdir : string -> unit = primitive "posix_chdir"
    fun getcwd () = Call.realpath "."

    (* POSIX fixes these numbers. *)
    structure S = struct
      structure Flags = BitFlags (fun all () = 0xFFF)
      open Flags
      type mode = flags
      val isuid = 0x800
      val isgid = 0x400
      val irwxu = 0x1C0
      val irusr = 0x100
      val iwusr = 0x80
      val ixusr = 0x40
      val irwxg = 0x38
      val irgrp = 0x20
      val iwgrp = 0x10
      val ixgrp = 0x8
      val irwxo = 0x7
      val iroth = 0x4
      val iwoth = 0x2
      val ixoth = 0x1
    end

    structure O = struct
      structure Flags = BitFlags
        (fun all () =
           Call.union ["O_APPEND", "O_EXCL", "O_NOCTTY", "O_NONBLOCK", "O_SYNC", "O_TRUNC"])
      open Flags
      val append : flags = Call.constant "O_APPEND"
      val excl : flags = Call.constant "O_EXCL"
      val noctty : flags = Call.constant "O_NOCTTY"
      val nonblock : flags = Call.constant "O_NONBLOCK"
      val sync : flags = Call.constant "O_SYNC"
      val trunc : flags = Call.constant "O_TRUNC"
    end

    fun openf (path, access, flags) =
      Call.openFile (path, O.flags [OpenMode.toFlags access, flags], 0)
    fun createf (path, access, flags, mode) =
      Call.openFile (path, O.flags [OpenMode.toFlags access, flags, Call.constant "O_CREAT"], mode)
    fun creat (path, mode) = createf (path, O_WRONLY, O.trunc, mode)

    val umask : S.mode -> S.mode = primitive "posix_umask"
    val mkdir : string * S.mode -> unit = primitive "posix_mkdir"
    val mkfifo : string * S.mode -> unit = primitive "posix_mkfifo"
    val unlink : string -> unit = primitive "posix_unlink"
    val rmdir : string -> unit = primitive "posix_rmdir"
    val readlink : string -> string = primitive "posix_readlink"

    val makeLink : string * string -> unit = primitive "posix_link"
    val makeSymlink : string * string -> unit = primitive "posix_symlink"
    val move : string * string -> unit = primitive "posix_rename"
    fun link {old, new} = makeLink (old, new)
    fun symlink {old, new} = makeSymlink (old, new)
    fun rename {old, new} = move (old, new)

    type dev = intinf
    type ino = intinf
    val wordToDev = Call.fromWord
    val devToWord = Call.toWord
    val wordToIno = Call.fromWord
    val inoToWord = Call.toWord

    structure ST = struct
      type stat = Call.stat
      fun isDir (status : stat) = #kind status = #"d"
      fun isChr (status : stat) = #kind status = #"c"
      fun isBlk (status : stat) = #kind status = #"b"
      fun isReg (status : stat) = #kind status = #"-"
      fun isFIFO (status : stat) = #kind status = #"p"
      fun isLink (status : stat) = #kind status = #"l"
      fun isSock (status : stat) = #kind status = #"s"
      fun mode (status : stat) = #mode status
      fun ino (status : stat) = #ino status
      fun dev (status : stat) = #dev status
      fun nlink (status : stat) = #nlink status
      fun uid (status : stat) = #uid status
      fun gid (status : stat) = #gid status
      fun size (status : stat) = #size status
      fun atime (status : stat) = Time.fromNanoseconds (#atime status)
      fun mtime (status : stat) = Time.fromNanoseconds (#mtime status)
      fun ctime (status : stat) = Time.fromNanoseconds (#ctime status)
    end

    fun stat path = Call.stat (path, true)
    fun lstat path = Call.stat (path, false)
    val fstat = stat

    val isAllowed : string * int -> bool = primitive "posix_access"
    val accessName = fn A_READ => "R_OK" | A_WRITE => "W_OK" | A_EXEC => "X_OK"
    fun access (path, modes) = isAllowed (path, Call.union (List.map accessName modes))

    val chmod : string * S.mode -> unit = primitive "posix_chmod"
    val fchmod : file_desc * S.mode -> unit = primitive "posix_chmod"
    val chown : string * uid * gid -> unit = primitive "posix_chown"
    val fchown : file_desc * uid * gid -> unit = primitive "posix_chown"
    val ftruncate : file_desc * int -> unit = primitive "posix_ftruncate"

    val setTimes : string * (intinf * intinf) option -> unit = primitive "posix_utime"
    fun utime (path, NONE) = setTimes (path, NONE)
      | utime (path, SOME {actime, modtime}) =
          setTimes (path, SOME (Time.toNanoseconds actime, Time.toNanoseconds modtime))

    val limit : 'pathOrDescriptor * int -> intinf = primitive "posix_pathconf"
    fun pathconf (file, name) =
      case limit (file, Call.constant ("_PC_" ^ name)) of
        ~1 => NONE
      | bound => SOME (Call.toWord bound)
    val fpathconf = pathconf
  end
