(* Posix.Signal and Posix.Process. *)

structure PosixSignal : POSIX_SIGNAL = struct
  type signal = SystemTypes.signal

  val toWord = SystemCall.toWord
  val fromWord = SystemCall.fromWord

  val abrt : signal = SystemCall.constant "SIGABRT"
  val alrm : signal = SystemCall.constant "SIGALRM"
  val bus : signal = SystemCall.constant "SIGBUS"
  val fpe : signal = SystemCall.constant "SIGFPE"
  val hup : signal = SystemCall.constant "SIGHUP"
  val ill : signal = SystemCall.constant "SIGILL"
  val int : signal = SystemCall.constant "SIGINT"
  val kill : signal = SystemCall.constant "SIGKILL"
  val pipe : signal = SystemCall.constant "SIGPIPE"
  val quit : signal = SystemCall.constant "SIGQUIT"
  val segv : signal = SystemCall.constant "SIGSEGV"
  val term : signal = SystemCall.constant "SIGTERM"
  val usr1 : signal = SystemCall.constant "SIGUSR1"
  val usr2 : signal = SystemCall.constant "SIGUSR2"
  val chld : signal = SystemCall.constant "SIGCHLD"
  val cont : signal = SystemCall.constant "SIGCONT"
  val stop : signal = SystemCall.constant "SIGSTOP"
  val tstp : signal = SystemCall.constant "SIGTSTP"
  val ttin : signal = SystemCall.constant "SIGTTIN"
  val ttou : signal = SystemCall.constant "SIGTTOU"
end

structure PosixProcess
  :> POSIX_PROCESS where type signal = SystemTypes.signal where type pid = SystemTypes.pid =
  struct
    structure S = SystemCall
    type signal = SystemTypes.signal
    type pid = SystemTypes.pid
    datatype waitpid_arg = W_ANY_CHILD | W_CHILD of pid | W_SAME_GROUP | W_GROUP of pid
    datatype killpid_arg = K_PROC of pid | K_SAME_GROUP | K_GROUP of pid
    datatype exit_status =
      W_EXITED | W_EXITSTATUS of word8 | W_SIGNALED of signal | W_STOPPED of signal

    structure W = struct
      structure Flags = BitFlags (fun all () = S.constant "WUNTRACED")
      open Flags
      val untraced = all
    end

    val wordToPid = S.fromWord
    val pidToWord = S.toWord

    val forkProcess : unit -> int = primitive "posix_fork"
    (* What was left in a buffer would be written by both processes. *)
    fun fork () =
      (Ending.flushStreams ();
       case forkProcess () of 0 => NONE | child => SOME (S.fromNumber child))

    val replace : string * string list * string list * bool -> 'a = primitive "posix_exec"
    fun exec (path, words) = replace (path, words, S.environ (), false)
    fun exece (path, words, environment) = replace (path, words, environment, false)
    fun execp (file, words) = replace (file, words, S.environ (), true)

    fun fromStatus (status : SystemTypes.status) =
      case (S.number status div 256, S.number status mod 256) of
        (0, 0) => W_EXITED
      | (0, code) => W_EXITSTATUS (S.fromNumber code)
      | (1, signal) => W_SIGNALED (S.fromNumber signal)
      | (_, signal) => W_STOPPED (S.fromNumber signal)

    (* In C the numbers 0 and ~1 mean more processes than one process or group. *)
    fun process (pid : pid) = if S.number pid > 0 then S.number pid else S.fail PosixError.inval
    fun group (pid : pid) = if S.number pid > 1 then ~ (S.number pid) else S.fail PosixError.inval

    fun await (which, flags) =
      let
        val number =
          case which of
            W_ANY_CHILD => ~1
          | W_CHILD pid => process pid
          | W_SAME_GROUP => 0
          | W_GROUP pid => group pid
        val (pid, status) = S.waitpid (number, flags)
      in (pid, fromStatus status) end

    fun wait () = await (W_ANY_CHILD, 0)
    fun waitpid (which, flags) = await (which, W.flags flags)
    fun waitpid_nh (which, flags) =
      let val outcome as (pid, _) = await (which, W.flags (S.constant "WNOHANG" :: flags))
      in if S.number pid = 0 then NONE else SOME outcome end

    fun exit (code : word8) = Ending.exitAtOnce (S.number code)

    val send : int * signal -> unit = primitive "posix_kill"
    fun kill (K_PROC pid, signal) = send (process pid, signal)
      | kill (K_SAME_GROUP, signal) = send (0, signal)
      | kill (K_GROUP pid, signal) = send (group pid, signal)

    val setAlarm : intinf -> intinf = primitive "posix_alarm"
    (* Rounded up, since no time at all would cancel the alarm. *)
    fun alarm time =
      Time.fromSeconds (setAlarm (~ (~ (Time.toNanoseconds time) div 1000000000)))

    fun pause () = ignore (S.poll ([], NONE))
    fun sleep time = (OSProcess.sleep time; Time.zeroTime)
  end
