(* The portable view of the operating system. *)

structure OS = struct
  structure FileSys = OSFileSys
  structure IO = OSIO
  structure Path = OSPath
  structure Process = OSProcess

  type syserror = SystemTypes.syserror
  exception SysErr = SysErr
  val errorMsg = PosixError.errorMsg
  val errorName = PosixError.errorName
  val syserror = PosixError.syserror
end

structure CommandLine : COMMAND_LINE = struct
  val name : unit -> string = primitive "program_name"
  val arguments : unit -> string list = primitive "program_arguments"
end
