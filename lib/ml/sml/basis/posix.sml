(* The POSIX interface. *)

structure Posix = struct
  structure Error = PosixError
  structure Signal = PosixSignal
  structure Process = PosixProcess
  structure ProcEnv = PosixProcEnv
  structure FileSys = PosixFileSys
  structure IO = PosixIO
  structure SysDB = PosixSysDB
  structure TTY = PosixTTY
end
