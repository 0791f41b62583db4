(* First-class continuations, as SML/NJ and MLton each present them. *)

structure Continuation =
struct
  (* It is given a computation to run in its context. *)
  datatype 'a cont = Cont of (unit -> 'a) -> unit

  datatype 'a frames = Frames of 'a frames
  val capture : ('a frames -> 'a) -> 'a = primitive "continuation_capture"
  val resume : 'a frames * (unit -> 'a) * unit -> 'b = primitive "continuation_resume"
  val resumeAlone : unit * (unit -> 'a) * unit -> 'b = primitive "continuation_resume"
  val never : unit -> 'a = primitive "identity"

  fun callcc f = capture (fn frames => f (Cont (fn work => resume (frames, work, ()))))
  fun run (Cont enter, work) = never (enter work)
  fun throw (k, x) = run (k, fn () => x)
  fun prepend (Cont enter, f) = Cont (fn work => enter (fn () => f (work ())))

  fun isolate (f : 'a -> unit) =
    Cont (fn work => resumeAlone ((), fn () => (f (work ()); OS.Process.exit OS.Process.success), ()))
end

structure SMLofNJCont :> CONT =
struct
  type 'a cont = 'a Continuation.cont
  type 'a control_cont = 'a Continuation.cont

  val callcc = Continuation.callcc
  fun throw k x = Continuation.throw (k, x)
  val isolate = Continuation.isolate
  val capture = Continuation.callcc
  val escape = throw
end

structure MLtonCont :> MLTON_CONT =
struct
  type 'a t = 'a Continuation.cont

  val callcc = Continuation.callcc
  val isolate = Continuation.isolate
  val prepend = Continuation.prepend
  val throw = Continuation.throw
  val throw' = Continuation.run
end
