(* Posix.ProcEnv and Posix.SysDB. *)

structure PosixProcEnv : POSIX_PROC_ENV = struct
  structure S = SystemCall
  type pid = SystemTypes.pid
  type uid = SystemTypes.uid
  type gid = SystemTypes.gid
  type file_desc = SystemTypes.file_desc

  val uidToWord = S.toWord
  val wordToUid = S.fromWord
  val gidToWord = S.toWord
  val wordToGid = S.fromWord

  val identity :
    unit -> {egid : gid, euid : uid, gid : gid, pgrp : pid, pid : pid, ppid : pid, uid : uid} =
    primitive "posix_identity"
  fun getpid () = #pid (identity ())
  fun getppid () = #ppid (identity ())
  fun getpgrp () = #pgrp (identity ())
  fun getuid () = #uid (identity ())
  fun geteuid () = #euid (identity ())
  fun getgid () = #gid (identity ())
  fun getegid () = #egid (identity ())
  val setuid : uid -> unit = primitive "posix_setuid"
  val setgid : gid -> unit = primitive "posix_setgid"
  val getgroups : unit -> gid list = primitive "posix_getgroups"
  val getlogin : unit -> string = primitive "posix_getlogin"
  val setsid : unit -> pid = primitive "posix_setsid"

  val setGroup : pid * pid -> unit = primitive "posix_setpgid"
  fun setpgid {pid, pgid} = setGroup (getOpt (pid, S.fromNumber 0), getOpt (pgid, S.fromNumber 0))

  val systemNames : unit -> string * string * string * string * string = primitive "posix_uname"
  fun uname () =
    let val (system, node, release, version, machine) = systemNames ()
    in
      [("sysname", system), ("nodename", node), ("release", release), ("version", version),
       ("machine", machine)]
    end

  val time = Time.now

  val clocks : unit -> intinf * intinf * intinf * intinf * intinf = primitive "posix_times"
  fun times () =
    let
      val (elapsed, user, system, childUser, childSystem) = clocks ()
      val time = Time.fromNanoseconds
    in
      {elapsed = time elapsed, utime = time user, stime = time system, cutime = time childUser,
       cstime = time childSystem}
    end

  val getenv = OSProcess.getEnv
  val environ = S.environ
  val ctermid : unit -> string = primitive "posix_ctermid"
  val ttyname : file_desc -> string = primitive "posix_ttyname"
  val isatty = S.isatty

  (* No limit is ~1, which becomes the largest word. *)
  val limit : int -> intinf = primitive "posix_sysconf"
  fun sysconf name = S.toWord (limit (S.constant ("_SC_" ^ name)))
end

structure PosixSysDB
  :> POSIX_SYS_DB where type uid = SystemTypes.uid where type gid = SystemTypes.gid =
  struct
    type uid = SystemTypes.uid
    type gid = SystemTypes.gid

    structure Passwd = struct
      type passwd = {gid : gid, home : string, name : string, shell : string, uid : uid}
      fun name (user : passwd) = #name user
      fun uid (user : passwd) = #uid user
      fun gid (user : passwd) = #gid user
      fun home (user : passwd) = #home user
      fun shell (user : passwd) = #shell user
    end

    structure Group = struct
      type group = {gid : gid, members : string list, name : string}
      fun name (group : group) = #name group
      fun gid (group : group) = #gid group
      fun members (group : group) = #members group
    end

    val getgrgid : gid -> Group.group = primitive "posix_group"
    val getgrnam : string -> Group.group = primitive "posix_group"
    val getpwuid : uid -> Passwd.passwd = primitive "posix_user"
    val getpwnam : string -> Passwd.passwd = primitive "posix_user"
  end
