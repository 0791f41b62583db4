(* OS.Process. *)

structure OSProcess : OS_PROCESS = struct
  structure S = SystemCall
  type status = SystemTypes.status

  val success : status = S.fromNumber 0
  val failure : status = S.fromNumber 1
  fun isSuccess (status : status) = S.number status = 0

  fun system command =
    let val shell = S.spawn ("/bin/sh", ["sh", "-c", "--", command], S.environ (), [])
    in #2 (S.waitpid (S.number shell, 0)) end

  fun exitCode (status : status) = S.number (if S.number status < 256 then status else failure)
  val atExit = Ending.atExit
  fun exit status = Ending.exit (exitCode status)
  fun terminate status = Ending.exitAtOnce (exitCode status)

  fun getEnv name =
    let val prefix = name ^ "="
    in
      if CharVector.exists (fn character => character = #"=") name then NONE
      else
        Option.map (fn pair => String.extract (pair, size prefix, NONE))
          (List.find (String.isPrefix prefix) (S.environ ()))
    end

  fun sleep time = ignore (S.poll ([], SOME (Time.toNanoseconds time)))
end
