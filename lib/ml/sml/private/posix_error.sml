(* Posix.Error. An error's name is its name in C, in lower case and without the E. *)

structure PosixError : POSIX_ERROR = struct
  type syserror = SystemTypes.syserror

  val toWord = SystemCall.toWord
  val fromWord = SystemCall.fromWord
  val errorMsg = SystemCall.errorMessage
  val nameInC : syserror -> string = primitive "posix_error_name"
  val unnamed = "error"
  val lastNamed = 255

  fun errorName error =
    case nameInC error of
      "" => unnamed ^ Word.fmt StringCvt.DEC (toWord error)
    | "E2BIG" => "toobig"
    | name => String.map Char.toLower (String.extract (name, 1, NONE))

  fun syserror name =
    let
      fun ifNamed word = if errorName (fromWord word) = name then SOME (fromWord word) else NONE
      fun search number =
        if number > lastNamed then NONE
        else case ifNamed (SystemCall.toWord number) of NONE => search (number + 1) | found => found
    in
      if String.isPrefix unnamed name then
        Option.mapPartial ifNamed
          (StringCvt.scanString (Word.scan StringCvt.DEC)
             (String.extract (name, size unnamed, NONE)))
        handle Overflow => NONE
      else search 1
    end

  val acces : syserror = SystemCall.constant "EACCES"
  val again : syserror = SystemCall.constant "EAGAIN"
  val badf : syserror = SystemCall.constant "EBADF"
  val badmsg : syserror = SystemCall.constant "EBADMSG"
  val busy : syserror = SystemCall.constant "EBUSY"
  val canceled : syserror = SystemCall.constant "ECANCELED"
  val child : syserror = SystemCall.constant "ECHILD"
  val deadlk : syserror = SystemCall.constant "EDEADLK"
  val dom : syserror = SystemCall.constant "EDOM"
  val exist : syserror = SystemCall.constant "EEXIST"
  val fault : syserror = SystemCall.constant "EFAULT"
  val fbig : syserror = SystemCall.constant "EFBIG"
  val inprogress : syserror = SystemCall.constant "EINPROGRESS"
  val intr : syserror = SystemCall.constant "EINTR"
  val inval : syserror = SystemCall.constant "EINVAL"
  val io : syserror = SystemCall.constant "EIO"
  val isdir : syserror = SystemCall.constant "EISDIR"
  val loop : syserror = SystemCall.constant "ELOOP"
  val mfile : syserror = SystemCall.constant "EMFILE"
  val mlink : syserror = SystemCall.constant "EMLINK"
  val msgsize : syserror = SystemCall.constant "EMSGSIZE"
  val nametoolong : syserror = SystemCall.constant "ENAMETOOLONG"
  val nfile : syserror = SystemCall.constant "ENFILE"
  val nodev : syserror = SystemCall.constant "ENODEV"
  val noent : syserror = SystemCall.constant "ENOENT"
  val noexec : syserror = SystemCall.constant "ENOEXEC"
  val nolck : syserror = SystemCall.constant "ENOLCK"
  val nomem : syserror = SystemCall.constant "ENOMEM"
  val nospc : syserror = SystemCall.constant "ENOSPC"
  val nosys : syserror = SystemCall.constant "ENOSYS"
  val notdir : syserror = SystemCall.constant "ENOTDIR"
  val notempty : syserror = SystemCall.constant "ENOTEMPTY"
  val notsup : syserror = SystemCall.constant "ENOTSUP"
  val notty : syserror = SystemCall.constant "ENOTTY"
  val nxio : syserror = SystemCall.constant "ENXIO"
  val perm : syserror = SystemCall.constant "EPERM"
  val pipe : syserror = SystemCall.constant "EPIPE"
  val range : syserror = SystemCall.constant "ERANGE"
  val rofs : syserror = SystemCall.constant "EROFS"
  val spipe : syserror = SystemCall.constant "ESPIPE"
  val srch : syserror = SystemCall.constant "ESRCH"
  val toobig : syserror = SystemCall.constant "E2BIG"
  val xdev : syserror = SystemCall.constant "EXDEV"
end
