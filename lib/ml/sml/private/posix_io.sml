(* Posix.IO. *)

structure PosixIO
  :> POSIX_IO
    where type file_desc = SystemTypes.file_desc
    where type pid = SystemTypes.pid
    where type open_mode = OpenMode.open_mode =
  struct
    structure S = SystemCall
    type file_desc = SystemTypes.file_desc
    type pid = SystemTypes.pid
    datatype open_mode = datatype OpenMode.open_mode
    datatype whence = SEEK_SET | SEEK_CUR | SEEK_END
    datatype lock_type = F_RDLCK | F_WRLCK | F_UNLCK

    structure FD = struct
      structure Flags = BitFlags (fun all () = S.constant "FD_CLOEXEC")
      open Flags
      val cloexec = all
    end

    structure O = struct
      structure Flags = BitFlags (fun all () = S.union ["O_APPEND", "O_NONBLOCK", "O_SYNC"])
      open Flags
      val append : flags = S.constant "O_APPEND"
      val nonblock : flags = S.constant "O_NONBLOCK"
      val sync : flags = S.constant "O_SYNC"
    end

    fun control (fd : file_desc, command, operand) = S.fcntl (fd, S.constant command, operand)

    fun pipe () = let val (infd, outfd) = S.pipe 0 in {infd = infd, outfd = outfd} end
    fun dupfd {old, base} = S.fromNumber (control (old, "F_DUPFD", S.number base))
    fun dup fd = dupfd {old = fd, base = 0}
    fun dup2 {old, new} = S.dup2 (old, new)
    val close = S.close

    fun readVec (fd, count) = S.read (fd, count, false)
    fun readArr (fd, slice) = BinDescriptors.readInto (fd, slice, false)
    fun writeVec (fd, slice) = S.write (fd, Word8VectorSlice.base slice, false)
    fun writeArr (fd, slice) = S.write (fd, Word8ArraySlice.base slice, false)

    fun getfd fd = control (fd, "F_GETFD", 0)
    fun setfd (fd, flags) = ignore (control (fd, "F_SETFD", flags))
    fun getfl fd =
      let val flags = control (fd, "F_GETFL", 0)
      in (O.intersect [flags], OpenMode.fromFlags flags) end
    fun setfl (fd, flags) = ignore (control (fd, "F_SETFL", flags))

    fun whenceNumber whence : int =
      S.constant
        (case whence of SEEK_SET => "SEEK_SET" | SEEK_CUR => "SEEK_CUR" | SEEK_END => "SEEK_END")

    fun lseek (fd, offset, whence) = S.lseek (fd, offset, whenceNumber whence)
    val fsync : file_desc -> unit = primitive "posix_fsync"

    structure FLock = struct
      type flock = {ltype : lock_type, whence : whence, start : int, len : int, pid : pid option}
      fun flock (fields : flock) = fields
      fun ltype (lock : flock) = #ltype lock
      fun whence (lock : flock) = #whence lock
      fun start (lock : flock) = #start lock
      fun len (lock : flock) = #len lock
      fun pid (lock : flock) = #pid lock
    end

    fun lockNumber ltype : int =
      S.constant (case ltype of F_RDLCK => "F_RDLCK" | F_WRLCK => "F_WRLCK" | F_UNLCK => "F_UNLCK")

    val applyLock : file_desc * int * (int * int * int * int) -> int * int * int * int * int =
      primitive "posix_lock"

    fun lock command (fd, {ltype, whence, start, len, ...} : FLock.flock) =
      let
        fun decode (encode, choices) number = valOf (List.find (fn c => encode c = number) choices)
        val (ltype, whence, start, len, pid) =
          applyLock (fd, S.constant command, (lockNumber ltype, whenceNumber whence, start, len))
      in
        {ltype = decode (lockNumber, [F_RDLCK, F_WRLCK, F_UNLCK]) ltype,
         whence = decode (whenceNumber, [SEEK_SET, SEEK_CUR, SEEK_END]) whence,
         start = start, len = len, pid = if pid > 0 then SOME (S.fromNumber pid : pid) else NONE}
      end

    fun getlk request = lock "F_GETLK" request
    fun setlk request = lock "F_SETLK" request
    fun setlkw request = lock "F_SETLKW" request

    fun mkBinReader {fd, name, initBlkMode = _} = BinDescriptors.reader (fd, name)
    fun mkTextReader {fd, name, initBlkMode = _} = TextDescriptors.reader (fd, name)
    fun mkBinWriter {fd, name, appendMode, initBlkMode = _, chunkSize} =
      BinDescriptors.writer (fd, name, appendMode, chunkSize)
    fun mkTextWriter {fd, name, appendMode, initBlkMode = _, chunkSize} =
      TextDescriptors.writer (fd, name, appendMode, chunkSize)
  end
